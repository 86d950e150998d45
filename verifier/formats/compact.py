"""The inequality that a line of a compact list of facets stands for."""

from typing import Any

from verifier import limits
from verifier.errors import BadInput
from verifier.model import families
from verifier.model.circulant import Circulant
from verifier.model.inequality import Inequality
from verifier.model.minor import Minor


def orbit_inequality(claim: dict[str, Any], entry: Any) -> Inequality:
    """`claim` is that of the list's first line."""
    n, k = claim.get("n"), claim.get("k")
    if type(n) is not int or type(k) is not int or n > limits.COLUMNS:
        raise BadInput(f"the first line needs n, at most {limits.COLUMNS:,}, and k")
    matrix = Circulant(n, k)
    match entry:
        case {"class": str(name), **rest} if not rest:
            return _of_class(matrix, name.lower())
        case {"s": s, "p": p, "kept": str(kept), **rest} if not rest:
            if len(kept) != n or kept.strip("01"):
                raise BadInput(f'"kept" needs {n} digits, each 0 or 1')
            minor = Minor(matrix, tuple(j for j, digit in enumerate(kept, 1) if digit == "1"))
            if (s, p) != (minor.s, minor.p):
                raise BadInput(f"these kept columns give s = {minor.s} and p = {minor.p}")
            return minor.rounded_inequality()
    raise BadInput('expected "class", or "s", "p" and "kept"')


def _of_class(matrix: Circulant, name: str) -> Inequality:
    lower, upper, row = families.boolean_representatives(matrix)
    rank = families.rank_inequality(matrix)
    classes = {"lower": lower, "upper": upper, "rows": row, "rank": rank}
    if name not in classes:
        raise BadInput(f"a class is one of {', '.join(classes)}")
    return classes[name]
