"""docs/theory/higher-ranks.md."""

import random
from fractions import Fraction
from functools import cache
from itertools import combinations_with_replacement, product
from math import ceil, gcd, isqrt

import pytest
import theory_brute as brute
import theory_cutting as cutting

# Facets with 3 ≤ r ≤ p − 3. The evenly spaced minors have periods from 2 to 31.
FACETS = [
    (104, 15, 52, 7),
    (114, 23, 38, 7),
    (117, 17, 52, 7),
    (119, 20, 51, 8),
    (124, 18, 52, 7),
    (146, 21, 73, 10),
    (150, 14, 80, 7),
]


def even_minor(n, k, s, p):
    return brute.Minor(n, k, p, frozenset(j * n // s for j in range(s)))


def overhang(n, k, p, family):
    return [sum(family[(j - i) % n] for i in range(1, k + 1)) - p for j in range(n)]


def test_a_row_family_gives_cuts():
    cases = 0
    for n, k, s in [(7, 3, 5), (8, 3, 6), (8, 5, 5)]:
        relaxation = brute.boolean_inequalities(n, k)
        for rows in combinations_with_replacement(range(n), s - 1):
            family = [(0, *rows).count(a) for a in range(n)]
            p = min(overhang(n, k, 0, family))
            for t in range(1, p):
                left = [t + v for v in overhang(n, k, p, family)]
                assert brute.minimum(left, relaxation) >= Fraction(t * s, p)
                cases += 1
    assert cases > 30


def test_the_cheapest_walk_costs_at_most_the_transferred_value():
    rng, strict = random.Random(1), 0
    for n, k in [(17, 5), (20, 7), (23, 6), (26, 9)]:
        kinds = [(s, p) for s, p in brute.types(n, k) if s * k > n * p]
        for (s, p), (new_s, new_p) in product(kinds, repeat=2):
            minor = brute.random_minor(n, k, s, p, rng)
            on_sigma, on_w = cutting.transferred(n, k, s, p, new_s, new_p)
            a, b = rng.randint(0, 9), rng.randint(0, 9)
            two_valued = [b + a * (j in minor.kept) for j in range(n)]
            for x in two_valued, [rng.randint(0, 20) for _ in range(n)]:
                size = new_s, new_s * k - n * new_p
                least = min(cutting.walk_tables(n, k, x, v, *size)[size] for v in range(k))
                phi = on_sigma * sum(x) + on_w * sum(x[j] for j in minor.w)
                assert least == phi if x is two_valued else least <= phi
                strict += least < phi
    assert strict > 100


def test_the_transferred_family_is_a_mean_of_row_families():
    rng = random.Random(2)
    for n, k in [(17, 5), (26, 9)]:
        kinds = [(s, p) for s, p in brute.types(n, k) if s * k > n * p]
        for (s, p), (new_s, new_p) in product(kinds, repeat=2):
            minor, lead = brute.random_minor(n, k, s, p, rng), new_s * p - s * new_p
            if lead > 0:
                scale, even = Fraction(new_s, s), 0
            else:
                scale = Fraction(new_s * k - n * new_p, s * k - n * p)
                even = Fraction(-lead, s * k - n * p)
            parts = list(brute.roundings([scale * (a in minor.kept) + even for a in range(n)]))
            mean = [0] * n
            for weight, family in parts:
                over = overhang(n, k, new_p, family)
                assert sum(family) == new_s and min(family) >= 0 and min(over) >= 0
                mean = [old + weight * v for old, v in zip(mean, over, strict=True)]
            on_sigma, on_w = cutting.transferred(n, k, s, p, new_s, new_p)
            assert mean == [on_sigma + on_w * inside for inside in brute.indicator(n, minor.w)]


def polygon_closure(corners):
    """All cuts with small coefficients. These include a Hilbert basis of each normal cone."""
    size = 2 * max(abs(c) for a, _ in brute_edges(corners) for c in a)
    cuts = [
        (c, ceil(min(brute.dot(c, corner) for corner in corners)))
        for c in product(range(-size, size + 1), repeat=2)
        if gcd(*c) == 1
    ]
    return brute.vertices(cuts)


def brute_edges(corners):
    numerators, unit = brute.scaled([entry for corner in corners for entry in corner])
    scaled = list(zip(numerators[::2], numerators[1::2], strict=True))
    edges = brute.support_inequalities(scaled)
    return [
        ((a // gcd(a, b), b // gcd(a, b)), Fraction(c, unit * gcd(a, b))) for (a, b), c in edges
    ]


def test_a_facet_holds_in_the_next_closure_exactly_when_it_is_missed_by_less_than_one():
    """The lemma is about any rational polytope. These have the unit square as integer hull."""
    square, deepest = [(0, 0), (1, 0), (0, 1), (1, 1)], 0
    for tip in [Fraction(-3, 4), Fraction(-1), Fraction(-3, 2), Fraction(-2)]:
        corners, rounds = [*square, (Fraction(1, 2), tip)], 0
        while (least := min(y for _, y in corners)) < 0:
            corners, rounds = polygon_closure(corners), rounds + 1
            assert (min(y for _, y in corners) == 0) == (least > -1)
        deepest = max(deepest, rounds)
    assert deepest > 2


@pytest.mark.parametrize(("n", "k", "s", "p"), [*FACETS, (3724, 67, 1862, 33)])
def test_the_polygon_has_the_minimum_that_cutting_planes_find(n, k, s, p):
    left, rhs = even_minor(n, k, s, p).candidate_inequality()
    least = cutting.minimum_by_cutting_planes(n, k, left, cutting.closure_cuts(n, k))
    assert least == cutting.minimum_over_the_polygon(n, k, s, p) < rhs
    assert (least <= rhs - 1) == (n == 3724)


def moves(r, p):
    return [(a, d) for d in range(1, p) for a in range(d + 1) if abs(r * d - a * p) <= d]


@pytest.mark.parametrize(("n", "k", "s", "p"), FACETS)
def test_after_a_move_the_facet_is_missed_by_less_than_one(n, k, s, p):
    """The loop gets the rounded inequalities of one type only, whatever their own rank."""
    tau, r = divmod(s, p)
    left, rhs = even_minor(n, k, s, p).candidate_inequality()
    coprime = [(a, d) for a, d in moves(r, p) if gcd(a, d) == 1]
    assert any(a in (1, d - 1) for a, d in coprime)
    for a, d in coprime:
        cuts = [(tau * d + a, d, a, a * (tau + 1))]
        assert cutting.minimum_by_cutting_planes(n, k, left, cuts) > rhs - 1
    assert cutting.minimum_by_cutting_planes(n, k, left, []) <= rhs - 1


def test_two_moves_are_needed_at_rank_three():
    n, k, s, p, tau = 3724, 67, 1862, 33, 56
    left, rhs = even_minor(n, k, s, p).candidate_inequality()
    assert (3, 7) in moves(14, 33) and (1, 2) in moves(3, 7)
    for a, d, close in [(3, 7, True), (1, 2, False)]:
        cuts = [(tau * d + a, d, a, a * (tau + 1))]
        assert (cutting.minimum_by_cutting_planes(n, k, left, cuts) > rhs - 1) == close


@cache
def near(r, p):
    """The moves from r/p, each denominator with its nearest numerator."""
    nearest = (((2 * r * d + p) // (2 * p), d) for d in range(1, p))
    return [(a, d) for a, d in nearest if abs(r * d - a * p) <= d and gcd(a, d) == 1]


def test_two_moves_reach_the_square_root():
    for p in range(2, 100):
        for r in range(1, p):
            if gcd(r, p) == 1:
                reached = [second for first in near(r, p) for second in [first, *near(*first)]]
                assert min(d for _, d in reached) <= isqrt(p)


def test_the_type_of_a_facet_is_small_beside_n():
    kinds = [
        (n, s // p, s % p, p)
        for n, k in brute.sizes(110, 100)
        for s, p in brute.types(n, k)
        if brute.is_candidate(n, k, s, p)
    ]
    assert kinds and all(r < tau and 2 * r * p < n for n, tau, r, p in kinds)
