"""`verifier paper` and `check_paper`: exit codes, limits, and the output folder."""

import json
import os
import time
from dataclasses import replace

import pytest

from verifier import BadInput, check
from verifier.paper import runner
from verifier.paper.formulas import Example, Formulas
from verifier.paper.runner import CLAIMS, check_paper

QUICK = ["--claim", "example-59-4", "--claim", "boolean-facets", "--max-n", 6]


def never_ends(formulas, sizes):
    time.sleep(3600)


def dies(formulas, sizes):
    os._exit(9)


def contents(folder):
    files = (path for path in folder.rglob("*") if path.is_file())
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in files}


def verdicts(run):
    return {claim["id"]: claim["verdict"] for claim in run.json["claims"]}


@pytest.fixture(autouse=True)
def elsewhere(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def only(monkeypatch):
    """Make a whole run consist of these claims."""
    return lambda *claims: monkeypatch.setattr(runner, "CLAIMS", {c.id: c for c in claims})


def test_a_partial_run_prints_its_claims_and_writes_nothing(command, tmp_path):
    run = command("paper", *QUICK)
    assert run.status == 0
    assert "In C_4^2, x_1 ≥ 0 has a face of dimension 1" in run.out
    assert "2 claims: 1 proved, 1 erratum." in run.out
    assert "example-59-4: proved" in run.err
    assert not list(tmp_path.iterdir())


def test_a_whole_run_writes_the_default_folder(command, only, tmp_path):
    only(CLAIMS["example-59-4"])
    run = command("paper", "--json")
    folder = tmp_path / "certificates/paper"
    listed = run.json["claims"][0]["certificates"]
    assert set(contents(folder)) == {*listed, "report.html", "verdicts.table.json"}
    assert json.loads((folder / "verdicts.table.json").read_bytes())["claims"] == run.json["claims"]
    assert (check(folder).ok, check(folder).accepted) == (True, 2)


def test_the_bytes_do_not_depend_on_the_jobs(tmp_path):
    for jobs in (1, 3):
        check_paper(["conjecture", "equation-2", "theorem-4.4"], 7, tmp_path / str(jobs), jobs)
    assert contents(tmp_path / "1") == contents(tmp_path / "3")
    assert check(tmp_path / "1").ok


def test_stale_files_go_and_other_files_stay(command, tmp_path):
    out = tmp_path / "out"
    assert command("paper", *QUICK, "--out", out).status == 0
    ours_by_another_command = (out / "example-59-4/minor-59-4.json").read_bytes()
    others = {"mine.json": ours_by_another_command, "example-59-4/minor-9-3.json": b"notes"}
    for name, content in others.items():
        (out / name).write_bytes(content)
    check_paper("rank-facet", 5, out)
    assert set(contents(out)) == {*others, "verdicts.table.json"}
    assert not (out / "boolean-facets").exists()


def test_a_foreign_report_is_refused_before_the_run(command, tmp_path):
    (tmp_path / "report.html").write_text("my own")
    run = command("paper", *QUICK, "--out", ".")
    assert (run.status, run.err.count("\n")) == (2, 1)
    assert contents(tmp_path) == {"report.html": b"my own"}
    assert command("paper", *QUICK, "--out", ".", "--force").status == 0
    assert b"example-59-4" in (tmp_path / "report.html").read_bytes()


def test_a_refuted_claim_exits_with_1_even_beside_an_undecided_one(command, only):
    wrong = Formulas(example=Example(rhs=33))
    only(
        *(
            replace(CLAIMS[name], formulas=wrong, asides=())
            for name in ("example-59-4", "theorem-3.8")
        )
    )
    run = command("paper", "--json")
    assert verdicts(run) == {"example-59-4": "refuted", "theorem-3.8": "undecided"}
    assert run.status == 1


def test_a_claim_without_a_case_exits_with_3(command):
    run = command("paper", "--claim", "lemma-4.3", "--max-n", 5, "--json")
    assert (run.status, verdicts(run)) == (3, {"lemma-4.3": "undecided"})


def test_a_time_limit_keeps_what_is_finished():
    def expire(result):
        raise runner.LimitReached("the time limit was reached")

    claims = [replace(CLAIMS["rank-facet"], test=never_ends), CLAIMS["example-59-4"]]
    slow, quick = runner.judge_all(claims, None, 2, announce=expire)
    assert (slow.result.verdict, quick.result.verdict) == ("undecided", "proved")


def test_an_unfinished_run_leaves_the_default_folder_alone(command, only, tmp_path):
    only(CLAIMS["example-59-4"])
    command("paper")
    before = contents(tmp_path)
    only(replace(CLAIMS["rank-facet"], test=never_ends))
    run = command("paper", "--time-limit", 0.2)
    assert run.status == 3
    assert "time limit of 0.2 s" in run.out
    assert contents(tmp_path) == before


def test_a_child_that_dies_costs_one_claim(command, only):
    only(replace(CLAIMS["rank-facet"], test=dies), CLAIMS["example-59-4"])
    run = command("paper", "--jobs", 1, "--json")
    assert (run.status, verdicts(run)) == (3, {"rank-facet": "undecided", "example-59-4": "proved"})


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["--claim", "lemma-22"], "lemma-2.2"),
        (["--claim", "?"], "chvatal-rank"),
        (["--max-n", 3], "n = 4"),
        (["--claim", "rank-facet", "--time-limit", 0], "positive"),
    ],
)
def test_bad_input_gets_one_line(command, arguments, cause):
    run = command("paper", *arguments)
    assert (run.status, run.out, run.err.count("\n")) == (2, "", 1)
    assert cause in run.err


def test_an_empty_list_of_claims_is_no_success():
    with pytest.raises(BadInput):
        check_paper([])


def test_the_list_of_claims(command):
    assert [line.split()[0] for line in command("paper", "--list").out.splitlines()] == list(CLAIMS)
