"""`verifier certify`."""

import os
from typing import TYPE_CHECKING

import click

from verifier.cli import display, options

if TYPE_CHECKING:
    from verifier.questions.certify import Certification


@click.command("certify", context_settings=options.TAKES_MINUS)
@options.matrix
@options.signed_argument("inequality")
@click.option("--out", metavar="FILE", help="Write the certificate.")
@click.option("--vipr", metavar="FILE", help="Write the rounding derivation as VIPR 1.0.")
@click.option("--coq", metavar="FILE.v", help="Write the verdict as a Coq theorem.")
@options.force
@options.as_json
@options.long_running
def command(
    n: int,
    k: int,
    inequality: str,
    out: str | None,
    vipr: str | None,
    coq: str | None,
    force: bool,
    as_json: bool,
) -> int:
    """Decide if an inequality is valid and a facet; give its family and rank.

    \b
    Type INEQUALITY as on paper or in LaTeX:
      "3x6 + 3x11 + 2x1 >= 32"
      "2 x(all) + x(6,11,...,56) >= 32"
    """
    from verifier.questions.certify import certify

    files = [os.path.realpath(path) for path in (out, vipr, coq) if path]
    if len(set(files)) < len(files):
        raise click.UsageError("--out, --vipr and --coq need different files")
    if coq is not None:
        from verifier.formats.coq import refuse_bad_module_name

        refuse_bad_module_name(coq)
    found = certify(n, k, inequality)
    if out:
        found.write(out, force=force)
    if coq:
        from verifier.questions.coq import to_coq
        from verifier.system.files import write_file

        write_file(coq, to_coq(found), force=force)
    exported = vipr and found.rank_upper is not None
    if vipr and exported:
        from verifier.questions.export import to_vipr
        from verifier.system.files import write_file

        write_file(vipr, to_vipr(found), force=force)
    if as_json:
        display.say_json(found.to_json())
    else:
        display.say(f"{found.inequality}   on Q*({found.matrix})", *describe(found))
        display.say(display.basis_line(found.basis, found.rests_on))
        if out:
            display.say(f"Certificate: {out}")
        if coq:
            display.say(f"Coq: {coq}")
        if exported:
            display.say(f"VIPR: {vipr}")
    if vipr and not exported:
        cause = "no rounding derivation was found" if found.valid else "the inequality is not valid"
        display.warn(f"verifier: {vipr} is not written, because {cause}")
        return 3 if found.valid else 1
    return 0 if found.valid else 1


def describe(found: "Certification") -> list[str]:
    """The verdict in words, a line for each part."""
    from verifier.model.notation import column_list

    if found.violating_cover is not None:
        cost = sum(found.inequality.coefficients[j - 1] for j in found.violating_cover)
        cover = column_list(found.violating_cover)
        return [f"Not valid: the cover {{{cover}}} violates it by {found.inequality.rhs - cost}."]
    if found.facet:
        face = f"a facet (dimension {found.dimension})"
    elif found.dimension == -1:
        face = "no facet: no cover is tight (dimension -1)"
    else:
        face = f"no facet: its face has dimension {found.dimension}, not {found.matrix.n - 1}"
    return [
        f"Valid, and {face}.",
        f"Family: {found.membership}.",
        f"Chvátal rank: {display.bounds_text(found.rank_lower, found.rank_upper)}.",
    ]
