"""Points, typed on the command line or saved in a file."""

import os
import re

from verifier.errors import BadInput
from verifier.formats.source import Source
from verifier.model.numbers import PLAIN_MINUS, Rational, excerpt, parse_number
from verifier.system.files import PathLike

_DECORATION = str.maketrans(dict.fromkeys("()[]{}\"'", " ")) | PLAIN_MINUS
_STARTS_AS_NUMBER = re.compile(r"(?<![^\s,;])[+-]?\.?[0-9]")
_NAME = re.compile(r"^\s*[^\W\d]\w*\s*[=:](?=\s*[+-]?\.?[0-9][^=:]*[,; ])")
_WORD = re.compile(r"(?<![^\s,;])(?!nan|inf)[^\W\d_]{3}", re.I)
_BRACKETED = re.compile(r"\(\s*+[0-9.]++\s*+\)")
_ENTRY = re.compile(r"[^\s,;]+")
_DECIMAL_COMMA = re.compile(r"[+-]?[0-9]+,[0-9]+")


def read_point(path: PathLike, n: int) -> list[Rational]:
    """Read a point from a file. Titles above the numbers, and comments after #, are skipped."""
    source = Source(path)
    lines: list[tuple[str, str]] = []
    # A title with so many numbers is the point, if nothing better follows.
    spoilt: list[tuple[str, str]] = []
    size = 0
    for number, line in source.lines():
        text = _bare(line := line.partition("#")[0])
        if not lines and (_WORD.search(text) or not _STARTS_AS_NUMBER.match(text.lstrip(",; "))):
            if len(_STARTS_AS_NUMBER.findall(text)) >= n - 1 > 0:
                spoilt = [(f"{path}, line {number}", text)]
        else:
            _refuse_bracketed(f"{path}, line {number}", line, n)
            size += len(_ENTRY.findall(text))
            if size > 2 * n:
                raise source.error(number, f"{size:,} entries up to here, but n = {n}")
            lines += [(f"{path}, line {number}", text)] if text.strip(",; ") else []
    if not lines and not spoilt:
        raise BadInput(f"{path}: holds no point")
    return _entries(lines or spoilt, n)


def given_point(text: str, n: int) -> list[Rational]:
    """The point that an argument holds, or the one in the file that it names."""
    is_file = os.path.exists(text) or not (set(text) & set(",; \t\n") or n == 1)
    return read_point(text, n) if is_file else parse_point(text, n)


def parse_point(text: str, n: int) -> list[Rational]:
    """Read n numbers, separated by commas, semicolons or spaces.

    >>> parse_point("(1/3, 0, 0.5, −1)", 4)
    [Fraction(1, 3), 0, Fraction(1, 2), -1]
    """
    _refuse_bracketed("the point", text, n)
    return _entries([("the point", _bare(text))], n)


def _refuse_bracketed(place: str, text: str, n: int) -> None:
    if n > 1 and (found := _BRACKETED.search(text)):
        cause = "could be a label, or a spreadsheet's negative number; leave out the brackets"
        raise BadInput(f"{place}: {excerpt(found[0])} {cause}")


def _bare(line: str) -> str:
    return re.sub(r"\s*/\s*", "/", _NAME.sub("", " ".join(line.translate(_DECORATION).split())))


def _entries(lines: list[tuple[str, str]], n: int) -> list[Rational]:
    groups = [
        (place, group.strip(","))
        for place, line in lines
        for group in line.replace(";", " ").split()
    ]
    with_comma = [(place, group) for place, group in groups if "," in group]
    if len(groups) > 1 and with_comma and all(_DECIMAL_COMMA.fullmatch(g) for _, g in with_comma):
        place, group = with_comma[0]
        raise BadInput(f"{place}: {excerpt(group)} looks like a decimal comma; write a point")
    entries = []
    for place, line in lines:
        if re.search(r"[,;] ?[,;]", line.strip(",; ")):
            raise BadInput(f"{place}: an entry is empty")
        for word in _ENTRY.findall(line):
            try:
                entries.append(parse_number(word))
            except BadInput as error:
                raise BadInput(f"{place}: {error}") from None
    if len(entries) != n:
        suspect = len(entries) > n and any(re.search(r"\b0,[0-9]", line) for _, line in lines)
        hint = "; a decimal comma splits a number in two, so write a point" if suspect else ""
        raise BadInput(f"{lines[-1][0]}: {len(entries)} entries, but n = {n}{hint}")
    return entries
