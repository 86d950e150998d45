"""Where cases run: on this machine, or on those of a cluster."""

from concurrent.futures import Future
from typing import Any, Protocol

from verifier.errors import LimitReached
from verifier.sweep.children import Outcome, run_case
from verifier.system.processes import Pool


class Halted(LimitReached):
    """No more cases can be run, and those that are finished stand."""


class Machines(Protocol):
    def width(self) -> int:
        """How many cases can run at once just now. Machines that are gone raise Halted."""

    def confirm_alive(self) -> None:
        """Ask now whether they are still there, and raise Halted if not."""

    def submit(self, task: dict[str, Any]) -> Future[tuple[Outcome, float]]: ...

    def close(self, sweep: str) -> None:
        """End whatever still runs for a sweep."""


class ThisMachine:
    def __init__(self, jobs: int, memory_bytes: int | None) -> None:
        self._jobs = jobs
        self._pool = Pool(jobs, memory_bytes)

    def width(self) -> int:
        return self._jobs

    def confirm_alive(self) -> None:
        """It lasts as long as the sweep."""

    def submit(self, task: dict[str, Any]) -> Future[tuple[Outcome, float]]:
        return self._pool.drive(run_case, task, self._pool)

    def close(self, sweep: str) -> None:
        self._pool.close()
