"""The section "Structure theorem" of docs/theory.md."""

import random
from collections import Counter
from math import floor, gcd

import theory_brute as brute


def test_slices_have_only_integer_vertices():
    cases = 0
    for n, k in brute.sizes(8):
        relaxation = brute.row_inequalities(n, k) + brute.lower_bounds(n)
        for tau in range(brute.ceil_div(n, k), n):
            level = [((1,) * n, tau), ((-1,) * n, -tau)]
            for bounds in ([], brute.upper_bounds(n)):
                found = brute.vertices(level + relaxation + bounds)
                assert found and all(map(brute.is_integral, found))
                cases += 1
    assert cases > 100


def test_the_upper_bounds_can_be_added_afterwards():
    sizes = brute.sizes(8)
    for n, k in sizes:
        found = brute.vertices([*brute.dominant_facets(n, k), *brute.upper_bounds(n)])
        assert set(found) == set(brute.covers(n, k))
    assert len(sizes) == 15


def test_a_point_is_outside_the_hull_exactly_when_a_closed_walk_is_too_cheap():
    rng, seen = random.Random(1), Counter()
    for n, k in [(8, 4), (9, 3), (10, 4), (10, 5), (11, 4), (12, 3), (12, 4), (12, 6)]:
        for _ in range(30):
            x = brute.random_point(n, k, rng)
            if sum(x).denominator > 1:
                inside = brute.holds(brute.dominant_facets(n, k), x)
                assert (brute.potentials(n, k, x) is not None) == inside
                seen[inside] += 1
    assert min(seen[True], seen[False]) > 30


def test_every_closed_walk_can_be_straightened():
    """No closed walk with one or two extra pairs of opposite steps beats the plain ones."""
    rng, cases, ties = random.Random(2), 0, 0
    for n, k in brute.sizes(9, smallest=6):
        x = brute.random_point(n, k, rng)
        for p in (0, 1, 2):
            s = n * p // k + 1
            least = brute.walk_cost(k, x, brute.cheapest_plain_walk(n, k, x, s, p))
            for _ in range(60):
                steps = [k] * s + [-1] * (s * k - n * p)
                steps += [k, -k] * rng.randint(0, 2) + [1, -1] * rng.randint(0, 1)
                rng.shuffle(steps)
                walk = brute.walk_from(n, rng.randrange(n), steps)
                assert brute.walk_type(n, k, walk) == (s, p)
                cost = brute.walk_cost(k, x, walk)
                assert cost >= least >= s - p * sum(x)
                cases += 1
                ties += cost == least and -k in steps
    assert cases > 3000 and ties > 100


def test_the_four_rules_keep_the_type_and_save_rows_and_columns():
    rng, seen = random.Random(14), Counter()
    for n, k in brute.sizes(9):
        for _ in range(20):
            s, p = rng.randint(1, 6), rng.randint(-1, 3)
            steps = [k] * s + [-1 if s * k > n * p else 1] * abs(s * k - n * p)
            steps += [k, -k] * rng.randint(0, 3) + [1, -1] * rng.randint(0, 3)
            rng.shuffle(steps)
            walk = brute.walk_from(n, rng.randrange(n), steps)
            straight, saved_rows = brute.straighten(n, k, walk)
            assert brute.walk_type(n, k, straight) == (s, p)
            assert {step for _, step in straight} <= {k, -1 if s * k > n * p else 1}
            # The saving is the slack of these rows plus a non-negative vector, for every x.
            assert len(saved_rows) == steps.count(-k)
            for x, _ in brute.lower_bounds(n):
                saving = brute.walk_cost(k, x, walk) - brute.walk_cost(k, x, straight)
                assert saving >= sum(brute.step_cost(k, x, a + k, -k) for a in saved_rows)
            seen[s * k > n * p] += 1
    assert min(seen[True], seen[False]) > 100


def test_a_violated_walk_has_a_violated_cycle_for_the_hull():
    rng, violated, not_simple = random.Random(3), 0, 0
    for n, k in [(8, 4), (9, 3), (10, 5), (12, 4), (12, 6), (15, 5)]:
        for _ in range(12):
            x = brute.random_point(n, k, rng)
            tau = floor(sum(x))
            mu = tau + 1 - sum(x)
            if mu == 1:
                continue
            for s, p in [(p * tau + rho, p) for p in range(5) for rho in (1, 2)]:
                walk = brute.cheapest_plain_walk(n, k, x, s, p)
                if brute.walk_cost(k, x, walk) >= mu * (s - p * tau):
                    continue
                assert 0 < s - p * tau < p
                cycles = brute.split(n, walk)
                assert any(
                    brute.is_candidate(n, k, minor.s, minor.p)
                    and not brute.holds([minor.candidate_inequality()], x)
                    for minor in (brute.cycle_minor(n, k, cycle) for cycle in cycles)
                )
                violated += 1
                not_simple += len(cycles) > 1 and gcd(s, p) == 1
    assert violated > 50 and not_simple > 10


def test_the_predicted_facets_are_those_that_normaliz_finds():
    cases = 0
    for n, k in [*brute.sizes(13), (14, 7), (15, 5), (16, 4)]:
        predicted = {
            minor.candidate_inequality()
            for minor in brute.candidates(n, k)
            if brute.passes_facet_rule(n, k, minor.s, minor.p)
        }
        cases += len(predicted)
        predicted.update(brute.row_inequalities(n, k))
        if n % k:
            predicted.add(brute.rank_inequality(n, k))
        assert brute.dominant_facets(n, k) == predicted | set(brute.lower_bounds(n))
        if n <= 9:
            bounds = brute.upper_bounds(n) + (brute.lower_bounds(n) if k > 2 else [])
            assert brute.facets(n, k) == predicted | set(bounds)
    assert cases > 200
