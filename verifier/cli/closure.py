"""`verifier closure`."""

from typing import TYPE_CHECKING

import click

from verifier.cli import display, options
from verifier.cli.certify import describe

if TYPE_CHECKING:
    from verifier.questions.closure import Closure


@click.command("closure")
@options.matrix
@click.option(
    "--method",
    type=click.Choice(["auto", "sandwich", "hilbert", "theorem"]),
    default="auto",
    help="sandwich goes through the facets of Q*; hilbert is the paper's procedure; theorem "
    "computes nothing. auto takes the sandwich where it is quick.",
)
@options.engine
@click.option(
    "--without",
    type=click.Choice(["rank", "minor", "generalized-minor"]),
    multiple=True,
    help="Leave a family out. Can be repeated.",
)
@click.option("--printed-w", is_flag=True, help="Use the paper's formula for W as printed.")
@click.option("--out", metavar="DIR", help="Write the certificates.")
@options.force
@options.jobs
@options.as_json
@options.long_running
def command(
    n: int,
    k: int,
    method: str,
    engine: str,
    without: tuple[str, ...],
    printed_w: bool,
    out: str | None,
    force: bool,
    jobs: int | None,
    as_json: bool,
) -> int:
    """Decide if the paper's families describe the first closure Q'."""
    from verifier.questions.closure import closure

    found = closure(
        n, k, method=method, engine=engine, without=without, printed_w=printed_w, jobs=jobs
    )
    written = str(found.write(out, force=force)) if out else None
    if as_json:
        display.say_json(found.to_json() | {"certificates": written})
    else:
        _print_text(found, written)
    return {True: 0, False: 1, None: 3}[found.holds]


def _print_text(found: "Closure", written: str | None) -> None:
    verdict = {True: "Holds", False: "Refuted", None: "Undecided"}[found.holds]
    display.say(f"{verdict}: {found.statement}.")
    if found.offending:
        display.say(f"They do not imply {found.offending.inequality}")
        display.say(*(f"  {line}" for line in describe(found.offending)))
    if found.point:
        display.say(f"This point satisfies them and violates it: {','.join(map(str, found.point))}")
    equal = {True: "Q' = Q*.", False: "Q' is larger than Q*.", None: "Whether Q' = Q* is open."}
    work = "".join(f"; {name.replace('_', ' ')}: {size:,}" for name, size in found.counts.items())
    display.say(
        equal[found.equals_hull],
        f"Method: {found.method}{work}.",
        display.basis_line(found.basis, found.rests_on),
    )
    if written:
        display.say(f"Certificates: {written}")
