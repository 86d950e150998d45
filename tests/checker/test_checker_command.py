"""The checker as a program of its own."""

import ast
import json
import os
import shutil
import subprocess
import sys
from pathlib import Path
from typing import Any, NoReturn

import checker_builder as build
import pytest

from verifier import checker

SOURCE = Path(checker.__file__)
TREE = ast.parse(SOURCE.read_text(encoding="utf-8"), feature_version=(3, 9))
REJECTED = str(Path(__file__).with_name("invalid") / "list_line_wrong.jsonl")


@pytest.fixture
def good(tmp_path: Path) -> str:
    path = tmp_path / "Chvátal σ.json"
    path.write_text(json.dumps(build.rank_inequality(7, 3)))
    return str(path)


def run(*arguments: str | Path, **options: Any) -> subprocess.CompletedProcess[bytes]:
    options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE} | options
    return subprocess.run([sys.executable, *arguments], check=False, **options)


def test_only_the_standard_library_is_imported() -> None:
    modules = set()
    for node in ast.walk(TREE):
        if isinstance(node, ast.Import):
            modules |= {alias.name for alias in node.names}
        elif isinstance(node, ast.ImportFrom):
            modules.add("." * node.level + (node.module or ""))
    assert "json" in modules
    assert {module.split(".")[0] for module in modules} <= sys.stdlib_module_names


def test_no_floating_point_no_assert_and_no_blanket_handler() -> None:
    for node in ast.walk(TREE):
        assert not isinstance(node, (ast.Assert, ast.Div))
        assert not (isinstance(node, ast.Constant) and isinstance(node.value, float))
        assert not (isinstance(node, ast.ExceptHandler) and node.type is None)
        if isinstance(node, ast.ExceptHandler) and node.type is not None:
            assert "Exception" not in ast.unparse(node.type)


def test_a_copy_runs_with_nothing_installed(good: str, tmp_path: Path) -> None:
    result = run("-I", "-S", shutil.copy(SOURCE, tmp_path), good, cwd=tmp_path)
    assert (result.returncode, result.stderr) == (0, b"")
    assert b"\n  proved: x(all) >= 3 is valid for Q*(C_7^3);" in result.stdout
    assert b"\n  not proved: " in result.stdout
    assert result.stdout.endswith(b"1 accepted, 0 rejected, 0 unreadable, 0 skipped\n")


def test_a_certificate_from_a_pipe(good: str) -> None:
    assert run("-I", SOURCE, "/dev/stdin", input=Path(good).read_bytes()).returncode == 0


def test_an_ascii_terminal(good: str) -> None:
    result = run("-P", SOURCE, good, env=os.environ | {"PYTHONIOENCODING": "ascii"})
    assert (result.returncode, result.stderr) == (0, b"")
    assert rb"Chv\xe1tal \u03c3.json: accepted" in result.stdout


def test_a_closed_pipe_keeps_the_verdict(good: str) -> None:
    reading, writing = os.pipe()
    os.close(reading)
    results = [run("-I", SOURCE, path, stdout=writing) for path in (good, REJECTED)]
    os.close(writing)
    assert [(result.returncode, result.stderr) for result in results] == [(0, b""), (1, b"")]


def test_exit_status_and_streams(good: str, capsys: pytest.CaptureFixture[str]) -> None:
    assert checker.main([REJECTED, good]) == 1
    out, err = capsys.readouterr()
    assert err == ""
    assert out.splitlines()[0] == (
        f"{REJECTED}: rejected: line 3: derivation, last step against the claim, rhs: "
        "claimed 2, derived 1"
    )
    assert checker.main([good, "no\nfile", REJECTED]) == 2
    out, err = capsys.readouterr()
    assert err == "'no\\nfile': unreadable: cannot be read: No such file or directory\n"
    assert out.endswith("1 accepted, 1 rejected, 1 unreadable, 0 skipped\n")


def test_usage(capsys: pytest.CaptureFixture[str]) -> None:
    assert checker.main([]) == 2
    assert capsys.readouterr().err.startswith("usage: ")
    assert checker.main(["--help"]) == 0
    assert capsys.readouterr().out.startswith("usage: ")
    assert checker.main(["--help", REJECTED]) == 2


@pytest.mark.parametrize(
    ("kind", "status", "message"),
    [(KeyboardInterrupt, 130, "interrupted"), (MemoryError, 2, "not enough memory")],
)
def test_a_check_that_is_cut_short(
    kind: type[BaseException],
    status: int,
    message: str,
    good: str,
    monkeypatch: pytest.MonkeyPatch,
    capsys: pytest.CaptureFixture[str],
) -> None:
    def stop(certificate: object) -> NoReturn:
        raise kind

    monkeypatch.setattr(checker, "check_certificate", stop)
    assert checker.main([good]) == status
    assert message in capsys.readouterr().err
