"""What is the Chvátal rank of Q?"""

from dataclasses import dataclass
from typing import Any

from verifier.model.basis import Basis, by_theorem
from verifier.model.circulant import Circulant
from verifier.model.families import rank_inequality, row_inequality
from verifier.model.minor import evenly_spaced_minor
from verifier.model.numbers import ceil_div
from verifier.proofs.derivations import plane_rounds
from verifier.questions.certify import Certification, certify
from verifier.questions.count import facet_types


@dataclass(frozen=True)
class ChvatalRank:
    """Bounds on the rank of Q. `witness` is a facet whose certificate proves the lower one."""

    matrix: Circulant
    lower: int
    upper: int
    witness: Certification
    basis = Basis.THEOREM
    rests_on = "a certificate for the lower bound and, for the upper bound, " + by_theorem(
        "structure theorem and the facet rule"
    )

    def to_json(self) -> dict[str, Any]:
        return {
            "n": self.matrix.n,
            "k": self.matrix.k,
            "lower": self.lower,
            "upper": self.upper,
            "basis": self.basis.value,
            "rests_on": self.rests_on,
            "witness": self.witness.to_json(),
        }


def rank(n: int, k: int) -> ChvatalRank:
    """Bounds on the number of Chvátal closures that take Q(C_n^k) to Q*.

    >>> found = rank(54, 11)
    >>> found.lower, found.upper
    (2, 2)
    """
    matrix = Circulant(n, k)
    # The rounds that a minor's facet needs in the plane depend on its type alone.
    depths = {
        (s, p): len(plane_rounds(s, p, s % p, s % p * ceil_div(s, p)))
        for s, p in facet_types(matrix)
    }
    if depths:
        s, p = max(depths, key=lambda kind: (depths[kind], kind[0] % kind[1]))
        hardest, upper = evenly_spaced_minor(matrix, s).rounded_inequality(), depths[s, p]
    elif n % k:
        hardest, upper = rank_inequality(matrix), 1
    else:
        hardest, upper = row_inequality(matrix, 1), 0
    witness = certify(n, k, hardest.representative(), search=False)
    return ChvatalRank(matrix, witness.rank_lower or 0, upper, witness)
