"""Is one inequality valid, is it a facet, which family is it in, and what is its rank?"""

from dataclasses import dataclass, field
from typing import Any

from verifier import limits
from verifier.algorithms.faces import face_of
from verifier.errors import BadInput
from verifier.model.basis import BY_CHECKER, Basis
from verifier.model.circulant import Circulant
from verifier.model.families import Family, Membership, membership
from verifier.model.inequality import Inequality
from verifier.proofs.certificates import (
    Certificate,
    checked,
    invalid_certificate,
    valid_certificate,
)
from verifier.proofs.rank_bounds import rank_bounds
from verifier.proofs.storage import write_certificate
from verifier.system.files import PathLike

_TOO_LONG = 10**limits.COEFFICIENT_DIGITS


@dataclass(frozen=True)
class Certification:
    """The verdict on one inequality. If it is not valid, it has no dimension and no rank."""

    matrix: Circulant
    inequality: Inequality
    valid: bool
    membership: Membership
    certificate: Certificate = field(repr=False)
    dimension: int | None = None
    rank_lower: int | None = None
    rank_upper: int | None = None
    violating_cover: tuple[int, ...] | None = None
    basis = Basis.CERTIFICATE
    rests_on = BY_CHECKER

    @property
    def facet(self) -> bool:
        return self.dimension == self.matrix.n - 1

    @property
    def family(self) -> Family:
        return self.membership.family

    def write(self, path: PathLike, *, force: bool = False) -> None:
        """Write the certificate."""
        write_certificate(path, self.certificate, force=force)

    def to_json(self) -> dict[str, Any]:
        return {
            "n": self.matrix.n,
            "k": self.matrix.k,
            **self.inequality.to_json(),
            "valid": self.valid,
            "facet": self.facet,
            "dimension": self.dimension,
            **self.membership.to_json(),
            "chvatal_rank": {"lower": self.rank_lower, "upper": self.rank_upper},
            "violating_cover": None if self.valid else list(self.violating_cover or ()),
            "basis": self.basis.value,
        }


def certify(n: int, k: int, inequality: Inequality | str, *, search: bool = True) -> Certification:
    """Decide an inequality on Q*(C_n^k), and have the checker verify the answer.

    `search` allows linear programming, which can take seconds, for an upper bound on the rank
    of an inequality that is in no family and does not follow from Q by one rounding.

    >>> found = certify(59, 4, "2 x(all) + x(6,11,...,56) >= 32")
    >>> found.facet, found.family.value, found.rank_lower, found.rank_upper
    (True, 'generalized-minor', 1, 1)
    >>> certify(59, 4, "x60 >= 0")
    Traceback (most recent call last):
    verifier.errors.BadInput: there is no x60: the columns are 1..59
    """
    matrix = Circulant(n, k)
    if isinstance(inequality, str):
        inequality = Inequality.parse(inequality, n)
    if len(inequality.coefficients) != n:
        raise BadInput(f"the inequality has {len(inequality.coefficients)} columns, not {n}")
    if max(map(abs, (*inequality.coefficients, inequality.rhs))) >= _TOO_LONG:
        digits = limits.COEFFICIENT_DIGITS
        raise BadInput(f"scaled to integers, the inequality has a number of over {digits:,} digits")
    found = unchecked_certification(matrix, inequality, search=search)
    checked(found.certificate)
    return found


def unchecked_certification(
    matrix: Circulant, inequality: Inequality, *, search: bool
) -> Certification:
    """`certify` before the checker has seen it, for a list that is then checked as a whole."""
    face = face_of(matrix, inequality)
    member = membership(matrix, inequality)
    if not face.valid:
        cover = face.paths.cheapest_cover()
        certificate = invalid_certificate(matrix, inequality, cover)
        return Certification(
            matrix, inequality, False, member, certificate, violating_cover=tuple(cover)
        )
    bounds = rank_bounds(matrix, inequality, member, facet=face.is_facet, search=search)
    certificate = valid_certificate(matrix, inequality, member, bounds, face)
    return Certification(
        matrix, inequality, True, member, certificate, face.dimension, bounds.lower, bounds.upper
    )


def cut_certificate(matrix: Circulant, cut: Inequality) -> Certificate | None:
    """A checked proof that a valid inequality is valid, by a derivation found without search."""
    member = membership(matrix, cut)
    bounds = rank_bounds(matrix, cut, member, facet=False, search=False)
    if bounds.derivation is None:
        return None
    return checked(valid_certificate(matrix, cut, member, bounds, None))
