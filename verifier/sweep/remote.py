"""What a Dask worker runs. It is sent as text, which no version of Python can misread.

Pickled functions hold bytecode, which crashes another version. Nothing of this package is imported
at the top, so that a machine without it can say so.
"""

import sys
from typing import Any


def sweep_case(task: dict[str, Any]) -> tuple[tuple[str, Any], float]:
    from distributed import get_worker

    outcome, seconds = _outcome(task)
    if outcome[0] == "unfit":
        outcome = "unfit", f"at {get_worker().address} {outcome[1]}"
    return outcome, seconds


def _outcome(task: dict[str, Any]) -> tuple[tuple[str, Any], float]:
    # A worker can join, and take a case, between two looks at the cluster's versions.
    if fault := python_fault(".".join(map(str, sys.version_info[:3])), task["python"]):
        return ("unfit", fault), 0.0
    try:
        from verifier.sweep.children import run_case
    except ImportError as error:
        return ("unfit", f"cannot import circulant-verifier: {error}"), 0.0
    return run_case(task)


def python_fault(theirs: str, ours: str) -> str:
    """What is wrong with another machine's version of Python, if anything."""
    if theirs.split(".")[:2] == ours.split(".")[:2]:
        return ""
    return f"has Python {'.'.join(theirs.split('.')[:3])}, but the sweep runs on Python {ours}"


def stop(sweep: str) -> None:
    from verifier.sweep.children import stop_children

    stop_children(sweep)
