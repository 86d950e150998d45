"""What the tests of sweeps share."""

import json
import os
import subprocess
import sys
import time
from contextlib import contextmanager
from pathlib import Path

from verifier.sweep.table import TABLE, checksum

SMALL = ["--n", "5..9"]


def contents(folder):
    """Every file and folder but the timings, hidden ones too."""
    return {
        str(path.relative_to(folder)): path.read_bytes() if path.is_file() else None
        for path in sorted(Path(folder).rglob("*"))
        if "timing" not in path.name
    }


def wait_until(condition, what):
    give_up = time.monotonic() + 120
    while not (found := condition()):
        assert time.monotonic() < give_up, f"gave up waiting for {what}"
        time.sleep(0.02)
    return found


def saved_cases(folder):
    return list(Path(folder).glob(".sweep-cases/*.table.json"))


@contextmanager
def started(*words, **options):
    """A Python process that is killed, if need be, when the block ends."""
    options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True} | options
    with subprocess.Popen([sys.executable, *map(str, words)], **options) as process:
        try:
            yield process
        finally:
            process.kill()


def started_sweep(*arguments, **options):
    return started("-m", "verifier", "sweep", *arguments, **options)


def is_running(pid):
    state = subprocess.run(["ps", "-o", "stat=", "-p", str(pid)], capture_output=True, check=False)
    return state.stdout.strip()[:1] not in (b"", b"Z")


def edit_row(folder, n, k, *, reseal, **changes):
    """Change a record by hand. With `reseal`, its checksum is made to fit."""
    path = Path(folder) / TABLE
    table = json.loads(path.read_text())
    (row,) = (row for row in table["records"] if (row["n"], row["k"]) == (n, k))
    row.update(changes)
    if reseal:
        del row["checksum"]
        row["checksum"] = checksum(row)
    path.write_text(json.dumps(table, indent=1))


class Tampering:
    """Runs code in the children of a sweep, before they answer one case.

    Python imports `sitecustomize` at startup, and a child gets its parent's import path.
    """

    def __init__(self, folder, case, code):
        self.folder = Path(folder)
        self.folder.mkdir()
        self.env = os.environ | {"PYTHONPATH": str(self.folder)}
        (self.folder / "sitecustomize.py").write_text(f"""
import dataclasses, os, pathlib, sys, time
if "processes import serve" in " ".join(sys.orig_argv):
    from verifier.sweep import methods
    here, answer = pathlib.Path(__file__).parent, methods.answer

    def hold():
        (here / f"{{os.getpid()}}.held").touch()
        while not (here / "released").exists():
            time.sleep(0.02)

    def tampered(matrix, chosen):
        if (matrix.n, matrix.k) == {case!r}:
            {code}
        return answer(matrix, chosen)

    methods.answer = tampered
""")

    def held_child(self):
        """Wait until a child is in `hold()`, and return its process id."""
        return int(wait_until(lambda: list(self.folder.glob("*.held")), "a held child")[0].stem)

    def release(self):
        (self.folder / "released").touch()
