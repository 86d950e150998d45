"""Progress reports. They go nowhere unless the command line listens."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager

Listener = Callable[[str, int, int | None], None]
_listeners: list[Listener] = []


def report(task: str, done: int = 0, total: int | None = None) -> None:
    """Say that `done` of `total` units of `task` are finished. Cheap enough to call often."""
    if _listeners:
        _listeners[-1](task, done, total)


@contextmanager
def listening(listener: Listener) -> Iterator[None]:
    """Send reports to `listener`, and to no earlier one, within the block."""
    _listeners.append(listener)
    try:
        yield
    finally:
        _listeners.pop()
