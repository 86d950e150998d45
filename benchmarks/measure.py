"""Timing whole processes, and watching their memory."""

import statistics
import subprocess
import sys
import threading
import time
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

import psutil

VERIFIER = str(Path(sys.executable).with_name("verifier"))


@dataclass(frozen=True)
class Measurement:
    seconds: float
    # The peak of the sum over the process and its children, if it was watched.
    megabytes: float


def measure(*words: object, limit: float = 3600, watch: bool = False) -> Measurement | None:
    """Run a command with its output discarded. None if it has not ended after `limit` seconds."""
    command = list(map(str, words))
    start = time.perf_counter()
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    # `wait` with a timeout polls, which would blur the short runs.
    timer = threading.Timer(limit, process.kill)
    timer.start()
    peak = 0
    try:
        while watch and process.poll() is None:
            with suppress(psutil.Error):
                root = psutil.Process(process.pid)
                family = [root, *root.children(recursive=True)]
                peak = max(peak, sum(member.memory_info().rss for member in family))
            time.sleep(0.05)
        status = process.wait()
    finally:
        timer.cancel()
        process.kill()
    seconds = time.perf_counter() - start
    if seconds >= limit:
        return None
    if status:
        raise SystemExit(f"{' '.join(command)[:200]} ended with status {status}")
    return Measurement(seconds, peak / 10**6)


def finished(*words: object, watch: bool = False) -> Measurement:
    found = measure(*words, watch=watch)
    if found is None:
        raise SystemExit(f"{words[:4]} did not end")
    return found


def median_seconds(*words: object, runs: int = 5) -> float:
    return statistics.median(finished(*words).seconds for _ in range(runs))


def seconds_text(seconds: float) -> str:
    return f"{seconds:.{2 if seconds < 1 else 1 if seconds < 10 else 0}f} s"
