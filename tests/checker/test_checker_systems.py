"""The kinds `mean` and `split`: true claims pass, and forged ones do not."""

import json
import random
from contextlib import suppress

import pytest
import system_builder as build
from checker_builder import images, wrap
from damaging import assert_wrong_types_are_rejected, clone, damage

from verifier.checker import Rejected, Unreadable, check_certificate, symmetries, verdict_on

PACKING = {"n": 5, "k": 2, "problem": "packing"}
COVERING = {"n": 5, "k": 2, "problem": "covering"}
# A triangle in the plane x1 + x2 + x3 = 1.
TRIANGLE = {"n": 3, "rows": [[1, 1, 0, None], [2, 1, 0, None], [3, 1, 0, None], [1, 3, 1, 1]]}
# Its relaxation is the point (1/2, 1/2, 1/2).
ODD_RING = {"n": 3, "rows": [[i, 2, 1, 1] for i in (1, 2, 3)]}
BOX = {"n": 2, "rows": [[1, 1, 0, 2], [2, 1, 0, 1]]}


def with_point(certificate, lower, upper, numerators, denominator):
    certificate["claim"]["chvatal_rank"] = {"lower": lower, "upper": upper}
    certificate["proof"]["point"] = {"numerators": numerators, "denominator": denominator}
    return certificate


GOOD = {
    "mean": build.mean(BOX, [1, 2], [[0, 1], [2, 0]]),
    "covers": wrap(
        {"kind": "mean", "n": 4, "k": 2, "point": {"numerators": [1] * 4, "denominator": 2}},
        {"weights": [3, 3], "covers": [[1, 3], [2, 4]]},
    ),
    "infeasible": build.optimum(ODD_RING, [0] * 3),
    "optimal": build.optimum(COVERING, [1] * 5),
    "unbounded": wrap(
        {"kind": "split", "n": 2, "rows": [[1, 1, 1, None], [1, 2, None, 3]], "status": "unbounded"}
        | {"coefficients": [0, 1], "solution": [1, 0], "ray": [1, -1]},
        {},
    ),
    "violated": build.inequality(BOX, [1, -1], 0),
    "facet": with_point(build.inequality(PACKING, [-1] * 5, -2), 1, 1, [1] * 5, 2),
    "edge": build.inequality(TRIANGLE, [1, 0, 0], 0),
    "slack": build.inequality(BOX, [1, 1], -1),
    "empty": build.inequality(ODD_RING, [1, 0, 0], 7),
}
GONE = object()


def forged(name, changes):
    certificate = clone(GOOD[name])
    for path, value in changes.items():
        *way, last = (int(key) if key.isdigit() else key for key in path.split("."))
        container = certificate
        for key in way:
            container = container[key]
        if value is GONE:
            del container[last]
        else:
            container[last] = value
    return certificate


@pytest.mark.parametrize(
    ("name", "changes", "words"),
    [
        ("mean", {}, "the point (4,1)/3 is in the integer hull of the given 2-row, 2-column"),
        ("covers", {}, "the point (1,1,1,1)/2 is in Q*(C_4^2)"),
        ("covers", {"claim.problem": "covering"}, "is in Q*(C_4^2)"),
        ("infeasible", {}, "3-column system is empty"),
        ("optimal", {}, "the minimum of x(all) over Q*(C_5^2) is 3;"),
        ("optimal", {"claim.sense": "max", "claim.scale": 6}, "of (-x(1,2,3,4,5))/6 over"),
        ("optimal", {"claim.sense": "max", "claim.scale": 6}, " is -1/2;"),
        ("unbounded", {}, "is not empty, and x(2) has no minimum"),
        ("unbounded", {"claim.sense": "max"}, "-x(2) has no maximum"),
        ("violated", {}, "is not valid"),
        ("facet", {}, "packings of C_5^2; it is a facet (its face has dimension 4); its Chvatal"),
        ("edge", {}, "it is a facet (its face has dimension 1); the hull has dimension 2"),
        ("edge", {"claim.chvatal_rank.upper": 0}, "its Chvatal rank is 0"),
        ("slack", {}, "not a facet (its face has dimension -1)"),
        ("empty", {}, "the hull has dimension -1"),
    ],
)
def test_what_is_proved(name, changes, words):
    assert words in check_certificate(forged(name, changes))


BY_NOTHING = {"denominator": 0, "rows": []}


@pytest.mark.parametrize(
    ("name", "changes", "reason"),
    [
        ("mean", {"proof.weights": [], "proof.points": []}, "weights: there is none"),
        ("mean", {"proof.weights": [2, 1]}, "the mean"),
        ("mean", {"proof.weights": [-1, 2], "claim.point.denominator": 1}, "at least 1"),
        ("mean", {"proof.weights": [1, 2, 1]}, "expected 3 entries"),
        ("mean", {"proof.points": [[4, 1], [0, 0]]}, "point 1: row 1 needs at most 2, derived 4"),
        ("mean", {"claim.point.denominator": 0}, "at least 1"),
        ("mean", {"proof.points": GONE, "proof.covers": [[2], [1]]}, '"covers" is not allowed'),
        ("mean", {"claim.k": 2}, '"k" is not allowed'),
        ("mean", {"claim.rows.0.0": 3}, "row 1, first"),
        ("mean", {"claim.rows.0.1": 3}, "row 1, length"),
        ("mean", {"claim.rows.0.1": 0}, "row 1, length"),
        ("covers", {"proof.covers": [[1, 2], [3, 4]]}, "not a cover"),
        ("covers", {"claim.problem": "packing"}, '"covers" is not allowed'),
        ("covers", {"claim.problem": "both"}, "expected covering or packing"),
        ("covers", {"proof.points": [[1, 0, 1, 0], [0, 1, 0, 1]]}, '"covers" is not allowed'),
        ("infeasible", {"claim.rows.0": [1, 2, 0, 0]}, "needs more than 0"),
        ("infeasible", {"proof.split.tau": 2}, "below, rhs"),
        ("infeasible", {"proof.split.tau": 0}, "above, rhs"),
        ("infeasible", {"proof.split.above": BY_NOTHING}, "needs more than 0, derived 0"),
        ("infeasible", {"proof.split.above": GONE}, '"above" is missing'),
        ("optimal", {"claim.rhs": 2}, "solution, cost"),
        ("optimal", {"claim.rhs": 4, "claim.solution": [1, 1, 1, 1, 0]}, "the claim needs more"),
        ("optimal", {"claim.rhs": 2, "claim.solution": [1, 0, 1, 0, 0]}, "row 9 needs at least"),
        ("optimal", {"claim.problem": GONE}, '"problem" is missing'),
        ("optimal", {"claim.scale": 0}, "scale"),
        ("optimal", {"claim.sense": "most"}, "expected min or max"),
        ("optimal", {"proof.split.above.denominator": -1}, "at least 0"),
        ("optimal", {"proof.split.above.sum": -1}, "at least 0"),
        ("optimal", {"proof.split.above.rows": [[6, -1]]}, "row 6 has no bound"),
        ("optimal", {"proof.split.above.rows": [[1, 0]]}, "multiplier 0"),
        ("optimal", {"proof.split.above.rows": [[-1, 1]]}, "number of a row"),
        ("optimal", {"proof.split.above.rows": [[1, 1]]}, "denominator times coefficients"),
        ("unbounded", {"claim.ray": [0, 0]}, "ray: claimed a cost below 0"),
        ("unbounded", {"claim.ray": [2, -1]}, "ray: row 2 needs at most 0"),
        ("unbounded", {"claim.solution": [0, 0]}, "solution: row 1"),
        ("violated", {"claim.rhs": -1}, "claimed a cost below -1"),
        ("violated", {"proof.violating_point": [0, 2]}, "row 2 needs at most 1"),
        ("violated", {"claim.chvatal_rank": {"lower": 0, "upper": None}}, "only a valid"),
        ("facet", {"claim.hull_dimension": 5}, '"hull_dimension" is not allowed'),
        ("facet", {"claim.facet": False}, "claim, facet"),
        ("facet", {"claim.family": "rank"}, '"family" is not allowed'),
        ("facet", {"proof.face.points.0": [0] * 5}, "point 1, cost"),
        ("facet", {"proof.face.points.0": [1, 1, 0, 0, 0]}, "row 6 needs at most 1"),
        ("facet", {"proof.face.points": [[1, 0, 1, 0, 0]] * 5}, "point 2: it depends"),
        ("facet", {"proof.face.equations": []}, '"equations" is not allowed'),
        ("facet", {"proof.rounding.sum": 0}, '"sum" is not allowed'),
        ("facet", {"proof.point.denominator": 1}, "row 6 needs at most 1"),
        ("facet", {"proof.point.denominator": 3}, "needs a cost below -2"),
        ("facet", {"claim.chvatal_rank.upper": 2}, "at most 1"),
        ("facet", {"claim.chvatal_rank": {"lower": 0, "upper": 0}, "proof.point": GONE}, "upper"),
        (
            "facet",
            {"claim.chvatal_rank": {"lower": 2, "upper": None}, "proof.rounding": GONE},
            "needs a cost of at most -3",
        ),
        ("edge", {"claim.hull_dimension": GONE}, '"hull_dimension" is missing'),
        ("edge", {"proof.hull": GONE}, '"hull" is missing'),
        ("edge", {"proof.hull.equations": GONE}, "hull: equations: expected 1 entries"),
        ("edge", {"proof.face.equations.1": GONE}, "face: equations: expected 2 entries"),
        ("edge", {"proof.face.equations.1.coefficients": [1, 1, 1]}, "also begins"),
        ("edge", {"proof.face.equations.0.rhs": 5}, "split 1"),
        ("edge", {"proof.face.equations.0.rhs": -5}, "split 2"),
        ("edge", {"proof.face.equations.0.weight": -1}, "weight"),
        (
            "edge",
            {"claim.chvatal_rank": {"lower": 2, "upper": None}, "proof.rounding": GONE}
            | {"proof.point": {"numerators": [1, 0, 0], "denominator": 1}},
            "needs a hull of dimension n",
        ),
        ("slack", {"claim.rhs": 0}, "the claim needs more"),
        ("empty", {"claim.facet": True}, "claim, facet"),
        ("empty", {"proof.hull.split.below": BY_NOTHING}, "hull: split, below"),
    ],
)
def test_a_forgery_is_refused_for_its_own_defect(name, changes, reason):
    with pytest.raises(Rejected, match=reason):
        check_certificate(forged(name, changes))


@pytest.mark.parametrize("name", GOOD)
def test_a_wrong_type_anywhere_is_refused_cleanly(name):
    assert_wrong_types_are_rejected(GOOD[name])


def test_true_claims_on_random_systems_pass_and_no_false_one_survives_damage():
    rng, seen = random.Random(1), set()
    for _ in range(30):
        system = build.random_system(rng)
        a, known = [rng.randint(-1, 2) for _ in range(system["n"])], build.points(system)
        b = min((build.dot(a, x) for x in known), default=0) + rng.choice([-1, 0, 0, 0, 0, 1])
        good = [build.optimum(system, a), build.inequality(system, a, b)]
        good += [build.mean(system, [1, 2, 4], rng.choices(known, k=3))] if known else []
        seen.add(good[1]["claim"].get("dimension"))
        for original in good:
            assert check_certificate(original).startswith("proved: ")
            for _ in range(60):
                certificate = clone(original)
                claim = {key: v for key, v in certificate["claim"].items() if key not in system}
                for part in rng.choices([claim, claim, certificate["proof"]], k=rng.randint(1, 3)):
                    damage(part, rng)
                certificate["claim"] = claim | system
                with suppress(Rejected, Unreadable):
                    check_certificate(certificate)
                    assert build.is_true(certificate["claim"]), certificate
    assert seen >= {None, -1, 0, 1}


def test_the_symmetries_are_those_that_keep_the_rows():
    def as_set(rows, n, order):
        return {
            (frozenset(order[(first - 1 + t) % n] for t in range(length)), low, high)
            for first, length, low, high in rows
        }

    rng, sizes = random.Random(2), set()
    for _ in range(400):
        n = rng.randint(3, 6)
        rows = [
            [rng.randint(1, n), rng.randint(1, n), rng.choice([0, 0, None]), rng.choice([1, 1, 2])]
            for _ in range(rng.randint(0, 2))
        ]
        step = rng.choice([d for d in range(1, n + 1) if n % d == 0])
        rows = [[(first + i) % n + 1, *rest] for first, *rest in rows for i in range(0, n, step)]
        same = tuple(range(n))
        keeping = {o for o in images(same) if as_set(rows, n, o) == as_set(rows, n, same)}
        assert {(same * 2 + same[::-1] * 2)[each] for each in symmetries(n, rows)} == keeping
        sizes.add(len(keeping))
    assert sizes >= {1, 2, 3, 4, 6, 12}


def listed(tmp_path, system, total, *lines):
    heading = wrap({"kind": "facet-list", **system, "orbits": len(lines), "total": total}, {})
    path = tmp_path / "list.jsonl"
    path.write_text("".join(json.dumps(line) + "\n" for line in (heading, *lines)))
    return verdict_on(path)


def test_a_list_of_a_system_counts_by_its_own_symmetries(tmp_path):
    sides = [build.inequality(BOX, a, 0) for a in ([1, 0], [0, 1])]
    assert "has at least 2 facets" in listed(tmp_path, BOX, 2, *sides).statement
    with pytest.raises(Rejected, match="total: claimed 2, derived 1"):
        listed(tmp_path, BOX, 2, sides[0])
    with pytest.raises(Rejected, match='differs from the first line in "rows"'):
        listed(tmp_path, BOX | {"rows": BOX["rows"][:1]}, 2, *sides)
    with pytest.raises(Rejected, match='"status" is not allowed'):
        listed(tmp_path, COVERING, 1, GOOD["optimal"])


def test_only_a_list_for_covering_is_called_complete(tmp_path):
    unit, pair = [1, 0, 0, 0, 0], [1, 1, 0, 0, 0]
    facets = [([-c for c in unit], -1), (pair, 1), ([1] * 5, 3)]
    assert listed(
        tmp_path, COVERING, 11, *(build.inequality(COVERING, *f) for f in facets)
    ).complete
    facets = [(unit, 0), ([-c for c in pair], -1), ([-1] * 5, -2)]
    lines = [build.inequality(PACKING, *facet) for facet in facets]
    verdict = listed(tmp_path, PACKING, 11, *lines)
    assert not verdict.complete and "at least 11 facets" in verdict.statement
    with pytest.raises(Rejected, match='differs from the first line in "problem"'):
        listed(tmp_path, COVERING, 11, *lines)


def test_a_list_in_a_flat_hull_does_not_count_facets(tmp_path):
    same_edge = build.inequality(TRIANGLE, [0, -1, -1], -1)
    proved, not_proved = listed(tmp_path, TRIANGLE, 6, GOOD["edge"], same_edge).statement.split(
        "\n"
    )
    assert proved.startswith("proved: 6 different inequalities define facets of")
    assert "that their facets differ" in not_proved
