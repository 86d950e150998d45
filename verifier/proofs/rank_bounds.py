"""Bounds on the Chvátal rank of a valid inequality, each with its proof."""

from dataclasses import dataclass
from typing import Any

from verifier.algorithms.relaxation import minimise_over_relaxation
from verifier.model.circulant import Circulant
from verifier.model.families import Family, Membership
from verifier.model.inequality import Inequality
from verifier.proofs.cutting_planes import by_cutting_planes
from verifier.proofs.derivations import Derivation, from_relaxation


@dataclass(frozen=True)
class RankBounds:
    """`point` proves a positive lower bound, and `derivation` the upper bound."""

    lower: int
    point: dict[str, Any] | None
    derivation: Derivation | None

    @property
    def upper(self) -> int | None:
        return self.derivation.depth if self.derivation else None


def rank_bounds(
    matrix: Circulant, inequality: Inequality, member: Membership, *, facet: bool, search: bool
) -> RankBounds:
    """`search` allows linear programming, which can take seconds, for an upper bound."""
    minor, r = member.minor, member.r
    in_plane = None
    if minor and r:
        in_plane = Derivation(matrix)
        in_plane.add_minor_inequality(minor, r, inequality.rhs)
        if r * minor.s % minor.p and (facet or member.family is not Family.ROUNDED_MINOR):
            kept = set(minor.kept_columns)
            vertex = _point([int(j in kept) for j in matrix.columns], minor.p)
            lower = 2 if member.family is Family.ROUNDED_MINOR else 1
            return RankBounds(lower, vertex, in_plane)

    optimum = minimise_over_relaxation(matrix, inequality.coefficients)
    derivation = from_relaxation(matrix, inequality, optimum)
    if optimum.value >= inequality.rhs:
        return RankBounds(0, None, derivation)
    lower = 2 if facet and derivation is None else 1
    if derivation is None:
        searched = by_cutting_planes(matrix, inequality) if search else None
        known = [found for found in (in_plane, searched) if found]
        derivation = min(known, key=lambda found: found.depth, default=None)
    return RankBounds(lower, _point(optimum.point, optimum.denominator), derivation)


def _point(numerators: list[int], denominator: int) -> dict[str, Any]:
    return {"numerators": numerators, "denominator": denominator}
