"""An exact cutting-plane loop over the closure, and the polygon that the theory puts in its place.

Nothing here comes from the package. The loop uses the closure theorem and the table of walks, but
nothing of docs/theory/higher-ranks.md.
"""

import random
from fractions import Fraction
from math import gcd

import flint
import numpy as np
import theory_brute as brute


def walk_tables(n, k, costs, start, steps, back_steps):
    """The table of Lemma P1. `costs` is one period of the point, in integers."""
    kind = np.int64 if 2 * n * max(costs) < 2**62 else object
    table = np.empty((steps + 1, back_steps + 1), dtype=kind)
    period = np.array(costs, dtype=kind)
    for j in range(steps + 1):
        passed = np.cumsum(period[(start + j * k + 1 - np.arange(back_steps + 1)) % len(costs)])
        table[j] = passed + (np.minimum.accumulate(table[j - 1] - passed) if j else -passed[0])
    return table


def violated_walk(n, k, x, cuts):
    """The most violated t·σ + cost ≥ rhs among `cuts` (s, p, t, rhs), folded to the period of x."""
    costs, unit = brute.scaled(x)
    copies = n // len(x)
    total = sum(costs) * copies
    asked = {}
    for s, p, t, rhs in cuts:
        if rhs * unit - t * total > max(0, s * unit - p * total):
            entry = rhs * unit - t * total, t, rhs
            asked[s, s * k - n * p] = max(entry, asked.get((s, s * k - n * p), entry))
    worst, found = 0, None
    for start in range(min(k, len(x)) if asked else 0):
        table = walk_tables(n, k, costs, start, *map(max, zip(*asked, strict=True)))
        for (j, m), (demand, t, rhs) in asked.items():
            if demand - int(table[j, m]) > worst:
                worst, found = demand - int(table[j, m]), (table, start, j, m, t, rhs)
    if found is None:
        return None
    table, start, j, m, t, rhs = found
    left = [t * copies] * len(x)
    while m:
        if j and table[j, m] == table[j - 1, m]:
            j -= 1
        else:
            left[(start + j * k - m + 1) % len(x)] += 1
            m -= 1
    return left, rhs


def closure_cuts(n, k):
    kinds = [(s, p) for s, p in brute.types(n, k) if gcd(s, p) == 1]
    return [(s, p, t, brute.ceil_div(t * s, p)) for s, p in kinds for t in range(1, p)]


def minimum_by_cutting_planes(n, k, objective, cuts):
    """The least value of a positive objective on P, the rank inequality and the cuts of all walks.

    The region is convex and invariant under rotation, so some optimum has the objective's period.
    This is the dual simplex method: a violated inequality replaces one of the tight ones.
    """
    period = next(g for g in range(1, n + 1) if objective[g:] + objective[:g] == objective)

    def folded(a):
        return [sum(a[i::period]) for i in range(period)]

    rows = brute.row_inequalities(n, k)[:period] + brute.lower_bounds(n)[:period]
    simple = [(folded(a), rhs) for a, rhs in [*rows, brute.rank_inequality(n, k)]]
    system = flint.fmpq_mat([a for a, _ in simple])
    target = flint.fmpq_mat([folded(objective)])
    inverse = flint.fmpq_mat([[int(i == j) for j in range(period)] for i in range(period)])
    point, rng = flint.fmpq_mat(period, 1), random.Random(1)
    while True:
        values = (system * point).entries()
        excess, index = max((simple[i][1] - value, i) for i, value in enumerate(values))
        x = [Fraction(int(entry.p), int(entry.q)) for entry in point.entries()]
        cut = simple[index] if excess > 0 else violated_walk(n, k, x, cuts)
        if cut is None:
            assert max(x) <= 1
            return brute.dot(folded(objective), x)
        left = flint.fmpq_mat([cut[0]])
        rates, prices = left * inverse, target * inverse
        leaving = min(
            (i for i in range(period) if rates[0, i] > 0),
            key=lambda i: (prices[0, i] / rates[0, i], rng.random()),
        )
        edge = flint.fmpq_mat([[inverse[i, leaving] / rates[0, leaving]] for i in range(period)])
        point += edge * (cut[1] - (left * point)[0, 0])
        rates[0, leaving] -= 1
        inverse -= edge * rates


def transferred(n, k, s, p, new_s, new_p):
    """The coefficients of σ and of x(W) in Φ, from its definition by a and b."""

    def phi(sigma, on_w):
        b = Fraction(on_w, s * k - n * p)
        a = (sigma - n * b) / s
        return b * (new_s * k - n * new_p) + a * max(0, new_s * p - new_p * s)

    return phi(1, 0), phi(0, 1)


def minimum_over_the_polygon(n, k, s, p):
    """The least r·σ + x(W) over the polygon of Theorem H4."""
    tau, r = divmod(s, p)
    polygon = [((1, 0), tau), ((-1, 0), -tau - 1), ((0, 1), 0), ((p, 1), s)]
    for new_s, new_p, t, rhs in closure_cuts(n, k):
        if new_s // new_p == tau:
            on_sigma, on_w = transferred(n, k, s, p, new_s, new_p)
            polygon.append(((t + on_sigma, on_w), rhs))
    return brute.minimum((r, 1), polygon)
