"""released/ was written by release 0.1.0, for n = 5..8 and C_104^15. Never write it again."""

import shutil
from pathlib import Path

import pytest
from sweep_tools import edit_row

from verifier import check, compare_sweep, read_table, run_sweep

RELEASED = Path(__file__).parent / "released"


@pytest.fixture
def folder(tmp_path):
    return shutil.copytree(RELEASED, tmp_path / "sweep")


def test_it_opens_and_compares_although_a_rank_is_now_exact():
    records = read_table(RELEASED)
    assert len(records) == 15 and (records[-1].rank_lower, records[-1].rank_upper) == (2, 3)
    assert compare_sweep(RELEASED, jobs=1).ok and check(RELEASED).ok


def test_it_resumes_and_keeps_every_record(folder, command):
    done = command("sweep", "--n", "8..9", "--out", folder, "--jobs", 1, "--json")
    assert (done.status, done.json["computed"], done.json["damage"]) == (0, 6, [])
    assert [record for record in read_table(folder) if record.n != 9] == read_table(RELEASED)
    assert run_sweep(folder, 104, 15, jobs=1).computed == 0
    assert compare_sweep(folder, 104, jobs=1).ok


@pytest.mark.parametrize(("n", "k", "lower", "upper"), [(104, 15, 3, 4), (7, 3, 1, 2)])
def test_any_other_range_is_a_difference(folder, n, k, lower, upper):
    (folder / "atlas.csv").unlink()
    edit_row(folder, n, k, reseal=True, rank_lower=lower, rank_upper=upper)
    differences = compare_sweep(folder, n, k, jobs=1).differences
    assert any("rank_upper" in difference.text for difference in differences)
