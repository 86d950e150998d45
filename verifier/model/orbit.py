"""An orbit of facets, and the forms in which a list shows it."""

from dataclasses import dataclass
from functools import cached_property
from itertools import compress
from typing import Any

from verifier.model.circulant import Circulant
from verifier.model.families import Family, Membership, family_of_type
from verifier.model.inequality import Inequality
from verifier.model.minor import Minor
from verifier.model.notation import column_list
from verifier.model.numbers import ceil_div, digit_values, json_text

_COMPLEMENT = bytes.maketrans(b"01", b"\1\0")


@dataclass(frozen=True)
class Orbit:
    """A facet, standing for the `size` facets that rotations and reflections make of it."""

    inequality: Inequality
    size: int
    membership: Membership

    @property
    def family(self) -> Family:
        return self.membership.family

    def to_json(self) -> dict[str, Any]:
        return self.inequality.to_json() | {"size": self.size} | self.membership.to_json()

    def json_line(self) -> str:
        return json_text(self.to_json(), compact=True)

    def text_line(self) -> str:
        return f"{self.inequality}   # orbit of {self.size}: {self.membership}"


class MinorType:
    """What the rounded inequalities of all minors C_s^p of one matrix share."""

    def __init__(self, matrix: Circulant, s: int, p: int) -> None:
        self.matrix, self.s, self.p = matrix, s, p
        self.r = s % p
        self.rhs = self.r * ceil_div(s, p)
        self.family = family_of_type(s, p)
        self.columns = list(matrix.columns)
        self.names = list(map(str, matrix.columns))


class RoundedOrbit(Orbit):
    """The orbit of a minor's rounded inequality, held as the 0/1 words of its kept columns and W.

    A long list is mostly these, so its lines are written straight from the words.
    """

    kind: MinorType
    kept: str
    surplus: str

    def __init__(self, kind: MinorType, kept: str, surplus: str, size: int) -> None:
        vars(self).update(kind=kind, kept=kept, surplus=surplus, size=size)  # it is frozen

    @cached_property
    def inequality(self) -> Inequality:
        return Inequality(map(self.kind.r.__add__, digit_values(self.surplus)), self.kind.rhs)

    @cached_property
    def membership(self) -> Membership:
        kind = self.kind
        minor = Minor(kind.matrix, tuple(compress(kind.columns, digit_values(self.kept))))
        return Membership(kind.family, minor, kind.r)

    @property
    def family(self) -> Family:
        return self.kind.family

    def json_line(self) -> str:
        kind, r = self.kind, self.kind.r
        coefficients = ",".join(self.surplus).replace("1", "w")
        coefficients = coefficients.replace("0", str(r)).replace("w", str(r + 1))
        contracted = ",".join(compress(kind.names, self.kept.encode().translate(_COMPLEMENT)))
        surplus = ",".join(compress(kind.names, digit_values(self.surplus)))
        return (
            f'{{"coefficients":[{coefficients}],"rhs":{kind.rhs},"size":{self.size},'
            f'"family":"{kind.family}","minor":{{"n":{kind.s},"k":{kind.p},"r":{r},'
            f'"N":[{contracted}],"W":[{surplus}]}}}}'
        )

    def text_line(self) -> str:
        kind, r = self.kind, self.kind.r
        in_n = self.kept.encode().translate(_COMPLEMENT)
        contracted = column_list(list(compress(kind.columns, in_n)))
        columns = list(compress(kind.columns, digit_values(self.surplus)))
        if len(columns) == 1:  # written x7, and not x(7)
            return super().text_line()
        surplus, factor = column_list(columns), f"{r} " if r > 1 else ""
        return (
            f"{factor}x(all) + x({surplus}) >= {kind.rhs}   # orbit of {self.size}: "
            f"{kind.family.replace('-', ' ')}, r = {r}, from C_{kind.s}^{kind.p}, "
            f"N = {{{contracted}}}, W = {{{surplus}}}"
        )
