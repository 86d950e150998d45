"""`verifier separate`."""

import click

from verifier.cli import display, options


@click.command("separate", context_settings=options.TAKES_MINUS)
@options.matrix
@options.signed_argument("point")
@click.option(
    "--over",
    type=click.Choice(["closure", "hull"]),
    default="closure",
    help="Separate from Q' (the default) or from Q*.",
)
@click.option(
    "--method",
    type=click.Choice(["all", "paper"]),
    default="all",
    help="all covers every minor; paper is the paper's algorithm for d = n1 = 1.",
)
@options.as_json
@options.long_running
def command(n: int, k: int, point: str, over: str, method: str, as_json: bool) -> None:
    """Find an inequality that a point violates, or show that there is none.

    POINT is N numbers such as 1/3,0,0.25,... or a file that holds them.
    """
    from verifier.formats.points import given_point
    from verifier.model.circulant import Circulant
    from verifier.questions.separate import separate

    matrix = Circulant(n, k)
    found = separate(n, k, given_point(point, n), over=over, method=method)
    if as_json:
        display.say_json(found.to_json())
        return
    if found.cut:
        display.say(f"Violated by {found.violation}: {found.cut}", f"Family: {found.membership}.")
    elif method == "paper":
        display.say("No cut: the boolean, rank and minor inequalities with d = n1 = 1 all hold.")
    else:
        polytope = "Q'" if over == "closure" else "Q*"
        display.say(f"No cut: the point lies in {polytope}({matrix}).")
    display.say(display.basis_line(found.basis, found.rests_on))
