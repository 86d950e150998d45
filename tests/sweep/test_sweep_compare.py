"""The regression check bites."""

import json
import re
import shutil
from pathlib import Path
from xml.etree import ElementTree

import pytest
from sweep_tools import contents, edit_row, started

from verifier import certify
from verifier.sweep.compare import compare_sweep
from verifier.sweep.run import run_sweep
from verifier.sweep.table import CSV, TABLE

ONE = ["--n", 8, "--k", 3]


@pytest.fixture(scope="module")
def original(tmp_path_factory):
    return run_sweep(tmp_path_factory.mktemp("original"), range(6, 9)).folder


@pytest.fixture
def folder(original, tmp_path):
    return shutil.copytree(original, tmp_path / "sweep")


@pytest.fixture
def compare(command, folder):
    def run(*arguments):
        before = contents(folder), {path: path.stat().st_mtime_ns for path in folder.iterdir()}
        done = command("sweep", "--compare", folder, *arguments)
        assert before == (contents(folder), {p: p.stat().st_mtime_ns for p in folder.iterdir()})
        return done

    return run


def test_an_untouched_sweep_agrees(compare):
    done = compare()
    assert done.status == 0 and "Unchanged: 12 of 12 cases" in done.out
    assert compare("--n", "7..99", "--k", "2,5", "--json").json["agreed"] == 4


@pytest.mark.parametrize("reseal", [False, True])
def test_a_changed_verdict_fails(folder, compare, reseal):
    (folder / CSV).unlink()
    edit_row(folder, 8, 3, reseal=reseal, holds=False)
    done = compare(*ONE)
    assert done.status == 1
    assert f"C_8^3 in {TABLE}: holds is no, but recomputing gives yes" in done.out


@pytest.mark.parametrize(
    "changes",
    [
        {"facets": 26, "rank_facets": 2},
        {"orbits": 5},
        {"equals_hull": False},
        {"rank_upper": 2},
        {"holds_basis": "certificate"},
        {"methods": "count theorem"},
        {"holds": 1},
        {"orbits": "4"},
    ],
    ids=str,
)
def test_any_change_fails_even_with_a_fitting_checksum(folder, compare, changes):
    (folder / CSV).unlink()
    edit_row(folder, 8, 3, reseal=True, **changes)
    done = compare(*ONE, "--json")
    assert done.status == 1
    assert {(found["n"], found["k"]) for found in done.json["differences"]} == {(8, 3)}


def test_an_edit_outside_the_slice_fails(folder, compare):
    edit_row(folder, 6, 2, reseal=False, facets=1)
    done = compare(*ONE)
    assert done.status == 1 and "C_6^2" in done.out and "checksum" in done.out


@pytest.mark.parametrize(
    ("file", "pattern", "replacement", "words"),
    [
        (CSV, r"(?m)^8,3,25", "8,3,26", "facets is 26, but recomputing gives 25"),
        (CSV, r"(?m)^(6,2,.*?)yes", r"\1no", f"holds is no, but {TABLE} has yes"),
        (CSV, r"(?m)^7,3,.*\n", "", "C_7^3 in atlas.csv: the row is missing"),
        (CSV, r"(?m)^7,3,.*\n", r"\g<0>\g<0>", "one too many"),
        (CSV, "orbits", "orbs", "no column orbits"),
        (TABLE, r'\{"n":8,"k":3.*\n', "", "the record is missing"),
        (TABLE, r'\{"n":8,"k":3.*\n', r"\g<0>\g<0>", "twice"),
        (TABLE, r"\]\}\n$", "", "not a whole table"),
        ("highest-rank.json", r'"rhs": ', '"rhs": 1', "does not accept"),
    ],
)
def test_an_edited_file_fails(folder, compare, file, pattern, replacement, words):
    (folder / file).write_text(re.sub(pattern, replacement, (folder / file).read_text(), count=1))
    done = compare(*ONE)
    assert done.status == 1 and words in done.out


def test_a_true_certificate_of_something_else_fails(folder, compare):
    certify(6, 2, "x1 + x2 >= 1").write(folder / "highest-rank.json")
    assert "does not prove what the table says" in compare(*ONE).out


def test_saving_the_files_in_another_style_is_no_change(folder, compare):
    table = json.dumps(json.loads((folder / TABLE).read_text()), indent=4, sort_keys=True)
    (folder / TABLE).write_text(table, encoding="utf-16", newline="\r\n")
    spreadsheet = (folder / CSV).read_text().replace(",", ";")
    (folder / CSV).write_text(spreadsheet, encoding="utf-8-sig", newline="\r\n")
    assert compare(*ONE).status == 0


@pytest.mark.parametrize("limit", ["--case-time-limit", "--time-limit"])
def test_undecided_is_not_agreement(compare, limit):
    done = compare(*ONE, limit, 0.001)
    assert done.status == 3 and "Undecided: 0 of 1 case" in done.out


def test_a_case_that_the_sweep_left_undecided_is_not_agreement(folder, compare):
    run_sweep(folder, 9, 4, case_time_limit=0.001)
    done = compare("--n", 9)
    assert done.status == 3 and "never decided" in done.out


def test_comparing_nothing_is_an_error(folder, compare, command, tmp_path):
    assert compare("--n", 30).status == 2
    assert command("sweep", "--compare", tmp_path / "absent").status == 2
    (folder / TABLE).write_text("[]")
    assert compare().status == 2
    assert not (tmp_path / "absent").exists()


def test_hilbert_bases_that_were_asked_for_are_repeated(tmp_path):
    run_sweep(tmp_path, 26, 4, hilbert=[(26, 4)])
    assert compare_sweep(tmp_path).ok
    edit_row(tmp_path, 26, 4, reseal=True, cut_orbits=1)
    with pytest.raises(AssertionError, match="cut_orbits is 1, but recomputing gives"):
        compare_sweep(tmp_path).check(26, 4)


def test_the_documented_pytest_file_gives_one_junit_case_for_each_matrix(folder, tmp_path):
    manual = (Path(__file__).parents[2] / "docs/sweeps.md").read_text(encoding="utf-8")
    (source,) = re.findall(r"```python\n(# test_conjecture.py.*?)```", manual, re.DOTALL)
    (tmp_path / "test_conjecture.py").write_text(source)
    edit_row(folder, 8, 3, reseal=True, holds=False)
    with started("-m", "pytest", "--junitxml=junit.xml", cwd=tmp_path) as run:
        out, _ = run.communicate()
    assert run.returncode == 1, out
    cases = list(ElementTree.parse(tmp_path / "junit.xml").iter("testcase"))
    (failed,) = (case for case in cases if case.find("failure") is not None)
    assert (len(cases), failed.get("name")) == (12, "test_case[8-3]")
    assert "holds is no" in failed.find("failure").get("message")
