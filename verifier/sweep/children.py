"""Running one case in a child that can be killed, from a local thread or from a Dask worker's.

Arguments and results are built-in values, which any release can unpickle.
"""

import hashlib
import re
import threading
import time
from collections import deque
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

from verifier.errors import Inconsistent, LimitReached
from verifier.system.processes import Worker

# One of ("record", row), ("undecided", why), ("disagreement", what) and ("unfit", why).
Outcome = tuple[str, Any]

_DECIDING_SOURCES = (
    "checker.py",
    "limits.py",
    "algorithms/*.py",
    "engines/*.py",
    "model/*.py",
    "proofs/*.py",
    "questions/*.py",
    "sweep/methods.py",
    "sweep/records.py",
)


@dataclass
class _Child:
    worker: Worker
    memory_bytes: int | None
    sweep: str
    busy: bool = True


_guard = threading.Lock()
_children: dict[int, _Child] = {}
_stopped: deque[str] = deque(maxlen=100)


@cache
def fingerprint() -> str:
    """A digest of the code that decides a record. Two checkouts can share a version number."""
    package = Path(__file__).parent.parent
    digest = hashlib.sha256()
    for pattern in _DECIDING_SOURCES:
        for path in sorted(package.glob(pattern)):
            digest.update(path.read_bytes().replace(b"\r\n", b"\n"))
    return digest.hexdigest()


def run_case(task: dict[str, Any]) -> tuple[Outcome, float]:
    """The outcome of a case and the seconds it took. Each thread keeps its child for the next."""
    # A child that failed may have been killed from outside, or worn by earlier cases.
    for _ in range(2):
        started = time.monotonic()
        outcome = _attempt(task)
        seconds = time.monotonic() - started
        if outcome[0] != "undecided":
            break
        if task["seconds"] and seconds >= task["seconds"]:
            outcome = "undecided", f"its time limit of {task['seconds']:g} s was reached"
            break
    return outcome, seconds


def _attempt(task: dict[str, Any]) -> Outcome:
    thread = threading.get_ident()
    with _guard:
        if task["sweep"] in _stopped:
            return "undecided", "the sweep was stopped"
        child = _children.get(thread)
        if child and (child.memory_bytes != task["memory_bytes"] or not child.worker.alive):
            child.worker.kill()
            child = None
        worker = child.worker if child else Worker(task["memory_bytes"])
        child = _children[thread] = _Child(worker, task["memory_bytes"], task["sweep"])
    outcome: Outcome
    try:
        worker.start(_answer, task)
        outcome = worker.result(task["seconds"])
    except Inconsistent as error:
        outcome = "disagreement", str(error)
    except Exception as error:
        outcome = "undecided", _reason(error, task["memory_bytes"])
    with _guard:
        child.busy = False
        if outcome[0] != "record" or task["sweep"] in _stopped:
            worker.kill()
            del _children[thread]
    return outcome


def _reason(error: Exception, memory_bytes: int | None) -> str:
    # Short of memory, a library can abort, fail to load, or raise an error of its own.
    reason = str(error) if isinstance(error, LimitReached) else f"it failed with {error!r}"
    if memory_bytes:
        reason = f"under a memory limit of {memory_bytes >> 20:,} MB, {reason}"
    # The reason goes into a row, which is one line and has no braces inside.
    return re.sub(r"[\s{}]+", " ", reason)[:300].strip()


def _answer(task: dict[str, Any]) -> Outcome:
    if task["fingerprint"] and task["fingerprint"] != fingerprint():
        return "unfit", "has another version of circulant-verifier than the one that runs the sweep"
    from verifier.model.circulant import Circulant
    from verifier.sweep.methods import affordable_methods, answer
    from verifier.sweep.records import row_of

    matrix = Circulant(*task["case"])
    methods = task["methods"] or affordable_methods(matrix, hilbert=task["hilbert"])
    return "record", row_of(answer(matrix, methods))


def stop_children(sweep: str) -> None:
    """End the children of a sweep, and refuse its cases that have not begun."""
    with _guard:
        _stopped.append(sweep)
        for thread, child in list(_children.items()):
            if child.sweep == sweep and child.busy:
                # Its own thread is reading from it, and will tidy up.
                child.worker.process.kill()
            elif child.sweep == sweep:
                child.worker.kill()
                del _children[thread]
