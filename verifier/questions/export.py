"""This program's answers, and the matrix itself, as files for other programs."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from typing import Any

from verifier import limits
from verifier.algorithms.counting import minimal_cover_count
from verifier.engines.general import minimal_covers
from verifier.errors import BadInput, LimitReached
from verifier.formats import vipr
from verifier.formats.catalogue import Export, writer_for
from verifier.formats.polyhedron import Block, Kind, Listing, Row, blocks_of, unit_vector
from verifier.model.circulant import Circulant
from verifier.model.families import Membership, boolean_inequalities, membership
from verifier.questions.certify import Certification
from verifier.questions.closure import Closure
from verifier.questions.convert import Costs, read_costs
from verifier.questions.count import count_facets
from verifier.questions.facets import FacetList, facets, refuse_long_listing
from verifier.questions.vertices import VertexList

INPUTS = ("covers", "minimal-covers", "relaxation")


@dataclass(frozen=True)
class _Stream:
    """Rows that are made afresh on each pass, so that none is kept."""

    make: Callable[[], Iterator[Row]]

    def __iter__(self) -> Iterator[Row]:
        return self.make()


def export(
    answer: FacetList | VertexList | Closure,
    to: str,
    *,
    every: bool = False,
    costs: Costs = None,
    binary: bool = False,
) -> Export:
    """The answer of `facets`, `vertices` or `closure` in the format `to`.

    The formats `latex` and `csv` have one row per orbit, unless `every` is set. All others have
    every row. `costs` and `binary` are for the format `lp`.

    >>> print(str(export(facets(12, 4), "ine")).split("begin")[1].splitlines()[1])
    48 13 rational
    """
    matrix = answer.matrix
    writer = writer_for(to, isinstance(answer, VertexList))
    one_per_orbit = writer.orbits and not every
    if isinstance(answer, VertexList):
        listing = _vertices(answer)
    elif isinstance(answer, FacetList):
        listing = _facets(answer, one_per_orbit)
    else:
        listing = _closure(answer, one_per_orbit)
    comments = [*listing.comments, f"Basis: {answer.basis}. It rests on {answer.rests_on}."]
    if one_per_orbit:
        comments.append("Each row stands for its orbit under rotations and reflections.")
    facts = {"k": matrix.k, **listing.facts, "basis": answer.basis.value}
    listing = replace(listing, comments=comments, facts=facts | {"rests_on": answer.rests_on})
    return _of_matrix(to, listing, one_per_orbit, costs, binary)


def _of_matrix(to: str, listing: Listing, orbits: bool, costs: Costs, binary: bool) -> Export:
    n = listing.dimension
    # All columns together are a cover, and PORTA needs a point to start from.
    listing = replace(listing, valid_point=(1,) * n, symmetric=True)
    return Export(to, replace(listing, costs=read_costs(costs, n), binary=binary), orbits)


def _facets(found: FacetList, one_per_orbit: bool) -> Listing:
    def rows() -> Iterator[Row]:
        for orbit in found:
            facet, member = orbit.inequality, orbit.membership
            yield Row(Kind.INEQUALITY, facet.coefficients, facet.rhs, 0, _name(member), True)

    matrix = found.matrix
    if not one_per_orbit:
        refuse_long_listing(found)
    total = count_facets(matrix.n, matrix.k).facets
    about = f"The {total:,} facets of Q*({matrix}), the convex hull of the covers."
    blocks = [Block(Kind.INEQUALITY, total, _Stream(rows))]
    return Listing(matrix.n, blocks, comments=[about], facts={"facets": total})


def _name(member: Membership) -> str:
    minor = member.minor
    return member.family.value + (f" C_{minor.s}^{minor.p}" if minor else "")


def _vertices(found: VertexList) -> Listing:
    def rows() -> Iterator[Row]:
        for orbit in found:
            name = f"C_{orbit.minor.s}^{orbit.minor.p}" if orbit.minor else ""
            yield Row(Kind.POINT, orbit.point, 0, 0, name, True)

    about = (
        f"Only the fractional vertices of Q({found.matrix}): {found.total:,}. "
        "Its other vertices are the covers, so these points alone do not span Q."
    )
    blocks = [Block(Kind.POINT, found.total, _Stream(rows))]
    return Listing(found.matrix.n, blocks, True, [about], facts={"vertices": found.total})


def _closure(found: Closure, one_per_orbit: bool) -> Listing:
    def rows() -> Iterator[Row]:
        for first in found._description.representatives():
            name = _name(membership(matrix, first))
            yield Row(Kind.INEQUALITY, first.coefficients, first.rhs, 0, name, True)

    matrix = found.matrix
    if not found.holds:
        raise BadInput(f"the families were not shown to describe Q'({matrix})")
    facts: dict[str, Any] = {"holds": True, "equals_hull": found.equals_hull}
    about = f"The first Chvatal closure Q'({matrix})."
    if found.equals_hull:
        hull = _facets(facets(matrix.n, matrix.k, engine=found.engine or "auto"), one_per_orbit)
        return replace(hull, comments=[f"{about} It equals Q*.", *hull.comments], facts=facts)
    blocks = [Block(Kind.INEQUALITY, sum(row.orbit_size() for row in rows()), _Stream(rows))]
    return Listing(matrix.n, blocks, comments=[f"{about} Some rows may be redundant."], facts=facts)


def inputs(
    n: int, k: int, what: str, to: str, *, costs: Costs = None, binary: bool = False
) -> Export:
    """The `covers`, `minimal-covers` or `relaxation` of C_n^k, as input for another program.

    The minimal covers come with the unit rays, and span Q* plus the non-negative orthant.

    >>> str(inputs(5, 2, "minimal-covers", "poi")).split("CONV_SECTION")[1].split()[:5]
    ['0', '1', '0', '1', '1']
    """
    matrix = Circulant(n, k)
    if what not in INPUTS:
        raise BadInput(f"there is no input {what!r}: choose {', '.join(INPUTS)}")
    writer_for(to, what != "relaxation")
    if what == "relaxation":
        about = f"The relaxation Q({matrix}): the rows, then x >= 0, then x <= 1."
        system = boolean_inequalities(matrix)
        blocks = blocks_of(Row(Kind.INEQUALITY, row.coefficients, row.rhs) for row in system)
    elif what == "covers":
        about = f"All covers of {matrix}. Their convex hull is Q*."
        total = _few_enough(matrix, "covers", _cover_count(matrix), "use minimal-covers")
        blocks = [Block(Kind.POINT, total, _Stream(lambda: _covers(matrix)))]
    else:
        about = f"The minimal covers of {matrix} and the unit rays. They span Q* plus the orthant."
        way_out = "no general program could use so many; `facets` needs none"
        total = _few_enough(matrix, "minimal covers", minimal_cover_count(matrix), way_out)
        points = _Stream(lambda: (Row(Kind.POINT, tuple(x)) for x in minimal_covers(matrix)))
        rays = [Row(Kind.RAY, unit_vector(n, j)) for j in matrix.columns]
        blocks = [Block(Kind.POINT, total, points), Block(Kind.RAY, n, rays)]
    listing = Listing(n, blocks, what != "relaxation", [about], facts={"k": k})
    return _of_matrix(to, listing, False, costs, binary)


def _few_enough(matrix: Circulant, what: str, total: int, way_out: str) -> int:
    """Nothing is written that could not be read back."""
    most = min(limits.FILE_ROWS, limits.FILE_ENTRIES // matrix.n) - matrix.n
    if total.bit_length() > 64:
        size = f"over 2^{total.bit_length() - 1}"
        raise LimitReached(f"{matrix} has {size} {what}, and the limit is {most:,}; {way_out}")
    limits.refuse_above(total, most, f"{matrix} has {{}} {what}", way_out)
    return total


def _cover_count(matrix: Circulant) -> int:
    """A cover is a cyclic sequence of gaps up to k. The gap over column 1 can lie in `gap` ways."""
    n, k = matrix.n, matrix.k
    compositions, window = [1], 1
    for length in range(1, n):
        compositions.append(window)
        window += window - (compositions[length - k] if length >= k else 0)
    return sum(gap * compositions[n - gap] for gap in range(1, k + 1))


def _covers(matrix: Circulant) -> Iterator[Row]:
    n, k = matrix.n, matrix.k
    steps = [unit_vector(gap, gap) for gap in range(1, k + 1)]
    for first, start in enumerate(steps, 1):
        stack = [start]
        while stack:
            prefix = stack.pop()
            if n - len(prefix) + first <= k:
                yield Row(Kind.POINT, prefix + (0,) * (n - len(prefix)))
            stack += [prefix + step for step in steps[: n - len(prefix)]]


def to_vipr(found: Certification) -> str:
    r"""The rounding derivation behind an answer of `certify`, as the text of a VIPR 1.0 file.

    >>> from verifier.questions.certify import certify
    >>> to_vipr(certify(5, 2, "x(all) >= 3")).split("{")[1]
    ' rnd 5 10 1/2 11 1/2 12 1/2 13 1/2 14 1/2 } -1\n'
    """
    if not found.valid:
        raise BadInput("the inequality is not valid, so it has no derivation to export as VIPR")
    steps = found.certificate["proof"].get("derivation")
    if not steps:
        raise LimitReached(
            "the inequality is valid, but no rounding derivation was found to export as VIPR; "
            "the certificate of --out proves it by shortest paths"
        )
    return vipr.derivation_text(found.matrix, steps)
