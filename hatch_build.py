"""Keeps `pip install .` working on a machine that has GMP but no cddlib.

pip takes the newest pycddlib, and 3.x builds only against a system cddlib, while 2.x bundles one.
"""

import os
import shlex
import subprocess
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class ChoosePycddlib(BuildHookInterface):  # type: ignore[type-arg]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        if not _has_header("cddlib/setoper.h"):
            build_data["dependencies"].append("pycddlib<3")


def _has_header(name: str) -> bool:
    compiler = shlex.split(f"{os.environ.get('CC', 'cc')} {os.environ.get('CFLAGS', '')}")
    try:
        done = subprocess.run(
            [*compiler, "-E", "-x", "c", "-"],
            input=f"#include <{name}>".encode(),
            capture_output=True,
        )
    except OSError:
        return False
    return done.returncode == 0
