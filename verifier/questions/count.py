"""How many facets does Q* have?"""

from dataclasses import dataclass
from typing import Any

from verifier.algorithms.counting import minor_counts
from verifier.engines.minors import simple_facets
from verifier.model.basis import Basis, by_theorem
from verifier.model.circulant import Circulant
from verifier.model.families import COVERING_FAMILIES, Family, family_of_type, membership
from verifier.model.minor import candidate_types


@dataclass(frozen=True)
class FacetCount:
    """The facets of Q* by family, and those of the minor families by minor type (s, p)."""

    matrix: Circulant
    by_family: dict[Family, int]
    by_type: dict[tuple[int, int], int]
    basis = Basis.THEOREM
    rests_on = by_theorem("structure theorem, the facet rule and the counting formula")

    @property
    def facets(self) -> int:
        return sum(self.by_family.values())

    def to_json(self) -> dict[str, Any]:
        types = [
            {"n": s, "k": p, "r": s % p, "family": family_of_type(s, p).value, "facets": count}
            for (s, p), count in self.by_type.items()
        ]
        return {
            "n": self.matrix.n,
            "k": self.matrix.k,
            "facets": self.facets,
            "families": {family.value: count for family, count in self.by_family.items()},
            "types": types,
            "basis": self.basis.value,
            "rests_on": self.rests_on,
        }


def facet_types(matrix: Circulant) -> list[tuple[int, int]]:
    """The types whose minors all give facets, by the facet rule. No other minor gives one."""
    return [
        (s, p) for s, p in candidate_types(matrix) if s % p == 1 or matrix.n != matrix.k * (s // p)
    ]


def count_facets(n: int, k: int) -> FacetCount:
    """Count the facets of Q*(C_n^k) without listing them.

    >>> count_facets(59, 4).facets
    8893248
    """
    matrix = Circulant(n, k)
    counts = minor_counts(matrix)
    by_type = {kind: counts[kind] for kind in facet_types(matrix)}
    by_family = dict.fromkeys(COVERING_FAMILIES, 0)
    for inequality, size in simple_facets(matrix):
        by_family[membership(matrix, inequality).family] += size
    for (s, p), count in by_type.items():
        by_family[family_of_type(s, p)] += count
    return FacetCount(matrix, by_family, by_type)
