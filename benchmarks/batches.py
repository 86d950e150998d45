"""Long files of inequalities, and sweeps over many matrices."""

from fractions import Fraction
from functools import cache
from itertools import product
from pathlib import Path

import verifier
from benchmarks.measure import VERIFIER, Measurement, finished, seconds_text
from benchmarks.rows import Bench, Result, Row, at_most

_FORMATS = "ine", "ieq", "normaliz", "panda", "json", "lp", "latex"


@cache
def _classified(n: int, k: int, to: str, folder: Path) -> tuple[Measurement, int]:
    """The run of `classify` on all facets in this format, and the bytes of the file."""
    path = folder / f"facets-{n}-{k}.{to}"
    verifier.export(verifier.facets(n, k), to, every=True).write(path)
    return finished(VERIFIER, "classify", n, k, path, watch=True), path.stat().st_size


def _formats(bench: Bench) -> Result:
    seconds = {to: _classified(28, 7, to, bench.folder)[0].seconds for to in _FORMATS}
    slowest = max(seconds, key=seconds.__getitem__)
    beside = (
        f"{seconds_text(seconds[slowest])} as `{slowest}`, the slowest of {len(seconds)} formats"
    )
    return Result(seconds["ine"], beside, bench.within(seconds[slowest], Fraction(1, 10)))


def _long_file(bench: Bench) -> Result:
    small, small_bytes = _classified(28, 7, "ine", bench.folder)
    large, large_bytes = _classified(38, 6, "ine", bench.folder)
    growth = round(large_bytes / small_bytes, 1)
    memory = f"{large.megabytes:.0f} MB of memory against {small.megabytes:.0f} MB"
    targets = at_most("time", large.seconds / small.seconds, growth)
    targets |= at_most("memory", large.megabytes / small.megabytes, growth)
    return Result(large.seconds, f"{growth} times the bytes; {memory}", targets)


def _two_workers(bench: Bench) -> Result:
    seconds: dict[int, list[float]] = {1: [], 2: []}
    # In turns, so that a slow spell of the machine cannot fall on one side only.
    for turn, jobs in product(range(3), seconds):
        options = "--jobs", jobs, "--out", bench.folder / f"sweep-{turn}-{jobs}"
        seconds[jobs].append(finished(VERIFIER, "sweep", "--n", "5..19", *options).seconds)
    one, two = map(min, seconds.values())
    target = f"1.7 × faster than one worker (it is {one / two:.2f})"
    return Result(two, f"{seconds_text(one)} with one worker", {target: one >= 1.7 * two})


def _many_cases(bench: Bench) -> Result:
    sweep = VERIFIER, "sweep", "--k", "5..14", "--jobs", 2
    short, long = (
        finished(*sweep, "--n", f"101..{last}", "--out", bench.folder / f"n{last}", watch=True)
        for last in (120, 300)
    )
    beside = f"{long.megabytes:.0f} MB of memory, and {short.megabytes:.0f} MB for 200 cases"
    return Result(long.seconds, beside, at_most("memory", long.megabytes / short.megabytes, 1.2))


ROWS = [
    Row("classify-28", "`classify`, all facets of C_28^7 as `ine`", _formats),
    Row("classify-38", "the same for C_38^6: ten times the rows", _long_file),
    Row("sweep-workers", "`sweep --n 5..19`, two workers", _two_workers),
    Row("sweep-memory", "`sweep --n 101..300 --k 5..14`: 2,000 cases, two workers", _many_cases),
]
