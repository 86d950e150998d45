"""The sections "Facet rule" and "Counting formula" of docs/theory.md."""

import random
from collections import Counter
from math import gcd

import flint
import theory_brute as brute


def predicted_dimension(minor):
    tau, r = divmod(minor.s, minor.p)
    return minor.n - 1 - ((r - 1) * minor.k if minor.n == minor.k * tau else 0)


def resultant(n, k):
    """The coefficients of D, by the exponents of a and b."""
    z, a, b = flint.fmpz_mpoly_ctx.get(("z", "a", "b"), "lex").gens()
    terms = (z**n - 1).resultant(z - a * z ** (k + 1) - b, "z").to_dict()
    return {(int(s), int(m)): int(value) for (_, s, m), value in terms.items()}


def facet_count(n, k):
    coefficients = resultant(n, k)
    from_minors = sum(
        abs(coefficients[s, s * k - n * p])
        for s, p in brute.types(n, k)
        if brute.is_candidate(n, k, s, p) and brute.passes_facet_rule(n, k, s, p)
    )
    return (3 if k >= 3 else 2) * n + (n % k > 0) + from_minors


def test_the_dimension_of_a_candidate_by_listing_all_covers():
    sizes = [*brute.sizes(12), (13, 7), (14, 7)]
    candidates = [minor for n, k in sizes for minor in brute.candidates(n, k)]
    for minor in candidates:
        tight = brute.tight_covers(minor.n, minor.k, minor.candidate_inequality())
        assert brute.dimension(tight) == predicted_dimension(minor)
    assert len(candidates) > 50


def test_the_dimension_of_a_candidate_with_r_at_least_two():
    """These matrices have too many covers to list, so the faces come from Lemma T2."""
    rng, seen = random.Random(6), Counter()
    for n, k in brute.sizes(64):
        for s, p in brute.types(n, k):
            if brute.is_candidate(n, k, s, p) and s % p >= 2:
                minor = brute.random_minor(n, k, s, p, rng)
                a, rhs = minor.candidate_inequality()
                least, tight = brute.completions(n, k, a)
                assert least == rhs
                assert brute.dimension(tight) == predicted_dimension(minor)
                is_facet = predicted_dimension(minor) == n - 1
                assert is_facet == brute.passes_facet_rule(n, k, s, p)
                seen[is_facet] += 1
    assert min(seen[True], seen[False]) > 30


def test_which_boolean_and_rank_inequalities_are_facets():
    sizes = brute.sizes(10)
    for n, k in sizes:
        for inequality, is_facet in [
            (brute.row_inequalities(n, k)[0], True),
            (brute.upper_bounds(n)[0], True),
            (brute.lower_bounds(n)[0], k >= 3),
            (brute.rank_inequality(n, k), n % k > 0),
        ]:
            assert (brute.dimension(brute.tight_covers(n, k, inequality)) == n - 1) == is_facet
    assert len(sizes) == 28


def test_the_resultant_counts_the_minors_of_each_type():
    cases = 0
    for n, k in brute.sizes(13):
        counts = Counter((minor.s, minor.p) for minor in brute.minors(n, k))
        expected = {
            (s, s * k - n * p): (-1) ** (n - 1 + gcd(s, p)) * count
            for (s, p), count in counts.items()
        }
        assert expected == {(s, m): c for (s, m), c in resultant(n, k).items() if s * k > m}
        cases += len(counts)
    assert cases > 100


def test_the_count_is_the_number_of_facets_that_normaliz_finds():
    sizes = brute.sizes(9)
    assert [facet_count(n, k) for n, k in sizes] == [len(brute.facets(n, k)) for n, k in sizes]
    assert len(sizes) == 21
    for n, k in [(12, 4), (14, 7), (15, 5), (16, 4)]:
        assert facet_count(n, k) == len(brute.dominant_facets(n, k)) + n


def test_the_count_for_the_example_of_the_paper():
    assert facet_count(59, 4) == 8_893_248
    # The rotations of the paper's inequality are all there is of type (47, 3).
    assert abs(resultant(59, 4)[47, 11]) == 59
