"""Fixtures that all tests share."""

import json
import subprocess
import sys
from dataclasses import dataclass

import pytest
from hypothesis import settings

from verifier import cli

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


@dataclass
class Run:
    status: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)


@pytest.fixture
def command(capsys):
    """Run the command line in this process."""

    def run(*arguments):
        capsys.readouterr()
        status = cli.run([str(argument) for argument in arguments])
        return Run(status, *capsys.readouterr())

    return run


@pytest.fixture
def process():
    """Run the command line as a process of its own."""

    def run(*arguments, **options):
        words = [sys.executable, "-m", "verifier", *map(str, arguments)]
        done = subprocess.run(words, capture_output=True, text=True, check=False, **options)
        return Run(done.returncode, done.stdout, done.stderr)

    return run
