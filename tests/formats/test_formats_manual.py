"""The examples in the pages on formats run as pasted."""

import os
import re
import subprocess
import sys
from pathlib import Path

import pytest
from formats_reference import call

DOCS = Path(__file__).parents[2] / "docs"


@pytest.mark.parametrize("page", ["formats.md", "reading.md"])
def test_the_examples_run(tmp_path, page):
    script = "".join(re.findall(r"```sh\n(.*?)```", (DOCS / page).read_text(), re.S))
    assert "verifier" in script
    call(tmp_path, "glpsol", "--version")
    call(tmp_path, "lrs", given="begin\n1 2 integer\n0 1\nend\n")
    prelude = 'verifier() { "$PYTHON" -m verifier "$@"; }\n'
    environment = os.environ | {"PYTHON": sys.executable}
    run = subprocess.run(
        ["sh", "-ec", prelude + script], cwd=tmp_path, env=environment, capture_output=True
    )
    assert run.returncode == 0, run.stderr
