"""`verifier facets`."""

from collections import Counter
from functools import partial
from operator import methodcaller
from typing import TYPE_CHECKING

import click

from verifier.cli import display, exporting, options
from verifier.model.notation import counted, orbit_text

if TYPE_CHECKING:
    from verifier.questions.count import FacetCount
    from verifier.questions.facets import FacetList, Orbit


@click.command("facets")
@options.matrix
@options.engine
@click.option("--all", "every", is_flag=True, help="List every facet, not one per orbit.")
@click.option("--count", is_flag=True, help="Count by minor type, without listing.")
@exporting.format_option
@exporting.objective
@click.option("--out", metavar="DIR", help="Write a certificate for each orbit.")
@click.option(
    "--compact", is_flag=True, help="With --out: a short line for each orbit, proved complete."
)
@options.force
@options.jobs
@options.as_json
@options.long_running
def command(
    n: int,
    k: int,
    engine: str,
    every: bool,
    count: bool,
    to: str | None,
    costs: str | None,
    binary: bool,
    out: str | None,
    compact: bool,
    force: bool,
    jobs: int | None,
    as_json: bool,
) -> None:
    """List the facets of Q*, one per orbit, with their families."""
    from verifier.questions.count import count_facets
    from verifier.questions.facets import facets, refuse_long_listing

    exporting.check_request(to, as_json, costs=costs, binary=binary)
    if compact and not out:
        raise click.UsageError("--compact is a form of the certificates: add --out DIR")
    if count:
        if every or out or to or engine not in ("auto", "minors"):
            others = "--all, --format, --out and --engine"
            raise click.UsageError(f"--count lists nothing: leave out {others}")
        counts = count_facets(n, k)
        display.say_json(counts.to_json()) if as_json else _print_count(counts)
        return
    found = facets(n, k, engine=engine, jobs=jobs)
    if to:
        from verifier.questions.export import export

        listing = export(found, to, every=every, costs=costs, binary=binary)
        if out:
            display.warn(f"Certificates: {found.write(out, force=force, compact=compact)}")
        exporting.deliver(listing)
        return
    if every:
        refuse_long_listing(found)
    written = str(found.write(out, force=force, compact=compact)) if out else None
    if as_json:
        _print_json(found, every, written)
        return
    _print_text(found, every)
    if written:
        verdict = "proved the list complete" if compact else "accepted a certificate for each orbit"
        display.say(f"# The checker {verdict}, in {written}")


def _print_count(counts: "FacetCount") -> None:
    from verifier.model.families import Family, family_of_type

    display.say(f"Q*({counts.matrix}) has {counted(counts.facets, 'facet')}.")
    rows = [(counts.by_family[family], str(family)) for family in (Family.BOOLEAN, Family.RANK)]
    for (s, p), number in counts.by_type.items():
        rows.append((number, f"{family_of_type(s, p)}, r = {s % p}, from C_{s}^{p}"))
    width = len(f"{counts.facets:,}")
    display.say(*(f"  {number:>{width},}  {name}" for number, name in rows))
    display.say(display.basis_line(counts.basis, counts.rests_on))


def _orbit_text(every: bool, orbit: "Orbit") -> tuple[str, str, int]:
    if every:
        inequality = orbit.inequality
        members = "\n".join(orbit_text(inequality.coefficients, inequality.rhs))
        text = f"# orbit of {orbit.size}: {orbit.membership}\n{members}\n"
    else:
        text = orbit.text_line() + "\n"
    return text, orbit.family.value, orbit.size


def _print_text(found: "FacetList", every: bool) -> None:
    from verifier.questions.facets import stream

    facets: Counter[str] = Counter()
    orbits = 0
    for text, family, size in stream(found, partial(_orbit_text, every)):
        display.say_all((text,))
        facets[family] += size
        orbits += 1
    families = ", ".join(f"{number:,} {family}" for family, number in facets.items())
    display.say(
        f"# Q*({found.matrix}) has {found.total:,} facets in {orbits:,} orbits: {families}.",
        f"# Engine: {found.engine}. {display.basis_line(found.basis, found.rests_on)}",
    )


def _members_json(orbit: "Orbit") -> str:
    from verifier.model.symmetry import images

    ending = f'],"rhs":{orbit.inequality.rhs},"family":"{orbit.family}"}}'
    words = images([str(value) for value in orbit.inequality.coefficients])
    return ",\n".join('{"coefficients":[' + ",".join(image) + ending for image in words)


def _print_json(found: "FacetList", every: bool, written: str | None) -> None:
    from verifier.questions.facets import stream

    display.open_json({"n": found.matrix.n, "k": found.matrix.k, "engine": found.engine})
    display.say_json_list("orbits", stream(found, methodcaller("json_line")))
    if every:
        display.say_json_list("inequalities", stream(found, _members_json))
    basis = {"basis": found.basis.value, "rests_on": found.rests_on}
    display.close_json({"facets": found.total, **basis, "certificates": written})
