"""Exact answers about the set covering polyhedra of circulant matrices.

The names in `__all__` are the public API, described in docs/python.md. Submodules are internal.
Each name is imported on first use, so that the command line starts quickly.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from verifier.errors import BadInput as BadInput
    from verifier.errors import Inconsistent as Inconsistent
    from verifier.errors import LimitReached as LimitReached
    from verifier.errors import VerifierError as VerifierError
    from verifier.formats.systems import circular_system as circular_system
    from verifier.formats.systems import read_system as read_system
    from verifier.model.basis import Basis as Basis
    from verifier.model.circulant import Circulant as Circulant
    from verifier.model.families import Family as Family
    from verifier.model.inequality import Inequality as Inequality
    from verifier.model.minor import Minor as Minor
    from verifier.model.system import CircularSystem as CircularSystem
    from verifier.paper.results import Verdict as Verdict
    from verifier.paper.runner import check_paper as check_paper
    from verifier.questions.certify import certify as certify
    from verifier.questions.check import check as check
    from verifier.questions.classify import classify as classify
    from verifier.questions.closure import closure as closure
    from verifier.questions.convert import convert as convert
    from verifier.questions.coq import to_coq as to_coq
    from verifier.questions.coq import write_coq_library as write_coq_library
    from verifier.questions.count import count_facets as count_facets
    from verifier.questions.export import export as export
    from verifier.questions.export import inputs as inputs
    from verifier.questions.export import to_vipr as to_vipr
    from verifier.questions.facets import facets as facets
    from verifier.questions.minors import count_minors as count_minors
    from verifier.questions.minors import minors as minors
    from verifier.questions.rank import rank as rank
    from verifier.questions.rank_chain import rank_at_least as rank_at_least
    from verifier.questions.separate import separate as separate
    from verifier.questions.solve import solve as solve
    from verifier.questions.vertices import vertices as vertices
    from verifier.report.draw import draw as draw
    from verifier.sweep.compare import compare_sweep as compare_sweep
    from verifier.sweep.compare import sweep_cases as sweep_cases
    from verifier.sweep.run import run_sweep as run_sweep
    from verifier.sweep.table import read_table as read_table
    from verifier.system.deadline import time_limit as time_limit

_HOMES = {
    "BadInput": "errors",
    "Inconsistent": "errors",
    "LimitReached": "errors",
    "VerifierError": "errors",
    "circular_system": "formats.systems",
    "read_system": "formats.systems",
    "Basis": "model.basis",
    "Circulant": "model.circulant",
    "Family": "model.families",
    "Inequality": "model.inequality",
    "Minor": "model.minor",
    "CircularSystem": "model.system",
    "Verdict": "paper.results",
    "check_paper": "paper.runner",
    "certify": "questions.certify",
    "check": "questions.check",
    "classify": "questions.classify",
    "closure": "questions.closure",
    "convert": "questions.convert",
    "to_coq": "questions.coq",
    "write_coq_library": "questions.coq",
    "count_facets": "questions.count",
    "export": "questions.export",
    "inputs": "questions.export",
    "to_vipr": "questions.export",
    "facets": "questions.facets",
    "count_minors": "questions.minors",
    "minors": "questions.minors",
    "rank": "questions.rank",
    "rank_at_least": "questions.rank_chain",
    "separate": "questions.separate",
    "solve": "questions.solve",
    "vertices": "questions.vertices",
    "draw": "report.draw",
    "compare_sweep": "sweep.compare",
    "sweep_cases": "sweep.compare",
    "read_table": "sweep.table",
    "run_sweep": "sweep.run",
    "time_limit": "system.deadline",
}
__all__ = sorted(_HOMES)


def __getattr__(name: str) -> Any:
    if name == "__version__":
        from importlib.metadata import version

        return version("circulant-verifier")
    if name not in _HOMES:
        raise AttributeError(f"module 'verifier' has no attribute {name!r}")
    return getattr(import_module(f"verifier.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return list(__all__)
