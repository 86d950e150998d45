"""What is each row of someone's list, and which facets does the list lack?"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cached_property
from typing import Any

from verifier.errors import BadInput
from verifier.formats import catalogue
from verifier.formats.polyhedron import Kind, Row
from verifier.model import symmetry
from verifier.model.basis import Basis
from verifier.model.circulant import Circulant
from verifier.model.families import Family, lower_bound
from verifier.model.inequality import Inequality
from verifier.model.numbers import Rational
from verifier.questions.certify import Certification, certify
from verifier.questions.completeness import Missing, completeness
from verifier.questions.convert import mark_orbits
from verifier.system import progress
from verifier.system.files import PathLike

# The search for an upper bound on the rank can take seconds, so only this many orbits get one.
SEARCHES = 3


@dataclass(eq=False)
class RowOrbit:
    """The rows in one orbit. `verdict` is on its representative, without the certificate."""

    number: int
    verdict: Certification
    size: int
    rows: list["RowVerdict"] = field(default_factory=list, repr=False)
    # The first row for each member, and the first row that stands for them all.
    _members: dict[tuple[int, ...], "RowVerdict"] = field(default_factory=dict, repr=False)
    _whole: "RowVerdict | None" = field(default=None, repr=False)

    @property
    def present(self) -> int:
        """How many of its members the list has."""
        return self.size if self._whole else len(self._members)

    @cached_property
    def _json(self) -> dict[str, Any]:
        return self.verdict.to_json()


@dataclass(frozen=True, eq=False, slots=True)
class RowVerdict:
    """One row of the file, which is `scale` times `inequality`.

    For an equation, `inequality` is a half of it that is not valid, if there is one.
    """

    number: int
    line: int
    label: str
    inequality: Inequality
    scale: Rational
    equation: bool
    whole_orbit: bool
    duplicate_of: "RowVerdict | None" = field(repr=False)
    orbit: RowOrbit = field(repr=False)

    @property
    def valid(self) -> bool:
        return self.orbit.verdict.valid

    @property
    def facet(self) -> bool:
        return self.orbit.verdict.facet

    @property
    def family(self) -> Family:
        return self.orbit.verdict.family

    @property
    def trivial(self) -> bool:
        """Whether it has no variable and holds, like 1 ≥ 0."""
        return self.valid and not any(self.inequality.coefficients)

    @property
    def violating_cover(self) -> tuple[int, ...] | None:
        cover = self.orbit.verdict.violating_cover
        return None if cover is None else tuple(self._moved(cover, *self._symmetry()))

    def _symmetry(self) -> tuple[int, int]:
        """A sign and a shift: column j of the representative is column sign·j + shift here."""
        wanted, own = self.orbit.verdict.inequality.coefficients, self.inequality.coefficients
        n, twice = len(own), own * 2
        for sign, ring in ((1, twice), (-1, twice[::-1])):
            for at in range(n):
                if ring[at] == wanted[0] and ring[at : at + n] == wanted:
                    return sign, at if sign > 0 else 1 - at
        raise AssertionError("a row lies in its own orbit")

    def _moved(self, columns: Sequence[int], sign: int, shift: int) -> list[int]:
        n = len(self.inequality.coefficients)
        return sorted([(sign * j + shift - 1) % n + 1 for j in columns])

    def to_json(self) -> dict[str, Any]:
        answer = self.orbit._json | self.inequality.to_json()
        if minor := answer.get("minor"):
            sign, shift = self._symmetry()
            # When W goes to c − W, N goes to c − k − 1 − N.
            behind = shift if sign > 0 else shift - answer["k"] - 1
            sets = {"N": self._moved(minor["N"], sign, behind)}
            answer["minor"] = minor | sets | {"W": self._moved(minor["W"], sign, shift)}
        if cover := self.violating_cover:
            answer["violating_cover"] = list(cover)
        return answer | {
            "row": self.number,
            "line": self.line,
            "label": self.label or None,
            "orbit": self.orbit.number,
            "whole_orbit": self.whole_orbit,
            "scale": str(self.scale),
            "equation": self.equation,
            "trivial": self.trivial,
            "duplicate_of": self.duplicate_of and self.duplicate_of.number,
        }


@dataclass(frozen=True)
class Classification:
    """The verdict on a list.

    `complete` says that it has every facet of its `polyhedron`: "hull" is Q*, and "orthant" is
    Q* plus the non-negative orthant. It describes that polyhedron if it is also `valid`.
    `missing` names up to a thousand of the `lacking` facets or orbits. Each row's verdict has a
    certificate, and `basis` is that of the comparison with all facets.
    """

    matrix: Circulant
    format: str
    rows: tuple[RowVerdict, ...] = field(repr=False)
    orbits: tuple[RowOrbit, ...] = field(repr=False)
    polyhedron: str
    facets: int | None
    lacking: int | None
    missing: tuple[Missing, ...] = field(repr=False)
    meets_every_orbit: bool
    basis: Basis
    rests_on: str
    notes: tuple[str, ...]

    @property
    def valid(self) -> bool:
        return all(orbit.verdict.valid for orbit in self.orbits)

    @property
    def complete(self) -> bool:
        return not self.missing

    def summary(self) -> dict[str, Any]:
        """The JSON without `rows`."""
        orbits = [
            orbit._json | {"size": orbit.size, "present": orbit.present} for orbit in self.orbits
        ]
        return {
            "n": self.matrix.n,
            "k": self.matrix.k,
            "file_format": self.format,
            "valid": self.valid,
            "complete": self.complete,
            "polyhedron": self.polyhedron,
            "facets": self.facets,
            "lacking": self.lacking,
            "meets_every_orbit": self.meets_every_orbit,
            "basis": self.basis.value,
            "rests_on": self.rests_on,
            "notes": list(self.notes),
            "missing": [facet.to_json() for facet in self.missing],
            "row_orbits": orbits,
        }

    def to_json(self) -> dict[str, Any]:
        return self.summary() | {"rows": [row.to_json() for row in self.rows]}


def classify(n: int, k: int, path: PathLike, *, orbits: bool = False) -> Classification:
    r"""Certify each row of a file on Q*(C_n^k), and find the facets that it lacks.

    With `orbits`, each row stands for all its rotations and reflections.

    >>> path = getfixture("tmp_path") / "list.txt"
    >>> _ = path.write_text("x1 + x2 >= 1\n0 <= x1 <= 1\n")
    >>> found = classify(5, 2, path, orbits=True)
    >>> [row.facet for row in found.rows], [str(facet.inequality) for facet in found.missing]
    ([True, False, True], ['x(all) >= 3'])
    """
    matrix = Circulant(n, k)
    found = catalogue.read(path, n)
    if found.by_generators:
        raise BadInput(
            f"{path}: holds points or rays, and classify needs inequalities; "
            "run cdd, lrs, PORTA, PANDA or Normaliz on it, and classify their output"
        )
    mark_orbits(found, orbits)
    judge = _Judge(matrix)
    rows = []
    for number, row in enumerate(_consumed(found.rows), 1):
        try:
            rows.append(judge.verdict(number, row))
        except BadInput as error:
            raise BadInput(f"{path}, line {row.line}: {error}") from None
        progress.report("classify the rows", number, number + len(found.rows))
    groups = judge.listed
    valid = [group.verdict.inequality.coefficients for group in groups if group.verdict.valid]
    # What holds on Q* holds on Q* plus the orthant exactly when no coefficient is negative.
    orthant = any(map(any, valid)) and all(min(vector) >= 0 for vector in valid)
    present = {
        group.verdict.inequality: None if group._whole else group._members.keys()
        for group in groups
        if group.verdict.facet or (orthant and group.verdict.inequality == lower_bound(matrix, 1))
    }
    compared = completeness(matrix, present, orthant)
    return Classification(
        matrix,
        found.format,
        tuple(rows),
        tuple(groups),
        "orthant" if orthant else "hull",
        notes=tuple(found.notes),
        **vars(compared),
    )


def _consumed(rows: list[Row]) -> Iterator[Row]:
    """The rows in order, each freed once it is judged."""
    rows.reverse()
    while rows:
        yield rows.pop()


class _Judge:
    """Rotations and reflections map covers to covers, so one certificate settles an orbit."""

    def __init__(self, matrix: Circulant) -> None:
        self.matrix = matrix
        self.listed: list[RowOrbit] = []
        self._orbits: dict[tuple[tuple[int, ...], int], RowOrbit] = {}
        self._searches = SEARCHES

    def verdict(self, number: int, row: Row) -> RowVerdict:
        vector, rhs = row.integers()
        inequality = Inequality(vector, rhs)
        orbit = self._orbit(inequality)
        equation = row.kind is Kind.EQUATION
        if equation and orbit.verdict.valid:
            inequality = Inequality([-value for value in vector], -rhs)
            orbit = self._orbit(inequality)
        if not orbit.rows:
            self.listed.append(orbit)
            orbit.number = len(self.listed)
        key = inequality.coefficients
        earlier = orbit._whole or (None if row.orbit else orbit._members.get(key))
        verdict = RowVerdict(
            number,
            row.line,
            row.label,
            inequality,
            _scale(row, inequality),
            equation,
            row.orbit,
            earlier if earlier and earlier.equation == equation else None,
            orbit,
        )
        orbit.rows.append(verdict)
        orbit._members.setdefault(key, verdict)
        if row.orbit and not orbit._whole:
            orbit._whole = verdict
        return verdict

    def _orbit(self, inequality: Inequality) -> RowOrbit:
        greatest, size = symmetry.representative(inequality.coefficients)
        key = greatest, inequality.rhs
        if key not in self._orbits:
            n, k, representative = self.matrix.n, self.matrix.k, Inequality(*key)
            found = certify(n, k, representative, search=False)
            if found.valid and found.rank_upper is None and self._searches:
                self._searches -= 1
                found = certify(n, k, representative)
            self._orbits[key] = RowOrbit(0, replace(found, certificate={}), size)
        return self._orbits[key]


def _scale(row: Row, inequality: Inequality) -> Rational:
    if row.rhs:
        return 1 if row.rhs == inequality.rhs else Fraction(row.rhs) / inequality.rhs
    pairs = zip(row.vector, inequality.coefficients, strict=True)
    return next((Fraction(written) / value for written, value in pairs if value), 1)
