"""The definitions, computed the slow way and without the package."""

from functools import cache
from itertools import combinations, permutations, product

from flint import fmpz_mat


def matrices(largest, smallest=4):
    return [(n, k) for n in range(smallest, largest + 1) for k in range(2, n - 1)]


def rows(n, k):
    return [frozenset((i + j) % n + 1 for j in range(k)) for i in range(n)]


def dot(a, x):
    return sum(u * v for u, v in zip(a, x, strict=True))


@cache
def covers(n, k):
    every_row = rows(n, k)
    return [
        x for x in product((0, 1), repeat=n) if all(any(x[j - 1] for j in row) for row in every_row)
    ]


def dimension(points):
    return fmpz_mat([[1, *x] for x in points]).rank() - 1 if points else -1


def contraction(n, k, contracted):
    """The rows that remain: restricted to the other columns, and dominating no other row."""
    restricted = {row - contracted for row in rows(n, k)}
    return {row for row in restricted if not any(other < row for other in restricted)}


def circulant_order(columns, clutter):
    """p if the rows are the windows of length p in some cyclic order of the columns."""
    sizes = {len(row) for row in clutter}
    if len(sizes) != 1 or len(clutter) != len(columns) or 0 in sizes:
        return None
    (p,) = sizes

    def extends(order):
        if len(order) == len(columns):
            return {frozenset((order * 2)[i : i + p]) for i in range(len(order))} == clutter
        return any(
            extends([*order, j])
            for j in columns
            if j not in order and any({*order[len(order) - p + 1 :], j} <= row for row in clutter)
        )

    # s different rows of size 1 or s − 1 are a circulant in any order.
    if p in (1, len(columns) - 1):
        return p
    return p if any(extends(list(start)) for start in permutations(min(clutter))) else None


@cache
def circulant_minors(n, k):
    """{N: (s, p)} for every non-empty N whose contraction is a circulant."""
    found = {}
    for size in range(1, n - 1):
        for chosen in combinations(range(1, n + 1), size):
            columns = [j for j in range(1, n + 1) if j not in chosen]
            p = circulant_order(columns, contraction(n, k, frozenset(chosen)))
            if p:
                found[chosen] = len(columns), p
    return found


def surplus(n, k, contracted, p):
    """The columns that lie in p + 1 of the rows i with i − 1 outside N."""
    kept = [row for i, row in enumerate(rows(n, k)) if (i - 1) % n + 1 not in contracted]
    return tuple(j for j in range(1, n + 1) if sum(j in row for row in kept) == p + 1)
