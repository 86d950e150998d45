"""Certificates of the kinds `mean` and `split` for small bounded systems, by brute force."""

from fractions import Fraction
from functools import cache
from itertools import product
from math import lcm
from operator import mul

from checker_builder import echelon, wrap

BOX = range(-1, 3)


def dot(a, x):
    return sum(map(mul, a, x))


def rows_of(system):
    if "rows" in system:
        return system["rows"]
    columns, k = range(1, system["n"] + 1), system["k"]
    if system.get("problem") == "packing":
        return [[j, 1, 0, None] for j in columns] + [[i, k, None, 1] for i in columns]
    return [[j, 1, 0, 1] for j in columns] + [[i, k, 1, None] for i in columns]


def bounds(system):
    """Each bound as its row, its sign, and the g and h of g.x >= h."""
    n = system["n"]
    return [
        (i, sign, [sign * ((j - first) % n < length) for j in range(1, n + 1)], sign * bound)
        for i, (first, length, low, high) in enumerate(rows_of(system), 1)
        for sign, bound in ((1, low), (-1, high))
        if bound is not None
    ]


def points(system):
    return _points(system["n"], tuple(map(tuple, rows_of(system))))


@cache
def _points(n, rows):
    known = bounds({"n": n, "rows": rows})
    return [list(x) for x in product(BOX, repeat=n) if all(dot(g, x) >= h for *_, g, h in known)]


def random_system(rng):
    """Its integer points lie in the box."""
    n = rng.randint(1, 4)
    rows = [[j, 1, rng.choice([-1, 0, 0]), rng.choice([1, 1, 2])] for j in range(1, n + 1)]
    for _ in range(rng.randint(0, 4)):
        low = rng.randint(-1, 2)
        limits = rng.choice([(low, None), (None, low + 1), (low, low), (low, low + 1)])
        rows.append([rng.randint(1, n), rng.randint(1, n), *limits])
    return {"n": n, "rows": rows}


def dimension_of(some):
    return len(echelon([1, *x] for x in some)) - 1


def nonnegative_solution(lines):
    """The simplex method's first phase. Each line ends in its right side, which is not negative."""
    table, width = [[Fraction(e) for e in line] for line in lines], len(lines[0]) - 1
    basic = [width + i for i in range(len(table))]
    while True:
        unsolved = [line for line, column in zip(table, basic, strict=True) if column >= width]
        enter = next((c for c in range(width) if sum(line[c] for line in unsolved) > 0), None)
        if enter is None:
            break
        leave = min(
            (i for i, line in enumerate(table) if line[enter] > 0),
            key=lambda i: (table[i][-1] / table[i][enter], basic[i]),
        )
        pivot = [e / table[leave][enter] for e in table[leave]]
        table = [[e - line[enter] * q for e, q in zip(line, pivot, strict=True)] for line in table]
        table[leave], basic[leave] = pivot, enter
    if any(line[-1] for line in unsolved):
        return None
    scale = lcm(*(line[-1].denominator for line in table))
    values = {column: int(line[-1] * scale) for column, line in zip(basic, table, strict=True)}
    return [values.get(column, 0) for column in range(width)]


def side(system, a, b, branch=(0, 0)):
    """Multipliers with u = D a and v > D (b - 1), or None."""
    known, n = bounds(system), system["n"]
    columns = [[*g, h] for *_, g, h in known]
    columns += [[branch[0]] * n + [branch[1]], [-c for c in a] + [1 - b], [0] * n + [1]]
    found = nonnegative_solution(list(zip(*columns, strict=True)))
    if found is None:
        return None
    *multipliers, on_branch, denominator = found
    rows = [[i, sign * m] for (i, sign, *_), m in zip(known, multipliers, strict=True) if m]
    return {"denominator": denominator, "rows": rows} | ({"sum": on_branch} if on_branch else {})


def split(system, a, b):
    # A branch that holds keeps holding as it shrinks, so the last good `below` is the one to try.
    for tau in range(2 * system["n"], -system["n"] - 2, -1):
        if below := side(system, a, b, (-1, -tau)):
            above = side(system, a, b, (1, tau + 1))
            return above and {"tau": tau, "below": below, "above": above}
    return None


def face(system, a, b):
    n, tight = system["n"], [x for x in points(system) if dot(a, x) == b]
    chosen, span = [], {(0,) * (n + 1)}
    for x in tight:
        parities = (1, *(entry % 2 for entry in x))
        if parities not in span:
            span |= {tuple(map(int.__xor__, parities, other)) for other in span}
            chosen.append(x)
    if len(chosen) == n and any(a):
        return {"points": chosen}
    lines = [[x[j] for x in chosen] + [int(i == j) for i in range(n + 1)] for j in range(n)]
    lines.append([-1] * len(chosen) + [0] * n + [1])
    equations = []
    for leading, line in sorted(echelon(lines).items()):
        if leading >= len(chosen):
            *e, f = line[len(chosen) :]
            weight = 1 + max(abs(dot(e, x) - f) for x in points(system))
            splits = [
                split(
                    system,
                    [weight * c + sign * d for c, d in zip(a, e, strict=True)],
                    weight * b + sign * f,
                )
                for sign in (1, -1)
            ]
            equations.append({"coefficients": e, "rhs": f, "weight": weight, "splits": splits})
    return {"points": chosen, "equations": equations}


def inequality(system, a, b):
    claim, zero = {"kind": "split", **system, "coefficients": a, "rhs": b}, [0] * system["n"]
    for x in points(system):
        if dot(a, x) < b:
            return wrap(claim | {"valid": False}, {"violating_point": x})
    dimension = dimension_of(x for x in points(system) if dot(a, x) == b)
    whole = dimension_of(points(system))
    claim |= {"valid": True, "dimension": dimension, "facet": dimension == whole - 1 >= 0}
    proof = {"split": split(system, a, b + (dimension < 0))}
    if dimension >= 0:
        proof["face"] = face(system, a, b)
    if "rows" in system:
        claim["hull_dimension"] = whole
        proof["hull"] = face(system, zero, 0) if whole >= 0 else {"split": split(system, zero, 1)}
    if rounding := side(system, a, b):
        claim["chvatal_rank"], proof["rounding"] = {"lower": 0, "upper": 1}, rounding
    return wrap(claim, proof)


def optimum(system, a):
    claim = {"kind": "split", **system}
    if not points(system):
        return wrap(claim | {"status": "infeasible"}, {"split": split(system, [0] * len(a), 1)})
    x = min(points(system), key=lambda x: dot(a, x))
    claim |= {"status": "optimal", "coefficients": a, "rhs": dot(a, x), "solution": x}
    return wrap(claim, {"split": split(system, a, dot(a, x))})


def mean(system, weights, some):
    point = {"numerators": [dot(weights, column) for column in zip(*some, strict=True)]}
    claim = {"kind": "mean", **system, "point": point | {"denominator": sum(weights)}}
    return wrap(claim, {"weights": weights, "points": some})


def is_true(claim):
    """Whether a well-formed claim about a bounded system is true, apart from the rank."""
    known = points(claim)
    if claim["kind"] == "mean":
        target = [*claim["point"]["numerators"], claim["point"]["denominator"]]
        lines = zip(*([*x, 1] for x in known), target, strict=True)
        signed = [[-e for e in line] if line[-1] < 0 else line for line in lines]
        return nonnegative_solution(signed) is not None
    if claim.get("status") == "infeasible":
        return not known
    a, b = claim["coefficients"], claim["rhs"]
    valid = all(dot(a, x) >= b for x in known)
    if "status" in claim:
        return valid and claim["solution"] in known and dot(a, claim["solution"]) == b
    dimension, whole = dimension_of(x for x in known if dot(a, x) == b), dimension_of(known)
    facet = dimension == whole - 1 >= 0
    truth = {"valid": valid, "dimension": dimension, "hull_dimension": whole, "facet": facet}
    return all(claim.get(key, value) == value for key, value in truth.items())
