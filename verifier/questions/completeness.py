"""Which facets does a list lack?"""

from collections.abc import Iterator, Mapping, Set
from dataclasses import dataclass
from itertools import islice
from typing import Any

from verifier import limits
from verifier.algorithms.bracelets import minor_orbits
from verifier.engines.choice import quick_general_engine
from verifier.engines.general import GeneralEngine
from verifier.engines.minors import MINORS, estimated_orbits, simple_facets
from verifier.errors import Inconsistent
from verifier.model import symmetry
from verifier.model.basis import Basis
from verifier.model.circulant import Circulant
from verifier.model.families import Membership, lower_bound, membership, upper_bound
from verifier.model.inequality import Inequality
from verifier.questions.certify import certify
from verifier.questions.count import FacetCount, count_facets, facet_types
from verifier.questions.facets import facets
from verifier.system import progress

NAMED = 1_000
_NAMED_WITHOUT_LISTING = 10
_QUICK_ORBITS = 5_000

# For each orbit that a list meets, by its representative: the members there, or None for all.
Present = Mapping[Inequality, Set[tuple[int, ...]] | None]
_Orbits = Iterator[tuple[Inequality, int]]


@dataclass(frozen=True)
class Missing:
    """A facet that the list lacks. If `count` is above 1, it lacks that whole orbit."""

    inequality: Inequality
    count: int
    membership: Membership

    def to_json(self) -> dict[str, Any]:
        return self.inequality.to_json() | {"count": self.count} | self.membership.to_json()


@dataclass(frozen=True)
class Completeness:
    """`facets` and `lacking` are None if the matrix is too large to count its facets."""

    facets: int | None
    lacking: int | None
    missing: tuple[Missing, ...]
    meets_every_orbit: bool
    basis: Basis
    rests_on: str


def completeness(matrix: Circulant, present: Present, orthant: bool) -> Completeness:
    """Compare a list with the facets of Q*, or with those of Q* plus the orthant."""
    general = quick_general_engine(matrix)
    countable = matrix.n <= limits.COUNT_COLUMNS
    if general:
        basis, rests_on = general.basis, general.rests_on
        orbits = _orthant_by(general, matrix) if orthant else _listed(matrix, general.name)
    elif countable and estimated_orbits(matrix) <= _QUICK_ORBITS + 2 * len(present):
        basis, rests_on = MINORS.basis, MINORS.rests_on
        orbits = _with_bounds(matrix, _listed(matrix, "minors"), orthant)
    else:
        return _without_listing(matrix, present, orthant, countable)
    total = lacking = 0
    missing: list[Missing] = []
    meets_every_orbit = True
    for facet, size in orbits:
        members = present.get(facet, frozenset())
        total += size
        meets_every_orbit = meets_every_orbit and facet in present
        if members is not None and len(members) < size:
            lacking += size - len(members)
            missing += islice(_missing(matrix, facet, size, members), NAMED - len(missing))
    return Completeness(total, lacking, tuple(missing), meets_every_orbit, basis, rests_on)


def _missing(
    matrix: Circulant, facet: Inequality, size: int, members: Set[tuple[int, ...]]
) -> Iterator[Missing]:
    if not members:
        yield Missing(facet, size, membership(matrix, facet))
        return
    for image in symmetry.images(facet.coefficients):
        if image not in members:
            absent = Inequality(image, facet.rhs)
            yield Missing(absent, 1, membership(matrix, absent))


def _listed(matrix: Circulant, engine: str) -> _Orbits:
    found = facets(matrix.n, matrix.k, engine=engine, jobs=1)
    return ((orbit.inequality, orbit.size) for orbit in found)


def _orthant_by(engine: GeneralEngine, matrix: Circulant) -> _Orbits:
    progress.report(f"{engine.program}: facets of Q*({matrix}) plus the orthant")
    found = engine.orthant_facets(matrix)
    orbits = {_orbit_of(facet) for facet in found}
    if sum(size for _, size in orbits) != len(found) or len(found) != _count(matrix, True):
        raise Inconsistent(f"{engine.program} and the counting formula disagree on {matrix}")
    return iter(sorted(orbits, key=lambda orbit: (orbit[0].rhs, orbit)))


def _orbit_of(inequality: Inequality) -> tuple[Inequality, int]:
    greatest, size = symmetry.representative(inequality.coefficients)
    return Inequality(greatest, inequality.rhs), size


def _with_bounds(matrix: Circulant, orbits: _Orbits, orthant: bool) -> _Orbits:
    """Q* plus the orthant has the facets of Q* but x ≤ 1, and has x ≥ 0 even for k = 2.

    The proof of the structure theorem describes it by these inequalities, before it adds x ≤ 1.
    One with positive coefficients has the same face in both polyhedra.
    """
    if not orthant:
        yield from orbits
        return
    lower, upper = lower_bound(matrix, 1), upper_bound(matrix, matrix.n)
    yield lower, matrix.n
    yield from (orbit for orbit in orbits if orbit[0] not in (lower, upper))


def _count(matrix: Circulant, orthant: bool) -> int:
    total = count_facets(matrix.n, matrix.k).facets
    simple = simple_facets(matrix)
    adjusted = _with_bounds(matrix, iter(simple), orthant)
    return total + sum(size for _, size in adjusted) - sum(size for _, size in simple)


def _by_facet_rule(matrix: Circulant) -> _Orbits:
    yield from simple_facets(matrix)
    for s, p in facet_types(matrix):
        for minor, _ in minor_orbits(matrix, s, p):
            yield _orbit_of(minor.rounded_inequality())


def _without_listing(
    matrix: Circulant, present: Present, orthant: bool, countable: bool
) -> Completeness:
    """Go through the facets only until a few are found missing, and count the rest."""
    missing: list[Missing] = []
    meets_every_orbit = True
    for facet, size in _with_bounds(matrix, _by_facet_rule(matrix), orthant):
        members = present.get(facet, frozenset())
        meets_every_orbit = meets_every_orbit and facet in present
        room = _NAMED_WITHOUT_LISTING - len(missing)
        if members is not None and len(members) < size and room:
            if (
                min(facet.coefficients) > 0
                and not certify(matrix.n, matrix.k, facet, search=False).facet
            ):
                raise Inconsistent(f"the facet rule gives {facet}, which is no facet")
            missing += islice(_missing(matrix, facet, size, members), room)
        if len(missing) >= _NAMED_WITHOUT_LISTING and not meets_every_orbit:
            break
    named = tuple(missing)
    if not countable:
        basis, rests_on = MINORS.basis, MINORS.rests_on
        return Completeness(None, None if named else 0, named, meets_every_orbit, basis, rests_on)
    total = _count(matrix, orthant)
    lacking = total - sum(
        _orbit_of(facet)[1] if members is None else len(members)
        for facet, members in present.items()
    )
    if lacking < len(named) or (lacking and not named):
        raise Inconsistent(f"the counting formula and the facet rule disagree on {matrix}")
    basis, rests_on = FacetCount.basis, FacetCount.rests_on
    return Completeness(total, lacking, named, meets_every_orbit, basis, rests_on)
