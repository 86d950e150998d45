"""The facets of Q* from the structure theorem: boolean, rank, and one candidate for each minor."""

from collections.abc import Iterator
from functools import lru_cache, partial
from itertools import accumulate, islice

from verifier import limits
from verifier.algorithms.bracelets import ROOT, Prefix, gap_words
from verifier.algorithms.counting import minor_counts
from verifier.algorithms.faces import face_of
from verifier.engines.interface import Batch, Orbits
from verifier.model import symmetry
from verifier.model.basis import Basis, by_theorem
from verifier.model.circulant import Circulant
from verifier.model.families import boolean_representatives, rank_inequality
from verifier.model.inequality import Inequality
from verifier.model.minor import candidate_types, surplus_bits
from verifier.model.numbers import ceil_div

# A batch is this many prefixes, each with about 2^_BITS_PER_PREFIX completions.
_PREFIXES_PER_BATCH = 64
_BITS_PER_PREFIX = 7


class MinorsEngine:
    name = "minors"
    basis = Basis.THEOREM
    rests_on = by_theorem("structure theorem and the facet rule")

    def refuse_if_too_large(self, matrix: Circulant) -> None:
        limits.refuse_above(
            estimated_orbits(matrix),
            limits.LISTED_ORBITS,
            f"listing {matrix} would go through {{}} orbits or more",
            "use --count",
        )

    def batches(self, matrix: Circulant) -> Iterator[Batch]:
        yield partial(simple_facets, matrix)
        for s, p in candidate_types(matrix):
            tail = s * _BITS_PER_PREFIX // minor_counts(matrix)[s, p].bit_length()
            prefixes = gap_words(matrix, s, p).prefixes(ROOT, max(s - tail, 0))
            while some := list(islice(prefixes, _PREFIXES_PER_BATCH)):
                yield partial(_minor_facets, matrix, s, p, some)


def estimated_orbits(matrix: Circulant) -> int:
    """A lower bound on the orbits of candidates, which is close because few have symmetries."""
    counts = minor_counts(matrix)
    return sum(ceil_div(counts[kind], 2 * matrix.n) for kind in candidate_types(matrix))


@lru_cache(maxsize=64)
def simple_facets(matrix: Circulant) -> Orbits:
    """Those of the boolean and rank inequalities that pass the exact facet test."""
    return [
        (inequality, symmetry.representative(inequality.coefficients)[1])
        for inequality in (*sorted(boolean_representatives(matrix)), rank_inequality(matrix))
        if face_of(matrix, inequality).is_facet
    ]


def _minor_facets(matrix: Circulant, s: int, p: int, prefixes: list[Prefix]) -> Orbits:
    words = gap_words(matrix, s, p)
    r = s % p
    rhs = r * ceil_div(s, p)
    coefficient_of = {"0": r, "1": r + 1}.__getitem__
    bit_of = [1 << column for column in range(matrix.n)].__getitem__
    orbits = []
    for prefix in prefixes:
        for word, size in words.bracelets(prefix):
            kept = sum(map(bit_of, accumulate(map(ord, word[:-1]), initial=0)))
            greatest = symmetry.greatest_word(surplus_bits(matrix, kept))
            candidate = Inequality(map(coefficient_of, greatest), rhs)
            if r == 1 or face_of(matrix, candidate).is_facet:
                orbits.append((candidate, size))
    return orbits


MINORS = MinorsEngine()
