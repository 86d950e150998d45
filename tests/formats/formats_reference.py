"""Brute force from the definitions, and plain forms of a polyhedron, for the format tests."""

from fractions import Fraction
from functools import cache
from itertools import product

from verifier.formats import catalogue

CONSTRAINT_FORMATS = ["ine", "ieq", "normaliz", "panda", "lp", "latex", "csv", "json"]
GENERATOR_FORMATS = ["ext", "poi", "normaliz", "panda", "latex", "csv", "json"]


@cache
def covers(n, k):
    rows = [[(i + j) % n for j in range(k)] for i in range(n)]
    vectors = product((0, 1), repeat=n)
    return [x for x in vectors if all(any(x[j] for j in row) for row in rows)]


def dot(a, x):
    return sum(p * q for p, q in zip(a, x, strict=True))


def direction(numbers):
    """The same for all positive multiples."""
    size = max(map(abs, numbers)) or 1
    return tuple(Fraction(number) / size for number in numbers)


def meaning(rows):
    """A set that ignores order, scale, trivial rows and the way a line is written."""
    found = set()
    for kind, vector, rhs in rows:
        numbers = (*vector, rhs)
        if kind == "point":
            found.add(("point", tuple(vector)))
        elif any(vector) or rhs > 0 or (rhs and kind == "equation"):
            name = "ray" if kind in ("ray", "line") else "half-space"
            found.add((name, direction(numbers)))
            if kind in ("equation", "line"):
                found.add((name, direction([-number for number in numbers])))
    return found


def rows_of(path, columns=None):
    rows = catalogue.read(path, columns).rows
    return [(m.kind.value, m.vector, m.rhs) for row in rows for m in row.expanded()]


def save(folder, text, name="list"):
    path = folder / name
    path.write_bytes(text if isinstance(text, bytes) else text.encode())
    return path


def cdd_text(rows, representation="H", linearity=()):
    lines = [f"{representation}-representation"]
    if linearity:
        lines.append(f"linearity {len(linearity)} {' '.join(map(str, linearity))}")
    lines += ["begin", f"{len(rows)} {len(rows[0])} rational"]
    return "\n".join([*lines, *(" ".join(map(str, row)) for row in rows), "end", ""])
