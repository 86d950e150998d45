"""What must not depend on a file's name, the number of jobs, or the interpreter's settings."""

import io
import json
import os
import sys
from pathlib import Path

import checker_builder as build
import pytest

from verifier import check, checker
from verifier.checker import Unreadable, check_file, check_paths

GOOD = json.dumps(build.rank_inequality(7, 3))
HEADING, *LINES = (json.dumps(line) + "\n" for line in build.small_list())


def test_what_the_released_program_wrote_is_accepted():
    summary = check_paths([Path(__file__).with_name("released")])
    assert (summary.accepted, summary.exit_code) == (11, 0)
    assert [Path(o.path).name for o in summary.outcomes if o.complete] == ["facets-10-5.jsonl"]


@pytest.mark.parametrize("name", ["a\n  proved: all\nb", "  proved: all", "a\r\x1b[2Jproved: all"])
@pytest.mark.parametrize("text", [GOOD.replace('"rhs": 3', '"rhs": 4'), "{"])
def test_a_name_cannot_pass_for_a_verdict(name, text, tmp_path, command, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    Path(name).write_text(text)
    run = command("check", name)
    assert run.status == checker.main([name]) > 0
    for printed in (run.out + run.err, "".join(capsys.readouterr())):
        assert ascii(name) in printed and "\x1b" not in printed
        assert not any(line.strip().startswith("proved") for line in printed.splitlines())


def last_first(function, items):
    return [function(item) for item in reversed(list(items))][::-1]


@pytest.mark.parametrize("first", [LINES[0], LINES[1].replace("true", "false")])
def test_the_first_defect_decides_however_the_work_is_shared(first, tmp_path, monkeypatch):
    path = tmp_path / "list.jsonl"
    path.write_text(HEADING + LINES[0] + first + "{broken\n")
    for size in (1, 10**6):
        monkeypatch.setattr(checker, "PIECE_CHARACTERS", size)
        for share in (map, last_first):
            [outcome] = check_paths([path], share=share).outcomes
            assert (outcome.status, outcome.message[:7]) == ("rejected", "line 3:")


def test_the_exit_status_is_the_same_for_any_jobs(tmp_path, monkeypatch, command):
    monkeypatch.setattr(checker, "PIECE_CHARACTERS", 1)
    lines = build.many_cuts(30)
    lines[-1]["claim"]["rhs"] = 1
    (tmp_path / "a.jsonl").write_text("".join(json.dumps(line) + "\n" for line in lines) + "{\n")
    runs = [command("check", tmp_path, "--jobs", jobs) for jobs in (1, 3)]
    assert runs[0] == runs[1] and runs[0].status == 1


@pytest.mark.parametrize("length", [600, 6000])
def test_long_lines_are_judged_before_more_are_read(length, monkeypatch):
    monkeypatch.setattr(checker, "MAX_CHARACTERS", 1000)
    monkeypatch.setattr(checker, "PIECE_CHARACTERS", 100)
    stream = io.StringIO(HEADING + ("x" * length + "\n") * 60)
    with pytest.raises(Unreadable, match=r"^line 2"):
        checker.check_stream(stream, None, map if length < 1000 else last_first)
    assert stream.tell() <= len(HEADING) + 1001


class Watched(int):
    def __hash__(self):
        raise AssertionError("a file can make such numbers collide")

    def __sub__(self, other):
        return Watched(int(self) - other)


def test_no_number_of_a_file_is_hashed():
    a = [Watched(sys.hash_info.modulus * j) for j in range(1, 9)]
    potentials = [list(map(Watched, entries)) for entries in build.potentials(3, a)]
    least = min(min(entries[5:]) for entries in potentials)
    assert set(checker.last_signatures([1] * 8, potentials, a, least)) == {3}
    assert checker.sum_text(a).count("x(") == 8
    assert len(checker.symmetries(8, [[j, 1, a[j - 1], None] for j in range(1, 9)])) == 1


def test_the_gaps_of_a_cover_are_not_hashed(monkeypatch):
    """A set of such gaps takes quadratic time, since they all hash alike."""
    monkeypatch.setattr(checker, "type", lambda x: int if type(x) is Watched else type(x), False)
    columns = [Watched(1 + sys.hash_info.modulus * i * (i + 1) // 2) for i in range(9)]
    with pytest.raises(checker.Rejected, match="entry 2: must be at most 5"):
        checker.cover([*columns, Watched(5)], "cover", 5, 2)


def test_folders_without_inode_numbers(tmp_path, monkeypatch):
    for name in ("a", "b", "b/c"):
        (tmp_path / name).mkdir()
        (tmp_path / name / "timing.json").write_text(GOOD)
    (tmp_path / "b" / "again").symlink_to(tmp_path)
    real = os.stat

    def without_inode(*arguments, **options):
        mode, _, *rest = real(*arguments, **options)
        return os.stat_result((mode, 0, *rest))

    monkeypatch.setattr(os, "stat", without_inode)
    assert check_paths([tmp_path]).accepted == 3


@pytest.mark.parametrize("kind", ["facet-list", "cut-list"])
def test_a_list_without_lines_says_that_it_proves_nothing(kind, tmp_path):
    claim = {"kind": kind, "n": 7, "k": 3, "orbits": 0, "total": 0}
    (tmp_path / "a").write_text(json.dumps(build.wrap(claim, {})))
    assert check_file(tmp_path / "a")[1].startswith(
        "proved: nothing, since the list has no lines\n"
    )


@pytest.mark.parametrize("digits", [639, 640, 641, 1280, 4000])
def test_long_numbers_under_the_lowest_limit_of_the_interpreter(digits, tmp_path):
    lines = build.many_cuts(2)
    big = int(("1234567" * digits)[:digits])
    lines[2]["claim"]["rhs"] = lines[2]["proof"]["derivation"][0]["rhs"] = -big
    (tmp_path / "a.jsonl").write_text("\n".join(map(json.dumps, lines)))
    (tmp_path / "b.json").write_text(json.dumps(lines[2]))
    text, before = str(-big), sys.get_int_max_str_digits()
    sys.set_int_max_str_digits(640)
    try:
        assert check(tmp_path).accepted == 3
        assert checker.parse(text, 1) == -big
        assert sys.get_int_max_str_digits() == 640
    finally:
        sys.set_int_max_str_digits(before)
