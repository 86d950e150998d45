"""A row of the benchmark: what is run, what was measured, and which targets it has."""

from collections.abc import Callable
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from pathlib import Path

from benchmarks.measure import finished
from benchmarks.peers import hull_command


@dataclass
class Bench:
    """What the rows of one run share."""

    folder: Path
    given_t: float | None = None

    @cached_property
    def t(self) -> float:
        """The seconds that Normaliz takes for the facets of C_28^4, with one thread."""
        return self.given_t or finished(*hull_command("Normaliz", 28, 4, self.folder)).seconds

    def within(self, seconds: float, share: Fraction) -> dict[str, bool]:
        """The target of taking at most this share of T."""
        text = f"T / {share.denominator}" if share.numerator == 1 else f"{float(share):g} T"
        return {text: seconds <= share * self.t}


@dataclass(frozen=True)
class Result:
    seconds: float
    # What other programs take, memory, or growth.
    beside: str = ""
    # Each target in words, and whether it is met.
    targets: dict[str, bool] = field(default_factory=dict)


@dataclass(frozen=True)
class Row:
    name: str
    work: str
    run: Callable[[Bench], Result]


def at_most(what: str, value: float, most: float, unit: str = "×") -> dict[str, bool]:
    return {f"{what} at most {most:g} {unit} (it is {value:.1f})": value <= most}
