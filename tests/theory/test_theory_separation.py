"""The section "Separation" of docs/theory.md."""

import random
from collections import Counter
from fractions import Fraction
from itertools import combinations
from math import gcd

import theory_brute as brute


def hull_bounds(n, k, s, p):
    """The pairs (t, rhs) that the procedure attaches to a type, over Q*."""
    if gcd(s, p) == 1 and brute.ceil_div(s, p) > brute.ceil_div(n, k):
        return [(s % p, s % p * brute.ceil_div(s, p))]
    return []


def closure_bounds(n, k, s, p):
    """The same over Q'."""
    if gcd(s, p) == 1 and s * k > n * p:
        return [(t, brute.ceil_div(t * s, p)) for t in range(1, p)]
    return []


def separate(n, k, x, bounds):
    """The four steps, as the text states them."""

    def violations(walks):
        for walk in walks:
            s, p = brute.walk_type(n, k, walk)
            for t, rhs in bounds(n, k, s, p) if p >= 1 else []:
                yield rhs - t * sum(x) - brute.walk_cost(k, x, walk), walk, t, rhs

    for inequality in [*brute.boolean_inequalities(n, k), brute.rank_inequality(n, k)]:
        if not brute.holds([inequality], x):
            return inequality
    used = [(s, p) for s, p in brute.types(n, k) if bounds(n, k, s, p)]
    worst = max(violations(brute.cheapest_plain_walk(n, k, x, s, p) for s, p in used), default=[0])
    if worst[0] <= 0:
        return None
    _, cycle, t, rhs = max(violations(brute.split(n, worst[1])))
    return brute.cycle_minor(n, k, cycle).left_side(t), rhs


def compare(sizes, bounds, description, seed):
    rng, seen = random.Random(seed), Counter()
    for n, k in sizes:
        inequalities = description(n, k)
        for _ in range(40):
            x = brute.random_point(n, k, rng)
            cut = separate(n, k, x, bounds)
            assert (cut is None) == brute.holds(inequalities, x)
            if cut is None:
                seen["inside"] += 1
            else:
                assert not brute.holds([cut], x)
                assert brute.completions(n, k, cut[0])[0] >= cut[1]
                seen["rank" if cut == brute.rank_inequality(n, k) else "minor"] += 1
    return seen


def test_the_table_holds_the_cheapest_closed_walk_of_each_type():
    rng, cases = random.Random(7), 0
    for n, k in brute.sizes(10):
        x = [rng.randint(0, 20) for _ in range(n)]
        for s, p in brute.types(n, k):
            length = s + s * k - n * p
            assert length <= n
            words = [
                [k if i in rows else -1 for i in range(length)]
                for rows in combinations(range(length), s)
            ]
            walks = (brute.walk_from(n, start, word) for word in words for start in range(n))
            best = brute.cheapest_plain_walk(n, k, x, s, p)
            assert brute.walk_type(n, k, best) == (s, p)
            assert brute.walk_cost(k, x, best) == min(brute.walk_cost(k, x, w) for w in walks)
            cases += 1
    assert cases > 50


def test_separation_over_the_hull_agrees_with_the_facets():
    sizes = [(9, 3), (10, 5), (11, 4), (12, 4), (13, 5), (14, 7), (15, 5)]
    seen = compare(sizes, hull_bounds, brute.dominant_facets, seed=8)
    assert min(seen["inside"], seen["rank"], seen["minor"]) > 10


def test_separation_over_the_closure_misses_no_minor():
    def every_minor_inequality(n, k):
        cuts = {minor.cut(t) for minor in brute.minors(n, k) for t in range(1, minor.p + 1)}
        return [brute.rank_inequality(n, k), *cuts]

    sizes = [(8, 4), (9, 3), (10, 5), (11, 4), (12, 4), (12, 6)]
    seen = compare(sizes, closure_bounds, every_minor_inequality, seed=9)
    assert min(seen["inside"], seen["rank"], seen["minor"]) > 10


def test_the_two_procedures_differ_at_a_rounded_minor_facet():
    minor = brute.Minor(54, 11, 5, frozenset(i for i in range(54) if i % 6 in (1, 2, 3)))
    x = [Fraction(12 if i in minor.kept else 6, 95) for i in range(54)]
    assert separate(54, 11, x, closure_bounds) is None
    assert separate(54, 11, x, hull_bounds) == minor.candidate_inequality()


def first_point_inside(n, k, x, bounds):
    """Move x towards the centre of the lowest slice until no inequality is violated."""
    centre, last = [Fraction(brute.ceil_div(n, k), n)] * n, None
    while cut := separate(n, k, x, bounds):
        last = a, rhs = cut
        step = (rhs - brute.dot(a, x)) / (brute.dot(a, centre) - brute.dot(a, x))
        x = [u + step * (v - u) for u, v in zip(x, centre, strict=True)]
    return x, last


def test_a_point_on_the_boundary_of_the_description_is_a_mean_of_covers():
    """Facets with r ≥ 2 begin at C_34^7, beyond Normaliz. For that matrix Q' = Q*."""
    rng, multipliers = random.Random(15), []
    for n, k, s, p, bounds in [
        (28, 7, 14, 3, hull_bounds),
        (34, 7, 17, 3, hull_bounds),
        (34, 7, 17, 3, closure_bounds),
        (54, 11, 27, 5, hull_bounds),
        (55, 14, 22, 5, hull_bounds),
    ]:
        vertex = brute.minor_point(brute.random_minor(n, k, s, p, rng))
        x, (a, _) = first_point_inside(n, k, vertex, bounds)
        weights, points = zip(*brute.integer_mixture(n, k, x), strict=True)
        assert min(weights) > 0 and sum(weights) == 1
        assert [brute.dot(weights, column) for column in zip(*points, strict=True)] == x
        relaxation = brute.boolean_inequalities(n, k)
        assert all(brute.holds(relaxation, point) for point in points)
        multipliers.append(min(a))
    assert multipliers.count(2) >= 4
