"""Choosing an engine. The choice depends on sizes alone, never on the clock."""

from verifier.algorithms.counting import minimal_cover_count, minor_counts
from verifier.engines.cddlib import CDD
from verifier.engines.general import GeneralEngine
from verifier.engines.interface import Engine
from verifier.engines.minors import MINORS
from verifier.engines.normaliz import NORMALIZ
from verifier.errors import BadInput
from verifier.model.circulant import Circulant
from verifier.model.minor import candidate_types

ENGINES: dict[str, Engine] = {engine.name: engine for engine in (CDD, NORMALIZ, MINORS)}

# Columns, and minimal covers times candidate facets, up to which each answers within seconds. The
# slowest case within these, C_24^8, takes Normaliz most of a minute.
_QUICK = [(CDD, 20, 400_000), (NORMALIZ, 24, 12_000_000)]
_CDD_VERTEX_COLUMNS = 16


def quick_general_engine(matrix: Circulant) -> GeneralEngine | None:
    """cddlib, or else Normaliz, if it gives the facets within seconds."""
    for engine, columns, work in _QUICK:
        if matrix.n <= columns:
            candidates = sum(minor_counts(matrix)[kind] for kind in candidate_types(matrix))
            if minimal_cover_count(matrix) * (candidates + 3 * matrix.n) <= work:
                return engine
    return None


def quick_vertex_engine(matrix: Circulant) -> GeneralEngine | None:
    """The same for the vertices of Q, which are so degenerate that cddlib gives out earlier."""
    engine = quick_general_engine(matrix)
    return NORMALIZ if engine and matrix.n > _CDD_VERTEX_COLUMNS else engine


def engine_named(name: str, matrix: Circulant) -> Engine:
    """`auto` is cddlib where it is quick, and the minors engine beyond."""
    if name == "auto":
        return CDD if quick_general_engine(matrix) is CDD else MINORS
    if name not in ENGINES:
        raise BadInput(f"there is no engine {name!r}: choose auto, {', '.join(ENGINES)}")
    return ENGINES[name]
