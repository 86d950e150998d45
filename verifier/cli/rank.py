"""`verifier rank`."""

import click

from verifier.cli import display, options
from verifier.cli.certify import describe


@click.command("rank")
@options.matrix
@click.option("--out", metavar="FILE", help="Write the certificate of the lower bound.")
@options.force
@options.as_json
@options.long_running
def command(n: int, k: int, out: str | None, force: bool, as_json: bool) -> None:
    """Bound the Chvátal rank of Q, and give a facet that needs it."""
    from verifier.questions.rank import rank

    found = rank(n, k)
    if out:
        found.witness.write(out, force=force)
    if as_json:
        display.say_json(found.to_json())
        return
    bounds = display.bounds_text(found.lower, found.upper)
    display.say(
        f"The Chvátal rank of Q({found.matrix}) is {bounds}.",
        f"Witness: {found.witness.inequality}",
        *(f"  {line}" for line in describe(found.witness)),
        display.basis_line(found.basis, found.rests_on),
    )
    if out:
        display.say(f"Certificate: {out}")
