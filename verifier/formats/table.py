"""CSV: a header, and then a row for each constraint or generator."""

import csv
import re
from collections.abc import Iterator

from verifier.errors import BadInput
from verifier.formats.polyhedron import (
    CONSTRAINTS,
    GENERATORS,
    Kind,
    Listing,
    Polyhedron,
    Row,
    constraint,
)
from verifier.formats.source import Source
from verifier.formats.words import END_MARK, printable
from verifier.model.numbers import excerpt
from verifier.model.parsing import RELATIONS
from verifier.system.files import SIGNATURE

# A line with the cell x1 and one of the cells relation, rhs and kind.
_CELL = r'(?<![^,;\t\n])[ "]*+(?:{})[ "]*+(?![^,;\t\n])'
MARK = re.compile(
    f"^(?=.*?{_CELL.format('relation|rhs|kind')}).*?{_CELL.format('x_?1')}.*", re.I | re.M
)

_COLUMN = re.compile(r"x_?([0-9]{1,9})")
# A cell that is just "=" would start a formula in a spreadsheet.
_RELATIONS = RELATIONS | {"equals": "=", "≥": ">=", "≤": "<="}
_LAST_COLUMNS = ["orbit", "label", "note"]
_BETWEEN_NOTES = " | "


def read(source: Source) -> Polyhedron:
    records = _records(source)
    first, cells = next(records)
    header = [cell.strip().lower() for cell in cells]
    numbers = [
        (int(found[1]), i) for i, name in enumerate(header) if (found := _COLUMN.fullmatch(name))
    ]
    places = [place for _, place in sorted(numbers)]
    if sorted(j for j, _ in numbers) != list(range(1, len(places) + 1)):
        raise source.error(first, "the header must have each of x1..xN once")
    dimension = source.dimension(len(places), first)
    named = {name: i for i, name in enumerate(header) if name and not _COLUMN.fullmatch(name)}
    for name in named:
        if header.count(name) > 1:
            raise source.error(first, f"the header has {excerpt(name)} twice")
    by_generators = "kind" in named and "rhs" not in named
    if not by_generators and not {"relation", "rhs"} <= named.keys():
        raise source.error(first, "the header needs the columns relation and rhs, or kind")
    needed = max(*places, *(named.get(name, 0) for name in ("relation", "rhs", "kind"))) + 1
    for number, cells in records:
        if len(cells) < needed or any(map(str.strip, cells[len(header) :])):
            hint = "; a decimal needs a point" if len(cells) > len(header) else ""
            raise source.error(
                number, f"{len(cells)} cells, but the header has {len(header)}{hint}"
            )
        cell = {name: cells[i].strip() for name, i in named.items() if i < len(cells)}
        for note in cell["note"].split(_BETWEEN_NOTES) if cell.get("note") else ():
            source.comment(note)
        words = [cells[place] for place in places]
        sort = cell["kind" if by_generators else "relation"].lower()
        if not sort and not any(words):
            continue
        if sort not in (GENERATORS if by_generators else _RELATIONS):
            wanted = "point, ray or line" if by_generators else ">=, <= or equals"
            raise source.error(number, f"expected {wanted}, found {excerpt(sort)}")
        vector, label = source.numbers(words, number), printable(cell.get("label", ""))
        if by_generators:
            row = Row(Kind(sort), tuple(vector), 0, number, label)
        else:
            rhs = source.number(cell["rhs"], number)
            row = constraint(vector, _RELATIONS[sort], rhs, number, label)
        size = cell.get("orbit")
        source.add(row._replace(orbit=True) if size and source.number(size, number) > 1 else row)
    source.is_ours |= header[-3:] == _LAST_COLUMNS
    source.require_end_mark()
    if not source.rows and not source.is_ours:
        raise BadInput(f"{source.path}: holds a header and no row; was it cut off?")
    return source.polyhedron("CSV", dimension, by_generators)


def _records(source: Source) -> Iterator[tuple[int, list[str]]]:
    """The header and the records that are not blank, each with its last line."""
    mark = MARK.search(source.text)
    start, header = (mark.start(), mark[0]) if mark else (0, "")
    above = source.text.count("\n", 0, start)
    for number, line in source.lines():
        if number <= above:
            source.comment(line.strip(',;"'))
    # Lines are not stripped here, since a tab at either end marks an empty cell.
    lines = (found[0] for found in re.compile(r".*\n|.+").finditer(source.text, start))
    reader = csv.reader(lines, delimiter=max(",;\t", key=header.count), skipinitialspace=True)
    try:
        for cells in reader:
            # A spreadsheet's error, such as #DIV/0!, starts like a comment.
            if any(map(str.strip, cells)) and not cells[0].startswith(("# ", "```")):
                yield above + reader.line_num, cells
    except csv.Error as error:
        raise source.error(above + reader.line_num, error) from None


def write(listing: Listing) -> Iterator[str]:
    """The comments go into the first row's note and the end mark into the last row's.

    So the file is one plain table, and yet a file that was cut off can be told from a whole one.
    """
    columns = [f"x{j}" for j in range(1, listing.dimension + 1)]
    sort = ["kind"] if listing.by_generators else ["relation", "rhs"]
    header = [*columns, *sort, *_LAST_COLUMNS]
    yield ",".join(header) + "\n"
    notes = [SIGNATURE, *listing.comments]
    waiting = ""
    for row in listing.rows():
        if waiting:
            yield f"{waiting},{_text(_BETWEEN_NOTES.join(notes))}\n"
            notes = []
        if row.kind in CONSTRAINTS:
            ending = f"{'equals' if row.kind is Kind.EQUATION else '>='},{row.rhs}"
        else:
            ending = row.kind.value
        size = row.orbit_size() if row.orbit else ""
        waiting = f"{','.join(map(str, row.vector))},{ending},{size},{_text(row.label)}"
    last = waiting or "," * (len(header) - 2)
    yield f"{last},{_text(_BETWEEN_NOTES.join([*notes, END_MARK]))}\n"


def _text(words: str) -> str:
    """A cell that no spreadsheet takes for a formula, whichever separator it splits at."""
    if not words:
        return ""
    words = re.sub(r"(^|[,;])([\s\"]*)(?=[=+\-@])", r"\1\2'", words)
    return '"' + words.replace('"', '""') + '"'
