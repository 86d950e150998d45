"""Exact numbers: reading them, and moving between fractions and integers."""

import re
from collections.abc import Iterable
from fractions import Fraction
from math import lcm
from numbers import Integral
from typing import Any

from verifier import limits
from verifier.errors import BadInput

Rational = int | Fraction

DECIMAL = r"(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][+-]?[0-9]+)?"
_NUMBER = re.compile(rf"([+-]?)\s*({DECIMAL})(?:\s*/\s*({DECIMAL}))?")
_DIGIT_VALUES = bytes.maketrans(b"01", b"\0\1")
PLAIN_MINUS = str.maketrans(dict.fromkeys("−‐‑‒–—﹣－", "-"))


def ceil_div(numerator: int, denominator: int) -> int:
    return -(-numerator // denominator)


def digit_values(bits: str) -> bytes:
    """The characters 0 and 1 as the numbers 0 and 1."""
    return bits.encode().translate(_DIGIT_VALUES)


def excerpt(text: str, length: int = 40) -> str:
    """Quote someone's text in a one-line message."""
    return repr(text if len(text) <= length else text[: length - 1] + "…")


def parse_number(text: str) -> Rational:
    """Read an integer, a fraction or a decimal exactly.

    >>> parse_number("4.5E-01"), parse_number("−1/ 3"), parse_number("-1.")
    (Fraction(9, 20), Fraction(-1, 3), -1)
    """
    if len(text) < 20 and text.isascii() and text.isdigit():
        return int(text)
    match = _NUMBER.fullmatch(text.strip().translate(PLAIN_MINUS))
    if not match:
        comma = re.fullmatch(r"\s*[+-]?[0-9]+,[0-9]+\s*", text)
        hint = ": write a decimal point, not a comma" if comma else ""
        raise BadInput(f"{excerpt(text)} is not a number{hint}")
    value = _parse_decimal(match[2])
    if match[3]:
        denominator = _parse_decimal(match[3])
        if not denominator:
            raise BadInput(f"{excerpt(text)} divides by zero")
        value /= denominator
    if match[1] == "-":
        value = -value
    return value.numerator if value.denominator == 1 else value


def _parse_decimal(text: str) -> Fraction:
    mantissa, _, exponent = text.lower().partition("e")
    if len(mantissa) > limits.DIGITS:
        raise BadInput(f"{excerpt(text)} has more than {limits.DIGITS:,} digits")
    if len(exponent) > 8 or abs(int(exponent or 0)) > limits.DIGITS:
        raise BadInput(f"the exponent of {excerpt(text)} is beyond ±{limits.DIGITS:,}")
    return Fraction(text)


def exact(value: Any) -> Rational:
    """Take a number from a caller. A float is refused: it is rarely the number that was meant."""
    if type(value) is int or type(value) is Fraction:
        return value
    if isinstance(value, str):
        return parse_number(value)
    if isinstance(value, Integral):
        return int(value)
    if hasattr(value, "numerator") and hasattr(value, "denominator"):
        return Fraction(int(value.numerator), int(value.denominator))
    raise BadInput(f"{value!r} is not exact: pass an int, a Fraction or a string such as '0.1'")


def clear_denominators(values: Iterable[Rational]) -> tuple[list[int], int]:
    """The numerators of `values` over their least common denominator, and that denominator."""
    values = list(values)
    denominator = lcm(*{value.denominator for value in values})
    return [value.numerator * (denominator // value.denominator) for value in values], denominator
