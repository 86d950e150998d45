"""Check certificates about the set covering polyhedron of the circulant matrix C_n^k.

    python -I checker.py PATH...

This file stands alone: it needs Python 3.9 or later and nothing else. It follows
docs/certificates.md, in integer arithmetic and without search. Its parts are, in order: the shapes
of values, the proofs, lists, files, and the command line.

Columns and rows are numbered from 1, so the coefficient of column j is `a[j - 1]`.
"""

from __future__ import annotations

import errno
import io
import json
import os
import stat
import sys
from collections import Counter, deque
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from functools import partial
from itertools import accumulate, chain, islice
from math import gcd
from operator import add, mul, sub
from pathlib import Path
from typing import Any, Optional, TextIO

FORMAT = "circulant-verifier/1"
LIST_KINDS = ("facet-list", "cut-list")
MINOR_FAMILIES = ("minor", "generalized-minor", "rounded-minor")
FAMILIES = ("boolean", "rank", *MINOR_FAMILIES)

MAX_N = 5000
MAX_DIGITS = 4000
MAX_DEPTH = 10
MAX_CHARACTERS = 2**28
LARGEST = 10**MAX_DIGITS - 1
BATCH_BITS = 2**15  # equations are checked this many bits at a time, to bound the memory
LINES_AT_ONCE = 50

Progress = Optional[Callable[[int], None]]  # noqa: UP045 (Python 3.9 evaluates this line)
# `map`, or a caller's equivalent that shares the lines of a long list among processes.
Map = Callable[..., Iterable[Any]]


class Rejected(Exception):
    """The certificate does not prove its claim. Exit status 1."""


class Unreadable(Exception):
    """There is no certificate to judge, or it is beyond a limit. Exit status 2."""


# Shapes. No value from a certificate is used in a proof before it has passed one of these.


@dataclass
class Inexact:
    """A JSON number with a fraction part or an exponent. It is never evaluated."""

    text: str


def show(value: object) -> str:
    """Render a value from a certificate as short, printable ASCII."""
    if type(value) is int and abs(value) >= 10**60:
        sign = "-" if value < 0 else ""
        return f"{sign}...{abs(value) % 10**20:020} ({value.bit_length()} bits)"
    if isinstance(value, Inexact):
        return value.text[:40] + "..." * (len(value.text) > 40)
    if isinstance(value, str):
        return json.dumps(value[:40]) + "..." * (len(value) > 40)
    if value is None or isinstance(value, int):
        return json.dumps(value)
    return "an object" if isinstance(value, dict) else f"a {type(value).__name__}"


def mismatch(where: str, claimed: object, derived: object) -> Rejected:
    return Rejected(f"{where}: claimed {show(claimed)}, derived {show(derived)}")


def record(value: object, where: str, required: str, optional: str = "") -> dict[str, Any]:
    """An object with every required key and no key beyond the optional ones."""
    if type(value) is not dict:
        raise Rejected(f"{where}: expected an object, found {show(value)}")
    known = f"{required} {optional}".split()
    for key in value:
        if key not in known:
            raise Rejected(f"{where}: the key {show(key)} is not allowed here")
    for key in required.split():
        if key not in value:
            raise Rejected(f'{where}: the key "{key}" is missing')
    return value


def sequence(value: object, where: str, length: int | None = None) -> list[Any]:
    if type(value) is not list:
        raise Rejected(f"{where}: expected a list, found {show(value)}")
    if length is not None and len(value) != length:
        raise Rejected(f"{where}: expected {length} entries, found {len(value)}")
    return value


def boolean(value: object, where: str) -> bool:
    if type(value) is not bool:
        raise Rejected(f"{where}: expected true or false, found {show(value)}")
    return value


def integer(value: object, where: str, low: int = -LARGEST, high: int = LARGEST) -> int:
    if type(value) is not int:  # isinstance would let true and false through
        raise Rejected(f"{where}: expected an integer, found {show(value)}")
    if abs(value) > LARGEST:
        raise Unreadable(f"{where}: a number is beyond the limit of {MAX_DIGITS} digits")
    if value < low:
        raise Rejected(f"{where}: must be at least {show(low)}, found {show(value)}")
    if value > high:
        raise Rejected(f"{where}: must be at most {show(high)}, found {show(value)}")
    return value


def vector(
    value: object, where: str, length: int | None, low: int = -LARGEST, high: int = LARGEST
) -> list[int]:
    entries = sequence(value, where, length)
    if not (set(map(type, entries)) == {int} and low <= min(entries) and max(entries) <= high):
        for number, entry in enumerate(entries, 1):  # the same test, slowly, to name the entry
            integer(entry, f"{where}, entry {number}", low, high)
    return entries


def column_list(value: object, where: str, n: int) -> list[int]:
    columns = vector(value, where, None, 1, n)
    if columns != sorted(set(columns)):
        raise Rejected(f"{where}: the columns are not strictly increasing")
    return columns


def same_vector(where: str, claimed: list[int], derived: list[int]) -> None:
    """Compare two vectors of one length."""
    if claimed != derived:
        j = next(j for j in range(len(claimed)) if claimed[j] != derived[j])
        raise mismatch(f"{where}, column {j + 1}", claimed[j], derived[j])


def same_columns(where: str, claimed: list[int], derived: list[int]) -> None:
    """Compare two column lists."""
    if claimed != derived:
        j = min(set(claimed) ^ set(derived))
        raise mismatch(f"{where}, membership of {j}", j in claimed, j in derived)


# Proofs. The matrix enters only through the next three functions and the potentials.


def row_sums(x: list[int], k: int) -> list[int]:
    """The product C x: for each row i, x_i + ... + x_(i+k-1)."""
    prefix = [0, *accumulate(x + x[: k - 1])]
    return list(map(sub, prefix[k:], prefix))


def column_sums(y: list[int], k: int) -> list[int]:
    """The product y C: column j lies in the rows j - k + 1, ..., j."""
    return row_sums(y[1 - k :] + y[: 1 - k], k)


def cover(value: object, where: str, n: int, k: int) -> list[int]:
    """A column list that meets every row: no k columns in succession are missing."""
    columns = column_list(value, where, n)
    if not columns:
        raise Rejected(f"{where}: not a cover, it is empty")
    gaps = list(map(sub, [*columns[1:], columns[0] + n], columns))
    if max(gaps) > k:
        row = columns[gaps.index(max(gaps))] % n + 1
        raise Rejected(f"{where}: not a cover, it misses row {row}")
    return columns


def ceiling(numerator: int, denominator: int) -> int:
    return -(-numerator // denominator)


def check_potentials(value: object, k: int, a: list[int], least: int) -> list[list[int]]:
    """Prove that every cover costs at least `least`.

    By induction along a cover with first column f, the potential of each of its columns is at most
    the cost so far. The cover ends in a last column, whose potential is at least `least`.
    """
    n = len(a)
    potentials = sequence(value, "potentials", k)
    for f, entries in enumerate(potentials, 1):
        where = f"potentials, list {f}"
        # Of the k columns before j, those with a smaller potential than all later ones, as
        # (column, potential). So the first has the least potential and gives the tightest bound.
        window: deque[tuple[int, int]] = deque()
        for j, potential in enumerate(vector(entries, where, n - f + 1), f):
            if j > f and window[0][0] < j - k:
                window.popleft()
            bound = a[j - 1] + (window[0][1] if j > f else 0)
            if potential > bound:
                raise Rejected(
                    f"{where}, column {j}: claimed {show(potential)}, derived at most {show(bound)}"
                )
            if j >= n + f - k and potential < least:
                raise Rejected(
                    f"{where}, last column {j}: the claim needs at least {show(least)}, "
                    f"found {show(potential)}"
                )
            while window and window[-1][1] >= potential:
                window.pop()
            window.append((j, potential))
    return potentials


def check_derivation(value: object, k: int, a: list[int], b: int) -> int:
    """Prove that a.x >= b holds on some Chvatal closure of Q, and return which."""
    n = len(a)
    proved: list[tuple[list[int], int, int]] = []  # c, d and the depth of each step so far
    for number, entry in enumerate(sequence(value, "derivation"), 1):
        where = f"derivation, step {number}"
        step = record(entry, where, "coefficients rhs denominator", "rows lower upper steps")
        c = vector(step["coefficients"], f"{where}, coefficients", n)
        d = integer(step["rhs"], f"{where}, rhs")
        denominator = integer(step["denominator"], f"{where}, denominator", 1)
        rows, lower, upper = (
            vector(step[key], f"{where}, {key}", n, 0) if key in step else [0] * n
            for key in ("rows", "lower", "upper")
        )
        # No multiplier is negative, so u.x >= v holds on the closure number `depth`.
        u = list(map(add, column_sums(rows, k), map(sub, lower, upper)))
        v = sum(rows) - sum(upper)
        depth = t = 0
        for pair in sequence(step.get("steps", []), f"{where}, steps"):
            earlier, multiplier = sequence(pair, f"{where}, pair in steps", 2)
            t = integer(earlier, f"{where}, number of an earlier step", t + 1, number - 1)
            m = integer(multiplier, f"{where}, multiplier of step {t}", 1)
            earlier_c, earlier_d, earlier_depth = proved[t - 1]
            u = list(map(add, u, (m * entry for entry in earlier_c)))
            v += m * earlier_d
            depth = max(depth, earlier_depth)
        scaled = [denominator * entry for entry in c]
        same_vector(f"{where}, denominator times coefficients", scaled, u)
        # Now c.x >= v / denominator with c integral, so rounding up costs one more closure.
        if d > ceiling(v, denominator):
            raise mismatch(f"{where}, rhs", d, ceiling(v, denominator))
        proved.append((c, d, depth + 1 if denominator * d > v else depth))
    if not proved:
        raise Rejected("derivation: it has no step")
    c, d, depth = proved[-1]
    same_vector("derivation, last step against the claim", a, c)
    if d != b:
        raise mismatch("derivation, last step against the claim, rhs", b, d)
    return depth


def check_tight_covers(value: object, k: int, a: list[int], b: int, dimension: int) -> None:
    """Prove that the tight covers span at least this dimension.

    Vectors (1, x) that are independent modulo 2 have an odd, hence non-zero, maximal minor.
    """
    n = len(a)
    cost_of = [0, *a].__getitem__
    bit_of = [1 << j for j in range(n + 1)].__getitem__  # bit 0 is the leading 1 of (1, x)
    basis = [0] * (n + 2)  # by bit length, so its non-zero members are independent
    for number, entry in enumerate(sequence(value, "tight_covers", dimension + 1), 1):
        where = f"tight cover {number}"
        columns = cover(entry, where, n, k)
        cost = sum(map(cost_of, columns))
        if cost != b:
            raise mismatch(f"{where}, cost", b, cost)
        bits = 1 + sum(map(bit_of, columns))
        while pivot := basis[bits.bit_length()]:
            bits ^= pivot
        if not bits:
            raise Rejected(f"{where}: it depends on the earlier ones modulo 2")
        basis[bits.bit_length()] = bits


def independent_equations(value: object, n: int, count: int) -> list[list[int]]:
    """The equations, each as its coefficients followed by its right side."""
    equations = []
    leading: set[int] = set()  # different leading columns make an echelon form
    for number, entry in enumerate(sequence(value, "equations", count), 1):
        where = f"equation {number}"
        equation = record(entry, where, "coefficients rhs")
        c = vector(equation["coefficients"], f"{where}, coefficients", n)
        if not any(c):
            raise Rejected(f"{where}: its coefficients are all zero")
        first = next(j for j, coefficient in enumerate(c, 1) if coefficient)
        if first in leading:
            raise Rejected(f"{where}: an earlier equation also begins in column {first}")
        leading.add(first)
        equations.append([*c, integer(equation["rhs"], f"{where}, rhs")])
    return equations


def batches(equations: list[list[int]]) -> Iterator[tuple[range, list[int]]]:
    """Merge runs of equations into single ones. Yield the numbers in a run and its equation.

    On a 0/1 vector the two sides of an equation differ by less than 2^width. So the equation
    2^width E + F holds on such a vector only if F does, by reduction modulo 2^width, and then E.
    """
    merged, start, bits = [0] * len(equations[0]), 1, 0
    for number, equation in enumerate(equations, 1):
        width = sum(map(abs, equation)).bit_length()
        merged = list(map(add, [entry << width for entry in merged], equation))
        bits += width
        if bits >= BATCH_BITS or number == len(equations):
            yield range(start, number + 1), merged
            merged, start, bits = [0] * len(equation), number + 1, 0


def tight_value(
    equation: list[int], potentials: list[list[int]], a: list[int], b: int
) -> int | None:
    """The equation's right side if every tight cover attains it, else another value or None.

    The potentials prove a.x >= b, so along a tight cover each of them equals the cost so far. The
    column before j is therefore a reached one with the potential of j less a_j. The signature of a
    column is the equation's left side so far, or None if it is mixed.
    """
    n, k = len(a), len(potentials)
    for f, entries in enumerate(potentials, 1):
        # For each potential: the latest reached column i that has it, the signature of i, and the
        # latest reached column that has it and is mixed or differs from i in its signature.
        latest: dict[int, tuple[int, int | None, int]] = {}
        nothing = (-k, None, -k)  # column -k is out of every column's reach
        for j, potential in enumerate(entries, f):
            before = {0: (f - 1, 0, -k)} if j == f else latest  # the empty set precedes column f
            i, signature, clash = before.get(potential - a[j - 1], nothing)
            if i < j - k:
                continue
            signature = None if signature is None or clash >= j - k else signature + equation[j - 1]
            if j >= n + f - k and potential == b and signature != equation[n]:
                return signature
            i, other, clash = latest.get(potential, nothing)
            if signature is None:
                clash = j
            elif signature != other:
                clash = i
            latest[potential] = (j, signature, clash)
    return equation[n]


def check_equations(
    value: object, potentials: list[list[int]], a: list[int], b: int, dimension: int
) -> None:
    """Prove that the tight covers span at most this dimension."""
    equations = independent_equations(value, len(a), len(a) - dimension)
    for numbers, merged in batches(equations):
        if tight_value(merged, potentials, a, b) != merged[-1]:
            # The verdict stands. Halve the run only to name an equation that fails.
            while len(numbers) > 1:
                half = numbers[: len(numbers) // 2]
                parts = batches([equations[number - 1] for number in half])
                holds = all(tight_value(part, potentials, a, b) == part[-1] for _, part in parts)
                numbers = numbers[len(half) :] if holds else half
            equation = equations[numbers[0] - 1]
            derived = tight_value(equation, potentials, a, b)
            raise Rejected(
                f"equation {numbers[0]} on the tight covers: claimed {show(equation[-1])}, "
                f"derived {'several values' if derived is None else show(derived)}"
            )


def check_point(value: object, k: int, a: list[int], b: int, lower: int, facet: bool) -> None:
    """Prove that the Chvatal rank of a.x >= b is at least `lower`, which is 1 or 2."""
    point = record(value, "point", "numerators denominator")
    denominator = integer(point["denominator"], "point, denominator", 1)
    x = vector(point["numerators"], "point, numerators", len(a), 0, denominator)
    sums = row_sums(x, k)
    if min(sums) < denominator:
        row, found = sums.index(min(sums)) + 1, f"{show(min(sums))}/{show(denominator)}"
        raise Rejected(f"point: not in Q, row {row} needs at least 1, derived {found}")
    cost = sum(map(mul, a, x))
    found = f"derived {show(cost)}/{show(denominator)}"
    if cost >= b * denominator:
        raise Rejected(f"point: rank at least {lower} needs a cost below {show(b)}, {found}")
    if lower == 2:
        # A facet that holds on the first closure is a facet of it, hence one cut. If a has no
        # common divisor, that cut is a whole multiple of a.x >= b, and gains less than 1 over Q.
        if not facet:
            raise Rejected("chvatal_rank: the lower bound 2 needs a claimed facet")
        if gcd(*a) != 1:
            raise mismatch("chvatal_rank: common divisor of the coefficients", 1, gcd(*a))
        if cost > (b - 1) * denominator:
            raise Rejected(f"point: rank at least 2 needs a cost of at most {show(b - 1)}, {found}")


def check_minor(minor: dict[str, Any], n: int, k: int) -> list[int]:
    """Prove that contracting the columns leaves C_s^p, with this surplus. Return the kept rows.

    A kept row holds just the p kept columns after a kept column, so these rows form C_s^p. Any
    other row holds p kept columns in succession, so it dominates one of them.
    """
    p = integer(minor["p"], "minor, p", 1, k - 1)
    s = integer(minor["s"], "minor, s", p + 1)
    contracted = set(column_list(minor["contracted"], "minor, contracted", n))
    kept_column = [int(j not in contracted) for j in range(1, n + 1)]
    kept_row = kept_column[-1:] + kept_column[:-1]
    if sum(kept_column) != s:
        raise mismatch("minor, s", s, sum(kept_column))
    for i, count in enumerate(row_sums(kept_column, k), 1):
        if count < p or (count > p and kept_row[i - 1]):
            raise mismatch(f"minor, kept columns in row {i}", p, count)
    surplus = [j for j, count in enumerate(column_sums(kept_row, k), 1) if count == p + 1]
    same_columns("minor, surplus", column_list(minor["surplus"], "minor, surplus", n), surplus)
    return [i for i, kept in enumerate(kept_row, 1) if kept]


def check_family(claim: dict[str, Any], k: int, a: list[int], b: int) -> None:
    """Rebuild the member of the family, and compare."""
    n, family = len(a), claim["family"]
    if family == "boolean":
        bound = a.count(0) == n - 1 and (sum(a), b) in ((1, 0), (-1, -1))
        row = a.count(0) == n - k and a.count(1) == k and k in row_sums(a, k) and b == 1
        if not bound and not row:
            raise Rejected("family boolean: the inequality is neither a bound nor a row")
        return
    if family == "rank":
        coefficients, rhs = [1] * n, ceiling(n, k)
    else:
        minor = record(claim["minor"], "minor", "s p r contracted surplus")
        check_minor(minor, n, k)
        s, p, surplus = minor["s"], minor["p"], set(minor["surplus"])
        low, high = {"minor": (1, 1), "generalized-minor": (2, p - 1)}.get(family, (2, p - 2))
        r = integer(minor["r"], f"family {family}, r", low, high)
        if family == "rounded-minor" and r != s % p:
            raise mismatch("family rounded-minor, r", r, s % p)
        coefficients = [r + 1 if j in surplus else r for j in range(1, n + 1)]
        rhs = r * ceiling(s, p) if family == "rounded-minor" else ceiling(r * s, p)
    same_vector(f"family {family}", a, coefficients)
    if b != rhs:
        raise mismatch(f"family {family}, rhs", b, rhs)


def check_inequality(claim: dict[str, Any], proof: object, n: int, k: int) -> None:
    """Check a claim of kind `inequality`. What is claimed decides which keys must be there."""
    required = "kind n k coefficients rhs valid"
    required += " dimension facet" * ("dimension" in claim or "facet" in claim)
    required += " minor" * (claim.get("family") in MINOR_FAMILIES)
    if "family" in claim and claim["family"] not in FAMILIES:
        raise Rejected(f"claim: unknown family {show(claim['family'])}")
    record(claim, "claim", required, "family chvatal_rank")
    a = vector(claim["coefficients"], "claim, coefficients", n)
    b = integer(claim["rhs"], "claim, rhs")
    if boolean(claim["valid"], "claim, valid"):
        check_valid(claim, proof, k, a, b)
    else:
        if "dimension" in claim or "chvatal_rank" in claim:
            raise Rejected("claim: only a valid inequality has a dimension or a Chvatal rank")
        columns = record(proof, "proof", "violating_cover")["violating_cover"]
        cost = sum(a[j - 1] for j in cover(columns, "violating_cover", n, k))
        if cost >= b:
            raise Rejected(f"violating_cover: claimed a cost below {show(b)}, derived {show(cost)}")
    if "family" in claim:
        check_family(claim, k, a, b)


def check_valid(claim: dict[str, Any], value: object, k: int, a: list[int], b: int) -> None:
    """Prove that a.x >= b is valid, with the dimension and the Chvatal rank that are claimed."""
    n = len(a)
    dimension, lower, upper = None, 0, None
    if "dimension" in claim:
        dimension = integer(claim["dimension"], "claim, dimension", -1, n)
        if boolean(claim["facet"], "claim, facet") != (dimension == n - 1):
            raise mismatch("claim, facet", claim["facet"], dimension == n - 1)
    if "chvatal_rank" in claim:
        rank = record(claim["chvatal_rank"], "chvatal_rank", "lower upper")
        lower = integer(rank["lower"], "chvatal_rank, lower", 0, 2)
        if rank["upper"] is not None:
            upper = integer(rank["upper"], "chvatal_rank, upper", lower)

    required = " tight_covers" * (dimension is not None)
    required += " potentials" * (dimension is not None and dimension < n - 1)
    required += " equations" * (dimension is not None and 0 <= dimension < n - 1)
    required += " derivation" * (upper is not None)
    required += " point" * (lower > 0)
    proof = record(value, "proof", required, "potentials derivation")

    if "potentials" not in proof and "derivation" not in proof:
        raise Rejected('proof: validity needs "potentials" or a "derivation"')
    if "potentials" in proof:
        # Costs are integers, so no cover is tight if each costs at least b + 1.
        check_potentials(proof["potentials"], k, a, b + 1 if dimension == -1 else b)
    if "derivation" in proof:
        depth = check_derivation(proof["derivation"], k, a, b)
        if upper is not None and depth > upper:
            raise mismatch("chvatal_rank, upper", upper, depth)
    if dimension is not None:
        check_tight_covers(proof["tight_covers"], k, a, b, dimension)
        if dimension == n - 1 and not any(a):  # any other a.x = b is a hyperplane
            raise Rejected("claim: a facet needs a coefficient that is not zero")
        if 0 <= dimension < n - 1:
            check_equations(proof["equations"], proof["potentials"], a, b, dimension)
    if lower > 0:
        check_point(proof["point"], k, a, b, lower, dimension == n - 1)


def open_certificate(value: object, kinds: tuple[str, ...]) -> tuple[dict[str, Any], Any, int, int]:
    """Check what all certificates share. Return the claim, the proof, n and k."""
    if not isinstance(value, dict) or "format" not in value:
        raise Unreadable('not a certificate: expected an object with the key "format"')
    if value["format"] != FORMAT:
        raise Rejected(f'unknown format {show(value["format"])}, expected "{FORMAT}"')
    claim = record(value, "certificate", "format claim proof")["claim"]
    if type(claim) is not dict:
        raise Rejected(f"claim: expected an object, found {show(claim)}")
    for key in ("kind", "n", "k"):
        if key not in claim:
            raise Rejected(f'claim: the key "{key}" is missing')
    if claim["kind"] not in kinds:
        hint = " (a list's header is its whole first line)" * (claim["kind"] in LIST_KINDS)
        raise Rejected(
            f"claim: expected the kind {' or '.join(kinds)}, found {show(claim['kind'])}{hint}"
        )
    n = integer(claim["n"], "claim, n", 4)
    if n > MAX_N:
        raise Unreadable(f"claim: n = {show(n)} is beyond the limit of {MAX_N}")
    return claim, value["proof"], n, integer(claim["k"], "claim, k", 2, n - 2)


def check_certificate(certificate: object) -> str:
    """Check one parsed certificate of kind `inequality` or `minor`. Return what it proves."""
    claim, proof, n, k = open_certificate(certificate, ("inequality", "minor"))
    if claim["kind"] == "inequality":
        check_inequality(claim, proof, n, k)
        return inequality_statement(claim)
    record(claim, "claim", "kind n k s p contracted surplus kept_rows")
    record(proof, "proof", "")
    kept_rows = check_minor(claim, n, k)
    same_columns("kept_rows", column_list(claim["kept_rows"], "kept_rows", n), kept_rows)
    return statement(
        [f"in C_{n}^{k}, {minor_text(claim)}", f"the kept rows are {{{commas(kept_rows)}}}"],
        ["anything about an inequality or about other minors"],
    )


# Statements. They put a claim into words once it has been checked.


def statement(proved: list[str], not_proved: list[str]) -> str:
    return f"proved: {'; '.join(proved)}\nnot proved: {'; '.join(not_proved)}"


def commas(columns: list[int]) -> str:
    return ",".join(map(str, columns))


def minor_text(minor: dict[str, Any]) -> str:
    return (
        f"contracting {{{commas(minor['contracted'])}}} leaves C_{minor['s']}^{minor['p']} "
        f"with W = {{{commas(minor['surplus'])}}}"
    )


def inequality_text(a: list[int], b: int) -> str:
    """Write a.x >= b with equal coefficients gathered.

    >>> inequality_text([2, 3, 2, 3, 2], 7), inequality_text([0, -1, 4, 0], -1)
    ('2 x(all) + x(2,4) >= 7', '-x(2) + 4 x(3) >= -1')
    """
    base = max(min(a), 0)
    groups: dict[int, list[int]] = {}
    for j, coefficient in enumerate(a, 1):
        groups.setdefault(coefficient - base, []).append(j)
    terms = [(base, "all"), *((c, commas(columns)) for c, columns in groups.items())]
    words = [{1: "", -1: "-"}.get(c, f"{show(c)} ") + f"x({name})" for c, name in terms if c]
    return f"{' + '.join(words).replace('+ -', '- ') or 0} >= {show(b)}"


def inequality_statement(claim: dict[str, Any]) -> str:
    text = inequality_text(claim["coefficients"], claim["rhs"])
    verdict = "valid" if claim["valid"] else "not valid"
    proved, not_proved = [f"{text} is {verdict} for Q*(C_{claim['n']}^{claim['k']})"], []
    if "dimension" in claim:
        verdict = "a facet" if claim["facet"] else "not a facet"
        proved.append(f"it is {verdict} (its face has dimension {claim['dimension']})")
    elif claim["valid"]:
        not_proved.append("whether it is a facet")
    rank = claim.get("chvatal_rank", {"lower": 0, "upper": None})
    lower, upper = rank["lower"], rank["upper"]
    if lower == upper:
        proved.append(f"its Chvatal rank is {lower}")
    elif claim["valid"]:
        bounds = [f"at least {lower}"] * (lower > 0)
        bounds += [f"at most {show(upper)}"] * (upper is not None)
        if bounds:
            proved.append(f"its Chvatal rank is {' and '.join(bounds)}")
        not_proved.append("its exact Chvatal rank")
    if "family" in claim:
        origin = f" ({minor_text(claim['minor'])})" if "minor" in claim else ""
        proved.append(f"it is in the family {claim['family']}{origin}")
    not_proved.append(f"whether it is in any {'other ' * ('family' in claim)}family")
    return statement(proved, not_proved)


# Lists.


def orbit(a: list[int]) -> tuple[tuple[int, ...], int]:
    """The least image of a under the rotations and reflections, and the number of its images."""
    n = len(a)
    least, hits = tuple(a), 0
    for twice in (tuple(a) * 2, tuple(a[::-1]) * 2):
        for start in range(n):
            image = twice[start : start + n]
            if image <= least:
                least, hits = image, hits + 1 if image == least else 1
    # Each image comes from the same number of the 2n symmetries.
    return least, 2 * n // hits


def check_member(value: object, header: dict[str, Any]) -> dict[str, Any]:
    """Check a line of a list, on its own and against the first line. Return its claim."""
    claim, proof, n, k = open_certificate(value, ("inequality",))
    if (n, k) != (header["n"], header["k"]):
        raise Rejected(f"the list is about C_{header['n']}^{header['k']}, this line C_{n}^{k}")
    check_inequality(claim, proof, n, k)
    # Q* has full dimension, so a facet has just one inequality without a common divisor.
    divisor = gcd(claim["rhs"], *claim["coefficients"])
    if divisor != 1:
        raise mismatch("common divisor of the inequality", 1, divisor)
    if header["kind"] == "facet-list" and not claim.get("facet"):
        raise Rejected("a line of a facet-list must claim a facet")
    if header["kind"] == "cut-list" and claim.get("chvatal_rank", {}).get("upper") not in (0, 1):
        raise Rejected("a line of a cut-list must claim a Chvatal rank of at most 1")
    return claim


def check_lines(header: dict[str, Any], lines: list[tuple[int, str]]) -> list[tuple[Any, ...]]:
    """Check numbered lines of a list. For each: its number, orbit, orbit size, family and rank."""
    found = []
    for number, line in lines:
        if line.isspace() and len(line) <= MAX_CHARACTERS:
            continue
        value = parse(line, number)
        try:
            claim = check_member(value, header)
        except (Rejected, Unreadable) as error:
            raise type(error)(f"line {number}: {error}") from None
        least, size = orbit(claim["coefficients"])
        family, rank = claim.get("family", ""), claim.get("chvatal_rank", {})
        found.append((number, f"{least} {claim['rhs']}", size, family, rank))
    return found


def check_list(
    first: object, start: int, lines: Iterable[str], progress: Progress, share: Map
) -> tuple[int, str]:
    """Check the list with the parsed header `first`, from line `start`, and these further lines."""
    seen: dict[str, int] = {}  # for each orbit, its least member as text and its line
    families: Counter[str] = Counter()
    total = low_rank = high_rank = 0
    try:
        header, proof, n, k = open_certificate(first, LIST_KINDS)
        record(header, "claim", "kind n k orbits total")
        record(proof, "proof", "")
        for key in ("orbits", "total"):
            integer(header[key], f"claim, {key}", 0)
    except (Rejected, Unreadable) as error:
        raise type(error)(f"line {start}: {error}") from None
    numbered = enumerate(lines, start + 1)
    pieces = iter(lambda: list(islice(numbered, LINES_AT_ONCE)), [])
    checked = chain.from_iterable(share(partial(check_lines, header), pieces))
    for number, least, size, family, rank in checked:
        earlier = seen.setdefault(least, number)
        if earlier != number:
            raise Rejected(f"line {number}: the inequality is in the orbit of line {earlier}")
        total += size
        families[family] += size
        low_rank += size * (rank.get("upper") in (0, 1))
        high_rank += size * (rank.get("lower") == 2)
        if progress is not None and len(seen) % 200 == 0:
            progress(len(seen))
    for key, derived in (("orbits", len(seen)), ("total", total)):
        if header[key] != derived:
            raise mismatch(f"line {start}: {key}", header[key], derived)
    if progress is not None:
        progress(len(seen))

    if header["kind"] == "facet-list":
        proved = [f"Q*(C_{n}^{k}) has at least {total} facets"]
        not_proved = ["that no facet is missing"]
    else:
        proved = [f"{total} different inequalities hold on the first closure of Q(C_{n}^{k})"]
        not_proved = ["that they describe the closure", "that none is redundant"]
    proved[0] += f", listed in {len(seen)} orbit{'s' * (len(seen) != 1)}"
    if total:
        counts = [f"{families[f]} {f or 'with none'}" for f in (*FAMILIES, "") if families[f]]
        proved.append(f"by claimed family: {', '.join(counts)}")
        if low_rank == total:
            proved.append("all those listed have Chvatal rank at most 1")
        else:
            proved.append(f"Chvatal rank at most 1 for {low_rank}, at least 2 for {high_rank}")
    if low_rank + high_rank < total:
        not_proved.append(f"whether the other {total - low_rank - high_rank} have rank at most 1")
    if families[""]:
        not_proved.append("that those with no claimed family are in none")
    return max(len(seen), 1), statement(proved, not_proved)


# Files.

NOT_BRACKETS = bytes(set(range(256)) - set(b"[]{}"))
DEPTH_CHANGE = {ord("["): 1, ord("{"): 1, ord("]"): -1, ord("}"): -1}
DIGITS_TO_ZERO = bytes.maketrans(b"123456789", b"000000000")


def unique_keys(pairs: list[tuple[str, object]]) -> dict[str, object]:
    """Refuse a repeated key: a person might read one value while the checker reads the other."""
    result = dict(pairs)
    if len(result) < len(pairs):
        key = Counter(key for key, _ in pairs).most_common(1)[0][0]
        raise Rejected(f"the key {show(key)} is repeated")
    return result


def parse(text: str, start: int) -> object:
    """Parse one JSON value that begins on line `start`. The limits are tested first."""
    if len(text) > MAX_CHARACTERS:
        raise Unreadable(f"line {start}: beyond the limit of {MAX_CHARACTERS} characters")
    if "\ufffd" in text:
        line = start + text.count("\n", 0, text.index("\ufffd"))
        raise Unreadable(f"line {line}: the text is not UTF-8, UTF-16 or UTF-32")
    text = text.lower().replace("\u2212", "-").rstrip()
    where = f"from line {start} on" if "\n" in text else f"line {start}"
    data = text.encode()
    if b"0" * (MAX_DIGITS + 1) in data.translate(DIGITS_TO_ZERO):
        raise Unreadable(f"{where}: a number is beyond the limit of {MAX_DIGITS} digits")
    changes = map(DEPTH_CHANGE.__getitem__, data.translate(None, NOT_BRACKETS))
    if max(accumulate(changes), default=0) > MAX_DEPTH:
        raise Unreadable(f"{where}: the nesting is beyond the limit of {MAX_DEPTH} levels")
    try:
        return json.loads(text, object_pairs_hook=unique_keys, parse_float=Inexact)
    except Rejected as error:
        raise Rejected(f"{where}: {error}") from None
    except json.JSONDecodeError as error:
        found = show(text[error.pos : error.pos + 20]) if text[error.pos :] else "the end"
        cause = f"not whole JSON ({error.msg.removesuffix(' at')})"
        if error.msg == "Extra data":
            cause = "expected nothing after the certificate (a list needs its header line first)"
        line = start + error.lineno - 1
        raise Unreadable(f"line {line}, column {error.colno}: {cause}, found {found}") from None
    except (RecursionError, ValueError):  # brackets hidden in strings, or Python's digit limit
        raise Unreadable(f"{where}: nesting or digits beyond this Python's limit") from None


def encoding_of(head: bytes) -> str:
    """Tell the encoding from a byte-order mark, or from the zero bytes of the first character."""
    for name in ("utf-32-le", "utf-32-be", "utf-16-le", "utf-16-be"):
        first = head.decode(name, "replace")[:1]
        if first == "\ufeff":
            return name[:6]  # this codec consumes the mark
        if "\0" < first < "\u0100":
            return name
    return "utf-8-sig"


def check_stream(stream: TextIO, progress: Progress, share: Map) -> tuple[int, str]:
    lines = iter(lambda: stream.readline(MAX_CHARACTERS + 1), "")
    start = size = 0
    for line in lines:
        start, size = start + 1, size + len(line)
        if size > MAX_CHARACTERS:
            raise Unreadable(f"line {start}: beyond the limit of {MAX_CHARACTERS} characters")
        if "{" in line:
            break
    else:
        raise Unreadable("not a certificate: the file holds no JSON object")
    first: Any = None
    with suppress(Unreadable):  # the object may go on; if not, the error comes again below
        first = parse(line, start)
    claim = first.get("claim") if isinstance(first, dict) else None
    if isinstance(claim, dict) and claim.get("kind") in LIST_KINDS:
        return check_list(first, start, lines, progress, share)
    # In pieces, to stop just beyond the limit without reserving that much memory.
    pieces = iter(lambda: stream.read(2**16), "")
    text = line + "".join(islice(pieces, MAX_CHARACTERS // 2**16 + 1))
    if first is None or text != line:
        first = parse(text, start)
    return 1, check_certificate(first)


def cannot_read(error: OSError) -> Unreadable:
    if error.errno is None:  # not from the system: a caller's TimeoutError, say
        raise error
    return Unreadable(f"cannot be read: {error.strerror}")


def system_path(path: str | Path) -> bytes:
    """The path as the system takes it. Raises OSError if no file can have this name."""
    with suppress(UnicodeError):
        if b"\0" not in os.fsencode(path):
            return os.fsencode(path)
    raise OSError(errno.EINVAL, "not a possible file name")


def check_file(path: Path, progress: Progress = None, share: Map = map) -> tuple[int, str]:
    """Check a file. Return the number of certificates in it and what they prove.

    Now and then `progress` gets the number of inequalities of a list that are done.
    """
    try:
        with open(system_path(path), "rb") as file:
            encoding = encoding_of(file.peek(4)[:4])
            # Bytes that do not decode become U+FFFD, which `parse` reports with its line.
            with io.TextIOWrapper(file, encoding, errors="replace") as stream:
                return check_stream(stream, progress, share)
    except OSError as error:
        raise cannot_read(error) from None
    except MemoryError:
        raise Unreadable("there is not enough memory to check it") from None


@dataclass
class Outcome:
    """The verdict on one file. The message does not repeat the path."""

    path: str
    status: str  # "accepted", "rejected" or "unreadable"
    message: str


@dataclass
class Summary:
    accepted: int = 0
    rejected: int = 0
    unreadable: int = 0
    skipped: int = 0
    outcomes: list[Outcome] = field(default_factory=list)

    @property
    def exit_code(self) -> int:
        """0 only if something was accepted and nothing failed."""
        if self.rejected and not self.unreadable:
            return 1
        return 0 if self.accepted and not self.unreadable else 2


def is_certificate_name(name: str) -> bool:
    table = name.endswith((".table.json", ".table.jsonl"))
    return name.endswith((".json", ".jsonl")) and not table and "timing" not in name


def walk(root: str) -> Iterator[tuple[str, str | Unreadable]]:
    """Yield each file at or below root, in sorted order, with "read", "skip" or an error."""
    stack, folders = [root], set()
    while stack:
        path = stack.pop()
        name = os.path.basename(path).lower()
        if path != root and name.startswith("."):
            yield path, "skip"
            continue
        wanted = path == root or is_certificate_name(name)
        try:
            status = os.stat(system_path(path))
            if stat.S_ISDIR(status.st_mode):
                if (status.st_dev, status.st_ino) not in folders:  # links may form a loop
                    folders.add((status.st_dev, status.st_ino))
                    stack += [os.path.join(path, e) for e in sorted(os.listdir(path), reverse=True)]
            elif wanted and path != root and not stat.S_ISREG(status.st_mode):
                yield path, Unreadable("not a regular file")  # a pipe would block for ever
            else:
                yield path, "read" if wanted else "skip"
        except OSError as error:
            broken_link = error.errno in (errno.ENOENT, errno.ELOOP)
            yield path, "skip" if broken_link and not wanted else cannot_read(error)


def check_paths(
    paths: Iterable[str | Path], progress: Progress = None, share: Map = map
) -> Summary:
    """Check files and folders. Bad input becomes an outcome, never an exception."""
    summary = Summary()
    for root in map(str, paths):
        found = list(walk(root))
        if all(action == "skip" for _, action in found):
            found.append((root, Unreadable("the folder holds no certificate")))
        for path, action in found:
            try:
                if isinstance(action, Unreadable):
                    raise action
                if action == "skip":
                    summary.skipped += 1
                    continue
                count, proved = check_file(Path(path), progress, share)
                summary.accepted += count
                summary.outcomes.append(Outcome(path, "accepted", proved))
            except Rejected as error:
                summary.rejected += 1
                summary.outcomes.append(Outcome(path, "rejected", str(error)))
            except Unreadable as error:
                summary.unreadable += 1
                summary.outcomes.append(Outcome(path, "unreadable", str(error)))
    return summary


# The command line.

USAGE = """usage: python -I checker.py PATH...
Check certificate files, and the .json and .jsonl files in folders.
Exit status: 0 all accepted, 1 a certificate rejected, 2 a path unreadable or beyond a limit."""


def write(text: str, stream: TextIO | None) -> None:
    """Print on any terminal. If the output is closed or full, the exit status still tells."""
    if stream is None:
        return
    encoding = stream.encoding or "ascii"
    try:
        print(text.encode(encoding, "backslashreplace").decode(encoding), file=stream, flush=True)
    except OSError as error:
        if error.errno is None:
            raise
        # Otherwise Python fails again on the unwritten text when it exits.
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


def main(argv: list[str] | None = None) -> int:
    paths = sys.argv[1:] if argv is None else argv
    if not paths or paths[0] in ("-h", "--help"):
        write(USAGE, sys.stdout if paths else sys.stderr)
        return 0 if len(paths) == 1 else 2
    try:
        summary = check_paths(paths)
        for outcome in summary.outcomes:
            name = outcome.path if outcome.path.isprintable() else ascii(outcome.path)
            gap = "\n  " if outcome.status == "accepted" else ": "
            text = f"{name}: {outcome.status}{gap}" + outcome.message.replace("\n", gap)
            write(text, sys.stderr if outcome.status == "unreadable" else sys.stdout)
        write(
            f"{summary.accepted} accepted, {summary.rejected} rejected, "
            f"{summary.unreadable} unreadable, {summary.skipped} skipped",
            sys.stdout,
        )
    except KeyboardInterrupt:
        write("interrupted: the check is not complete", sys.stderr)
        return 130
    return summary.exit_code


if __name__ == "__main__":
    sys.exit(main())
