"""The section "Chvátal rank" of docs/theory.md."""

from collections import Counter
from math import gcd

import theory_brute as brute


def next_round(h, p):
    """Round up the concave envelope of the values h[t], by trying every chord."""
    chords = [(left, right) for left in h for right in h if left < right]
    return {
        t: max(
            brute.ceil_div((right - t) * h[left] + (t - left) * h[right], right - left)
            for left, right in chords
            if left <= t <= right
        )
        for t in range(p + 1)
    }


def rounded_facet_types(n, k):
    return [
        (s, p)
        for s, p in brute.types(n, k)
        if brute.is_candidate(n, k, s, p)
        and brute.passes_facet_rule(n, k, s, p)
        and 2 <= s % p <= p - 2
    ]


def test_the_lower_bound_never_applies_to_a_facet_of_the_closure():
    """Each facet here is checked to be a cut, so no point of Q may miss it by 1."""
    cases = 0
    for n, k in [(8, 4), (9, 3), (10, 4), (10, 5), (12, 4)]:
        cuts = {minor.cut(t) for minor in brute.minors(n, k) for t in range(1, minor.p)}
        relaxation = brute.boolean_inequalities(n, k)
        for a, rhs in brute.dominant_facets(n, k) - set(relaxation):
            assert (a, rhs) in cuts and gcd(*a) == 1
            assert rhs - 1 < brute.minimum(a, relaxation) < rhs
            cases += 1
    assert cases > 10
    # Twice the rank inequality plus a row of C_5^2 is no facet, and a point of Q misses it by 1.
    assert brute.minimum((3, 3, 2, 2, 2), brute.boolean_inequalities(5, 2)) == 2 * 3 + 1 - 1


def test_rounding_in_the_plane_reaches_the_candidate():
    several = 0
    for p in range(1, 15):
        for s in range(2 * p, 4 * p):
            tau, r = divmod(s, p)
            history = [next_round({0: 0, p: s}, p)]
            assert history[0] == {t: brute.ceil_div(t * s, p) for t in range(p + 1)}
            while len(history) < min(r, p - r):
                history.append(next_round(history[-1], p))
            assert history[-1][r] == r * (tau + 1)
            # No round cuts off the integer points (σ, x(W)) = (τ, r) and (τ + 1, 0).
            assert all(h[t] <= min(t * tau + r, t * (tau + 1)) for h in history for t in h)
            assert all(h[r] < r * (tau + 1) for h in history[:-1])
            several += len(history) > 2
    assert several > 50


def test_a_candidate_is_one_rounding_step_or_misses_by_at_least_one():
    seen = Counter()
    for n, k in brute.sizes(80):
        for s, p in brute.types(n, k):
            if brute.is_candidate(n, k, s, p):
                r = s % p
                rhs, rounded = r * brute.ceil_div(s, p), 2 <= r <= p - 2
                assert (r * s <= p * (rhs - 1)) == rounded
                assert (brute.ceil_div(r * s, p) == rhs) != rounded
                seen[rounded] += 1
    assert min(seen[True], seen[False]) > 20


def test_the_first_rounded_minor_facet_has_54_columns():
    found = [(n, k, *pair) for n, k in brute.sizes(54) for pair in rounded_facet_types(n, k)]
    assert found == [(54, 11, 27, 5)]
    # Without the facet rule, the criterion would fail earlier.
    assert (22, 5) in brute.types(44, 11) and brute.is_candidate(44, 11, 22, 5)
    minor = brute.Minor(54, 11, 5, frozenset(i for i in range(54) if i % 6 in (1, 2, 3)))
    assert minor.w == minor.contracted
    a, rhs = minor.candidate_inequality()
    least, tight = brute.completions(54, 11, a)
    assert least == rhs == 12 and brute.dimension(tight) == 53
    x = brute.minor_point(minor)
    assert brute.holds(brute.boolean_inequalities(54, 11), x) and brute.dot(a, x) <= rhs - 1
    first = next_round({0: 0, 5: 27}, 5)
    assert (first[1], first[2], first[3], next_round(first, 5)[2]) == (6, 11, 17, 12)
