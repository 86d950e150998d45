"""Time against n at k = 4, for all four programs."""

from pathlib import Path

from benchmarks.measure import VERIFIER, measure
from benchmarks.peers import peer_command

LIMIT_SECONDS = 60
Curves = dict[str, dict[int, float]]
_PEERS = {"lrs": "lrs", "cddlib": "scdd_gmp", "Normaliz": "normaliz"}


def measure_curves(folder: Path) -> Curves:
    """Each program goes on until it passes the limit. Multiples of k are the hardest n."""
    curves: Curves = {}
    for name in (*_PEERS, "verifier"):
        curves[name] = {}
        for n in range(8, 100, 4):
            if name in _PEERS:
                command = peer_command(_PEERS[name], n, 4, folder)
            else:
                command = [VERIFIER, "facets", n, 4, "--engine", "minors", "--jobs", 1]
            found = measure(*command, limit=LIMIT_SECONDS)
            if found is None:
                break
            curves[name][n] = found.seconds
            print(f"{name}, n = {n}: {found.seconds:.2f} s", flush=True)
    return curves


def plot(curves: Curves, path: Path) -> None:
    from matplotlib.figure import Figure

    figure = Figure(figsize=(7.2, 4), layout="constrained", facecolor="white")
    axes = figure.subplots()
    styles = zip(("#999999", "#E69F00", "#009E73", "#0072B2"), "^sDo", strict=True)
    for (name, curve), (colour, marker) in zip(curves.items(), styles, strict=True):
        axes.semilogy(list(curve), list(curve.values()), color=colour, marker=marker, label=name)
    axes.set(xlabel="n", ylabel="seconds, whole process, one core", ylim=(None, 2 * LIMIT_SECONDS))
    axes.set_title(f"Facets of $Q^*(C_n^4)$, up to {LIMIT_SECONDS} s")
    axes.grid(alpha=0.3)
    axes.legend(loc="lower right")
    figure.savefig(path, dpi=110, metadata={"Software": None})
