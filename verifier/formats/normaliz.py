"""Normaliz's input files. The constant term, or a point's denominator, comes last."""

import re
from collections.abc import Iterator, Sequence

from verifier import limits
from verifier.formats.polyhedron import (
    CONSTRAINTS,
    Kind,
    Listing,
    Polyhedron,
    Row,
    quotient,
    unit_vector,
)
from verifier.formats.source import Source
from verifier.formats.symbolic import RELATION, Constraints, tabular
from verifier.formats.words import END_MARK, comment_lines, spaced
from verifier.model.numbers import Rational, excerpt

MARK = re.compile(r"(?:^|\*/)[ \t]*amb_space\b", re.I | re.M)

# For each type of matrix: the kind of its rows, and its columns beyond the ambient dimension.
_MATRICES = {
    "inhom_inequalities": (Kind.INEQUALITY, 1),
    "inhom_equations": (Kind.EQUATION, 1),
    "vertices": (Kind.POINT, 1),
    "inequalities": (Kind.INEQUALITY, 0),
    "strict_inequalities": (Kind.INEQUALITY, 0),
    "support_hyperplanes": (Kind.INEQUALITY, 0),
    "equations": (Kind.EQUATION, 0),
    "cone": (Kind.RAY, 0),
    "extreme_rays": (Kind.RAY, 0),
    "subspace": (Kind.LINE, 0),
    "maximal_subspace": (Kind.LINE, 0),
    "polytope": (Kind.RAY, -1),
}
_WRITTEN = {
    Kind.INEQUALITY: "inhom_inequalities",
    Kind.EQUATION: "inhom_equations",
    Kind.POINT: "vertices",
    Kind.RAY: "cone",
    Kind.LINE: "subspace",
}
_PUNCTUATION = re.compile(r"[\[\];,]")
_RANGE = re.compile(r"([0-9]+)(?:(?:\.\.|-)([0-9]+))?:(.+)")


class _Words:
    """The words of the file without its comments. Line breaks mean nothing to Normaliz."""

    def __init__(self, source: Source) -> None:
        self.source, self.lines = source, self._uncommented()
        self.line, self.at = 0, 0
        self.words: list[str] = []

    def _uncommented(self) -> Iterator[tuple[int, str]]:
        inside = started = False
        for number, line in self.source.lines():
            if inside or "/*" in line:
                kept = []
                for piece in re.split(r"(/\*|\*/)", line):
                    if piece == ("*/" if inside else "/*"):
                        inside = not inside
                    elif inside:
                        self.source.comment(piece)
                    else:
                        kept.append(piece)
                line = " ".join(kept)
            started = started or bool(MARK.match(line))
            if started:
                yield number, line
            else:
                self.source.comment(line)
        if inside:
            raise self.source.cut_off("the */ of a comment")

    def peek(self) -> str:
        while self.at == len(self.words):
            self.line, text = next(self.lines, (self.line, "\n"))
            if text == "\n":
                return ""
            self.words, self.at = _PUNCTUATION.sub(r" \g<0> ", text.lower()).split(), 0
        return self.words[self.at]

    def take(self, wanted: str) -> str:
        if not (word := self.peek()):
            raise self.source.cut_off(wanted)
        self.at += 1
        return word

    def skip(self, word: str) -> bool:
        found = self.peek() == word
        self.at += found
        return found

    def numbers(self, size: int, wanted: str) -> list[Rational]:
        values: list[Rational] = []
        while len(values) < size:
            if not self.peek():
                raise self.source.cut_off(wanted)
            if self.peek()[0].isalpha():
                raise self.source.error(self.line, f"expected {wanted}: {excerpt(self.peek())}")
            some = self.words[self.at : self.at + size - len(values)]
            values += self.source.numbers(some, self.line)
            self.at += len(some)
        return values

    def until(self, closing: str, wanted: str) -> list[str]:
        words = []
        while (word := self.take(wanted)) != closing:
            words.append(word)
            if len(words) > 20 * limits.COLUMNS:
                raise self.source.error(self.line, f"expected {wanted}")
        return words


class _Reader:
    def __init__(self, source: Source) -> None:
        self.source, self.words = source, _Words(source)
        self.dimension = 0
        self.inhomogeneous = self.bounded = False
        self.grading: Sequence[Rational] | None = None

    def read(self) -> Polyhedron:
        source, words = self.source, self.words
        words.take("amb_space")
        first = words.line
        if not words.skip("auto"):
            word = words.take("the dimension")
            self.dimension = source.count(word, words.line, "dimension", limits.COLUMNS + 1)
        names = []
        while name := words.peek():
            words.take(name)
            self._item(name, words.line)
            names.append(name)
        source.require_end_mark()
        if not self.bounded:
            cause = "an input without inequalities or generators"
            source.add_nonnegativity(self.dimension, first, cause)
        if self.inhomogeneous:
            dimension = source.dimension(self.dimension, first)
        else:
            dimension = dehomogenize(source, self.dimension, self.grading, first)
        return source.polyhedron("Normaliz input", dimension, "vertices" in names)

    def _item(self, name: str, line: int) -> None:
        source, size = self.source, self.dimension
        if name in _MATRICES:
            self._matrix(name, line)
        elif name in ("constraints", "hom_constraints") and size:
            self._constraints(name == "hom_constraints")
        elif name in ("grading", "dehomogenization"):
            self.grading = self._vector(size, f"the {name}")
            self.dimension = len(self.grading)
        elif name in ("signs", "nonnegative") and size:
            signs = self._vector(size, "the signs") if name == "signs" else [1] * size
            for j, sign in enumerate(signs, 1):
                if sign:
                    source.add(Row(Kind.INEQUALITY, unit_vector(size, j, sign), 0, line, name))
            self.bounded = True
        elif name == "no_pos_orth_def":
            self.bounded = True
        elif not name[0].isalpha():
            raise source.error(line, f"{excerpt(name)} is one too many: does a row count match?")
        elif not self.words.peek()[:1].isalpha() and self.words.peek():
            raise source.error(line, f"{excerpt(name)} is not a type that gives a polyhedron")

    def _vector(self, size: int, wanted: str, sparse: bool = False) -> list[Rational]:
        source, words = self.source, self.words
        if words.skip("["):
            entries = [word for word in words.until("]", "a closing ]") if word not in ",;"]
            return source.vector(" ".join(entries), words.line, size or None)
        if not size:
            raise source.error(words.line, "amb_space auto needs a matrix in brackets first")
        if words.skip("unit_vector"):
            entries = [f"{words.take('a column')}:1"]
        elif sparse or words.skip("sparse"):
            entries = words.until(";", f"the ; after {wanted}")
        else:
            return words.numbers(size, wanted)
        vector: list[Rational] = [0] * size
        for entry in entries:
            found = _RANGE.fullmatch(entry)
            if not found:
                raise source.error(words.line, f"{excerpt(entry)} is not column:value")
            first, last = (
                source.count(word, words.line, "column", size)
                for word in (found[1], found[2] or found[1])
            )
            if not 1 <= first <= last:
                raise source.error(words.line, f"{excerpt(entry)} names no column")
            source.reserve(last - first, words.line)
            vector[first - 1 : last] = [source.number(found[3], words.line)] * (last - first + 1)
        return vector

    def _matrix(self, name: str, line: int) -> None:
        source, words = self.source, self.words
        kind, extra = _MATRICES[name]
        self.inhomogeneous |= extra > 0 or name == "strict_inequalities"
        self.bounded |= kind is not Kind.EQUATION
        width = self.dimension and self.dimension + extra
        transposed = words.skip("transpose")
        rows = self._rows(name, line, width, transposed)
        if transposed:
            columns = [column for _, column in rows]
            if len(set(map(len, columns))) > 1 or (columns and width not in (0, len(columns))):
                raise source.error(line, "this transposed matrix does not fit amb_space")
            rows = ((line, list(row)) for row in zip(*columns, strict=True))
        for number, values in rows:
            self.dimension = self.dimension or len(values) - extra
            if len(values) != self.dimension + extra:
                raise source.error(
                    number, f"this row does not have {self.dimension + extra} entries"
                )
            if name == "polytope":
                self.grading = unit_vector(self.dimension, self.dimension)
                values.append(1)
            if extra > 0:
                source.add(affine_row(source, kind, values, number))
            else:
                source.add(Row(kind, tuple(values), int(name == "strict_inequalities"), number))

    def _rows(
        self, name: str, line: int, width: int, transposed: bool
    ) -> Iterator[tuple[int, list[Rational]]]:
        source, words = self.source, self.words
        if words.skip("unit_matrix"):
            yield from ((line, list(unit_vector(width, j))) for j in range(1, width + 1))
        elif words.skip("["):
            while not words.skip("]"):
                if not words.skip(",") and not words.skip(";"):
                    if words.peek() != "[":
                        raise source.error(words.line, f"expected the next row of {name}, or ]")
                    yield words.line, self._vector(0, f"a row of {name}")
        else:
            count = source.count(words.take("a row count"), line, "row count")
            sparse = words.skip("sparse")
            if transposed:
                source.reserve(count * width, line)
                count, width = width, count
            for index in range(1, count + 1):
                wanted = f"row {index} of the {count} that line {line} declares"
                words.peek()
                yield words.line, self._vector(width, wanted, sparse)

    def _constraints(self, homogeneous: bool) -> None:
        source, words = self.source, self.words
        count = source.count(words.take("a row count"), words.line, "row count")
        size, symbolic = self.dimension - homogeneous, words.skip("symbolic")
        constraints = Constraints(source, size)
        for index in range(1, count + 1):
            wanted = f"constraint {index} of {count}"
            words.peek()
            line = words.line
            if symbolic:
                constraints.add(" ".join(words.until(";", f"the ; after {wanted}")), line)
            else:
                text = " ".join(words.take(wanted) for _ in range(size + 2))
                if not RELATION.search(text):
                    raise source.error(line, f"{wanted} needs {size} numbers, then >=, <= or =")
                source.add(tabular(source, text, line, size))
            row = source.rows[-1]
            self.bounded |= row.kind is Kind.INEQUALITY
            if homogeneous:
                source.rows[-1] = row._replace(vector=(*row.vector, -row.rhs), rhs=0)
            else:
                self.inhomogeneous |= row.rhs != 0


def affine_row(source: Source, kind: Kind, values: Sequence[Rational], line: int) -> Row:
    """The row that a homogeneous vector stands for, when its last coordinate is fixed at 1."""
    vector, last = tuple(values[:-1]), values[-1]
    if kind in CONSTRAINTS:
        return Row(kind, vector, -last, line)
    if not last and kind is not Kind.POINT:
        return Row(kind, vector, 0, line)
    if last <= 0 or kind is Kind.LINE:
        raise source.error(line, "the last entry of a point is its denominator, and is positive")
    return Row(Kind.POINT, quotient(vector, last), 0, line)


def dehomogenize(source: Source, size: int, grading: Sequence[Rational] | None, line: int) -> int:
    """Take the rows of a cone as they are, or as a polyhedron of one dimension less.

    It is the latter if that is the expected dimension, or if the grading is a coordinate.
    """
    is_coordinate = grading is not None and sorted(grading) == [0] * (size - 1) + [1]
    stays = not is_coordinate or size == 1 or (source.keeps_cones and source.columns == size)
    if stays and source.columns != size - 1:
        return source.dimension(size, line)
    at = grading.index(1) if grading and is_coordinate else size - 1
    source.note(f"the cone in dimension {size} is cut where coordinate {at + 1} equals 1")
    for index, row in enumerate(source.rows):
        values = (*row.vector[:at], *row.vector[at + 1 :], row.vector[at])
        source.rows[index] = affine_row(source, row.kind, values, row.line)
    return source.dimension(size - 1, line)


def read(source: Source) -> Polyhedron:
    return _Reader(source).read()


def write(listing: Listing) -> Iterator[str]:
    for line in comment_lines(listing.comments):
        yield f"/* {line.replace('*/', '* /').replace('/*', '/ *')} */\n"
    yield f"amb_space {listing.dimension}\n"
    if listing.by_generators and not listing.count():
        yield "vertices 0\n"
    if not listing.by_generators and not listing.count(Kind.INEQUALITY):
        # Without this, Normaliz would assume x ≥ 0.
        yield "inhom_inequalities 0\n"
    for kind, size, rows in listing.blocks:
        if size:
            yield f"{_WRITTEN[kind]} {size}\n"
        for row in rows:
            last = f" {-row.rhs}" if kind in CONSTRAINTS else " 1" if kind is Kind.POINT else ""
            yield f"{spaced(row.vector)}{last}\n"
    yield f"SupportHyperplanes\n/* {END_MARK} */\n"
