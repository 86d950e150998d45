"""docs/theory/unbounded.md."""

import random
from fractions import Fraction
from itertools import pairwise, product
from math import ceil, floor

import pytest
import theory_brute as brute
import theory_cutting as cutting


def slope(alpha, beta):
    return (1 + min(alpha, beta)) * (2 - max(alpha, beta)) / 3


def effect(alpha, beta, level):
    return level * slope(alpha, beta) - min(alpha, beta) * (1 - max(alpha, beta))


def top(alpha):
    return 3 * alpha * (1 - alpha) / ((1 + alpha) * (2 - alpha))


def weights(alpha, level):
    return {alpha: 1 - level, -1: level * (2 - alpha) / 3, 2: level * (1 + alpha) / 3}


def family(r, p):
    s = (2 * p + 2 * r + 1) * p + r
    return 2 * s, 2 * p + 1, s, p


def slice_minimum(n, k, c, sigma):
    on_slice = [((1,) * n, sigma), ((-1,) * n, -sigma)]
    return brute.minimum(c, brute.boolean_inequalities(n, k) + on_slice)


@pytest.mark.parametrize(("r", "p"), [(1, 2), (2, 3), (2, 5)])
def test_the_triangle_has_two_sides_that_meet_the_hull(r, p):
    n, k, s, p = family(r, p)
    alpha, tau = Fraction(r, p), s // p
    minor = brute.Minor(n, k, p, frozenset(range(0, n, 2)))
    assert brute.is_minor(minor) and minor.w == minor.contracted
    x, u = brute.minor_point(minor), brute.indicator(n, range(0, n, k))
    _, v = next(brute.roundings([entry * (tau + 2) / sum(x) for entry in x]))
    left, rhs = minor.candidate_inequality()
    assert [brute.dot(left, corner) - rhs for corner in (x, u, v)] == [alpha * r - r, p - r, r]
    for cover, weight in (u, alpha), (v, 1 - alpha):
        mean = [(a + weight * b) / (1 + weight) for a, b in zip(x, cover, strict=True)]
        for point in [cover, *(point for _, point in brute.roundings(mean))][::7]:
            assert brute.holds(brute.boolean_inequalities(n, k), point)


def test_no_pair_of_integers_survives_the_step():
    def survivors(alpha, q, next_q):
        """The pairs (a, b) for which some A fits a cut of z(1/q) that z(1/q') violates."""
        for a, b in product(range(18 * q + 9), repeat=2):
            mean = (alpha * a + (1 - alpha) * b) / 2
            most = min(alpha * a, (1 - alpha) * b, mean - mean / q + Fraction(3, 2))
            if most > mean - mean / next_q:
                yield a, b

    assert not any(survivors(Fraction(163, 486), 3, 486))
    assert not any(survivors(Fraction(164, 486), 3, 486))
    assert (2, 1) in survivors(Fraction(1, 3), 3, 486)


def test_the_minimum_over_a_slice_follows_lines_with_integer_coefficients():
    rng, tiny, kinks = random.Random(1), Fraction(1, 10**6), 0
    for n, k in [(9, 4), (11, 4), (12, 5)]:
        for s, p in brute.types(n, k):
            if s % p and s * k > n * p:
                minor = brute.random_minor(n, k, s, p, rng)
                c = [3 * a + rng.randint(-1, 1) for a in minor.left_side(1)]
                sigma = Fraction(s, p)
                before, at, after = (slice_minimum(n, k, c, sigma + i * tiny) for i in (-1, 0, 1))
                slopes = (at - before) / tiny, (after - at) / tiny
                assert all(brute.is_integral([rise, at - rise * sigma]) for rise in slopes)
                assert (slopes[1] - slopes[0]) % sigma.denominator == 0
                kinks += slopes[1] > slopes[0]
    assert kinks > 3


def test_the_effect_of_a_kink():
    twelfths = [Fraction(i, 12) for i in range(-11, 24)]
    for alpha in twelfths[12:23]:
        for beta in twelfths:
            gaps = [
                sum(w * max(0, q - beta) for q, w in weights(alpha, level).items())
                - (1 - alpha) * max(0, -beta)
                - alpha * max(0, 1 - beta)
                for level in (Fraction(0), Fraction(1, 5), Fraction(1))
            ]
            assert gaps == sorted(gaps)
            if 0 < beta < 1:
                assert gaps == [effect(alpha, beta, level) for level in (0, Fraction(1, 5), 1)]
            else:
                assert gaps[0] == 0


def first_level(alpha):
    """The least λ that may follow 0, by trying every kink that could matter."""
    kinks = {Fraction(a, d) for d in range(2, 60) for a in range(1, d)}
    return max(
        min(-effect(alpha, beta, 0), Fraction(1, beta.denominator)) / slope(alpha, beta)
        for beta in kinks
    )


def chain_point(n, k, s, p, level):
    """One period of the two-valued point of K(λ), for n = 2s."""
    alpha = Fraction(s % p, p)
    b = level * p * (1 + alpha) * (2 - alpha) / 3 / (s * k - n * p)
    return [b + (Fraction(s, p) - n * b) / s, b]


@pytest.mark.parametrize(("r", "p"), [(2, 5), (3, 7), (3, 8), (5, 13)])
def test_one_step_of_a_chain_reaches_the_closure(r, p):
    n, k, s, p = kind = family(r, p)
    alpha, cuts = Fraction(r, p), cutting.closure_cuts(n, k)
    level = first_level(alpha)
    x = chain_point(*kind, level)
    assert level < top(alpha) and r * s * sum(x) + s * x[1] < r * (s // p + 1)
    assert cutting.violated_walk(n, k, x, cuts) is None
    assert cutting.violated_walk(n, k, chain_point(*kind, level / 2), cuts)


def test_other_points_of_the_same_set_are_in_the_closure_too():
    n, k, s, p = family(2, 5)
    rng, alpha, cuts = random.Random(3), Fraction(2, 5), cutting.closure_cuts(n, k)
    for _ in range(5):
        x = [Fraction(0)] * n
        for q, weight in weights(alpha, first_level(alpha)).items():
            # A point of the slice: a minor's point mixed with 1/k, or raised on its kept columns.
            vertex = brute.minor_point(brute.random_minor(n, k, s, p, rng))
            sigma, low, own = s // p + q, Fraction(n, k), Fraction(s, p)
            share = sigma / own if sigma >= own else (sigma - low) / (own - low)
            rest = max(0, 1 - share) / Fraction(k)
            x = [old + weight * (share * v + rest) for old, v in zip(x, vertex, strict=True)]
        assert sum(x) == Fraction(s, p) and cutting.violated_walk(n, k, x, cuts) is None


def test_fibonacci_ratios_are_far_from_simple_fractions():
    r, p = 1, 2
    while p < 2000:
        for d in range(1, p):
            for a in floor(Fraction(r * d, p)), ceil(Fraction(r * d, p)):
                assert abs(Fraction(r, p) - Fraction(a, d)) >= Fraction(1, 4 * d * d)
        n, k, s, _ = family(r, p)
        assert k * (s // p - 1) == n <= 8 * p * p and s * (k + 1) == n * (p + 1)
        r, p = p - r, 2 * p - r


def test_the_fibonacci_chain_passes_every_kink():
    r, p = 1, 2
    while p < 1600**2:
        r, p = p - r, 2 * p - r
    alpha = Fraction(r, p)
    chain = [0, *(top(alpha) - Fraction(400, 1600**2**i) for i in (1, 2))]
    for before, after in pairwise(chain):
        # Each slope is at least 4/9, so a larger denominator is always paid for.
        for d in range(2, ceil(Fraction(9, 4) / (after - before)) + 1):
            for a in r * d // p, r * d // p + 1:
                assert effect(alpha, Fraction(a, d), after) >= 0
