"""Reading linear constraints and column sets as people write them on paper or in LaTeX."""

import re
from dataclasses import dataclass
from fractions import Fraction

from verifier import limits
from verifier.errors import BadInput
from verifier.model.numbers import DECIMAL, PLAIN_MINUS, Rational, excerpt, parse_number

_CONSTANT = 0
# Coefficients by column. The key 0 holds the constant term.
_Terms = dict[int, Rational]

_SYMBOLS = {"≥": ">=", "⩾": ">=", "≧": ">=", "≤": "<=", "⩽": "<=", "≦": "<=", "…": "..."}
_PLAIN = (
    PLAIN_MINUS
    | str.maketrans(_SYMBOLS | {"·": "*", "⋅": "*", "×": "*", "$": " ", "&": " ", "~": " "})
    | str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789")
)
_LATEX = [
    (re.compile(pattern), plain)
    for pattern, plain in [
        (r"\\geq?(?:slant|q)?(?![a-df-wyz])", ">="),
        (r"\\left|\\right|\\limits|\\displaystyle|\\q?quad|\\[,;:! ()\[\]\\]", " "),
        (r"\\leq?(?:slant|q)?(?![a-df-wyz])", "<="),
        (r"\\[lc]?dots[cb]?", "..."),
        (r"\\cdot|\\times", "*"),
        (r"\\[dt]?frac\s*\{([^{}]*)\}\s*\{([^{}]*)\}", r"(\1)/\2"),
        (r"\\[dt]?frac\s*([0-9])\s*([0-9])", r"\1/\2"),
        (r"\\sigma", "σ"),
        (r"\\sum_\{\s*(\w)\s*=\s*(\d+)\s*\}\^\{?\s*(\d+)\s*\}?\s*x_\{?\1\}?", r"x(\2..\3)"),
        (r"\\sum_\{\s*(\w)\s*=\s*1\s*\}\^\{?\s*n\s*\}?\s*x_\{?\1\}?", "σ"),
        (r"\\sum_\{\s*(\w)\s*\\in\s*\\\{([^{}]*)\\\}\s*\}\s*x_\{?\1\}?", r"x(\2)"),
    ]
]
_TOKEN = re.compile(
    rf"""(?P<number>{DECIMAL})
    | x_?(?P<column>[0-9]+) | x\s*_?\s*[{{\[]\s*(?P<braced>[0-9]+)\s*[}}\]]
    | x\s*\((?P<columns>[^()]*)\) | (?P<all>σ|sigma)
    | (?P<relation>>=|<=|=>|=<|==?) | (?P<symbol>\S)""",
    re.VERBOSE,
)
RELATIONS = {">=": ">=", "=>": ">=", "<=": "<=", "=<": "<=", "=": "=", "==": "="}
_PLAIN_LIST = re.compile(r"[0-9]{1,9}(?:,[0-9]{1,9})*+")
# The one term that differs from row to row in a long list of facets is read without the parser.
_LISTED_SUM = re.compile(
    r"(?:([0-9]{1,9}) )?(?:x\(([0-9,]+)\)|\\sum_\{i \\in \\\{([0-9,]+)\\\}\} x_i)"
)
# Short text such as x(all) or 1e4000 stands for much work, so terms and digits are bounded.
_MOST_TERMS = 1_000_000
_MOST_BITS = 8 * limits.DIGITS


@dataclass(frozen=True)
class Constraint:
    """A linear constraint as written, with the columns moved left and the constants right."""

    terms: dict[int, Rational]
    relation: str
    rhs: Rational


def parse_constraint(text: str, n: int | None) -> Constraint:
    """Read a constraint with the relation >=, <= or = on columns 1..n (any, if n is None).

    >>> parse_constraint("x1 + 1/2 <= 2 x(3,5,...,9)", 9)
    Constraint(terms={1: 1, 3: -2, 5: -2, 7: -2, 9: -2}, relation='<=', rhs=Fraction(-1, 2))
    """
    return _Parser(text, n).constraint()


def parse_terms(text: str, n: int | None) -> dict[int, Rational]:
    """Read one side of a constraint, as coefficients by column. Column 0 is the constant."""
    if listed := _LISTED_SUM.fullmatch(text.strip()):
        return dict.fromkeys(parse_columns(listed[2] or listed[3], n), int(listed[1] or 1))
    parser = _Parser(text, n)
    terms = parser.side(0)
    parser.finish()
    return terms


def parse_columns(text: str, n: int | None) -> list[int]:
    """Read a set of columns: `all`, `1,4,9`, `6,11,...,56` or `3..7`, in any mixture."""
    if _PLAIN_LIST.fullmatch(text):
        listed = list(map(int, text.split(",")))
        if 1 <= min(listed) <= max(listed) <= (n or limits.COLUMNS) and _distinct(listed):
            return listed
    text = " ".join(text.translate(_PLAIN).strip().strip("{}[]").split())
    if text.lower() == "all":
        if n is None:
            raise BadInput("x(all) needs the number of columns, which is not known here")
        return list(range(1, n + 1))
    items = re.sub(r"\.{3,}", " ... ", re.sub(r"\s*(?<!\.)\.\.(?!\.)\s*", "..", text))
    words = items.replace(",", " ").split()
    columns: list[int] = []
    for position, word in enumerate(words):
        if word != "...":
            first, dots, last = word.partition("..")
            columns += _progression(_column(first, n), 1, _column(last if dots else first, n))
        elif not columns or position + 1 == len(words):
            raise BadInput(f"the dots in {excerpt(text)} need a column on each side")
        else:
            step = columns[-1] - columns[-2] if len(columns) > 1 else 1
            columns += _progression(columns[-1], step, _column(words[position + 1], n))[1:-1]
        if len(columns) > (n or limits.COLUMNS):
            break
    if not _distinct(columns):
        raise BadInput(f"{excerpt(text)} names a column twice")
    return columns


def _distinct(columns: list[int]) -> bool:
    return len(set(columns)) == len(columns)


def _progression(first: int, step: int, last: int) -> range:
    if step <= 0 or last < first or (last - first) % step:
        raise BadInput(f"steps of {step} do not lead up from column {first} to column {last}")
    return range(first, last + 1, step)


def _column(word: str, n: int | None) -> int:
    if not (word.isascii() and word.isdigit()):
        raise BadInput(f"{excerpt(word)} is not a column number")
    last = n or limits.COLUMNS
    if len(word) > 9 or not 1 <= int(word) <= last:
        raise BadInput(f"there is no x{word[:12]}: the columns are 1..{last}")
    return int(word)


class _Parser:
    """Recursive descent over the tokens of one constraint."""

    def __init__(self, text: str, n: int | None) -> None:
        self.text, self.n = text.strip(), n
        self.work = 0
        plain = " ".join(self.text.translate(_PLAIN).lower().split())
        if "\\" in plain:
            for pattern, replacement in _LATEX:
                if pattern.search(plain):
                    plain = " ".join(pattern.sub(replacement, plain).split())
        self.tokens = [(str(m.lastgroup), m[str(m.lastgroup)]) for m in _TOKEN.finditer(plain)]
        self.tokens.append(("end", ""))
        self.tokens.reverse()

    def constraint(self) -> Constraint:
        terms = self.side(0)
        if self.tokens[-1][0] != "relation":
            raise self.unexpected(">= or <=")
        relation = RELATIONS[self.tokens.pop()[1]]
        self.add(terms, -1, self.side(0))
        self.finish()
        rhs = -terms.pop(_CONSTANT, 0)
        return Constraint(terms, relation, rhs)

    def finish(self) -> None:
        if self.tokens[-1][0] != "end":
            raise self.unexpected("+, - or the end")

    def add(self, total: _Terms, factor: Rational, terms: _Terms) -> _Terms:
        """Add `factor` times `terms` to `total`."""
        self.work += len(terms)
        if self.work > _MOST_TERMS:
            raise BadInput(f"{excerpt(self.text)} has more than {_MOST_TERMS:,} terms")
        if factor == 1 and not total:
            total.update(terms)
            return total
        for column, value in terms.items():
            total[column] = value = total.get(column, 0) + factor * value
            if max(value.numerator.bit_length(), value.denominator.bit_length()) > _MOST_BITS:
                raise BadInput(f"{excerpt(self.text)} gives a number with too many digits")
        return total

    def side(self, depth: int) -> _Terms:
        if depth > limits.NESTING:
            raise BadInput(f"{excerpt(self.text)} nests more than {limits.NESTING} brackets")
        total: _Terms = {}
        while True:
            sign = 1
            while self.tokens[-1] in (("symbol", "+"), ("symbol", "-")):
                if self.tokens.pop()[1] == "-":
                    sign = -sign
            self.add(total, sign, self.term(depth))
            if self.tokens[-1] not in (("symbol", "+"), ("symbol", "-")):
                return total

    def term(self, depth: int) -> _Terms:
        product = self.factor(depth)
        for _ in range(limits.NESTING):
            kind, word = self.tokens[-1]
            if self.take("/"):
                divisor = self.factor(depth)
                if divisor.keys() != {_CONSTANT} or not divisor[_CONSTANT]:
                    raise BadInput(f"{excerpt(self.text)} divides by zero or by a variable")
                product = self.add({}, 1 / Fraction(divisor[_CONSTANT]), product)
            elif self.take("*") or word == "(" or kind in ("column", "braced", "columns", "all"):
                other = self.factor(depth)
                if other.keys() == {_CONSTANT}:
                    product, other = other, product
                if product.keys() != {_CONSTANT}:
                    raise BadInput(f"{excerpt(self.text)} multiplies variables: is a + missing?")
                product = self.add({}, product[_CONSTANT], other)
            else:
                return product
        raise BadInput(f"{excerpt(self.text)} has a term of more than {limits.NESTING} factors")

    def factor(self, depth: int) -> _Terms:
        if self.take("("):
            inner = self.side(depth + 1)
            if not self.take(")"):
                raise self.unexpected("a closing bracket")
            return inner
        kind, word = self.tokens[-1]
        if kind in ("symbol", "relation", "end"):
            raise self.unexpected("a number or a variable such as x3")
        self.tokens.pop()
        if kind == "number":
            return {_CONSTANT: parse_number(word)}
        if kind in ("column", "braced"):
            return {_column(word, self.n): 1}
        return dict.fromkeys(parse_columns("all" if kind == "all" else word, self.n), 1)

    def take(self, symbol: str) -> bool:
        found = self.tokens[-1] == ("symbol", symbol)
        if found:
            self.tokens.pop()
        return found

    def unexpected(self, wanted: str) -> BadInput:
        kind, word = self.tokens[-1]
        found = "the end" if kind == "end" else excerpt(word, 20)
        hints = {",": "; a decimal needs a point", "<": "; it cannot be strict"}
        hint = hints.get("<" if word == ">" else word, "")
        return BadInput(
            f"cannot read the inequality {excerpt(self.text)}: expected {wanted}, "
            f"found {found}{hint}"
        )
