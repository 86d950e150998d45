"""The section "Closure theorem" of docs/theory.md."""

import random
from collections import Counter
from fractions import Fraction
from heapq import heappop, heappush
from math import ceil, gcd

import flint
import PyNormaliz
import theory_brute as brute


def tight_normals(n, k, x):
    """The rows and lower bounds tight at x, each as (arc, vector) with an arc (node, step)."""
    arcs = [(a, k) for a in range(n)] + [((j - 1) % n, 1) for j in range(n)]
    inequalities = brute.row_inequalities(n, k) + brute.lower_bounds(n)
    numerators, denominator = brute.scaled(x)
    pairs = zip(arcs, inequalities, strict=True)
    return [(arc, a) for arc, (a, rhs) in pairs if brute.dot(a, numerators) == rhs * denominator]


def random_basis(normals, rng):
    shuffled = rng.sample(normals, len(normals))
    echelon, _, rank = flint.fmpz_mat([list(a) for _, a in shuffled]).transpose().rref()
    return [shuffled[next(j for j in range(len(shuffled)) if echelon[i, j])] for i in range(rank)]


def traverse(n, values):
    """Follow arcs in either direction until none is left; a forward step carries its value."""
    values, walk, carried = dict(values), [], set()
    node = min(values)[0]
    while values:
        tail, step = next(arc for arc in values if node in (arc[0], sum(arc) % n))
        value = values.pop((tail, step))
        walk.append((node, step if node == tail else -step))
        carried.add(value if node == tail else 1 - value)
        node = sum(walk[-1]) % n
    return walk, carried


def random_cut(n, k, vertex, rng):
    """A cut from the fractional multipliers of a random basis, with its cycle and its t."""
    basis = random_basis(tight_normals(n, k, vertex), rng)
    objective = flint.fmpz_mat([[rng.randint(0, 9)] for _ in range(n)])
    solution = flint.fmpz_mat([list(a) for _, a in basis]).transpose().solve(objective)
    parts = [Fraction(int(entry.p), int(entry.q)) % 1 for entry in solution.entries()]
    values = {arc: part for (arc, _), part in zip(basis, parts, strict=True) if part}
    if not values:
        return None
    weights, denominator = brute.scaled(parts)
    columns = zip(*(a for _, a in basis), strict=True)
    c = [brute.dot(weights, column) // denominator for column in columns]
    rhs = ceil(sum(value for (_, step), value in values.items() if step == k))
    walk, (theta,) = traverse(n, values)
    if brute.walk_type(n, k, walk)[1] < 0:
        walk = [((node + step) % n, -step) for node, step in reversed(walk)]
        theta = 1 - theta
    return (c, rhs), walk, theta * brute.walk_type(n, k, walk)[1]


def vertices_beyond_brute_force(rng):
    """Random vertices of every type, for matrices with Q' ≠ Q*."""
    for n, k in [(54, 11), (55, 14), (63, 8), (75, 19)]:
        for s, p in brute.types(n, k):
            for _ in range(3 if p >= 2 and gcd(s, p) == 1 else 0):
                yield n, k, brute.minor_point(brute.random_minor(n, k, s, p, rng))


def shares(types, count):
    """How many of the `count` largest entries of the list in Lemma C4 each type provides."""
    entries = [(Fraction(s, p), i) for i, (s, p) in enumerate(types) for _ in range(p)]
    return Counter(i for _, i in sorted(entries, reverse=True)[:count])


def test_one_rounding_step_gives_each_generalized_minor_inequality():
    cases = 0
    for minor in brute.all_minors(9):
        n, k, p, kept = minor
        for t in range(1, p):
            total = [(1 - Fraction(t, p)) * entry for entry in brute.indicator(n, minor.w)]
            for b in kept:
                for i in brute.row_after(n, k, b):
                    total[i] += Fraction(t, p)
            a, rhs = minor.cut(t)
            assert tuple(total) == a
            assert all(brute.dot(a, x) >= rhs for x in brute.covers(n, k))
            cases += 1
    assert cases > 200


def test_fractional_vertices_have_no_coordinate_one():
    cases = 0
    for n, k in brute.sizes(9):
        found = brute.vertices(brute.boolean_inequalities(n, k))
        fractional = {x for x in found if not brute.is_integral(x)}
        assert all(max(x) < 1 for x in fractional)
        assert fractional == set(brute.fractional_vertices(n, k))
        cases += len(fractional)
    assert cases > 50


def test_the_fractional_multipliers_of_a_basis_run_along_one_cycle():
    rng, steps_seen = random.Random(4), Counter()
    small = [(n, k, x) for n, k in brute.sizes(10) for x in brute.fractional_vertices(n, k)]
    for n, k, x in [*small, *vertices_beyond_brute_force(rng)]:
        if not (found := random_cut(n, k, x, rng)):
            continue
        (c, rhs), walk, t = found
        assert brute.split(n, walk) == [walk]
        s, p = brute.walk_type(n, k, walk)
        assert t.denominator == 1 and 1 <= t < p
        # The slack of the cut is that of (11), at any point.
        z = [rng.randint(0, 99) for _ in range(n)]
        assert brute.dot(c, z) - rhs == t * sum(z) + brute.walk_cost(k, z, walk) - ceil(t * s / p)
        steps_seen.update({{k: "+k", -k: "-k"}.get(step, step) for _, step in walk})
    assert len(steps_seen) == 4 and min(steps_seen.values()) > 10


def test_a_cut_from_a_random_basis_is_a_sum_of_listed_inequalities():
    """The proof only proposes the summands. Their sum is compared with the cut itself."""
    rng, seen = random.Random(13), Counter()
    for n, k, x in vertices_beyond_brute_force(rng):
        if not (found := random_cut(n, k, x, rng)):
            continue
        (c, rhs), walk, t = found
        plain, saved_rows = brute.straighten(n, k, walk)
        summands = [(brute.indicator(n, brute.row_after(n, k, a)), 1) for a in saved_rows]
        s, p = brute.walk_type(n, k, walk)
        if s * k <= n * p:
            summands += [brute.rank_inequality(n, k)] * int(t)
        else:
            minors = [brute.cycle_minor(n, k, cycle) for cycle in brute.split(n, plain)]
            assert all(brute.is_minor(minor) and gcd(minor.s, minor.p) == 1 for minor in minors)
            share = shares([(minor.s, minor.p) for minor in minors], int(t))
            summands += [minor.cut(share[i]) for i, minor in enumerate(minors)]
            seen["t >= 2"] += t >= 2
            seen["straightened"] += plain != walk
        assert all(sum(a[j] for a, _ in summands) <= c[j] for j in range(n))
        assert sum(bound for _, bound in summands) >= rhs
    assert seen["t >= 2"] > 30 and seen["straightened"] > 20


def test_a_violated_walk_has_a_violated_cycle_for_the_closure():
    rng, violated, not_simple = random.Random(5), 0, 0
    for n, k in [(8, 4), (9, 3), (10, 5), (12, 4), (12, 6), (15, 5)]:
        for _ in range(8):
            x = brute.random_point(n, k, rng)
            for s, p in [(p * n // k + more, p) for p in range(2, 6) for more in (1, 2)]:
                walk = brute.cheapest_plain_walk(n, k, x, s, p)
                cost, sigma = brute.walk_cost(k, x, walk), sum(x)
                if all(t * sigma + cost >= brute.ceil_div(t * s, p) for t in range(p + 1)):
                    continue
                parts = [brute.cycle_minor(n, k, cycle) for cycle in brute.split(n, walk)]
                cuts = [minor.cut(t) for minor in parts for t in range(1, minor.p) if minor.w]
                assert not brute.holds(cuts, x)
                violated += 1
                not_simple += len(parts) > 1
    assert violated > 100 and not_simple > 50


def test_sharing_t_among_the_cycles_loses_nothing():
    """The arithmetic of Lemma C4, with the cycles of 0 and -1 turns that cheap walks avoid."""
    rng, cases = random.Random(12), 0
    for _ in range(300):
        cycles = [(rng.randint(1, 30), rng.randint(1, 5)) for _ in range(rng.randint(1, 3))]
        u, v = rng.randint(0, 2), rng.randint(0, 2)
        s, p = sum(s for s, _ in cycles) + u, sum(p for _, p in cycles) - v
        if p < 1:
            continue
        for t in range(p + 1):
            share = shares(cycles, t + v)
            assert share.total() == t + v
            bound = u + sum(brute.ceil_div(share[i] * a, b) for i, (a, b) in enumerate(cycles))
            assert bound >= brute.ceil_div(t * s, p)
            cases += u > 0 and v > 0
    assert cases > 300


def test_no_walk_cuts_off_a_point_between_the_closure_and_the_hull():
    """Small matrices have Q' = Q*, where any valid cut follows from the list; C_54^11 has not.

    The point has period 6 and satisfies the listed inequalities, as the tests of separation
    show. Dijkstra's search covers the walks of all four steps within a box of (position, s).
    """
    n, k = 54, 11
    x = [12 if i % 6 in (1, 2, 3) else 6 for i in range(n)]  # in units of 1/95
    slack = [sum(x[a - i] for i in range(k)) - 95 for a in range(n)]
    margins = []
    for start in range(6):
        queue, done = [(0, start, 0)], set()
        while queue:
            cost, a, s = heappop(queue)
            if (a, s) in done or not (-k <= a <= 6 * n and -1 <= s <= 34):
                continue
            done.add((a, s))
            p, rest = divmod(a - start, n)
            if rest == 0:
                margins += [t * sum(x) + cost - 95 * brute.ceil_div(t * s, p) for t in range(1, p)]
            heappush(queue, (cost, a + k, s + 1))
            heappush(queue, (cost, a + 1, s))
            heappush(queue, (cost + slack[a % n], a - k, s - 1))
            heappush(queue, (cost + x[a % n], a - 1, s))
    assert len(margins) > 1000 and min(margins) == 0


def test_every_hilbert_basis_cut_follows_from_the_listed_inequalities():
    """The procedure of the paper, with the cone of all tight inequalities at each vertex."""
    cases = 0
    for n, k in [*brute.sizes(10), (12, 4)]:
        listed = [*brute.boolean_inequalities(n, k), brute.rank_inequality(n, k)]
        listed += [
            minor.cut(t)
            for minor in brute.minors(n, k)
            if gcd(minor.s, minor.p) == 1 and minor.w
            for t in range(1, minor.p)
        ]
        for x in brute.fractional_vertices(n, k):
            if x != min(x[i:] + x[:i] for i in range(n)):
                continue
            cone = PyNormaliz.Cone(cone=[list(a) for _, a in tight_normals(n, k, x)])
            for c in cone.HilbertBasis():
                if brute.dot(c, x).denominator > 1:
                    assert brute.minimum(c, listed) >= ceil(brute.dot(c, x))
                    cases += 1
    assert cases > 50
