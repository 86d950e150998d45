"""This program's JSON: polyhedra, the answers of its commands, certificates and their lists."""

import json
import re
from collections.abc import Iterator
from itertools import accumulate
from math import gcd
from typing import Any

from verifier import limits
from verifier.errors import BadInput
from verifier.formats.polyhedron import CONSTRAINTS, Kind, Listing, Polyhedron, Row
from verifier.formats.source import Source
from verifier.formats.words import printable
from verifier.model.numbers import Rational, excerpt
from verifier.system.files import FORMAT_PREFIX

FORMAT = f"{FORMAT_PREFIX}-polyhedron/1"
MARK = re.compile(r'^[ \t]*(?:\[\s*+)?\{\s*+"', re.M)

_KEYS = {
    Kind.INEQUALITY: "inequalities",
    Kind.EQUATION: "equations",
    Kind.POINT: "points",
    Kind.RAY: "rays",
    Kind.LINE: "lines",
}
_LISTS = {key: kind for kind, key in _KEYS.items()} | dict.fromkeys(
    ("rows", "orbits"), Kind.INEQUALITY
)
_SINGLE = ("claim", "cut", "offending", "witness")
_SPACE = re.compile(r"\s*")
_NOT_A_BRACKET = re.compile(r'"(?:[^"\\]++|\\.)*+"?|[^\[\]{}"]++')
_CAPITAL_LITERAL = re.compile(r"(?:T(?:RUE|rue)|F(?:ALSE|alse)|N(?:ULL|ull))(?=\s*+[,}\]])")
_LONG_NUMBER = re.compile(rf"(?<![0-9])[0-9]{{{limits.DIGITS + 1}}}")
_CONTAINERS = 8 * limits.FILE_ROWS


class _Reader:
    """Walks the outer object by hand, so that each row is known by its line and freed at once."""

    def __init__(self, source: Source) -> None:
        self.source = source
        text = source.text.rstrip().removesuffix("```")
        self.text = text = _CAPITAL_LITERAL.sub(lambda word: word[0].lower(), text)
        mark = MARK.search(text)
        self.at = mark.start() if mark else 0
        self.counted, self.line = 0, 1
        self.dimension = 0
        self.decoder = json.JSONDecoder(
            object_pairs_hook=self._object,
            parse_float=self._number,
            parse_constant=self._number,
            strict=False,
        )

    def read(self) -> Polyhedron:
        source = self.source
        self._refuse_beyond_limits()
        first = self.place()
        if self.text.startswith("[", self.after_space()):
            self._list("inequalities")
            head: dict[str, Any] = {}
        else:
            head = self._outer()
        stated = str(head.get("format", FORMAT)).lower()
        if stated not in (FORMAT, f"{FORMAT_PREFIX}/1"):
            raise source.error(first, f"the format {excerpt(stated)} is not known")
        claim = head.get("claim")
        if isinstance(claim, dict) and str(claim.get("kind")).lower().endswith("-list"):
            self._certificate_list(claim, first)
        elif self.after_space() < len(self.text):
            raise source.error(self.place(), "more follows after the JSON object")
        elif not source.rows:
            for value in (head, *map(head.get, _SINGLE)):
                if isinstance(value, dict) and "coefficients" in value:
                    self._row(Kind.INEQUALITY, value, first)
        if not source.rows and not head.keys() & _LISTS.keys():
            way_out = "; `closure --format json` lists them" if "holds" in head else ""
            raise BadInput(f"{source.path}: this JSON holds no inequality{way_out}")
        if "orbits" in head and any(not row.orbit for row in source.rows):
            # With --all, the orbits are listed, and then all their members.
            source.rows = [row for row in source.rows if not row.orbit]
        stated_size = head.get("n", claim.get("n") if isinstance(claim, dict) else None)
        if type(stated_size) is int or not self.dimension:
            self._size(stated_size if type(stated_size) is int else source.columns or 0, first)
        for comment in head["comments"] if isinstance(head.get("comments"), list) else ():
            source.comment(str(comment))
        return source.polyhedron("JSON", self.dimension, "points" in head or "vertices" in head)

    def _refuse_beyond_limits(self) -> None:
        text, start = self.text, self.at
        if long := _LONG_NUMBER.search(text, start):
            self.at = long.start()
            raise self.fail(f"a number has more than {limits.DIGITS:,} digits")
        if (
            text.count("[") + text.count("{") > _CONTAINERS
            or text.count(",") > 2 * limits.FILE_ENTRIES
        ):
            raise self.fail("the JSON has too many values; split the file")
        brackets = _NOT_A_BRACKET.sub("", text[start:])
        depths = accumulate(1 if bracket in "[{" else -1 for bracket in brackets)
        if max(depths, default=0) > limits.NESTING:
            raise self.fail(f"the JSON nests more than {limits.NESTING} deep")

    def place(self) -> int:
        self.line += self.text.count("\n", self.counted, self.at)
        self.counted = self.at
        return self.line

    def fail(self, cause: str) -> BadInput:
        return self.source.error(self.place(), cause)

    def after_space(self) -> int:
        space = _SPACE.match(self.text, self.at)
        self.at = space.end() if space else self.at
        return self.at

    def skip(self, character: str) -> bool:
        found = self.text.startswith(character, self.after_space())
        self.at += found
        return found

    def expect(self, character: str) -> None:
        if not self.skip(character):
            if self.at == len(self.text):
                raise self.source.cut_off("closing its brackets")
            raise self.fail(f"broken JSON: expected {character}")

    def value(self) -> Any:
        try:
            value, self.at = self.decoder.raw_decode(self.text, self.after_space())
        except json.JSONDecodeError as error:
            if "\n" not in self.text[error.pos :] and not self.text.endswith(("}", "]")):
                raise self.source.cut_off("closing its brackets") from None
            raise self.source.error(error.lineno, f"broken JSON: {error.msg}") from None
        return value

    def _object(self, pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        found = {key.lower(): value for key, value in pairs}
        # A minor has both n and N, and is not read.
        if len(found) < len(pairs) and "w" not in found:
            raise self.fail("an object has a key twice")
        return found

    def _number(self, word: str) -> Rational:
        return self.source.number(word, self.place())

    def _items(self, opening: str, closing: str) -> Iterator[None]:
        self.expect(opening)
        if not self.skip(closing):
            yield
            while self.skip(","):
                yield
            self.expect(closing)

    def _outer(self) -> dict[str, Any]:
        pairs = []
        for _ in self._items("{", "}"):
            key = str(self.value()).lower()
            self.expect(":")
            if key in _LISTS and self.text.startswith("[", self.after_space()):
                self._list(key)
                pairs.append((key, None))
            else:
                pairs.append((key, self.value()))
        return self._object(pairs)

    def _list(self, key: str) -> None:
        for _ in self._items("[", "]"):
            self.after_space()
            line = self.place()
            self._row(_LISTS[key], self.value(), line, key == "orbits")

    def _certificate_list(self, claim: dict[str, Any], first: int) -> None:
        while self.after_space() < len(self.text):
            line, certificate = self.place(), self.value()
            entry = certificate.get("claim") if isinstance(certificate, dict) else None
            self._row(Kind.INEQUALITY, entry, line, orbit=True)
        if str(claim.get("orbits")) != str(len(self.source.rows)):
            stated, found = excerpt(str(claim.get("orbits"))), len(self.source.rows)
            raise self.source.error(first, f"the orbit count is {stated}, but {found} lines follow")
        self.source.note("only the claims of the certificates are read, not their proofs")

    def _row(self, kind: Kind, entry: Any, line: int, orbit: bool = False) -> None:
        source = self.source
        fields = entry if isinstance(entry, dict) else {}
        if "point" in fields and orbit:
            kind, entry = Kind.POINT, fields["point"]
        elif kind in CONSTRAINTS:
            entry = fields.get("coefficients")
            kind = Kind.EQUATION if fields.get("equation") is True else kind
        if not isinstance(entry, list) or (kind in CONSTRAINTS and "rhs" not in fields):
            wanted = '"coefficients" and "rhs"' if kind in CONSTRAINTS else "a list of numbers"
            raise source.error(line, f"expected {wanted}")
        self._size(len(entry), line)
        values = [*entry, fields.get("rhs", 0)]
        if set(map(type, values)) != {int}:
            values = source.numbers([str(value) for value in values], line)
        label = printable(str(fields["label"])) if fields.get("label") else ""
        orbit = orbit or fields.get("whole_orbit") is True
        source.add(Row(kind, tuple(values[:-1]), values[-1], line, label, orbit))

    def _size(self, size: int, line: int) -> None:
        if self.dimension not in (0, size):
            raise self.source.error(line, f"dimension {size} here, but {self.dimension} elsewhere")
        self.dimension = self.source.dimension(size, line)


def read(source: Source) -> Polyhedron:
    return _Reader(source).read()


def write(listing: Listing) -> Iterator[str]:
    head = {"format": FORMAT, "comments": list(listing.comments), "n": listing.dimension}
    yield json.dumps(head | dict(listing.facts))[:-1]
    for kind, key in _KEYS.items():
        if (kind in CONSTRAINTS) != listing.by_generators:
            yield f',\n"{key}": ['
            for index, row in enumerate(listing.rows(kind)):
                yield (",\n" if index else "\n") + _entry(row)
            yield "\n]"
    yield "}\n"


def _entry(row: Row) -> str:
    if row.kind not in CONSTRAINTS:
        return json.dumps(list(map(str, row.vector)))
    vector, rhs = row.integers()
    if (common := gcd(*vector, rhs)) > 1:
        vector, rhs = [value // common for value in vector], rhs // common
    label = f',"label":{json.dumps(row.label)}' if row.label else ""
    return f'{{"coefficients":[{",".join(map(str, vector))}],"rhs":{rhs}{label}}}'
