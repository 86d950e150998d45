"""Time against n at k = 4, for this program and each installed peer."""

from pathlib import Path

from benchmarks.measure import VERIFIER, measure
from benchmarks.peers import PEER_SECONDS, hull_command, installed

Curves = dict[str, dict[int, float]]
_STYLES = {
    "lrs": ("#999999", "^"),
    "cddlib": ("#E69F00", "s"),
    "Normaliz": ("#009E73", "D"),
    "PANDA": ("#CC79A7", "v"),
    "verifier": ("#0072B2", "o"),
}


def measure_curves(folder: Path) -> Curves:
    """Each program goes on until it passes the limit. Multiples of k are the hardest n."""
    curves: Curves = {}
    for name in (*installed("lrs", "cddlib", "Normaliz", "PANDA"), "verifier"):
        curves[name] = {}
        for n in range(8, 100, 4):
            if name == "verifier":
                command = [VERIFIER, "facets", n, 4, "--engine", "minors", "--jobs", 1]
            else:
                command = hull_command(name, n, 4, folder)
            found = measure(*command, limit=PEER_SECONDS)
            if found is None:
                break
            curves[name][n] = found.seconds
            print(f"{name}, n = {n}: {found.seconds:.2f} s", flush=True)
    return curves


def plot(curves: Curves, path: Path) -> None:
    from matplotlib.figure import Figure

    figure = Figure(figsize=(7.2, 4), layout="constrained", facecolor="white")
    axes = figure.subplots()
    for name, curve in curves.items():
        colour, marker = _STYLES[name]
        axes.semilogy(list(curve), list(curve.values()), color=colour, marker=marker, label=name)
    axes.set(xlabel="n", ylabel="seconds, whole process, one core", ylim=(None, 2 * PEER_SECONDS))
    axes.set_title(f"Facets of $Q^*(C_n^4)$, up to {PEER_SECONDS} s")
    axes.grid(alpha=0.3)
    axes.legend(loc="lower right")
    figure.savefig(path, dpi=110, metadata={"Software": None})
