"""Arguments and options that several commands share."""

import re
from collections.abc import Callable
from functools import wraps
from typing import Any

import click

Command = Callable[..., int | None]

# An inequality or a point can begin with a minus sign, which must not be taken for an option.
TAKES_MINUS = {"ignore_unknown_options": True, "help_option_names": ["--help"]}

as_json = click.option("--json", "as_json", is_flag=True, help="Print the answer as JSON.")
force = click.option(
    "--force", is_flag=True, help="Replace a file even if this program did not write it."
)
jobs = click.option(
    "--jobs", type=click.IntRange(1, 1024), metavar="J", help="Processes [default: one per core]."
)
engine = click.option(
    "--engine",
    type=click.Choice(["auto", "cdd", "normaliz", "minors"]),
    default="auto",
    help="auto takes a general engine where it is quick, and minors beyond.",
)


def _no_mistyped_option(context: click.Context, _: click.Parameter, value: str) -> str:
    if re.fullmatch(r"--[a-z][a-z-]+", value):
        raise click.NoSuchOption(value, ctx=context)
    return value


def signed_argument(name: str) -> Callable[[Command], Command]:
    """An argument that can begin with a minus sign. Its command needs TAKES_MINUS."""
    return click.argument(name, callback=_no_mistyped_option)


def matrix(command: Command) -> Command:
    """The arguments N and K."""
    return click.argument("n", type=int)(click.argument("k", type=int)(command))


def long_running(command: Command) -> Command:
    """Add --time-limit, and show progress while the command runs."""

    @click.option(
        "--time-limit", type=float, metavar="SECONDS", help="Stop after this long, with exit 3."
    )
    @wraps(command)
    def limited(time_limit: float | None, **arguments: Any) -> int | None:
        from verifier.cli.display import showing_progress
        from verifier.system import deadline

        with showing_progress(), deadline.time_limit(time_limit):
            return command(**arguments)

    return limited
