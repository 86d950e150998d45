"""Each file in invalid/ has one defect, and invalid_reasons.txt gives the refusal it must meet."""

from pathlib import Path

import pytest

from verifier.checker import check_paths

FOLDER = Path(__file__).with_name("invalid")
LINES = Path(__file__).with_name("invalid_reasons.txt").read_text(encoding="utf-8").splitlines()
REASONS = dict(line.split(": ", 1) for line in LINES)


def test_every_file_has_a_reason() -> None:
    assert sorted(path.name for path in FOLDER.iterdir()) == sorted(REASONS)


@pytest.mark.parametrize("name", REASONS)
def test_refused_for_its_own_defect(name: str) -> None:
    summary = check_paths([FOLDER / name])
    [outcome] = summary.outcomes
    assert f"{outcome.status}: {outcome.message}" == REASONS[name]
    assert summary.accepted == 0
    assert summary.exit_code == {"rejected": 1, "unreadable": 2}[outcome.status]
