"""PORTA's .ieq and .poi files."""

import re
from collections.abc import Iterator

from verifier import limits
from verifier.formats.polyhedron import Kind, Listing, Polyhedron, Row
from verifier.formats.source import Source
from verifier.formats.symbolic import RELATION, Constraints, terms_of
from verifier.formats.words import comment_lines, printable, spaced
from verifier.model.numbers import excerpt

MARK = re.compile(
    r"^[ \t]*(dim[ \t]*=[ \t]*[0-9]+|(inequalities|conv|cone)_section)[ \t]*$", re.I | re.M
)
DIMENSION = re.compile(r"dim(?:ension)?\s*=\s*(\S+)", re.I)

_LABEL = re.compile(r"\([^()]*\)")
_GENERATORS = {"conv_section": Kind.POINT, "cone_section": Kind.RAY}
_SETTINGS = ("valid", "lower_bounds", "upper_bounds", "elimination_order")
_SECTIONS = {"inequalities_section", "comment", "end", *_GENERATORS, *_SETTINGS}


def read(source: Source) -> Polyhedron:
    lines = source.lines()
    dimension = _dimension(source, lines)
    constraints = Constraints(source, dimension)
    section, by_generators, valid_point = "", False, None
    for number, line in lines:
        keyword = "_".join(line.lower().split()) if line[0].isalpha() else ""
        if keyword == "end":
            break
        if keyword in _SECTIONS:
            section, by_generators = keyword, by_generators or keyword in _GENERATORS
        elif keyword.startswith("comment") or section == "comment":
            section = "comment"
            source.comment(line)
            if source.rows and RELATION.search(line):
                source.note(f"line {number} is in a COMMENT, and is no row")
        elif line[0] != "#":
            label, text = split_label(line)
            if section == "inequalities_section":
                constraints.add(text, number, label)
            elif section in _GENERATORS:
                vector = tuple(source.vector(text, number, dimension))
                source.add(Row(_GENERATORS[section], vector, 0, number, label))
            elif section == "valid":
                valid_point, section = tuple(source.vector(text, number, dimension)), ""
            elif section in _SETTINGS:
                source.vector(text, number, dimension)
                source.note(f"{section.upper()} is no constraint, and is left out")
                section = ""
            else:
                raise source.error(number, f"expected the name of a section: {excerpt(line)}")
    else:
        raise source.cut_off("END")
    if any(RELATION.search(line) for _, line in lines):
        source.note(f"nothing after END, on line {number}, counts")
    found = source.polyhedron("PORTA", dimension, by_generators)
    found.valid_point = valid_point
    return found


def _dimension(source: Source, lines: Iterator[tuple[int, str]]) -> int:
    for number, line in lines:
        if stated := DIMENSION.fullmatch(line):
            found = source.count(stated[1], number, "dimension", limits.COLUMNS)
            return source.dimension(found, number)
        if line.lower().endswith("_section"):
            raise source.error(number, "a line such as DIM = 12 must come before the sections")
        source.comment(line)
    raise source.cut_off("DIM")


def split_label(line: str) -> tuple[str, str]:
    """A label such as `( 12)`, if the line starts with one, and the rest."""
    label = _LABEL.match(line)
    if not label:
        return "", line
    return f"({printable(label[0][1:-1])})", line[label.end() :]


def write(listing: Listing) -> Iterator[str]:
    yield f"DIM = {listing.dimension}\n\nCOMMENT\n"
    # PORTA would end the comment at a keyword, and take an opening bracket for a label.
    yield "".join(f"* {line}\n" for line in comment_lines(listing.comments))
    if listing.by_generators:
        yield from generator_sections(listing, "CONV_SECTION", "CONE_SECTION")
    else:
        if listing.valid_point:
            yield f"\nVALID\n{spaced(listing.valid_point)}\n"
        yield "\nINEQUALITIES_SECTION\n"
        for number, row in enumerate(listing.rows(), 1):
            relation = "==" if row.kind is Kind.EQUATION else ">="
            yield f"({number:3}) {''.join(terms_of(row.vector))} {relation} {row.rhs}\n"
    yield "\nEND\n"


def generator_sections(listing: Listing, points: str, rays: str) -> Iterator[str]:
    """The points and the rays under these headings. A line becomes two opposite rays."""
    if listing.count(Kind.POINT) or not listing.count():
        yield f"\n{points}\n"
    yield from (spaced(row.vector) + "\n" for row in listing.rows(Kind.POINT))
    if listing.count(Kind.RAY, Kind.LINE):
        yield f"\n{rays}\n"
    for row in listing.rows(Kind.RAY, Kind.LINE):
        yield spaced(row.vector) + "\n"
        if row.kind is Kind.LINE:
            yield spaced(-value for value in row.vector) + "\n"
