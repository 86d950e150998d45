"""Exact answers about the set covering polyhedra of circulant matrices.

The names in `__all__` are the public API, described in docs/python.md. Submodules are internal.
Each name is imported on first use, so that the command line starts quickly.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from verifier.errors import BadInput, Inconsistent, LimitReached, VerifierError
    from verifier.model.basis import Basis
    from verifier.model.circulant import Circulant
    from verifier.model.families import Family
    from verifier.model.inequality import Inequality
    from verifier.model.minor import Minor
    from verifier.questions.certify import certify
    from verifier.questions.check import check
    from verifier.questions.closure import closure
    from verifier.questions.count import count_facets
    from verifier.questions.facets import facets
    from verifier.questions.minors import count_minors, minors
    from verifier.questions.rank import rank
    from verifier.questions.separate import separate
    from verifier.questions.vertices import vertices
    from verifier.system.deadline import time_limit

_HOMES = {
    "BadInput": "errors",
    "Basis": "model.basis",
    "Circulant": "model.circulant",
    "Family": "model.families",
    "Inconsistent": "errors",
    "Inequality": "model.inequality",
    "LimitReached": "errors",
    "Minor": "model.minor",
    "VerifierError": "errors",
    "certify": "questions.certify",
    "check": "questions.check",
    "closure": "questions.closure",
    "count_facets": "questions.count",
    "count_minors": "questions.minors",
    "facets": "questions.facets",
    "minors": "questions.minors",
    "rank": "questions.rank",
    "separate": "questions.separate",
    "time_limit": "system.deadline",
    "vertices": "questions.vertices",
}

__all__ = [
    "BadInput",
    "Basis",
    "Circulant",
    "Family",
    "Inconsistent",
    "Inequality",
    "LimitReached",
    "Minor",
    "VerifierError",
    "certify",
    "check",
    "closure",
    "count_facets",
    "count_minors",
    "facets",
    "minors",
    "rank",
    "separate",
    "time_limit",
    "vertices",
]


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'verifier' has no attribute {name!r}")
    return getattr(import_module(f"verifier.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return list(__all__)
