"""Points, typed on the command line or saved in a file."""

import re

from verifier.errors import BadInput
from verifier.model.numbers import PLAIN_MINUS, Rational, excerpt, parse_number
from verifier.system.files import PathLike, read_text

_DECORATION = str.maketrans(dict.fromkeys("()[]{}\"'", " ")) | PLAIN_MINUS
_STARTS_AS_NUMBER = re.compile(r"[\s,;]*[+-]?\.?[0-9]")
_NAME = re.compile(r"^\s*[^\W\d]\w*\s*[=:](?=\s*[+-]?\.?[0-9][^=:]*[,; ])")
_DECIMAL_COMMA = re.compile(r"[+-]?[0-9]+,[0-9]+")


def read_point(path: PathLike, n: int) -> list[Rational]:
    """Read a point from a file. Titles above the numbers, and comments after #, are skipped."""
    lines = [line.partition("#")[0] for line in read_text(path).split("\n")]
    numbered = [(f"{path}, line {i}", line) for i, line in enumerate(lines, 1) if line.strip()]
    while numbered and not _STARTS_AS_NUMBER.match(_bare(numbered[0][1])):
        del numbered[0]
    if not numbered:
        raise BadInput(f"{path}: holds no point")
    return _entries(numbered, n)


def parse_point(text: str, n: int) -> list[Rational]:
    """Read n numbers, separated by commas, semicolons or spaces.

    >>> parse_point("(1/3, 0, 0.5, −1)", 4)
    [Fraction(1, 3), 0, Fraction(1, 2), -1]
    """
    return _entries([("the point", text)], n)


def _bare(line: str) -> str:
    return re.sub(r"\s*/\s*", "/", _NAME.sub("", " ".join(line.translate(_DECORATION).split())))


def _entries(lines: list[tuple[str, str]], n: int) -> list[Rational]:
    groups = [
        (place, group.strip(","))
        for place, line in lines
        for group in _bare(line).replace(";", " ").split()
    ]
    with_comma = [(place, group) for place, group in groups if "," in group]
    if len(groups) > 1 and with_comma and all(_DECIMAL_COMMA.fullmatch(g) for _, g in with_comma):
        place, group = with_comma[0]
        raise BadInput(f"{place}: {excerpt(group)} looks like a decimal comma; write a point")
    entries = []
    for place, line in lines:
        if re.search(r"[,;] ?[,;]", _bare(line).strip(",; ")):
            raise BadInput(f"{place}: an entry is empty")
        for word in re.findall(r"[^\s,;]+", _bare(line)):
            try:
                entries.append(parse_number(word))
            except BadInput as error:
                raise BadInput(f"{place}: {error}") from None
    if len(entries) != n:
        suspect = len(entries) > n and any(re.search(r"\b0,[0-9]", line) for _, line in lines)
        hint = "; a decimal comma splits a number in two, so write a point" if suspect else ""
        raise BadInput(f"{lines[-1][0]}: {len(entries)} entries, but n = {n}{hint}")
    return entries
