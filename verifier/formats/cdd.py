"""The .ine and .ext files of cdd and lrs. A row `b a` means b + a·x ≥ 0."""

import re
from collections.abc import Iterator

from verifier import limits
from verifier.formats.polyhedron import Kind, Listing, Polyhedron, Row, quotient
from verifier.formats.source import Source
from verifier.formats.words import comment_lines, spaced
from verifier.model.numbers import Rational, excerpt

MARK = re.compile(r"^[ \t]*(begin[ \t]*$|begin\s+[0-9*]|[hv]-representation\b|\*lrs:)", re.I | re.M)

_BEGIN = re.compile(r"begin(?:$|\s+(?=[0-9*]))", re.I)
_BEGIN_LINE = re.compile(r"^[ \t]*begin\b", re.I | re.M)
_LINEARITY = re.compile(r"(?:linearity|equality|partial_enum)(?:$|\s+(?=[0-9]))", re.I)
_COBASIS = re.compile(r"[VF]#[0-9]", re.I)
_NUMBER_TYPES = ("integer", "rational", "real")
# cddlib knows no comments: it obeys any word that starts like one of these.
_KEYWORD = re.compile(r"(?<!\S)(?=begin|linearity|equality|partial_enum|[hv]-representation)", re.I)


class _Reader:
    def __init__(self, source: Source) -> None:
        self.source, self.lines = source, source.lines()
        self.by_generators = False
        self.linearity: tuple[int, list[int]] = 0, []
        self.nonnegative = self.dimension = 0
        self.finished = False
        last = max((found.start() for found in _BEGIN_LINE.finditer(source.text)), default=0)
        self.last_begin = source.text.count("\n", 0, last) + 1

    def read(self) -> Polyhedron:
        source = self.source
        for entry in self.lines:
            unread: tuple[int, str] | None = entry
            while unread:
                begin = _BEGIN.match(unread[1])
                if begin and not self.finished:
                    unread = self._block(unread[0], unread[1][begin.end() :])
                else:
                    self._second_block(unread[0]) if begin else self._outside(*unread)
                    unread = None
        if not self.finished:
            raise source.cut_off("`end`" if self.dimension else "`begin`")
        place, indices = self.linearity
        if not all(1 <= index <= len(source.rows) for index in indices):
            raise source.error(place, f"linearity names a row outside 1..{len(source.rows)}")
        marked = set(indices)
        if marked or self.by_generators:
            source.rows = [self._final(row, i in marked) for i, row in enumerate(source.rows, 1)]
        if self.nonnegative and not self.by_generators:
            source.add_nonnegativity(self.dimension, self.nonnegative, "the option nonnegative")
        name = "cdd or lrs " + ("V" if self.by_generators else "H") + "-representation"
        return source.polyhedron(name, self.dimension, self.by_generators)

    def _outside(self, number: int, line: str) -> None:
        source, first = self.source, line.split()[0].lower()
        if linearity := _LINEARITY.match(line):
            self._linearity(number, line[linearity.end() :].split())
        elif line.lower() == "nonnegative":
            self.nonnegative = number
        elif not self.finished:
            if first in ("h-representation", "v-representation") or line.lower() == "hull":
                self.by_generators = first != "h-representation"
            else:
                source.comment(line)
        elif first[0] not in "*#":
            source.note(f"line {number} follows `end` and is no row: {excerpt(line)}")

    def _linearity(self, number: int, words: list[str]) -> None:
        source = self.source
        while not words or len(words) <= source.count(words[0], number, "size of the linearity"):
            more = next(self.lines, (0, "end"))[1].split()
            if not more[0].isdigit():
                break
            words += more
        counts = [source.count(word, number, "number of a row") for word in words]
        if not counts or counts[0] != len(counts) - 1:
            raise source.error(number, "linearity needs a count, and then that many rows")
        self.linearity = number, counts[1:]

    def _header(self, number: int, text: str) -> tuple[int, int | None, list[str]]:
        """The line of `rows columns type`, the row count, and any words that follow."""
        source, words = self.source, text.split()
        while len(words) < 3:
            number, line = next(self.lines, (0, ""))
            if not line:
                raise source.cut_off("its rows")
            if line[0] not in "*#" or (not words and re.match(r"\*+\s+[0-9]+\s+[a-zA-Z]+$", line)):
                words += line.split()
        declared = None if set(words[0]) == {"*"} else source.count(words[0], number, "row count")
        width = source.count(words[1], number, "column count", limits.COLUMNS + 1)
        if words[2].lower() not in _NUMBER_TYPES:
            raise source.error(number, f"{excerpt(words[2])} is not integer, rational or real")
        self.dimension = source.dimension(width - 1, number)
        return number, declared, words[3:]

    def _block(self, number: int, text: str) -> tuple[int, str] | None:
        """Read up to `end`. If lrs starts afresh before that, return the line where it does."""
        source = self.source
        if self.dimension:
            source.note(f"lrs restarted, so the rows are those after line {number}")
            source.rows.clear()
        header, declared, words = self._header(number, text)
        width = self.dimension + 1
        pending: list[Rational] = source.numbers(words, header)
        start = header
        for number, line in self.lines:
            if line[0] in "*#":
                continue
            if line[0].isalpha():
                if _COBASIS.match(line):
                    continue
                if line.split()[0].lower() == "end":
                    break
                if declared is None and number <= self.last_begin:
                    return number, line
            start = start if pending else number
            pending += source.vector(line.partition("#")[0], number)
            if len(pending) >= width:
                if len(pending) % width or (start != number and len(pending) > width):
                    raise self._ragged(start, len(pending))
                for at in range(0, len(pending), width):
                    vector = tuple(pending[at + 1 : at + width])
                    source.add(Row(Kind.INEQUALITY, vector, -pending[at], start))
                pending = []
        else:
            raise source.cut_off("`end`")
        if pending:
            raise self._ragged(start, len(pending))
        if declared not in (None, len(source.rows)):
            cause = f"the row count is {declared:,}, but {len(source.rows):,} rows follow"
            raise source.error(header, cause)
        self.finished = True
        return None

    def _ragged(self, line: int, size: int) -> Exception:
        cause = f"the row that starts here does not have {self.dimension + 1} numbers"
        return self.source.error(line, f"{cause}; a line ends after {size:,}")

    def _second_block(self, number: int) -> None:
        """cdd can append incidence and adjacency lists, whose headers have no number type."""
        for _, line in self.lines:
            if line.split()[-1].lower() in _NUMBER_TYPES:
                raise self.source.error(number, "a second polyhedron begins; keep one in a file")
            if line.lower() == "end":
                self.source.note(f"the block at line {number} is no polyhedron, and is left out")
                return
        raise self.source.cut_off("`end`")

    def _final(self, row: Row, linear: bool) -> Row:
        if not self.by_generators:
            return row._replace(kind=Kind.EQUATION) if linear else row
        if not row.rhs:
            return row._replace(kind=Kind.LINE if linear else Kind.RAY)
        if linear or row.rhs > 0:
            cause = "linearity names a point" if linear else "a point starts with 1, a ray with 0"
            raise self.source.error(row.line, cause)
        return Row(Kind.POINT, quotient(row.vector, -row.rhs), 0, row.line)


def read(source: Source) -> Polyhedron:
    return _Reader(source).read()


def write(listing: Listing) -> Iterator[str]:
    for line in comment_lines(listing.comments):
        yield f"* {_KEYWORD.sub('_', line)}\n"
    yield "V-representation\n" if listing.by_generators else "H-representation\n"
    linear: list[int] = []
    total = 0
    for kind, size, _ in listing.blocks:
        if kind in (Kind.EQUATION, Kind.LINE):
            linear += range(total + 1, total + size + 1)
        total += size
    if linear:
        yield f"linearity {len(linear)} {spaced(linear)}\n"
    yield f"begin\n{total} {listing.dimension + 1} rational\n"
    for row in listing.rows():
        yield f"{1 if row.kind is Kind.POINT else -row.rhs} {spaced(row.vector)}\n"
    yield "end\n"
