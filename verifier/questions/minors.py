"""What are the circulant minors?"""

from collections.abc import Iterator
from dataclasses import dataclass

from verifier import limits
from verifier.algorithms.bracelets import minor_orbits
from verifier.algorithms.counting import minor_counts
from verifier.errors import BadInput
from verifier.model import symmetry
from verifier.model.circulant import Circulant
from verifier.model.minor import Minor, minor_types


@dataclass(frozen=True)
class MinorOrbit:
    """A minor, standing for the `size` sets N that rotations and reflections make of it."""

    minor: Minor
    size: int

    def members(self) -> list[Minor]:
        matrix, kept = self.minor.matrix, set(self.minor.kept_columns)
        return [
            Minor(matrix, tuple(j for j, is_kept in enumerate(image, 1) if is_kept))
            for image in symmetry.images([j in kept for j in matrix.columns])
        ]


def count_minors(n: int, k: int) -> dict[tuple[int, int], int]:
    """The number of sets N for each type (s, p) of minor C_s^p.

    >>> count_minors(8, 4)
    {(2, 1): 4, (3, 1): 8, (4, 2): 6, (6, 3): 4}
    """
    return dict(minor_counts(Circulant(n, k)))


def minors(n: int, k: int, *, of_type: tuple[int, int] | None = None) -> Iterator[MinorOrbit]:
    """Every circulant minor of C_n^k, orbit by orbit, or only the C_s^p for `of_type` = (s, p).

    >>> [str(orbit.minor) for orbit in minors(9, 3, of_type=(6, 2))]
    ['C_6^2, N = {3,6,9}, W = {}']
    """
    matrix = Circulant(n, k)
    types = minor_types(matrix)
    if of_type is not None:
        if tuple(of_type) not in types:
            raise BadInput(f"{matrix} has no minor C_{of_type[0]}^{of_type[1]}")
        types = [(of_type[0], of_type[1])]
    total = sum(minor_counts(matrix)[kind] for kind in types)
    way_out = "use --count, or pick one --type"
    limits.refuse_above(total, limits.LISTED_MINORS, f"{matrix} has {{}} such minors", way_out)
    return (MinorOrbit(*found) for s, p in types for found in minor_orbits(matrix, s, p))
