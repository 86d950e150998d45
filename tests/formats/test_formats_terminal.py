"""Long lines of prose are broken between words on a terminal, and never in a pipe."""

import os
import pty
import subprocess
import sys
from contextlib import suppress

from formats_reference import save


def test_no_word_is_cut_at_80_columns(command, tmp_path):
    path = save(tmp_path, "begin\n1 6 real\n-1 3.333333333E-01 1 1 1 1\nend\n")
    piped = command("classify", 5, 2, path).out
    assert max(map(len, piped.splitlines())) > 80
    screen, terminal = pty.openpty()
    words = [sys.executable, "-m", "verifier", "classify", "5", "2", str(path)]
    subprocess.run(words, stdout=terminal, env=os.environ | {"COLUMNS": "80"}, check=False)
    os.close(terminal)
    shown = b""
    with suppress(OSError):
        while piece := os.read(screen, 4096):
            shown += piece
    os.close(screen)
    assert shown.decode().split() == piped.split()
    assert max(map(len, shown.decode().splitlines())) <= 80
