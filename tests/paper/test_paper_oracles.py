"""The oracles against even plainer computations, and against the package's own theory."""

from fractions import Fraction
from itertools import combinations, permutations, product
from math import ceil
from random import Random

import pytest

from verifier import Inequality, certify, count_minors, minors
from verifier.paper import wording
from verifier.paper.formulas import corrected_rows, corrected_w
from verifier.paper.oracles import closure
from verifier.paper.oracles.contraction import (
    all_minors,
    contract,
    dicycles_through,
    mask_of,
    one_turn_minors,
    subsets_up_to_rotation,
)
from verifier.paper.oracles.polyhedra import brute_face, generation_defect, holds_on_closure

SIZES = [(n, k) for n in range(4, 12) for k in range(2, n - 1)]


def isomorphic_type(n, k, contracted):
    """(s, p) by trying every order of the remaining columns."""
    kept = [j for j in range(1, n + 1) if j not in contracted]
    rows = {frozenset(j for j in kept if (j - i) % n < k) for i in range(n)}
    rows = {row for row in rows if not any(other < row for other in rows)}
    s = len(kept)
    for order, p in product(permutations(kept), range(1, s)):
        if rows == {frozenset((order * 2)[i : i + p]) for i in range(s)}:
            return s, p
    return None


@pytest.mark.parametrize("k", range(2, 6))
def test_contraction_agrees_with_a_search_for_an_isomorphism(k):
    for size in range(1, 5):
        for contracted in combinations(range(1, 7), size):
            found = contract(6, k, mask_of(contracted))
            assert (found and (found.s, found.p)) == isomorphic_type(6, k, contracted)


def test_the_classes_of_sets_are_the_binary_necklaces():
    assert [len(subsets_up_to_rotation(n)) + 1 for n in range(3, 11)] == [
        *(4, 6, 8, 14, 20, 36, 60, 108)
    ]


@pytest.mark.parametrize(("n", "k"), SIZES)
def test_brute_force_and_the_theory_of_minors_agree(n, k):
    brute = {m.contracted: m for found in all_minors([(n, k)]) for m in found.rotations()}
    theory = {m.contracted: m for orbit in minors(n, k) for m in orbit.members()}
    assert brute.keys() == theory.keys()
    assert len(brute) == sum(count_minors(n, k).values())
    for contracted, minor in theory.items():
        found = brute[contracted]
        assert (corrected_w(found), corrected_rows(found)) == (minor.surplus, minor.kept_rows)
        (cycles,) = dicycles_through(n, k, contracted)
        assert tuple(vars(cycles).values()) == (minor.d, minor.n1, minor.n2, minor.n3)
    assert list(one_turn_minors(n, k)) == sorted(m for m in brute.values() if m.p == k - 1)


def test_faces_by_enumeration_agree_with_certificates():
    random = Random(3)
    seen = set()
    for _ in range(150):
        n = random.randrange(4, 9)
        k = random.randrange(2, n - 1)
        inequality = Inequality(
            [random.randrange(-1, 3) for _ in range(n)], random.randrange(-2, 3)
        )
        face, found = brute_face(n, k, inequality), certify(n, k, inequality, search=False)
        assert face.valid == found.valid
        assert not face.valid or face.dimension == found.dimension
        seen.add(found.dimension)
    assert {None, -1, 0, 1, 2, 3} <= seen


def test_validity_for_the_closure_has_three_answers():
    assert holds_on_closure(5, 2, Inequality([1] * 5, 3)) is True
    assert holds_on_closure(5, 2, Inequality([1] * 5, 4)) is False
    # Twice the rank constraint plus a row: it holds on Q', but is not a single rounding.
    assert holds_on_closure(5, 2, Inequality([3, 3, 2, 2, 2], 7)) is None


def test_generating_sets_of_a_plane_cone():
    cone = [(1, 0), (1, 2)]
    assert generation_defect(cone, [*cone, (1, 1), (2, 1)]) is None
    assert generation_defect(cone, cone)[1] == (1, 1)
    assert generation_defect(cone, [*cone, (1, 1), (0, 1)])[1] == (0, 1)


@pytest.mark.parametrize(("n", "k"), [(5, 2), (5, 3), (6, 4)])
def test_the_enumerated_cuts_imply_those_of_a_grid_of_multipliers(n, k):
    grid = set()
    for y in product(range(k), repeat=n):
        left = [ceil(Fraction(sum(y[j - i] for i in range(k)), k)) for j in range(n)]
        grid.add(Inequality(left, ceil(Fraction(sum(y), k))).representative())
    assert not list(closure.not_implied(n, k, grid, closure.cuts_from_multipliers(n, k)))
    assert list(closure.not_implied(n, k, grid, set()))


def test_an_inequality_in_plain_text_can_be_typed_back():
    inequality = Inequality([3, 2, 3, 2, 3, 2, 3, 2, 3, 2, 4, 2], 9)
    assert Inequality.parse(wording.plain(f"${inequality.latex()}$"), 12) == inequality
