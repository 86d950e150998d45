"""The measurements that have a target. T is Normaliz's time on C_28^4 with one thread."""

import random
import shutil
import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from itertools import product
from pathlib import Path

import verifier
from benchmarks.measure import VERIFIER, Measurement, finished, median_seconds
from benchmarks.peers import peer_command
from verifier.algorithms.paths import CoverPaths
from verifier.model.minor import evenly_spaced_minor


@dataclass(frozen=True)
class Row:
    work: str
    measured: str
    target: str
    met: bool


def _against_t(work: str, seconds: float, t: float, share: Fraction) -> Row:
    ratio = f"T / {t / seconds:.0f}" if 3 * seconds < t else f"{seconds / t:.1f} T"
    target = f"T / {share.denominator}" if share < 1 else f"{share} T"
    return Row(work, f"{seconds:.2f} s = {ratio}", target, seconds <= share * t)


def _at_most(work: str, ratio: float, most: float, detail: str) -> Row:
    return Row(work, f"{ratio:.2f} × ({detail})", f"at most {most:g} ×", ratio <= most)


def startup(t: float, folder: Path) -> Iterator[Row]:
    seconds = median_seconds(VERIFIER, "--help", runs=9)
    yield Row("`--help`", f"{seconds:.2f} s", "under 0.3 s", seconds < 0.3)
    ours = median_seconds(VERIFIER, "facets", 20, 4, "--engine", "cdd", runs=3)
    theirs = median_seconds(*peer_command("scdd_gmp", 20, 4, folder), runs=3)
    detail = f"{ours:.1f} s and {theirs:.1f} s"
    yield _at_most("C_20^4, cdd engine against `scdd_gmp`", ours / theirs, 1.5, detail)


def listing(t: float, folder: Path) -> Iterator[Row]:
    facets = VERIFIER, "facets"
    yield _against_t("C_28^4, listed", median_seconds(*facets, 28, 4), t, Fraction(1, 100))
    seconds = median_seconds(*facets, 59, 4, "--jobs", 2, runs=3)
    yield _against_t("C_59^4, all orbits listed, two cores", seconds, t, Fraction(1, 4))
    seconds = finished(*facets, 59, 4, "--jobs", 2, "--out", folder / "c59").seconds
    yield _against_t("the same, every orbit certified and checked", seconds, t, Fraction(6))
    shutil.rmtree(folder / "c59")
    run = finished(*facets, 59, 4, "--jobs", 2, "--all", watch=True)
    measured = f"{run.megabytes:.0f} MB, in {run.seconds:.0f} s"
    yield Row("`--all` on C_59^4", measured, "under 300 MB", run.megabytes < 300)
    seconds = median_seconds(*facets, 300, 10, "--count")
    yield _against_t("`--count` on C_300^10", seconds, t, Fraction(1, 50))


def _single_questions(n: int) -> dict[str, tuple[str, str]]:
    """A command and its argument for each kind of work at k = 10."""
    matrix, source = verifier.Circulant(n, 10), random.Random(1)
    minor = evenly_spaced_minor(matrix, 3 * n // 10 + 1)
    costs = [source.randint(-2, 20) for _ in range(n)]
    dense = verifier.Inequality(costs, CoverPaths(matrix, costs).minimum)
    inside = (Fraction(1000 + source.randint(0, 100), 10**4) for _ in range(n))
    return {
        "a minor facet": ("certify", str(minor.inequality())),
        "random coefficients": ("certify", str(dense)),
        "a face of dimension n − 2": ("certify", "x1 + x2 >= 0"),
        "a vertex of Q": ("separate", ",".join(map(str, minor.point()))),
        "a point inside": ("separate", ",".join(map(str, inside))),
    }


def _best_of_five(call: Callable[[], object]) -> float:
    def once() -> float:
        start = time.perf_counter()
        call()
        return time.perf_counter() - start

    return min(once() for _ in range(5))


def scaling(t: float, folder: Path) -> Iterator[Row]:
    questions = {n: _single_questions(n) for n in (100, 1000)}
    for work, (command, argument) in questions[1000].items():
        seconds = median_seconds(VERIFIER, command, 1000, 10, argument, runs=3)
        yield _against_t(f"`{command}`, {work}, n = 1,000", seconds, t, Fraction(1, 5))
        # Inside one process, since start-up would hide the growth.
        small, large = (
            _best_of_five(partial(getattr(verifier, command), n, 10, questions[n][work][1]))
            for n in questions
        )
        detail = f"{1000 * small:.0f} ms and {1000 * large:.0f} ms"
        yield _at_most("the same, from n = 100 to 1,000", large / small, 100, detail)


def classifying(t: float, folder: Path) -> Iterator[Row]:
    def run(n: int, k: int, to: str) -> Measurement:
        path = folder / f"facets-{n}-{k}.{to}"
        verifier.export(verifier.facets(n, k), to, every=True).write(path)
        return finished(VERIFIER, "classify", n, k, path, watch=True)

    runs = {to: run(28, 7, to) for to in ("ine", "ieq", "normaliz", "panda", "json", "lp", "latex")}
    small, slowest = runs["ine"], max(runs, key=lambda to: runs[to].seconds)
    yield _against_t("`classify`, the facets of C_28^7 as `ine`", small.seconds, t, Fraction(1, 10))
    work = f"the same as `{slowest}`, the slowest of {len(runs)} formats"
    yield _against_t(work, runs[slowest].seconds, t, Fraction(1, 10))
    large = run(38, 6, "ine")
    sizes = [(folder / f"facets-{name}.ine").stat().st_size for name in ("28-7", "38-6")]
    growth = round(sizes[1] / sizes[0], 1)
    work = f"C_38^6: ten times the rows, {growth} times the bytes"
    yield _at_most(f"{work}; time", large.seconds / small.seconds, growth, f"{large.seconds:.1f} s")
    detail = f"{small.megabytes:.0f} MB and {large.megabytes:.0f} MB"
    yield _at_most("the same; memory", large.megabytes / small.megabytes, growth, detail)


def sweeping(t: float, folder: Path) -> Iterator[Row]:
    sweep = VERIFIER, "sweep", "--n", "5..19"
    seconds: dict[int, list[float]] = {1: [], 2: []}
    # In turns, so that a slow spell of the machine cannot fall on one side only.
    for turn, jobs in product(range(3), seconds):
        out = folder / f"sweep-{turn}-{jobs}"
        seconds[jobs].append(finished(*sweep, "--jobs", jobs, "--out", out).seconds)
    one, two = map(min, seconds.values())
    measured = f"{one / two:.2f} × ({one:.1f} s and {two:.1f} s)"
    work = "`sweep` of n ≤ 19, two workers against one"
    yield Row(work, measured, "at least 1.7 ×", one >= 1.7 * two)
    short, long = (
        finished(
            VERIFIER,
            "sweep",
            "--n",
            f"101..{last}",
            "--k",
            "5..14",
            "--jobs",
            2,
            "--out",
            folder / f"n{last}",
            watch=True,
        ).megabytes
        for last in (120, 300)
    )
    detail = f"{short:.0f} MB and {long:.0f} MB"
    yield _at_most("`sweep` memory, 200 cases to 2,000", long / short, 1.2, detail)


GROUPS = {group.__name__: group for group in (startup, listing, scaling, classifying, sweeping)}
