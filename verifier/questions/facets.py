"""What are the facets of Q*?"""

from collections.abc import Callable, Iterator
from contextlib import closing
from functools import partial
from pathlib import Path
from typing import TypeVar

from verifier import limits
from verifier.engines.choice import engine_named
from verifier.engines.interface import Batch, Engine
from verifier.engines.minors import MINORS, estimated_orbits
from verifier.errors import Inconsistent, LimitReached
from verifier.model.circulant import Circulant
from verifier.model.inequality import Inequality
from verifier.model.orbit import Orbit as Orbit
from verifier.questions.count import count_facets
from verifier.system import progress
from verifier.system.files import PathLike, make_folder
from verifier.system.processes import job_count, ordered_map

R = TypeVar("R")

# Below this many orbits, starting children costs more than it saves.
_WORTH_SHARING = 2_000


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
        return stream(self, _plain)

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

    def write(self, folder: PathLike, *, force: bool = False, compact: bool = False) -> Path:
        """Write one list with a certificate for each orbit, check it, and return its path.

        A `compact` list only names each orbit, and the checker's theorems do the rest.
        """
        from verifier.proofs.lines import compact_line, full_line
        from verifier.proofs.storage import write_list

        name = f"facets-{self.matrix.n}-{self.matrix.k}{'.compact' * compact}.jsonl"
        path = make_folder(folder) / name
        kind, line = ("compact-facet-list", compact_line) if compact else ("facet-list", full_line)
        lines = stream(self, partial(_with_size, partial(line, self.matrix)), "certify")
        write_list(path, kind, self.matrix, lines, force=force, jobs=self._jobs)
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
    work = partial(_run_batch, convert)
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


def _run_batch(convert: Callable[[Orbit], R], batch: Batch) -> tuple[list[R], int]:
    orbits = batch()
    return list(map(convert, orbits)), sum(map(_size, orbits))


def _plain(orbit: Orbit) -> Orbit:
    """The same orbit whichever engine found it, so that callers can compare and store it."""
    return Orbit(orbit.inequality, orbit.size, orbit.membership)


def _size(orbit: Orbit) -> int:
    return orbit.size


def _with_size(convert: Callable[[Orbit], R], orbit: Orbit) -> tuple[R, int]:
    return convert(orbit), orbit.size
