"""Counting minors without listing them."""

from functools import lru_cache

from verifier import limits
from verifier.model.circulant import Circulant
from verifier.model.minor import minor_types

_WAY_OUT = "certify, separate, rank and closure go further"


@lru_cache(maxsize=64)
def minor_counts(matrix: Circulant) -> dict[tuple[int, int], int]:
    """The number of sets N for each minor type (s, p).

    It is the size of the coefficient of a^s b^(sk−np) in Res_z(z^n − 1, z − a z^(k+1) − b).
    """
    from flint import fmpz_mpoly_ctx

    n, k = matrix.n, matrix.k
    limits.refuse_above(
        n, limits.COUNT_COLUMNS, f"too large to count or list: {matrix} has {{}} columns", _WAY_OUT
    )
    z, a, b = fmpz_mpoly_ctx.get(("z", "a", "b")).gens()
    terms = (z**n - 1).resultant(z - a * z ** (k + 1) - b, "z").to_dict()
    return {(s, p): abs(int(terms[0, s, s * k - n * p])) for s, p in minor_types(matrix)}


def minimal_cover_count(matrix: Circulant) -> int:
    """The minimal covers are the kept columns of the minors with p = 1."""
    return sum(count for (_, p), count in minor_counts(matrix).items() if p == 1)
