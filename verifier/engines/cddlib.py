"""cddlib, through pycddlib, in exact rational arithmetic. Its rows put the constant first.

No call here can be interrupted, so callers go through `in_child`.
"""

from collections.abc import Sequence
from fractions import Fraction
from operator import index
from typing import Any

from verifier import limits
from verifier.engines.general import GeneralEngine, Point, Vectors
from verifier.errors import Inconsistent
from verifier.model.inequality import Inequality


def _matrix(rows: list[list[int]], *, generators: bool) -> Any:
    import cdd

    # pycddlib reads other number types as 0, or falls back to floating point, without a word.
    if any(type(entry) is not int for row in rows for entry in row):
        raise TypeError("cddlib must be given Python integers")
    matrix = cdd.Matrix(rows, number_type="fraction")
    matrix.rep_type = cdd.RepType.GENERATOR if generators else cdd.RepType.INEQUALITY
    return matrix


def _system(inequalities: Sequence[Inequality]) -> Any:
    return _matrix([[-row.rhs, *row.coefficients] for row in inequalities], generators=False)


def hull(points: Vectors, rays: Vectors) -> list[Inequality]:
    import cdd

    rows = [[1, *point] for point in points] + [[0, *ray] for ray in rays]
    found = cdd.Polyhedron(_matrix(rows, generators=True)).get_inequalities()
    if found.lin_set:
        raise Inconsistent("cddlib found a hull that does not have full dimension")
    return [Inequality(row[1:], -row[0]) for row in found if any(row[1:])]


def vertices(inequalities: Sequence[Inequality]) -> list[Point]:
    import cdd

    found = cdd.Polyhedron(_system(inequalities)).get_generators()
    if found.lin_set:
        raise Inconsistent("cddlib found a polyhedron that holds a line")
    return [tuple(Fraction(x) / row[0] for x in row[1:]) for row in found if row[0]]


def minimise(costs: Sequence[int], inequalities: Sequence[Inequality]) -> tuple[Fraction, Point]:
    """The value and an optimal point of a linear program that has an optimum."""
    import cdd

    return _solve(_system(inequalities), cdd.LPObjType.MIN, costs)


def best_multipliers(costs: Sequence[int], inequalities: Sequence[Inequality]) -> Point:
    """The multipliers that add the inequalities up to costs · x ≥ b with the greatest b."""
    import cdd

    # pycddlib gives dual values without the rows they belong to, so the dual is solved itself.
    size = len(inequalities)
    sums = [[-cost, *(row.coefficients[j] for row in inequalities)] for j, cost in enumerate(costs)]
    signs = [[0, *(int(i == j) for j in range(size))] for i in range(size)]
    system = _matrix(sums + signs, generators=False)
    system.lin_set = frozenset(range(len(costs)))
    return _solve(system, cdd.LPObjType.MAX, [row.rhs for row in inequalities])[1]


def _solve(system: Any, direction: Any, objective: Sequence[int]) -> tuple[Fraction, Point]:
    import cdd

    system.obj_type = direction
    system.obj_func = (0, *map(index, objective))
    program = cdd.LinProg(system)
    program.solve()
    if program.status != cdd.LPStatusType.OPTIMAL:
        raise Inconsistent(f"cddlib found no optimum of a linear program (status {program.status})")
    return Fraction(program.obj_value), tuple(map(Fraction, program.primal_solution))


CDD = GeneralEngine("cdd", "cddlib", limits.CDD_COVERS, hull, vertices)
