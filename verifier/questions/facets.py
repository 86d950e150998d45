"""What are the facets of Q*?"""

from collections.abc import Callable, Iterator
from contextlib import closing
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any, TypeVar

from verifier import limits
from verifier.engines.choice import engine_named
from verifier.engines.interface import Batch, Engine
from verifier.engines.minors import MINORS, estimated_orbits
from verifier.errors import Inconsistent, LimitReached
from verifier.model.circulant import Circulant
from verifier.model.families import Family, Membership, membership
from verifier.model.inequality import Inequality
from verifier.questions.count import count_facets
from verifier.system import progress
from verifier.system.files import PathLike, make_folder
from verifier.system.processes import job_count, ordered_map

R = TypeVar("R")

# Below this many orbits, starting children costs more than it saves.
_WORTH_SHARING = 2_000


@dataclass(frozen=True)
class Orbit:
    """A facet, standing for the `size` facets that rotations and reflections make of it."""

    inequality: Inequality
    size: int
    membership: Membership

    @property
    def family(self) -> Family:
        return self.membership.family

    def to_json(self) -> dict[str, Any]:
        return self.inequality.to_json() | {"size": self.size} | self.membership.to_json()


class FacetList:
    """The orbits of facets of Q*. Iterating streams them, always in the same order."""

    def __init__(self, matrix: Circulant, engine: Engine, jobs: int) -> None:
        self.matrix = matrix
        self.engine = engine.name
        self.basis = engine.basis
        self.rests_on = engine.rests_on
        self._engine, self._jobs = engine, jobs
        self._total: int | None = None

    def __iter__(self) -> Iterator[Orbit]:
        return stream(self, _same)

    @property
    def total(self) -> int:
        """The number of facets. It takes one pass through the list, unless one has been made."""
        if self._total is None:
            return sum(stream(self, _size))
        return self._total

    def inequalities(self) -> Iterator[Inequality]:
        """Every facet, orbit by orbit."""
        refuse_long_listing(self)
        return (image for orbit in self for image in orbit.inequality.images())

    def write(self, folder: PathLike, *, force: bool = False) -> Path:
        """Write one list with a certificate for each orbit, check it, and return its path."""
        from verifier.proofs.storage import write_list

        path = make_folder(folder) / f"facets-{self.matrix.n}-{self.matrix.k}.jsonl"
        lines = stream(self, partial(_certificate_line, self.matrix), "certify")
        write_list(path, "facet-list", self.matrix, lines, force=force, jobs=self._jobs)
        return path


def facets(n: int, k: int, *, engine: str = "auto", jobs: int | None = None) -> FacetList:
    """The facets of Q*(C_n^k), by the engine `cdd`, `normaliz`, `minors` or `auto`.

    `jobs` is the number of processes, by default one for each core.

    >>> found = facets(12, 4)
    >>> found.engine, found.total, [orbit.family.value for orbit in found]
    ('cdd', 48, ['boolean', 'boolean', 'boolean', 'minor'])
    """
    matrix = Circulant(n, k)
    chosen = engine_named(engine, matrix)
    try:
        chosen.refuse_if_too_large(matrix)
    except LimitReached as error:
        if chosen is not MINORS:
            raise
        raise LimitReached(f"{matrix} has {count_facets(n, k).facets:,} facets: {error}") from None
    jobs = job_count(jobs)
    shared = chosen is MINORS and estimated_orbits(matrix) > _WORTH_SHARING
    return FacetList(matrix, chosen, jobs if shared else 1)


def stream(found: FacetList, convert: Callable[[Orbit], R], task: str = "list") -> Iterator[R]:
    """The result of a picklable function on each orbit, worked out on all the list's processes."""
    matrix = found.matrix
    expected = estimated_orbits(matrix)
    work = partial(_run_batch, matrix, convert)
    orbits = total = 0
    with closing(ordered_map(work, found._engine.batches(matrix), found._jobs)) as batches:
        for results, size in batches:
            yield from results
            orbits, total = orbits + len(results), total + size
            progress.report(f"{task} the orbits of {matrix}", orbits, max(orbits, expected))
    counted = count_facets(matrix.n, matrix.k).facets
    if total != counted:
        raise Inconsistent(
            f"the {found.engine} engine lists {total:,} facets of {matrix}, "
            f"but the counting formula gives {counted:,}"
        )
    found._total = total


def refuse_long_listing(found: FacetList) -> None:
    matrix = found.matrix
    total = count_facets(matrix.n, matrix.k).facets
    way_out = "leave out --all, or use --count"
    limits.refuse_above(total, limits.LISTED_FACETS, f"{matrix} has {{}} facets to list", way_out)


def _run_batch(
    matrix: Circulant, convert: Callable[[Orbit], R], batch: Batch
) -> tuple[list[R], int]:
    orbits = batch()
    results = [convert(Orbit(facet, size, membership(matrix, facet))) for facet, size in orbits]
    return results, sum(size for _, size in orbits)


def _same(orbit: Orbit) -> Orbit:
    return orbit


def _size(orbit: Orbit) -> int:
    return orbit.size


def _certificate_line(matrix: Circulant, orbit: Orbit) -> tuple[str, int]:
    from verifier.proofs.storage import one_line
    from verifier.questions.certify import unchecked_certification

    found = unchecked_certification(matrix, orbit.inequality, search=False)
    return one_line(found.certificate), orbit.size
