"""How each problem is answered: general methods for circular rows, and faster ones beside them."""

from functools import lru_cache
from importlib import import_module
from typing import TYPE_CHECKING

from verifier.model.problem import Problem

if TYPE_CHECKING:
    from verifier.methods.general import Methods


@lru_cache(maxsize=16)
def methods_for(problem: Problem) -> "Methods":
    """Each problem's methods are in the module of its name, which is loaded only when needed."""
    methods: Methods = import_module(f"verifier.methods.{problem.name}").METHODS(problem)
    return methods
