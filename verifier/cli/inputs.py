"""`verifier inputs`."""

import click

from verifier.cli import exporting, options


@click.command("inputs")
@options.matrix
@click.argument("what", type=click.Choice(["covers", "minimal-covers", "relaxation"]))
@click.option("--format", "to", type=exporting.FORMATS, required=True, help="The format to write.")
@exporting.objective
@exporting.out
@options.force
@options.long_running
def command(
    n: int,
    k: int,
    what: str,
    to: str,
    costs: str | None,
    binary: bool,
    out: str | None,
    force: bool,
) -> None:
    """Write the covers or the relaxation as input for another program.

    \b
    covers          every cover; their convex hull is Q*
    minimal-covers  far fewer points, with the unit rays: Q* plus the orthant
    relaxation      the inequalities of Q
    """
    from verifier.questions.export import inputs

    exporting.deliver(inputs(n, k, what, to, costs=costs, binary=binary), out, force)
