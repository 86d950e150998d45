"""Linear inequalities on the columns."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from math import gcd
from operator import mul
from typing import Any

from verifier.errors import BadInput
from verifier.model import symmetry
from verifier.model.notation import inequality_text
from verifier.model.numbers import Rational, clear_denominators, exact, excerpt
from verifier.model.parsing import parse_constraint


@dataclass(frozen=True, order=True, init=False)
class Inequality:
    """coefficients · x ≥ rhs, scaled to integers with no common factor.

    >>> Inequality(["1/2", 1, 0, 0], "1.5")
    Inequality(coefficients=(1, 2, 0, 0), rhs=3)
    >>> print(Inequality.parse("x_{1} ≤ 1", 4))
    x1 <= 1
    """

    coefficients: tuple[int, ...]
    rhs: int

    def __init__(self, coefficients: Iterable[Rational | str], rhs: Rational | str) -> None:
        numbers: list[Any] = [*coefficients, rhs]
        if len(numbers) == 1:
            raise BadInput("an inequality needs at least one coefficient")
        if set(map(type, numbers)) != {int}:
            numbers, _ = clear_denominators(map(exact, numbers))
        common = gcd(*numbers)
        if common > 1:
            numbers = [number // common for number in numbers]
        object.__setattr__(self, "rhs", numbers.pop())
        object.__setattr__(self, "coefficients", tuple(numbers))

    @classmethod
    def parse(cls, text: str, n: int) -> "Inequality":
        """Read an inequality on n columns, typed as on paper or in LaTeX."""
        constraint = parse_constraint(text, n)
        if constraint.relation == "=":
            raise BadInput(f"{excerpt(text)} is an equation: write >= or <=")
        sign = 1 if constraint.relation == ">=" else -1
        coefficients = (sign * constraint.terms.get(j, 0) for j in range(1, n + 1))
        return cls(coefficients, sign * constraint.rhs)

    @classmethod
    def from_sympy(cls, relation: Any, n: int) -> "Inequality":
        """Take a sympy `>=` or `<=` that is linear in symbols named x1..xn or x_1..x_n."""
        if getattr(relation, "rel_op", None) not in (">=", "<="):
            raise BadInput(f"{excerpt(str(relation))} is not a sympy relation with >= or <=")
        import sympy

        if relation.has(sympy.Float):
            raise BadInput(f"{excerpt(str(relation))} holds a float: use sympy.Rational")
        return cls.parse(f"{sympy.expand(relation.lhs - relation.rhs)} {relation.rel_op} 0", n)

    def to_sympy(self) -> Any:
        """The same inequality as a sympy relation in the symbols x1..xn."""
        import sympy

        terms = (a * sympy.Symbol(f"x{j}") for j, a in enumerate(self.coefficients, 1))
        return sympy.Ge(sympy.Add(*terms), self.rhs, evaluate=False)

    def to_json(self) -> dict[str, Any]:
        return {"coefficients": list(self.coefficients), "rhs": self.rhs}

    def latex(self) -> str:
        return inequality_text(self.coefficients, self.rhs, latex=True)

    def _repr_latex_(self) -> str:
        return f"${self.latex()}$"

    def __str__(self) -> str:
        return inequality_text(self.coefficients, self.rhs)

    def violation(self, point: Sequence[Rational]) -> Fraction:
        """rhs − coefficients · point: positive exactly when the point violates the inequality."""
        if len(point) != len(self.coefficients):
            raise BadInput(f"the point has {len(point)} entries, not {len(self.coefficients)}")
        numerators, denominator = clear_denominators(map(exact, point))
        return self.rhs - Fraction(sum(map(mul, self.coefficients, numerators)), denominator)

    def representative(self) -> "Inequality":
        """The member of its orbit with the lexicographically greatest coefficients."""
        return Inequality(symmetry.representative(self.coefficients)[0], self.rhs)

    def images(self) -> list["Inequality"]:
        """Its orbit under rotations and reflections, itself first."""
        return [Inequality(image, self.rhs) for image in symmetry.images(self.coefficients)]
