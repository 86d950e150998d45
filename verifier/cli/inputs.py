"""`verifier inputs`."""

from typing import TYPE_CHECKING

import click

from verifier.cli import exporting, options, subject

if TYPE_CHECKING:
    from verifier.model.problem import Problem


@click.command("inputs")
@options.long_running
@subject.problem("WHAT", systems=False)
@click.option("--format", "to", type=exporting.FORMATS, required=True, help="The format to write.")
@exporting.objective
@exporting.out
@options.force
def command(
    problem: "Problem",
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

    With --packing, WHAT is packings, maximal-packings or relaxation.
    """
    from verifier.questions.export import inputs

    exporting.deliver(inputs(problem, what=what, to=to, costs=costs, binary=binary), out, force)
