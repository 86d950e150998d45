"""How many facets are there?"""

from verifier.methods import methods_for
from verifier.methods.counts import FacetCount as FacetCount
from verifier.model.subject import Subject, problem_of


def count_facets(n: Subject, k: int | None = None, *, packing: bool = False) -> FacetCount:
    """Count the facets of Q*(C_n^k), or with `packing` those of the packings, without listing them.

    >>> count_facets(59, 4).facets, count_facets(59, 4, packing=True).facets
    (8893248, 225385665)
    """
    return methods_for(problem_of(n, k, packing)).count()
