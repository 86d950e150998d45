"""The section "Minors" of docs/theory.md, against contraction of every set of columns."""

from itertools import combinations
from math import gcd

import theory_brute as brute

LARGEST = 12


def plain_cycles(n, k):
    """Every cycle of steps +k and -1, listed from its least node."""

    def extend(start, node, path):
        for step in (k, -1):
            head, longer = (node + step) % n, [*path, (node, step)]
            if head == start:
                yield longer
            elif head > start and all(head != tail for tail, _ in path):
                yield from extend(start, head, longer)

    return [cycle for start in range(n) for cycle in extend(start, start, [])]


def printed_w(minor):
    contracted = minor.contracted
    return {i for i in contracted if (i - minor.k - 1) % minor.n in contracted}


def test_kept_columns_are_the_solutions_of_the_difference_constraints():
    cases = 0
    for n, k in brute.sizes(11):
        solutions = set()
        for s in range(1, n + 1):
            for columns in combinations(range(n), s):
                b = brute.periodic(n, columns)
                for p in range(1, s + 1):
                    if all(b(j + p) - b(j) <= k < b(j + p + 1) - b(j) for j in range(s)):
                        solutions.add(brute.Minor(n, k, p, frozenset(columns)))
        assert solutions == set(brute.minors(n, k))
        cases += len(solutions)
    assert cases > 500


def test_a_type_exists_exactly_when_the_two_inequalities_hold():
    cases = 0
    for n, k in brute.sizes(LARGEST):
        pairs = [(s, p) for s in range(1, 2 * n) for p in range(1, 2 * n)]
        allowed = {(s, p) for s, p in pairs if s * k >= n * p and s * (k + 1) <= n * (p + 1)}
        assert allowed == {(minor.s, minor.p) for minor in brute.minors(n, k)}
        assert allowed == set(brute.types(n, k))
        assert len({s for s, _ in allowed}) == len(allowed)
        cases += len(allowed)
    assert cases > 100


def test_w_is_the_union_of_the_overhangs_of_the_kept_rows():
    minors = brute.all_minors(LARGEST)
    for minor in minors:
        n, k, p, kept = minor
        b, w = brute.periodic(n, sorted(kept)), minor.w
        overhangs = [i % n for j in range(minor.s) for i in range(b(j + p) + 1, b(j) + k + 1)]
        assert sorted(overhangs) == sorted(w)
        assert w <= minor.contracted
        assert len(w) == minor.s * k - n * p
        rows = [brute.indicator(n, brute.row_after(n, k, a)) for a in kept]
        assert tuple(map(sum, zip(*rows, strict=True))) == minor.left_side(p)
    assert len(minors) > 1000


def test_a_non_empty_w_determines_the_minor():
    owner = {}
    for minor in brute.all_minors(LARGEST):
        n, k, g = minor.n, minor.k, gcd(minor.n, minor.k)
        nu, w = brute.indicator(n, minor.contracted), brute.indicator(n, minor.w)
        assert all(nu[i] - nu[i - k] == w[i] - w[(i + 1) % n] for i in range(n))
        assert all(g * sum(w[c::g]) == sum(w) for c in range(g))
        if any(w):
            assert owner.setdefault((k, w), minor) == minor
    assert len(owner) > 1000
    assert sum(minor.p == 2 and not minor.w for minor in brute.minors(6, 3)) == 3


def test_reflection_moves_n_and_w_about_different_centres():
    w_of = {minor: minor.w for minor in brute.all_minors(10)}
    for (n, k, p, kept), w in w_of.items():
        for c in range(n):
            rotated = brute.Minor(n, k, p, frozenset((c + b) % n for b in kept))
            reflected = brute.Minor(n, k, p, frozenset((c - k - 1 - b) % n for b in kept))
            assert w_of[rotated] == {(c + i) % n for i in w}
            assert w_of[reflected] == {(c - i) % n for i in w}
    assert len(w_of) > 300


def test_the_points_of_the_coprime_minors_are_the_fractional_vertices():
    cases = 0
    for n, k in brute.sizes(10):
        coprime = [minor for minor in brute.minors(n, k) if gcd(minor.s, minor.p) == 1]
        points = [brute.minor_point(minor) for minor in coprime if minor.p >= 2]
        assert sorted(points) == sorted(brute.fractional_vertices(n, k))
        covers = {frozenset(i for i in range(n) if x[i]) for x in brute.covers(n, k)}
        minimal = {cover for cover in covers if all(cover - {i} not in covers for i in cover)}
        assert minimal == {minor.kept for minor in coprime if minor.p == 1}
        cases += len(points)
    assert cases > 100


def test_the_printed_formula_for_w_misses_a_facet():
    assert all(minor.w <= printed_w(minor) for minor in brute.all_minors(LARGEST))
    # Column 14 of the text is column 0 here.
    minor = brute.Minor(14, 7, 2, frozenset({1, 3, 5, 9, 11}))
    assert minor in brute.minors(14, 7)
    assert minor.w == {2, 4, 6, 7, 8, 10, 12}
    assert printed_w(minor) == minor.w | {0}
    assert brute.dimension(brute.tight_covers(14, 7, minor.cut(1))) == 13
    assert all(printed_w(other) != minor.w for other in brute.minors(14, 7))


def test_plain_cycles_are_the_coprime_minors_and_two_exceptions():
    cases = 0
    for n, k in brute.sizes(LARGEST):
        found, exceptions = [], []
        for cycle in plain_cycles(n, k):
            s, p = brute.walk_type(n, k, cycle)
            crossed = frozenset(node for node, step in cycle if step == -1)
            if p >= 1:
                found.append(brute.cycle_minor(n, k, cycle))
                assert crossed == found[-1].w
            else:
                exceptions.append((s, p, crossed))
        coprime = {minor for minor in brute.minors(n, k) if gcd(minor.s, minor.p) == 1}
        assert len(found) == len(coprime) and set(found) == coprime
        rows = {(1, 0, brute.row_after(n, k, a)) for a in range(n)}
        assert len(exceptions) == n + 1
        assert set(exceptions) == rows | {(0, -1, frozenset(range(n)))}
        cases += len(found)
    assert cases > 500


def test_a_minor_is_gcd_many_disjoint_cycles():
    several = 0
    for minor in brute.all_minors(LARGEST):
        n, k, p, kept = minor
        step_at = dict.fromkeys(kept, k) | dict.fromkeys(minor.w, -1)
        found = []
        while step_at:
            start = node = min(step_at)
            cycle = []
            while node in step_at:
                cycle.append((node, step_at.pop(node)))
                node = sum(cycle[-1]) % n
            assert node == start
            found.append(brute.walk_type(n, k, cycle))
        d = gcd(minor.s, p)
        assert found == [(minor.s // d, p // d)] * d
        several += d > 1
    assert several > 100
