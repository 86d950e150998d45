"""The CPLEX LP format, which most solvers read. The variables are x1, x2, and so on."""

import re
from collections.abc import Iterable, Iterator, Sequence
from decimal import Context

from verifier import limits
from verifier.formats.polyhedron import Kind, Listing, Polyhedron, Row, unit_vector
from verifier.formats.source import LINE_CHARACTERS, Source
from verifier.formats.symbolic import Constraints, terms_of
from verifier.formats.words import comment_lines, printable
from verifier.model.numbers import Rational, excerpt
from verifier.model.parsing import RELATIONS

_SECTIONS = {
    "objective": r"m(?:in|ax)(?:imi[sz]e|imum)?",
    "rows": r"subject[ \t]+to|such[ \t]+that|s\.?t\.?",
    "bounds": r"bounds?",
    "binary": r"bin(?:ary|aries)?",
    "integer": r"gen(?:erals?)?|integers?",
    "end": r"end",
}
_HEADING = re.compile("|".join(f"(?P<{k}>{v})" for k, v in _SECTIONS.items()), re.I)
MARK = re.compile(
    rf"^[ \t]*(?:{_SECTIONS['rows']})[ \t]*$|^\\ written by circulant-verifier", re.I | re.M
)

_WHOLE_ROW = re.compile(r"[<>=][\s+-]*[0-9.]")
_SIGN = re.compile(r"[<>=][<>=]?")
_RELATIONS = RELATIONS | {"<": "<=", ">": ">="}
_VARIABLE = re.compile(r"[xX]([0-9]+)")
_TERMS_PER_LINE = 8


def read(source: Source) -> Polyhedron:
    columns = _columns_named(source)
    last = max((source.count(j, 1, "column", limits.COLUMNS) for j in columns), default=0)
    dimension = source.columns if source.columns and last < source.columns else last
    dimension = source.dimension(last if source.is_ours else dimension, 1)
    constraints = Constraints(source, dimension)
    # A bound is None where there is none. The default is 0 ≤ x.
    bounds: dict[tuple[int, int], tuple[Rational | None, int]] = {}
    pending: list[str] = []
    section, start, length, opening = "", 0, 0, 1
    for number, line in source.lines():
        text, _, comment = line.partition("\\")
        heading = _HEADING.fullmatch(text := text.strip())
        if heading and pending:
            raise source.error(start, "this constraint has no right side")
        if heading:
            section = str(heading.lastgroup)
            opening = number if section == "rows" else opening
            if section == "end":
                break
        elif not section:
            source.comment(text or comment)
        elif text and section == "rows":
            start, length = (start, length + len(text)) if pending else (number, len(text))
            pending.append(text)
            if length > LINE_CHARACTERS:
                raise source.error(start, f"longer than {LINE_CHARACTERS:,} characters")
            if _WHOLE_ROW.search(" ".join(pending[-2:])):
                label, _, row = " ".join(pending).rpartition(":")
                constraints.add(_SIGN.sub(_relation, row), start, printable(label))
                pending = []
        elif text and section == "bounds":
            _bound(source, text, number, bounds)
        elif text and section in ("binary", "integer"):
            source.note("that variables are integers is no part of the polyhedron")
            for word in text.split() if section == "binary" else ():
                j = _column(source, word, number)
                bounds[j, 1], bounds[j, -1] = (0, number), (1, number)
    else:
        raise source.cut_off("End")
    for j in range(1, dimension + 1):
        bounds.setdefault((j, 1), (0, opening))
    rows = (
        Row(Kind.INEQUALITY, unit_vector(dimension, j, sign), sign * value, line, "bound")
        for (j, sign), (value, line) in bounds.items()
        if value is not None
    )
    source.add_implied(rows, "the bounds count as rows, and x >= 0 is the default")
    return source.polyhedron("LP", dimension)


def _columns_named(source: Source) -> set[str]:
    """The numbers of the variables outside comments and labels."""
    words: set[str] = set()
    for _, line in source.lines():
        words.update(line.partition("\\")[0].rpartition(":")[2].split())
    return {number for word in words for number in _VARIABLE.findall(word)}


def _relation(sign: re.Match[str]) -> str:
    return _RELATIONS.get(sign[0], sign[0])


def _column(source: Source, word: str, line: int) -> int:
    variable = _VARIABLE.fullmatch(word.strip())
    if not variable or not int(variable[1]):
        raise source.error(line, f"{excerpt(word.strip())} is not a variable such as x3")
    return int(variable[1])


def _bound(
    source: Source, text: str, line: int, bounds: dict[tuple[int, int], tuple[Rational | None, int]]
) -> None:
    """Record `x free`, `a <= x <= b` or a half of that. Sign 1 is a lower bound, −1 an upper."""
    if text.lower().endswith("free"):
        j = _column(source, text[:-4], line)
        bounds[j, 1] = bounds[j, -1] = None, line
        return
    sides, signs = _SIGN.split(text), list(map(_relation, _SIGN.finditer(text)))
    if not 1 <= len(signs) <= 2 or not _RELATIONS.keys() >= set(signs):
        raise source.error(line, f"cannot read the bound {excerpt(text)}")
    for left, relation, right in zip(sides, signs, sides[1:], strict=False):
        turned = 1 if _VARIABLE.fullmatch(left.strip()) else -1
        name, word = (left, right)[::turned]
        endless = word.strip(" \t+-").lower() in ("inf", "infinity")
        value = None if endless else source.number(word.strip(), line)
        for sign in {">=": [turned], "<=": [-turned], "=": [1, -1]}[relation]:
            bounds[_column(source, name, line), sign] = value, line


def write(listing: Listing) -> Iterator[str]:
    names = [f"x{j}" for j in range(1, listing.dimension + 1)]
    costs, remarks = _objective(listing.costs or [1] * len(names))
    yield "".join(f"\\ {line}\n" for line in comment_lines([*listing.comments, *remarks]))
    # Every variable is in the objective, so that solvers number them in order.
    terms = (f"{cost[0]} {cost[1:]} {name}" for cost, name in zip(costs, names, strict=True))
    yield f"Minimize\n cost: {_wrapped(terms)}\nSubject To\n"
    for number, row in enumerate(listing.rows(), 1):
        vector, rhs = row.integers()
        relation = "=" if row.kind is Kind.EQUATION else ">="
        yield f" c{number}: {_wrapped(terms_of(vector, ' '))} {relation} {rhs}\n"
    if not listing.count():
        yield " c1: 0 x1 >= -1\n"
    if listing.binary:
        yield f"Binary\n {_wrapped(names)}\n"
    else:
        yield "Bounds\n" + "".join(f" {name} free\n" for name in names)
    yield "End\n"


def _objective(costs: Sequence[Rational]) -> tuple[list[str], list[str]]:
    """Signed decimals. The format has no fractions, so costs such as 1/3 are scaled."""
    if all(10 ** cost.denominator.bit_length() % cost.denominator == 0 for cost in costs):
        exact = Context(prec=8 * limits.DIGITS)
        return [f"{exact.divide(cost.numerator, cost.denominator):+f}" for cost in costs], []
    scaled, factor = Row(Kind.INEQUALITY, tuple(costs), 1).integers()
    return [f"{cost:+}" for cost in scaled], [f"The costs are multiplied by {factor}."]


def _wrapped(terms: Iterable[str]) -> str:
    """Solvers limit the length of a line."""
    words = list(terms)
    starts = range(0, len(words), _TERMS_PER_LINE)
    return "\n   ".join(" ".join(words[at : at + _TERMS_PER_LINE]) for at in starts)
