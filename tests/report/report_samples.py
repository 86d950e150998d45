"""Small runs and records, made up for testing the reports."""

from dataclasses import replace

from verifier import Basis, Family
from verifier.paper.results import ClaimResult, PaperRun, Verdict
from verifier.sweep.records import Record

LONG_FORMULA = r"$N = \{" + ", ".join(map(str, range(100, 140))) + r"\}$"


def claim(name, verdict, **changes):
    plain = ClaimResult(
        id=name,
        title=f"Title of {name}",
        statement=r"For $C_n^k$, $r\sum_i x_i + x(W) \geq \lceil rn'/k' \rceil$ is valid.",
        verdict=Verdict(verdict),
        basis=Basis.COMPUTED,
        rests_on="an exhaustive run",
        range=r"$n \leq 9$",
        cases=1234,
        finding=f"Finding of {name}.",
        command=f"verifier paper --claim {name}",
    )
    return replace(plain, **changes)


def mixed_run():
    """Every verdict, every picture, and texts too long for a narrow screen."""
    minor = {"minor": {"n": 54, "k": 11, "N": list(range(2, 55, 2))}}
    chord = {"minor": {"n": 14, "k": 7, "N": [2, 4, 6, 7, 8, 10, 12, 13, 14]}}
    erratum = {"counterexample": LONG_FORMULA, "correction": "Take $W$ so.", "data": chord}
    return PaperRun(
        (
            claim("theorem-2.1", "confirmed"),
            claim("lemma-2.2", "erratum", **erratum),
            claim("example-59-4", "proved", certificates=("facet #1.json", "x" * 90 + ".json")),
            claim("lemma-4.3", "refuted", counterexample="It fails at $C_7^3$."),
            claim("conjecture", "undecided", cases=0),
            claim("chvatal-rank", "proved", is_new=True, data=minor),
        )
    )


def record(n, k, family=Family.MINOR, rank=(1, 1), **changes):
    decided = Record(
        n,
        k,
        families={Family.BOOLEAN: 3 * n, Family.OTHER: 0, family: n},
        facets_basis=Basis.COMPUTED,
        holds=True,
        holds_basis=Basis.THEOREM,
        rank_lower=rank[0],
        rank_upper=rank[1],
        rank_basis=Basis.CERTIFICATE,
    )
    return replace(decided, **changes)


def mixed_records():
    return [
        record(8, 2, Family.BOOLEAN, (0, 0)),
        record(8, 3, Family.RANK),
        record(9, 3),
        record(10, 3),
        record(30, 3, holds=False),
        record(9, 4, Family.GENERALIZED_MINOR, facets_basis=Basis.THEOREM),
        Record(10, 4, undecided="the time limit <b> was reached"),
        record(30, 4, Family.ROUNDED_MINOR, (2, 2)),
        record(30, 9, Family.ROUNDED_MINOR, (2, 3)),
    ]
