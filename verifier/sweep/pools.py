"""Where cases run: what a pool offers, and the pool of local processes."""

from concurrent.futures import Future, ThreadPoolExecutor
from typing import Any, Protocol

from verifier.errors import LimitReached
from verifier.sweep.children import Outcome, run_case, stop_children


class Halted(LimitReached):
    """No more cases can be run, and those that are finished stand."""


class Pool(Protocol):
    def width(self) -> int:
        """How many cases can run at once just now. A pool that is gone raises Halted."""

    def confirm_alive(self) -> None:
        """Ask now whether the pool is still there, and raise Halted if it is not."""

    def submit(self, task: dict[str, Any]) -> Future[tuple[Outcome, float]]: ...

    def close(self, sweep: str) -> None:
        """End whatever still runs for a sweep."""


class LocalPool:
    """A thread for each job, which only waits for its child."""

    def __init__(self, jobs: int) -> None:
        self._jobs = jobs
        self._threads = ThreadPoolExecutor(jobs)

    def width(self) -> int:
        return self._jobs

    def confirm_alive(self) -> None:
        """Local threads last as long as the sweep."""

    def submit(self, task: dict[str, Any]) -> Future[tuple[Outcome, float]]:
        return self._threads.submit(run_case, task)

    def close(self, sweep: str) -> None:
        stop_children(sweep)
        self._threads.shutdown(cancel_futures=True)
