"""Plain text with one inequality a line, which includes this program's own listings."""

import re

from verifier.errors import BadInput
from verifier.formats.polyhedron import Kind, Objective, Polyhedron, Row
from verifier.formats.source import Source
from verifier.formats.symbolic import RELATION, Constraints
from verifier.formats.titles import VARIABLE, is_title, note_title
from verifier.formats.words import printable
from verifier.model.numbers import excerpt
from verifier.model.parsing import parse_terms

ORBIT_NOTE = re.compile(r"\s*orbit\s+of\s+([0-9]+)\b:?", re.I)

_CLOSING = re.compile(r"^[ \t]*#\s*[PQ](\*?)\(C_([0-9]{1,9})\^[0-9]+\)\s+has\b", re.I | re.M)
_SYSTEM_CLOSING = re.compile(r"^[ \t]*#\s*the\s+system's\s+integer\s+hull\b", re.I | re.M)
_LISTING_START = re.compile(r"#\s*orbit\s+of\s+[0-9]+:\s+boolean", re.I)
_LABEL = re.compile(r"\(\s*[0-9]+\s*\)(?!\s*[*/])|[0-9]+\)|[^:=<>{]{1,80}(?<!\\):(?!=)")
# A label never holds a sum.
_SUM = re.compile(r"x\S*\s*[+-]\s*[0-9./ ]*x|\+", re.I)
_SENSE = re.compile(r"m(?:in|(ax))(?:imi[sz]e)?\b\s*:?\s*(?:[a-wyz]\w*\s*[:=]\s*)?", re.I)
_SUBJECT_TO = re.compile(r"(?:subject\s+to\b|such\s+that\b|s\.t\.)\s*:?\s*", re.I)


def read(source: Source) -> Polyhedron:
    closing = _CLOSING.search(source.text)
    dimension = source.columns
    if closing:
        dimension = source.dimension(int(closing[2]), source.text.count("\n", 0, closing.end()) + 1)
    constraints = Constraints(source, dimension)
    is_system = ended = bool(_SYSTEM_CLOSING.search(source.text))
    is_listing = False
    sizes: dict[int, str] = {}
    objective: tuple[int, str] | None = None
    for number, line in source.lines():
        text, _, comment = line.partition("#")
        text = text.strip().rstrip(",;")
        if not source.rows and (opening := _SUBJECT_TO.match(text)):
            text = text[opening.end() :]
        if number == 1:
            is_listing = bool(_LISTING_START.search(line))
        size = ORBIT_NOTE.match(comment)
        orbit = bool(size)
        if not text or text[0] == "%" or text.startswith("//"):
            if not orbit:
                source.comment(line)
        elif text.lower() == "end":
            ended = True
        elif not objective and _is_objective(text):
            objective = number, text
        elif closing and not closing[1]:
            point = tuple(source.vector(text.replace(",", " "), number, dimension))
            source.add(Row(Kind.POINT, point, 0, number, orbit=orbit))
        else:
            _row(constraints, text, number, orbit)
            if size and is_system and source.rows:
                sizes[len(source.rows) - 1] = size[1]
    if is_listing and not (closing or ended):
        raise source.cut_off("the listing's last lines (or a line `end`, if that is meant)")
    if not source.rows and not closing:
        raise BadInput(
            f"{source.path}: holds no inequality, and is in no format that is known here"
        )
    if constraints.dimension is None and any(row.orbit for row in source.rows):
        raise BadInput(f"{source.path}: its orbits need the dimension; give it with --columns")
    source.settle_orbits(sizes)
    found = source.polyhedron("plain text", constraints.finish(), bool(closing and not closing[1]))
    if objective:
        found.objective = _objective(source, *objective, found.dimension)
    return found


def _is_objective(text: str) -> bool:
    """`Minimize 2 x1 + x2`, unlike a title such as `Min cover of x1..x7`."""
    sense = text[0] in "mM" and _SENSE.match(text)
    if not sense or RELATION.search(rest := text[sense.end() :]):
        return False
    return bool(VARIABLE.search(rest)) and ("+" in rest or not is_title(rest) or rest[:3] == "sum")


def _objective(source: Source, line: int, text: str, dimension: int) -> Objective:
    sense = _SENSE.match(text)
    try:
        terms = parse_terms(text[sense.end() if sense else 0 :], dimension)
    except BadInput as error:
        raise source.error(line, error) from None
    source.note("this is no LP file, so x >= 0 holds only where a row says so")
    costs = tuple(terms.get(j, 0) for j in range(1, dimension + 1))
    return Objective(costs, bool(sense and sense[1]), line, terms.get(0, 0))


def _row(constraints: Constraints, text: str, number: int, orbit: bool) -> None:
    source = constraints.source
    if not source.rows and is_title(text):
        source.comment(text)
        note_title(source, number, text)
        return
    # "2. x1" could be twice x1, so such a number is a label only if it counts the rows.
    counter = f"{len(source.rows) + 1}."
    counting = not source.rows or source.rows[-1].label.endswith(".")
    if counting and text.startswith((f"{counter} ", f"{counter}\t")):
        label = counter
    else:
        label = found[0] if (found := _LABEL.match(text)) else ""
    if VARIABLE.search(label) and _SUM.search(label):
        raise source.error(number, f"{excerpt(label)} is no label; a sum needs a right side")
    text, label = text[len(label) :].strip(), printable(label.rstrip(":"))
    constraints.add(text, number, label, orbit)
