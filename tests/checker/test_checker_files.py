"""Encodings, lists, folders and limits."""

import json
import os
from pathlib import Path
from typing import Any

import checker_builder as build
import pytest

from verifier import checker
from verifier.checker import Rejected, Unreadable, check_certificate, check_file, check_paths

GOOD = build.boolean_inequality(7, 3, "upper")
PROVED = check_certificate(GOOD)


def as_lines(certificates: list[build.Json]) -> str:
    return "".join(json.dumps(certificate) + "\n" for certificate in certificates)


def save(path: Path, text: str = json.dumps(GOOD), encoding: str = "utf-8") -> Path:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(text.encode(encoding))
    return path


@pytest.mark.parametrize("mark", ["", "\ufeff"])
@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"])
def test_encodings_and_line_ends(encoding: str, end: str, mark: str, tmp_path: Path) -> None:
    for title in ("", "\n\n", "Chvátal cuts\n"):
        single = mark + (title + json.dumps(GOOD, indent=1)).replace("\n", end)
        assert check_file(save(tmp_path / "a", single, encoding)) == (1, PROVED)
        listed = mark + (title + as_lines(build.small_list())).replace("\n", end + " " + end)
        assert check_file(save(tmp_path / "b", listed, encoding))[0] == 4


def test_upper_case_and_the_minus_sign(tmp_path: Path) -> None:
    text = json.dumps(GOOD).upper().replace("-", "\u2212")
    assert check_file(save(tmp_path / "a", text)) == (1, PROVED)


def test_another_code_page_is_named_with_its_line(tmp_path: Path) -> None:
    text = json.dumps(GOOD, indent=1).replace("claim", "cláim")
    with pytest.raises(Unreadable, match=r"^line 4: the text is not UTF-8"):
        check_file(save(tmp_path / "a", "Chvátal\n" + text, "cp1252"))


def test_line_numbers_count_titles_and_empty_lines(tmp_path: Path) -> None:
    lines = build.small_list()
    lines[2]["claim"]["rhs"] = 0
    with pytest.raises(Rejected, match=r"^line 7: "):
        check_file(save(tmp_path / "a", "title\n\n" + as_lines(lines).replace("\n", "\n\n")))
    with pytest.raises(Unreadable, match=r"^line 4, column 2: not whole JSON"):
        check_file(save(tmp_path / "b", 'title\n{\n"format": 1,\n ?}'))


@pytest.mark.parametrize("text", ["", "\n", "\ufeff", "words", "null", "{}", "\0" * 9, "[" * 9999])
def test_files_without_a_certificate(text: str, tmp_path: Path) -> None:
    with pytest.raises(Unreadable, match="not a certificate"):
        check_file(save(tmp_path / "a", text))


def test_text_from_the_file_is_escaped_and_shortened() -> None:
    with pytest.raises(Rejected) as caught:
        check_certificate(GOOD | {"\x1b[2J\naccepted \ud800" + "x" * 10**5: 1})
    message = str(caught.value)
    assert message.isascii() and message.isprintable() and len(message) < 150
    assert "\\u001b[2J\\naccepted" in message


def test_what_a_list_proves(tmp_path: Path) -> None:
    some = build.listing("facet-list", build.small_list()[2:])
    assert check_file(save(tmp_path / "a", as_lines(some))) == (
        3,
        "proved: Q*(C_7^3) has at least 15 facets, listed in 3 orbits; by claimed family: "
        "14 boolean, 1 rank; all those listed have Chvatal rank at most 1\n"
        "not proved: that no facet is missing (the checker counts 22)",
    )
    statement = check_file(save(tmp_path / "b", as_lines(build.small_list("cut-list"))))[1]
    assert statement.startswith("proved: 22 different inequalities hold on the first closure")
    assert "not proved: that they describe the closure" in statement


def test_a_list_claims_no_rank_that_a_line_lacks(tmp_path: Path) -> None:
    members = [build.boolean_inequality(7, 3, "rows"), build.inequality(3, [1] * 7, 3)]
    statement = check_file(save(tmp_path / "a", as_lines(build.listing("facet-list", members))))[1]
    assert "7 boolean, 1 with none; Chvatal rank at most 1 for 7, at least 2 for 0\n" in statement
    assert "whether the other 1 have rank at most 1" in statement


def test_progress_counts_lines(tmp_path: Path) -> None:
    done: list[int] = []
    assert (
        check_paths([save(tmp_path / "a", as_lines(build.many_cuts(450)))], done.append).accepted
        == 450
    )
    assert done == [200, 400, 450]


@pytest.mark.parametrize("kind", [TimeoutError, ValueError, RuntimeError, KeyboardInterrupt])
def test_an_exception_of_the_caller_passes(kind: type[BaseException], tmp_path: Path) -> None:
    def interrupt(done: int) -> None:
        raise kind("time is up")

    with pytest.raises(kind, match="time is up"):
        check_paths([save(tmp_path / "a", as_lines(build.small_list()))], interrupt)


def test_what_a_folder_reads_and_skips(tmp_path: Path) -> None:
    read = ["A.JSON", "b/c/d.jsonl", "b/e.json", "f.json/g.json", "timing.json"]
    skipped = ["a.txt", "a.table.json", "b/a.TABLE.jsonl", "timing.csv", ".a.json", ".d/a.json"]
    for name in reversed(read):
        save(tmp_path / name)
    for name in skipped:
        save(tmp_path / name, "{broken")
    summary = check_paths([tmp_path])
    assert [outcome.path for outcome in summary.outcomes] == [str(tmp_path / x) for x in read]
    assert (summary.accepted, summary.skipped, summary.exit_code) == (5, 6, 0)
    named = check_paths([*(tmp_path / name for name in skipped), tmp_path / ".d"])
    assert (named.unreadable, named.skipped) == (7, 0)


def test_links_and_pipes_in_a_folder(tmp_path: Path) -> None:
    save(tmp_path / "elsewhere" / "a.json")
    folder = tmp_path / "folder"
    folder.mkdir()
    (folder / "again").symlink_to(folder)
    (folder / "linked").symlink_to(tmp_path / "elsewhere")
    (folder / "dangling.json").symlink_to("nowhere")
    (folder / "loop.json").symlink_to("loop.json")
    (folder / "loop.txt").symlink_to("loop.txt")
    os.mkfifo(folder / "pipe.json")
    summary = check_paths([folder])
    assert {Path(outcome.path).name: outcome.status for outcome in summary.outcomes} == {
        "a.json": "accepted",
        "dangling.json": "unreadable",
        "loop.json": "unreadable",
        "pipe.json": "unreadable",
    }
    assert (summary.accepted, summary.skipped) == (1, 1)


def test_a_folder_without_certificates_is_refused(tmp_path: Path) -> None:
    save(tmp_path / "tables" / "a.table.json")
    summary = check_paths([save(tmp_path / "a.json"), tmp_path / "tables"])
    assert summary.outcomes[1].message == "the folder holds no certificate"
    assert (summary.accepted, summary.skipped, summary.exit_code) == (1, 1, 2)


@pytest.mark.parametrize("path", ["", "no/such/file", "a\0b", "\ud800", "x" * 9999], ids=range(5))
def test_impossible_paths(path: str) -> None:
    [outcome] = check_paths([path]).outcomes
    assert outcome.status == "unreadable"
    assert outcome.message.startswith("cannot be read: ")


def test_a_folder_is_not_a_file(tmp_path: Path) -> None:
    with pytest.raises(Unreadable, match="cannot be read"):
        check_file(tmp_path)


def test_no_paths_are_no_success() -> None:
    assert check_paths([]).exit_code == 2


def violated(n: int, rhs: Any) -> build.Json:
    claim = {"kind": "inequality", "n": n, "k": n - 2, "coefficients": [0] * n, "rhs": rhs}
    return build.wrap(claim | {"valid": False}, {"violating_cover": [1, 3]})


def test_the_limit_on_n() -> None:
    assert "C_5000^4998" in check_certificate(violated(5000, 1))
    with pytest.raises(Unreadable, match="beyond the limit of 5000"):
        check_certificate(violated(5001, 1))


def test_the_limit_on_digits(tmp_path: Path) -> None:
    text = json.dumps(violated(4, "?"))
    assert check_file(save(tmp_path / "a", text.replace('"?"', "9" * 4000)))[0] == 1
    for digits in (4001, 10**6):
        with pytest.raises(Unreadable, match="limit of 4000 digits"):
            check_file(save(tmp_path / "a", text.replace('"?"', "1" * digits)))
    with pytest.raises(Unreadable, match="limit of 4000 digits"):
        check_certificate(violated(4, 10**4000))


def test_a_derived_value_may_be_longer_than_python_prints() -> None:
    certificate = build.rank_inequality(7, 3)
    certificate["proof"]["derivation"] = [build.step([10**3999] * 7, 1, 10**3999)]
    with pytest.raises(Rejected, match=r"claimed \.\.\.0{20} \(26569 bits\), derived 0$"):
        check_certificate(certificate)


@pytest.mark.parametrize("opening", ["[", '{"a":', '["]",'])
def test_deep_nesting(opening: str, tmp_path: Path) -> None:
    with pytest.raises(Unreadable, match="nesting"):
        check_file(save(tmp_path / "a", '{"format":' + opening * 100_000))


def test_nesting_at_the_limit_is_only_a_wrong_shape(tmp_path: Path) -> None:
    with pytest.raises(Rejected, match="unknown format a list"):
        check_file(save(tmp_path / "a", '{"format":' + "[" * 9 + "]" * 9 + "}"))


def test_the_limit_on_size(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setattr(checker, "MAX_CHARACTERS", 1000)
    good, listed = json.dumps(GOOD), as_lines(build.small_list())
    assert len(listed) > 1000
    assert check_file(save(tmp_path / "a", listed))[0] == 4
    assert check_file(save(tmp_path / "a", good.ljust(1000))) == (1, PROVED)
    for text in (
        good.ljust(1001),
        good + "\n" * 10**5 + "more",
        "title\n" * 200 + good,
        listed + " " * 2000,
        listed.replace('"rank"', '"rank"' + " " * 1000),
    ):
        with pytest.raises(Unreadable, match="limit of 1000 characters"):
            check_file(save(tmp_path / "a", text))
