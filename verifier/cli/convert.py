"""`verifier convert`."""

import click

from verifier.cli import exporting, options


@click.command("convert")
@click.argument("file")
@click.option("--to", type=exporting.FORMATS, required=True, help="The format to write.")
@click.option(
    "--columns",
    type=click.IntRange(1),
    metavar="N",
    help="The dimension, if the file does not state it.",
)
@exporting.orbits
@exporting.objective
@exporting.out
@options.force
@options.long_running
def command(
    file: str,
    to: str,
    columns: int | None,
    orbits: bool,
    costs: str | None,
    binary: bool,
    out: str | None,
    force: bool,
) -> None:
    """Write the polyhedron of a file in another format.

    The format of FILE is recognised from its content. Only the notation changes: inequalities
    stay inequalities, and points stay points. With - for FILE, it reads standard input.
    """
    from verifier.questions.convert import convert

    found = convert(file, to, columns=columns, orbits=orbits, costs=costs, binary=binary)
    exporting.deliver(found, out, force)
