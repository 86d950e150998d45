"""Child processes that can be killed.

cddlib and Normaliz hold the interpreter and ignore Ctrl-C, so they run in a child. The children
are plain subprocesses: `multiprocessing` can neither start them from a daemonic process, which a
Dask worker is, nor stop one call of a pool.
"""

import atexit
import os
import signal
import subprocess
import sys
import threading
from collections.abc import Callable, Generator, Iterable
from itertools import islice
from multiprocessing.connection import Connection, Pipe, wait
from typing import Any, TypeVar

from verifier.errors import BadInput, LimitReached
from verifier.model.numbers import integer, shown
from verifier.system import progress

T = TypeVar("T")
R = TypeVar("R")

_START = "from verifier.system.processes import serve; serve()"
_PR_SET_PDEATHSIG = 1
_ITEMS_BEFORE_SHARING = 10
_state = threading.local()


class Worker:
    """A child that runs one picklable call at a time. Leaving a `with` block kills it."""

    def __init__(self, memory_bytes: int | None = None) -> None:
        self.connection, theirs = Pipe()
        arguments = [str(theirs.fileno()), str(os.getpid()), str(memory_bytes or 0)]
        self.process = subprocess.Popen(
            [sys.executable, "-P", "-c", _START, *arguments],
            pass_fds=[theirs.fileno()],
            stdin=subprocess.DEVNULL,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
            env=os.environ | {"PYTHONPATH": os.pathsep.join(map(os.path.abspath, sys.path))},
        )
        theirs.close()
        atexit.register(self.kill)

    def __enter__(self) -> "Worker":
        return self

    def __exit__(self, *_: object) -> None:
        self.kill()

    @property
    def alive(self) -> bool:
        return self.process.poll() is None

    def kill(self) -> None:
        self.process.kill()
        self.process.wait()
        self.connection.close()
        atexit.unregister(self.kill)

    def start(self, function: Callable[..., Any], *arguments: Any) -> None:
        try:
            self.connection.send((function, arguments))
        except OSError:
            raise self._died() from None

    def result(self, seconds: float | None = None) -> Any:
        """Wait for the call that was started. If the wait ends early, the child is killed."""
        try:
            if not self.connection.poll(seconds):
                raise LimitReached(f"the time limit of {seconds:g} s was reached")
            succeeded, value = self.connection.recv()
        except (EOFError, OSError):
            raise self._died() from None
        except BaseException:
            self.kill()
            raise
        if not succeeded:
            raise value
        return value

    def _died(self) -> LimitReached:
        self.kill()
        status = self.process.returncode
        return LimitReached(f"a child process died (status {status}), perhaps for lack of memory")


def in_child(function: Callable[..., R], *arguments: Any) -> R:
    """Run a call that cannot be interrupted in a child, which later calls of this thread reuse."""
    if getattr(_state, "is_child", False):
        return function(*arguments)
    worker: Worker | None = getattr(_state, "worker", None)
    if worker is None or _state.owner != os.getpid() or not worker.alive:
        _state.owner = os.getpid()
        worker = _state.worker = Worker()
    # Until the answer is in, an interrupt must not leave a busy child for the next call.
    _state.worker = None
    try:
        worker.start(function, *arguments)
        while not worker.connection.poll(1):
            progress.repeat()
        result: R = worker.result()
    except BaseException:
        worker.kill()
        raise
    _state.worker = worker
    return result


def job_count(jobs: int | None) -> int:
    """The number of processes to use; None means one for each core."""
    if jobs is None:
        cores = os.sched_getaffinity(0) if hasattr(os, "sched_getaffinity") else None
        return len(cores) if cores else os.cpu_count() or 1
    if (jobs := integer(jobs, "jobs")) < 1:
        raise BadInput(f"the number of jobs must be at least 1, not {shown(jobs)}")
    return jobs


def ordered_map(
    function: Callable[[T], R], items: Iterable[T], jobs: int
) -> Generator[R, None, None]:
    """Like `map`, on up to `jobs` children. Only a few results are held at any time."""
    if jobs == 1:
        yield from map(function, items)
        return
    waiting = enumerate(items)
    workers: list[Worker] = []
    busy: dict[Any, tuple[int, Worker]] = {}
    finished: dict[int, R] = {}
    next_index = 0
    try:
        while True:
            while len(busy) < jobs and len(finished) < 4 * jobs and (item := next(waiting, None)):
                worker = next((w for w in workers if w.connection not in busy), None)
                if worker is None:
                    workers.append(worker := Worker())
                worker.start(function, item[1])
                busy[worker.connection] = item[0], worker
            if next_index in finished:
                yield finished.pop(next_index)
                next_index += 1
            elif not busy:
                return
            else:
                for connection in wait(list(busy)):
                    index, worker = busy.pop(connection)
                    finished[index] = worker.result()
    finally:
        for worker in workers:
            worker.kill()


def map_sharing_the_rest(
    function: Callable[[T], R], items: Iterable[T], jobs: int
) -> Generator[R, None, None]:
    """`ordered_map` for work of unknown length: children start only if it proves to be long."""
    remaining = iter(items)
    yield from map(function, islice(remaining, _ITEMS_BEFORE_SHARING))
    yield from ordered_map(function, remaining, jobs)


def serve() -> None:
    """The child's side: answer calls until the parent goes away."""
    descriptor, parent, memory_bytes = map(int, sys.argv[1:])
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    sys.set_int_max_str_digits(0)
    if sys.platform == "linux":
        import ctypes

        # Die with the parent, even if it is killed outright while an engine runs.
        ctypes.CDLL(None).prctl(_PR_SET_PDEATHSIG, signal.SIGKILL)
    if memory_bytes:
        import resource

        resource.setrlimit(resource.RLIMIT_AS, (memory_bytes, memory_bytes))
    _state.is_child = True
    connection = Connection(descriptor)
    while os.getppid() == parent:
        try:
            function, arguments = connection.recv()
            answer = True, function(*arguments)
        except MemoryError:
            answer = False, LimitReached("the memory limit was reached")
        except Exception as error:
            answer = False, error
        connection.send(answer)
