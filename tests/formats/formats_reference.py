"""Brute force from the definitions, and plain forms of a polyhedron, for the format tests."""

import shutil
import subprocess
from fractions import Fraction
from functools import cache
from itertools import product

import pytest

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


PACKAGES = {
    "scdd_gmp": "libcdd-tools",
    "cddexec": "libcdd-tools",
    "cddexec_gmp": "libcdd-tools",
    "lrs": "lrslib",
    "normaliz": "normaliz",
    "glpsol": "glpk-utils",
}


def call(folder, program, *arguments, given=""):
    """What a real program prints."""
    if not shutil.which(program):
        pytest.skip(f"{program} is not installed; it is in Debian's {PACKAGES[program]}")
    words = [program, *arguments]
    options = {"capture_output": True, "text": True, "check": True, "timeout": 120}
    return subprocess.run(words, cwd=folder, input=given, **options).stdout


def dual_cone(vectors, size):
    """Generators of the y with v · y ≥ 0 for all the vectors, by double description."""
    lines = [tuple(int(i == j) for i in range(size)) for j in range(size)]
    rays, done = [], []

    def level(y, other, v):
        return direction([a * dot(v, other) - b * dot(v, y) for a, b in zip(y, other, strict=True)])

    for v in vectors:
        if pivot := next((line for line in lines if dot(v, line)), None):
            lines.remove(pivot)
            pivot = tuple(a * dot(v, pivot) for a in pivot)
            lines = [level(line, pivot, v) for line in lines]
            rays = [*(level(ray, pivot, v) for ray in rays), pivot]
        else:
            tight = {ray: {w for w in done if not dot(w, ray)} for ray in rays}
            rays = [ray for ray in rays if dot(v, ray) >= 0] + [
                level(low, high, v)
                for low, high in product(rays, rays)
                if dot(v, low) < 0 < dot(v, high)
                and sum(tight[low] & tight[high] <= other for other in tight.values()) == 2
            ]
        done.append(v)
    return [*rays, *lines, *(tuple(-a for a in line) for line in lines)]


def both_sides(rows, dimension, by_generators):
    """Generators and inequalities of the cone over a polyhedron, or None if that is empty."""
    vectors = []
    for kind, vector, rhs in rows:
        vectors.append((1 if kind == "point" else -rhs, *vector))
        if kind in ("equation", "line"):
            vectors.append(tuple(-a for a in vectors[-1]))
    origin = (1, *[0] * dimension)
    if not by_generators or (vectors and not any(v[0] for v in vectors)):
        vectors.append(origin)
    sides = vectors, dual_cone(vectors, dimension + 1)
    generators, inequalities = sides if by_generators else sides[::-1]
    return (generators, inequalities) if any(g[0] for g in generators) else None


def set_of(path, columns=None, **options):
    found = catalogue.read(path, columns, **options)
    return both_sides([row[:3] for row in found.rows], found.dimension, found.by_generators)


def same_set(one, other):
    if not one or not other:
        return one == other
    pairs = [*product(one[0], other[1]), *product(other[0], one[1])]
    return all(dot(generator, inequality) >= 0 for generator, inequality in pairs)
