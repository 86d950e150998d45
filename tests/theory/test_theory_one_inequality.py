"""The section "Testing one inequality" of docs/theory.md."""

import random
from collections import Counter

import flint
import theory_brute as brute


def lattice(points):
    """The Hermite basis of the lattice that the vectors (1, x) generate."""
    return [row for row in flint.fmpz_mat([[1, *x] for x in points]).hnf().tolist() if any(row)]


def objectives(n, k, rng):
    """Left sides whose minima are faces of every dimension."""
    normals = [a for a, _ in sorted(brute.facets(n, k))]
    yield (0,) * n
    yield from (minor.left_side(1) for minor in brute.minors(n, k))
    for _ in range(8):
        yield tuple(rng.randint(-1, 3) for _ in range(n))
        yield tuple(map(sum, zip(*rng.sample(normals, rng.randint(1, 4)), strict=True)))


def face(n, k, a):
    least = min(brute.dot(a, x) for x in brute.covers(n, k))
    return least, brute.tight_covers(n, k, (a, least))


def test_completed_tight_arcs_generate_the_lattice_of_tight_covers():
    rng, fewer = random.Random(10), 0
    for n, k in brute.sizes(9):
        for a in objectives(n, k, rng):
            least, tight = face(n, k, a)
            length, completed = brute.completions(n, k, a)
            assert length == least
            assert set(completed) <= set(tight)
            assert lattice(completed) == lattice(tight)
            fewer += len(completed) < len(tight)
    assert fewer > 100


def test_the_covers_of_a_face_generate_a_saturated_lattice():
    rng, slices_met = random.Random(11), Counter()
    for n, k in brute.sizes(9):
        for a in objectives(n, k, rng):
            _, tight = face(n, k, a)
            basis = lattice(tight)
            smith = flint.fmpz_mat(basis).snf()
            assert all(smith[i, i] == 1 for i in range(len(basis)))
            assert flint.nmod_mat([[1, *x] for x in tight], 2).rank() == len(basis)
            slices_met[min(3, len({sum(x) for x in tight}))] += 1
    assert all(slices_met[count] > 50 for count in (1, 2, 3))
