"""The peer programs, each on the minimal covers and unit rays that our general engines get."""

import shutil
from pathlib import Path

from verifier import Circulant
from verifier.engines.general import minimal_covers

PACKAGES = {"scdd_gmp": "libcdd-tools", "lrs": "lrslib", "normaliz": "normaliz"}


def require_peers() -> None:
    missing = [package for program, package in PACKAGES.items() if not shutil.which(program)]
    if missing:
        raise SystemExit(f"The benchmarks need the Debian packages {' '.join(missing)}.")


def peer_command(program: str, n: int, k: int, folder: Path) -> list[object]:
    """Write the input for the facets of C_n^k, and return the command that computes them."""
    generators = [(1, cover) for cover in minimal_covers(Circulant(n, k))]
    generators += [(0, [int(i == j) for j in range(n)]) for i in range(n)]
    if program == "normaliz":
        path = folder / f"c{n}-{k}.in"
        rows = [" ".join(map(str, [*vector, kind])) for kind, vector in generators]
        path.write_text("\n".join([f"amb_space {n + 1}", f"cone {len(rows)}", *rows, ""]))
        return [program, "--SupportHyperplanes", "-x=1", path]
    path = folder / f"c{n}-{k}.ext"
    rows = [" ".join(map(str, [kind, *vector])) for kind, vector in generators]
    heading = ["V-representation", "begin", f"{len(rows)} {n + 1} integer"]
    path.write_text("\n".join([*heading, *rows, "end", ""]))
    return [program, path]
