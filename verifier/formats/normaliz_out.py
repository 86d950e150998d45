"""Normaliz's .out files: a summary, a line of stars, and then lists under counted headings."""

import re

from verifier import limits
from verifier.errors import BadInput
from verifier.formats.normaliz import affine_row, dehomogenize
from verifier.formats.polyhedron import CONSTRAINTS, Kind, Polyhedron, Row, unit_vector
from verifier.formats.source import Source
from verifier.model.numbers import Rational

MARK = re.compile(
    r"^[ \t]*(embedding\s+dimension\s*=|[0-9]+[ \t]+support[ \t]+hyperplanes)", re.I | re.M
)

_KINDS = {
    "support hyperplanes": Kind.INEQUALITY,
    "support hyperplanes of polyhedron (homogenized)": Kind.INEQUALITY,
    "equations": Kind.EQUATION,
    "vertices of polyhedron": Kind.POINT,
    "extreme rays": Kind.RAY,
    "extreme rays of recession cone": Kind.RAY,
    "basis elements of maximal subspace": Kind.LINE,
}
_COUNTED = re.compile(r"([0-9]+)\s+([a-zA-Z][^:]*)(:?)")
_RANK = re.compile(r"(?:rank|affine dimension of the polyhedron) = [0-9]+")


def read(source: Source) -> Polyhedron:
    lines = source.lines()
    size = first = 0
    grading: list[Rational] | None = None
    promised: set[Kind] = set()
    lists: dict[Kind, list[Row]] = {}
    affine, spare = False, ""
    for number, line in lines:
        words = " ".join(line.lower().split())
        counted = _COUNTED.fullmatch(words)
        if counted and counted[2] in _KINDS:
            kind = _KINDS[counted[2]]
            affine = affine or "polyhedron" in words
            promised.add(kind)
            if counted[3]:
                first = first or number
                count = source.count(counted[1], number, "row count")
                rows = lists[kind] = []
                for index in range(count):
                    place, text = next(lines, (0, ""))
                    if not text:
                        raise source.cut_off(f"row {index + 1} of the {count} under line {number}")
                    if text.endswith(":"):
                        raise source.error(number, f"the row count is {count}, but {index} follow")
                    vector = tuple(source.vector(text, place, size or None))
                    size = len(vector)
                    source.reserve(size, place)
                    rows.append(Row(kind, vector, 0, place))
                spare = f"more rows follow than the {count} that line {number} declares"
                continue
        elif spare and not any(map(str.isalpha, line)):
            raise source.error(number, spare)
        elif words.startswith("embedding dimension ="):
            first = number
            size = source.count(words.split()[-1], number, "dimension", limits.COLUMNS + 1)
        elif words in ("grading:", "dehomogenization:"):
            place, text = next(lines, (number, ""))
            if grading is None or words != "grading:":
                grading = source.vector(text, place, size or None)
        elif _RANK.fullmatch(words):
            # The word "maximal" is lacking, so equations are due.
            promised.add(Kind.EQUATION)
        elif counted and counted[2] == "congruences":
            source.note(f"the congruences on line {number} describe a lattice, and are left out")
        spare = ""
    for kind in sorted(promised - lists.keys()):
        raise source.cut_off(f"the list of the kind '{kind}' that its summary promises")
    has_generators = any(kind not in CONSTRAINTS for kind in lists)
    if not lists:
        raise BadInput(f"{source.path}: Normaliz listed no hyperplanes; ask for SupportHyperplanes")
    by_generators = has_generators and (source.prefers_generators or Kind.INEQUALITY not in lists)
    source.rows = [
        row for kind in lists if (kind not in CONSTRAINTS) == by_generators for row in lists[kind]
    ]
    if not affine:
        dimension = dehomogenize(source, size, grading, first)
    elif grading and tuple(grading) != unit_vector(size, size):
        if sorted(grading) != [0] * (size - 1) + [1]:
            raise source.error(first, "the dehomogenization is not a coordinate")
        source.dimension(size - 1, first)
        dimension = dehomogenize(source, size, grading, first)
    else:
        dimension = source.dimension(size - 1, first)
        source.rows = [affine_row(source, row.kind, row.vector, row.line) for row in source.rows]
    return source.polyhedron("Normaliz output", dimension, by_generators)
