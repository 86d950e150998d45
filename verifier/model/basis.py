"""What a result rests on."""

from enum import StrEnum


class Basis(StrEnum):
    """The weakest link in a result, from strongest to weakest."""

    CERTIFICATE = "certificate"
    COMPUTED = "computed"
    THEOREM = "theorem"
    CONJECTURE = "conjecture"


def weakest(*bases: Basis) -> Basis:
    return max(bases, key=list(Basis).index)


BY_CHECKER = "the stand-alone checker, which verified it from the definitions"


def by_theorem(name: str) -> str:
    """The words for a result that rests on one of this project's own theorems."""
    return f"the {name} (proved in docs/theory.md, unrefereed)"
