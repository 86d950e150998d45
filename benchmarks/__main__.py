"""Run the benchmarks, and exit 1 if a target is missed."""

import os
import platform
import re
import sys
import tempfile
from pathlib import Path

import click

from benchmarks import growth
from benchmarks.measure import finished
from benchmarks.peers import peer_command, require_peers
from benchmarks.targets import GROUPS, Row

DOCS = Path(__file__).parents[1] / "docs"
_MEASURED = re.compile(r"(<!-- measured -->\n).*(<!-- /measured -->)", re.DOTALL)


def _line(row: Row) -> str:
    return f"| {row.work} | {row.measured} | {row.target} | {'met' if row.met else '**missed**'} |"


@click.command()
@click.argument("groups", nargs=-1, type=click.Choice([*GROUPS, "growth"]))
@click.option("--record", is_flag=True, help="Run all, and update docs/performance.md.")
def main(groups: tuple[str, ...], record: bool) -> None:
    """Time the program and its peers side by side. Keep the machine otherwise idle."""
    require_peers()
    chosen = groups if groups and not record else (*GROUPS, "growth")
    rows = []
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        # The faster run makes the stricter targets.
        t = min(finished(*peer_command("normaliz", 28, 4, folder)).seconds for _ in range(2))
        machine = f"{os.cpu_count()} {platform.machine()} cores, Python {platform.python_version()}"
        lines = [f"T = {t:.1f} s, on {machine}.", "", "| work | measured | target | |"]
        lines.append("| --- | --- | --- | --- |")
        print(*lines, sep="\n", flush=True)
        for row in (row for name in chosen if name in GROUPS for row in GROUPS[name](t, folder)):
            rows.append(row)
            print(_line(row), flush=True)
        curves = growth.measure_curves(folder) if "growth" in chosen else {}
    if record:
        growth.plot(curves, DOCS / "img" / "time-against-n.png")
        page = DOCS / "performance.md"
        table = "\n".join([*lines, *map(_line, rows), ""])
        text = _MEASURED.sub(lambda found: found[1] + table + found[2], page.read_text("utf-8"))
        page.write_text(text, "utf-8")
    sys.exit(not all(row.met for row in rows))


if __name__ == "__main__":
    main()
