"""Run the benchmarks, print the tables of docs/performance.md, and exit 1 if a target is missed."""

import compileall
import os
import platform
import re
import sys
import tempfile
from pathlib import Path

import click

import verifier
from benchmarks import batches, circular, growth, listing, questions, ranks
from benchmarks.measure import seconds_text
from benchmarks.peers import PROGRAMS, installed
from benchmarks.rows import Bench, Result, Row

DOCS = Path(__file__).parents[1] / "docs"
GROUPS = {
    "listing": listing.ROWS,
    "circular": circular.ROWS,
    "ranks": ranks.ROWS,
    "questions": questions.ROWS,
    "batches": batches.ROWS,
}
_NAMES = [*GROUPS, "plot", *(row.name for rows in GROUPS.values() for row in rows)]


def _in_t(seconds: float, t: float) -> str:
    return f"T / {t / seconds:.0f}" if 3 * seconds < t else f"{seconds / t:.1f} T"


def _table(results: dict[Row, Result], bench: Bench) -> str:
    t, source = bench.t, " from an earlier run" if bench.given_t else ""
    machine = f"{os.cpu_count()} {platform.machine()} cores, Python {platform.python_version()}"
    lines = ["| case | time | in T | beside it |", "| --- | --- | --- | --- |"]
    for row, result in results.items():
        cells = row.work, seconds_text(result.seconds), _in_t(result.seconds, t), result.beside
        lines.append(f"| {' | '.join(cells)} |")
    return "\n".join([*lines, "", f"T = {seconds_text(t)}{source}, on {machine}.", ""])


def _run(row: Row, bench: Bench) -> Result:
    result = row.run(bench)
    verdicts = [f"{text}: {'met' if met else 'MISSED'}" for text, met in result.targets.items()]
    time = f"{seconds_text(result.seconds)} = {_in_t(result.seconds, bench.t)}"
    print(f"{row.name}: {time}", *verdicts, sep="; ", flush=True)
    return result


def _record(group: str, table: str) -> None:
    page = DOCS / "performance.md"
    block = re.compile(rf"(<!-- {group} -->\n).*(<!-- /{group} -->)", re.DOTALL)
    text = block.sub(lambda found: found[1] + table + found[2], page.read_text("utf-8"))
    page.write_text(text, "utf-8")


@click.command(epilog=f"NAMES: {', '.join(_NAMES)}.")
@click.argument("names", nargs=-1, type=click.Choice(_NAMES), metavar="[NAMES]...")
@click.option("--record", is_flag=True, help="Put each whole group, and the plot, into the docs.")
@click.option("--t", type=click.FloatRange(0, min_open=True), help="Take this T, in seconds.")
def main(names: tuple[str, ...], record: bool, t: float | None) -> None:
    """Time groups or single rows, by default all. Keep the machine otherwise idle."""
    if not t and not installed("Normaliz"):
        raise click.UsageError("T needs Debian's package normaliz")
    if absent := [name for name in PROGRAMS if not installed(name)]:
        print(f"Not installed, and left out: {', '.join(absent)}.")
    # An installed package has its bytecode, which a checkout may be set never to write.
    compileall.compile_dir(Path(verifier.__file__).parent, quiet=1)
    chosen = names or _NAMES
    tables, missed = {}, []
    with tempfile.TemporaryDirectory() as scratch:
        bench = Bench(Path(scratch), t)
        for group, rows in GROUPS.items():
            results = {row: _run(row, bench) for row in rows if {group, row.name} & set(chosen)}
            missed += [row.name for row in results if not all(results[row].targets.values())]
            if results:
                tables[group] = _table(results, bench)
            if record and len(results) == len(rows):
                _record(group, tables[group])
        if "plot" in chosen:
            curves = growth.measure_curves(bench.folder)
            if record:
                growth.plot(curves, DOCS / "img" / "time-against-n.png")
    for group, table in tables.items():
        print(f"\n<!-- {group} -->\n{table}<!-- /{group} -->")
    print(f"\nMissed: {', '.join(missed) or 'none'}.")
    sys.exit(bool(missed))


if __name__ == "__main__":
    main()
