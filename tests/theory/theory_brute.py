"""Brute force from the definitions, for the tests of docs/theory.md.

Nothing here comes from the package. Columns are 0..n-1. An inequality is a pair
(coefficients, rhs) and means coefficients · x ≥ rhs.
"""

from fractions import Fraction
from functools import cache
from itertools import accumulate, pairwise
from math import floor, gcd, lcm
from typing import NamedTuple

import cdd
import flint
import PyNormaliz

PyNormaliz.NmzSetNumberOfNormalizThreads(1)


def sizes(largest, smallest=4):
    """Every (n, k) with n in the given range."""
    return [(n, k) for n in range(smallest, largest + 1) for k in range(2, n - 1)]


def ceil_div(a, b):
    return -(-a // b)


def dot(a, x):
    return sum(u * v for u, v in zip(a, x, strict=True))


def indicator(n, columns):
    return tuple(int(i in columns) for i in range(n))


def row_after(n, k, a):
    return frozenset((a + i) % n for i in range(1, k + 1))


def holds(inequalities, x):
    return all(dot(a, x) >= rhs for a, rhs in inequalities)


# Minors


class Minor(NamedTuple):
    n: int
    k: int
    p: int
    kept: frozenset

    @property
    def s(self):
        return len(self.kept)

    @property
    def contracted(self):
        return frozenset(range(self.n)) - self.kept

    @property
    def w(self):
        """The columns that lie in p + 1 kept rows."""
        rows = [row_after(self.n, self.k, b) for b in self.kept]
        return frozenset(i for i in range(self.n) if sum(i in row for row in rows) == self.p + 1)

    def left_side(self, t):
        """The coefficients of t·σ + x(W)."""
        return tuple(t + entry for entry in indicator(self.n, self.w))

    def cut(self, t):
        return self.left_side(t), ceil_div(t * self.s, self.p)

    def candidate_inequality(self):
        r = self.s % self.p
        return self.left_side(r), r * ceil_div(self.s, self.p)


@cache
def minors(n, k):
    """Contract every set of columns, and keep those that leave a circulant matrix."""
    rows = [sum(1 << i for i in row_after(n, k, a)) for a in range(n)]
    found = []
    for mask in range(1, 1 << n):
        traces = {row & mask for row in rows}
        if 0 in traces or len(traces) < mask.bit_count():
            continue
        minimal = [t for t in traces if not any(u != t and u & t == u for u in traces)]
        s, p = mask.bit_count(), minimal[0].bit_count()
        # Traces are arcs of the ring of kept columns, so s different ones of size p are C_s^p.
        if len(minimal) == s and p < s and all(t.bit_count() == p for t in minimal):
            found.append(Minor(n, k, p, frozenset(i for i in range(n) if mask >> i & 1)))
    return found


def is_minor(minor):
    """The same definition, for one set of kept columns."""
    traces = {row_after(minor.n, minor.k, a) & minor.kept for a in range(minor.n)}
    minimal = [trace for trace in traces if not any(other < trace for other in traces)]
    return 1 <= minor.p < minor.s and list(map(len, minimal)) == [minor.p] * minor.s


def all_minors(largest):
    return [minor for n, k in sizes(largest) for minor in minors(n, k)]


def types(n, k):
    """The pairs (s, p) that Lemma M2 allows."""
    return [
        (s, p)
        for p in range(1, k + 1)
        for s in range(ceil_div(n * p, k), n * (p + 1) // (k + 1) + 1)
    ]


def is_candidate(n, k, s, p):
    return p >= 2 and gcd(s, p) == 1 and ceil_div(s, p) > ceil_div(n, k)


def passes_facet_rule(n, k, s, p):
    return s % p == 1 or n != k * (s // p)


def candidates(n, k):
    return [minor for minor in minors(n, k) if is_candidate(n, k, minor.s, minor.p)]


def periodic(n, columns):
    """The sequence j -> b_j of a sorted list, continued by b_(j+s) = b_j + n."""
    return lambda j: columns[j % len(columns)] + n * (j // len(columns))


def random_minor(n, k, s, p, rng):
    """Start from evenly spread kept columns and shift single ones at random."""
    columns = [j * n // s for j in range(s)]
    b = periodic(n, columns)
    for _ in range(10 * s):
        j, shift = rng.randrange(s), rng.choice((-1, 1))
        columns[j] += shift
        if not all(b(i + p) <= b(i) + k < b(i + p + 1) for i in (j, j - p, j - p - 1)):
            columns[j] -= shift
    return Minor(n, k, p, frozenset(column % n for column in columns))


# Polyhedra


def row_inequalities(n, k):
    return [(indicator(n, row_after(n, k, a)), 1) for a in range(n)]


def lower_bounds(n):
    return [(indicator(n, {i}), 0) for i in range(n)]


def upper_bounds(n):
    return [(tuple(-entry for entry in indicator(n, {i})), -1) for i in range(n)]


def boolean_inequalities(n, k):
    return row_inequalities(n, k) + lower_bounds(n) + upper_bounds(n)


def rank_inequality(n, k):
    return (1,) * n, ceil_div(n, k)


@cache
def covers(n, k):
    rows = [sum(1 << i for i in row_after(n, k, a)) for a in range(n)]
    masks = (mask for mask in range(1 << n) if all(mask & row for row in rows))
    return [tuple(mask >> i & 1 for i in range(n)) for mask in masks]


def tight_covers(n, k, inequality):
    a, rhs = inequality
    return [x for x in covers(n, k) if dot(a, x) == rhs]


def dimension(points):
    """The dimension of the affine hull of integer points."""
    return flint.fmpz_mat([[1, *x] for x in points]).rank() - 1 if points else -1


def support_inequalities(points, rays=()):
    """The facets of conv(points) + cone(rays), by Normaliz."""
    cone = PyNormaliz.Cone(cone=[[*x, 1] for x in points] + [[*ray, 0] for ray in rays])
    return {(tuple(row[:-1]), -row[-1]) for row in cone.SupportHyperplanes() if any(row[:-1])}


@cache
def facets(n, k):
    """The facets of Q*, as the hull of all covers."""
    return support_inequalities(covers(n, k))


@cache
def dominant_facets(n, k):
    """The facets of Q* plus the non-negative orthant, which needs only the minimal covers."""
    everything = set(covers(n, k))
    minimal = [
        x
        for x in covers(n, k)
        if not any(x[i] and (*x[:i], 0, *x[i + 1 :]) in everything for i in range(n))
    ]
    return support_inequalities(minimal, [a for a, _ in lower_bounds(n)])


def vertices(inequalities):
    """The vertices of a pointed polyhedron, by cddlib."""
    matrix = cdd.Matrix([[-rhs, *a] for a, rhs in inequalities], number_type="fraction")
    matrix.rep_type = cdd.RepType.INEQUALITY
    generators = cdd.Polyhedron(matrix).get_generators()
    return [tuple(map(Fraction, row[1:])) for row in generators if row[0] == 1]


def is_integral(x):
    return all(entry.denominator == 1 for entry in x)


@cache
def fractional_vertices(n, k):
    """The fractional vertices of P, the relaxation without upper bounds."""
    return [x for x in vertices(row_inequalities(n, k) + lower_bounds(n)) if not is_integral(x)]


def minimum(objective, inequalities):
    """The optimum of a bounded linear program, by cddlib."""
    matrix = cdd.Matrix([[-rhs, *a] for a, rhs in inequalities], number_type="fraction")
    matrix.obj_type = cdd.LPObjType.MIN
    matrix.obj_func = (0, *objective)
    program = cdd.LinProg(matrix)
    program.solve()
    assert program.status == cdd.LPStatusType.OPTIMAL
    return program.obj_value


# Points


def minor_point(minor):
    return tuple(Fraction(entry, minor.p) for entry in indicator(minor.n, minor.kept))


def random_point(n, k, rng):
    """A point of Q near its fractional vertices, where the inequalities under test decide."""
    fractional = [(s, p) for s, p in types(n, k) if s % p] or types(n, k)
    parts = [minor_point(random_minor(n, k, *rng.choice(fractional), rng))]
    weights = [rng.randint(1, 6)]
    for _ in range(rng.randint(0, 2)):
        parts.append(minor_point(random_minor(n, k, *rng.choice(types(n, k)), rng)))
        weights.append(rng.randint(1, 3))
    x = [dot(weights, column) / sum(weights) for column in zip(*parts, strict=True)]
    for _ in range(rng.randint(0, 2)):
        i = rng.randrange(n)
        x[i] = min(Fraction(1), x[i] + Fraction(1, rng.randint(4, 12)))
    shift = rng.randrange(n)
    return (*x[shift:], *x[:shift])


def scaled(x):
    """Integers and their common denominator."""
    denominator = lcm(*(entry.denominator for entry in x))
    return [int(entry * denominator) for entry in x], denominator


# Walks: a walk is a list of (node, step), where a step is k, -k, 1 or -1.


def walk_from(n, start, steps):
    walk = []
    for step in steps:
        walk.append((start, step))
        start = (start + step) % n
    return walk


def walk_type(n, k, walk):
    steps = [step for _, step in walk]
    assert sum(steps) % n == 0
    return steps.count(k) - steps.count(-k), sum(steps) // n


def step_cost(k, x, node, step):
    if step == -k:
        return sum(x[(node - i) % len(x)] for i in range(k)) - 1
    return x[node] if step == -1 else 0


def walk_cost(k, x, walk):
    return sum(step_cost(k, x, node, step) for node, step in walk)


def split(n, walk):
    """Cut a closed walk into cycles."""
    cycles, path = [], []
    for node, step in walk:
        path.append((node, step))
        nodes = [tail for tail, _ in path]
        if (node + step) % n in nodes:
            first = nodes.index((node + step) % n)
            cycles.append(path[first:])
            del path[first:]
    assert not path
    return cycles


def straighten(n, k, walk):
    """Apply the rules of Lemma S4. Also give each a for which the row after a was saved."""
    saved_rows, unchanged = [], 0
    while unchanged < len(walk):
        (start, first), *rest = walk
        steps = [step for _, step in rest]
        run = steps[0] if steps and steps[0] != -first else None
        m = next((i for i, step in enumerate(steps) if step != run), None)
        allowed = {-k: (None, 1, -1), 1: (None, k), -1: (None,)}.get(first, ())
        if m is not None and steps[m] == -first and run in allowed:
            if first == -k:
                saved_rows.append(start - k - (m if run == -1 else 0))
            walk, unchanged = walk_from(n, start, steps[:m] + steps[m + 1 :]), 0
        else:
            walk, unchanged = [*rest, (start, first)], unchanged + 1
    return walk, saved_rows


def potentials(n, k, x):
    """The z' of Lemma S3 by Bellman and Ford, or None if a closed walk violates (8)."""
    tau = floor(sum(x))
    mu = tau + 1 - sum(x)
    arcs = [(a, step) for a in range(n) for step in (k, -k, 1, -1)]
    demands, denominator = scaled(
        [
            mu * ((step == k) - (step == -k) - Fraction(step * tau, n)) - step_cost(k, x, a, step)
            for a, step in arcs
        ]
    )
    z = [0] * n
    for _ in range(n + 1):
        before = list(z)
        for (a, step), demand in zip(arcs, demands, strict=True):
            z[(a + step) % n] = max(z[(a + step) % n], z[a] + demand)
        if z == before:
            return [Fraction(entry, denominator) for entry in z]
    return None


def roundings(x):
    """The points (7), each with the length of its interval of θ."""
    numerators, unit = scaled(x)
    y = [0, *accumulate(numerators)]
    for low, high in pairwise(sorted({unit, *(-entry % unit for entry in y)})):
        point = [(b + low) // unit - (a + low) // unit for a, b in pairwise(y)]
        yield Fraction(high - low, unit), point


def integer_mixture(n, k, x):
    """Weights and integer points with the mean x, as Lemmas S3 and S1 find them."""
    tau, z = floor(sum(x)), potentials(n, k, x)
    mu = tau + 1 - sum(x)
    assert z is not None
    v = [z[j] - z[j - 1] + mu * tau / n for j in range(n)]
    parts = [(mu, v), (1 - mu, [a - b for a, b in zip(x, v, strict=True)])]
    return [
        (share * weight, point)
        for share, part in parts
        if share
        for weight, point in roundings([entry / share for entry in part])
    ]


def cycle_minor(n, k, cycle):
    """The minor of a plain cycle that makes at least one turn."""
    kept = frozenset(node for node, step in cycle if step == k)
    return Minor(n, k, walk_type(n, k, cycle)[1], kept)


def cheapest_plain_walk(n, k, x, s, p):
    """The table of Lemma P1, for one type, and a walk that attains its minimum."""
    costs, _ = scaled(x)
    back = s * k - n * p
    best = []
    for v in range(k):
        table = {(0, 0): (0, ())}
        for j in range(s + 1):
            for m in range(back + 1):
                options = []
                if j:
                    cost, steps = table[j - 1, m]
                    options.append((cost, (*steps, k)))
                if m:
                    cost, steps = table[j, m - 1]
                    options.append((cost + costs[(v + j * k - m + 1) % n], (*steps, -1)))
                if options:
                    table[j, m] = min(options)
        best.append((*table[s, back], v))
    _, steps, v = min(best)
    return walk_from(n, v, steps)


# Paths


def completions(n, k, a):
    """The least a · x over the covers, and the completed tight arcs of Lemma T2."""
    found = {}
    for first in range(k):
        nodes = [*range(first, n), first + n]
        arcs = [(i, j) for i in nodes[:-1] for j in range(i + 1, i + k + 1) if j in nodes]
        before, after = {first: (0, 0)}, {first + n: (0, 0)}  # length, and columns as bits
        for i, j in arcs:
            if j not in before or before[i][0] + a[i] < before[j][0]:
                before[j] = before[i][0] + a[i], before[i][1] | 1 << i
        for i, j in reversed(arcs):
            if i not in after or after[j][0] + a[i] < after[i][0]:
                after[i] = after[j][0] + a[i], after[j][1] | 1 << i
        for i, j in arcs:
            found[before[i][1] | 1 << i | after[j][1]] = before[i][0] + a[i] + after[j][0]
    least = min(found.values())
    tight = [mask for mask, length in found.items() if length == least]
    return least, [tuple(mask >> i & 1 for i in range(n)) for mask in tight]
