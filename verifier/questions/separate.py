"""Which inequality cuts a point off?"""

from collections.abc import Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any

from verifier import limits
from verifier.algorithms.paper_separation import separate_as_printed
from verifier.algorithms.walks import violated_minor_inequality
from verifier.errors import BadInput, Inconsistent
from verifier.formats.points import parse_point
from verifier.model.basis import Basis, by_theorem
from verifier.model.circulant import Circulant
from verifier.model.families import (
    Membership,
    lower_bound,
    membership,
    rank_inequality,
    row_inequality,
    upper_bound,
)
from verifier.model.inequality import Inequality
from verifier.model.numbers import Rational, clear_denominators, exact
from verifier.proofs.certificates import Certificate
from verifier.questions.certify import cut_certificate

_NO_CUT = {
    "closure": by_theorem("closure and separation theorems"),
    "hull": by_theorem("structure and separation theorems"),
    "paper": "Theorem 4.4 of the paper, which covers the minors with d = n1 = 1 only",
}
_CUT = "the stand-alone checker, which verified the derivation of the cut"


@dataclass(frozen=True)
class Separation:
    """A violated inequality with its family and certificate, or None in all of these."""

    matrix: Circulant
    basis: Basis
    rests_on: str
    cut: Inequality | None = None
    violation: Fraction | None = None
    membership: Membership | None = None
    certificate: Certificate | None = field(default=None, repr=False)

    def to_json(self) -> dict[str, Any]:
        cut = None
        if self.cut and self.membership:
            violation = {"violation": str(self.violation)}
            cut = self.cut.to_json() | self.membership.to_json() | violation
        return {
            "n": self.matrix.n,
            "k": self.matrix.k,
            "cut": cut,
            "violation": cut and cut["violation"],
            "basis": self.basis.value,
            "rests_on": self.rests_on,
        }


def separate(
    n: int,
    k: int,
    point: Sequence[Rational | str] | str,
    *,
    over: str = "closure",
    method: str = "all",
) -> Separation:
    """Find an inequality of Q' (`over="closure"`) or Q* (`over="hull"`) that a point violates.

    Boolean inequalities are tried first, and then the rank constraint. The method `all` goes on
    to every minor, and `paper` to the paper's algorithm for the minors with d = n1 = 1.

    >>> found = separate(7, 3, ["1/3"] * 7)
    >>> str(found.cut), found.violation
    ('x(all) >= 3', Fraction(2, 3))
    """
    matrix = Circulant(n, k)
    if over not in ("closure", "hull") or method not in ("all", "paper"):
        raise BadInput("separation is over closure or hull, by the method all or paper")
    if over == "hull" and method == "paper":
        raise BadInput("the paper's algorithm does not separate over the hull: use --method all")
    x = parse_point(point, n) if isinstance(point, str) else [exact(value) for value in point]
    if len(x) != n:
        raise BadInput(f"the point has {len(x)} entries, but {matrix} has {n} columns")
    numerators, denominator = clear_denominators(x)

    cut = _violated_simple_inequality(matrix, numerators, denominator)
    if cut is None and method == "paper":
        what = "the paper's algorithm would examine about {} arcs"
        limits.refuse_above(n**3 * k, limits.PAPER_SEPARATION_ARCS, what, "use --method all")
        cut = separate_as_printed(matrix, x).cut
    elif cut is None:
        cut = violated_minor_inequality(matrix, numerators, denominator, rounded=over == "hull")
    if cut is None:
        return Separation(matrix, Basis.THEOREM, _NO_CUT[over if method == "all" else method])

    certificate, violation = cut_certificate(matrix, cut), cut.violation(x)
    rounds = certificate["claim"]["chvatal_rank"]["upper"] if certificate else None
    if rounds is None or violation <= 0 or (over == "closure" and rounds > 1):
        raise Inconsistent(f"separation gave {cut}, which does not cut the point off")
    member = membership(matrix, cut)
    return Separation(matrix, Basis.CERTIFICATE, _CUT, cut, violation, member, certificate)


def _violated_simple_inequality(
    matrix: Circulant, numerators: list[int], denominator: int
) -> Inequality | None:
    sums = matrix.row_sums(numerators)
    low, high, least = min(numerators), max(numerators), min(sums)
    if low < 0:
        return lower_bound(matrix, numerators.index(low) + 1)
    if high > denominator:
        return upper_bound(matrix, numerators.index(high) + 1)
    if least < denominator:
        return row_inequality(matrix, sums.index(least) + 1)
    if sum(numerators) < matrix.cover_number * denominator:
        return rank_inequality(matrix)
    return None
