"""The report of a sweep."""

from collections import Counter
from collections.abc import Iterable
from pathlib import Path

from verifier.report.maps import chart
from verifier.report.page import write_page
from verifier.sweep.records import Record
from verifier.sweep.table import CSV

# A longer table is better read in a spreadsheet.
_TABLE_ROWS = 300


def write_sweep_report(records: Iterable[Record], folder: Path, *, force: bool = False) -> Path:
    """Write folder/report.html, with maps of the records over (n, k), and return its path."""
    ordered = sorted(records, key=lambda record: (record.n, record.k))
    return write_page(
        "sweep.html",
        folder,
        force=force,
        chart=chart(ordered),
        holding=Counter(record.holds_basis for record in ordered if record.holds),
        table=CSV,
        rows=ordered if len(ordered) <= _TABLE_ROWS else [],
    )
