"""The line that stands for an orbit of facets of Q*, in a full list and in a compact one."""

from functools import lru_cache

from verifier.algorithms.faces import face_of
from verifier.algorithms.paths import columns_of
from verifier.errors import Inconsistent
from verifier.model.circulant import Circulant
from verifier.model.families import Family
from verifier.model.orbit import Orbit, RoundedOrbit
from verifier.proofs.certificates import valid_certificate
from verifier.proofs.rank_bounds import rank_bounds
from verifier.proofs.storage import one_line


def full_line(matrix: Circulant, orbit: Orbit) -> str:
    """A whole certificate. The checker sees it once the list is written."""
    facet, member = orbit.inequality, orbit.membership
    face = face_of(matrix, facet)
    if not face.is_facet:
        raise Inconsistent(f"{facet} is listed, but is no facet of Q*({matrix})")
    bounds = rank_bounds(matrix, facet, member, facet=True, search=False)
    line = one_line(valid_certificate(matrix, facet, member, bounds, face, _cover_text))
    # Each cover went in as a string between two marks, which go with its quotes.
    return line.replace('"<', "[").replace('>"', "]")


@lru_cache(maxsize=2**14)
def _cover_text(cover: int) -> str:
    """Covers make up most of a list, and neighbouring orbits share nearly all of theirs."""
    return f"<{','.join(map(str, columns_of(cover)))}>"


def compact_line(matrix: Circulant, orbit: Orbit) -> str:
    if isinstance(orbit, RoundedOrbit):
        return _minor_line(orbit.kind.s, orbit.kind.p, orbit.kept)
    if minor := orbit.membership.minor:
        kept = set(minor.kept_columns)
        return _minor_line(minor.s, minor.p, "".join("01"[j in kept] for j in matrix.columns))
    if orbit.family is Family.RANK:
        return one_line({"class": "rank"})
    if orbit.family is not Family.BOOLEAN:
        raise Inconsistent(f"the facet {orbit.inequality} of Q*({matrix}) is in no family")
    return one_line({"class": {1: "rows", 0: "lower", -1: "upper"}[orbit.inequality.rhs]})


def _minor_line(s: int, p: int, kept: str) -> str:
    return f'{{"s":{s},"p":{p},"kept":"{kept}"}}'
