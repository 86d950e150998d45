"""The facets of Q* from the structure theorem: boolean, rank, and one candidate for each minor."""

from collections.abc import Iterator
from functools import lru_cache, partial

from verifier import limits
from verifier.algorithms.bracelets import Prefix, gap_words
from verifier.algorithms.counting import minor_counts
from verifier.algorithms.faces import face_of
from verifier.engines.interface import Batch
from verifier.model import symmetry
from verifier.model.basis import Grounded, Theorem, by_theorems
from verifier.model.circulant import Circulant
from verifier.model.families import boolean_representatives, membership, rank_inequality
from verifier.model.inequality import Inequality
from verifier.model.minor import candidate_types, greatest_image
from verifier.model.numbers import ceil_div
from verifier.model.orbit import MinorType, Orbit, RoundedOrbit


class MinorsEngine(Grounded):
    name = "minors"
    grounds = by_theorems(Theorem.STRUCTURE, Theorem.FACET_RULE)

    def refuse_if_too_large(self, matrix: Circulant) -> None:
        limits.refuse_above(
            estimated_orbits(matrix),
            limits.LISTED_ORBITS,
            f"listing {matrix} would go through {{}} orbits or more",
            "use --count",
        )

    def batches(self, matrix: Circulant) -> Iterator[Batch]:
        yield partial(_simple_orbits, matrix)
        for s, p in candidate_types(matrix):
            for prefixes in gap_words(matrix, s, p).batches():
                yield partial(_minor_facets, matrix, s, p, prefixes)


def estimated_orbits(matrix: Circulant) -> int:
    """A lower bound on the orbits of candidates, which is close because few have symmetries."""
    counts = minor_counts(matrix)
    return sum(ceil_div(counts[kind], 2 * matrix.n) for kind in candidate_types(matrix))


@lru_cache(maxsize=64)
def simple_facets(matrix: Circulant) -> list[tuple[Inequality, int]]:
    """Those of the boolean and rank inequalities that pass the exact facet test."""
    # To fail that test takes FLINT, which is slow to load, so sums of other inequalities stay out:
    # x_1 ≥ 0 from a row of two and x_2 ≤ 1, and the rank inequality from rows that tile the ring.
    tested = [each for each in sorted(boolean_representatives(matrix)) if each.rhs or matrix.k > 2]
    if matrix.n % matrix.k:
        tested.append(rank_inequality(matrix))
    return [
        (inequality, symmetry.representative(inequality.coefficients)[1])
        for inequality in tested
        if face_of(matrix, inequality).is_facet
    ]


def _simple_orbits(matrix: Circulant) -> list[Orbit]:
    return [Orbit(facet, size, membership(matrix, facet)) for facet, size in simple_facets(matrix)]


def _minor_facets(matrix: Circulant, s: int, p: int, prefixes: list[Prefix]) -> list[Orbit]:
    words = gap_words(matrix, s, p)
    found = [
        (*greatest_image(matrix, words.kept_word(word)), size)
        for word, size in words.bracelets(prefixes)
    ]
    kind = MinorType(matrix, s, p, [surplus for _, surplus, _ in found])
    candidates = [RoundedOrbit(kind, *each) for each in found]
    return [each for each in candidates if kind.r == 1 or face_of(matrix, each.inequality).is_facet]


MINORS = MinorsEngine()
