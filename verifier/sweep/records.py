"""What a sweep knows about one (n, k), and the table that holds it."""

import json
from dataclasses import dataclass, field
from typing import Any

from verifier.model.basis import Basis
from verifier.model.families import Family
from verifier.system.files import PathLike, read_text


@dataclass(frozen=True)
class Record:
    """The answers for C_n^k, each with its basis and method. None means undecided.

    `families` counts the facets of Q* by family. `orbits` includes the boolean and rank orbits;
    it shares the basis of the facets, and is None where they were counted and not listed.
    `holds` is the verdict on the conjecture, and `equals_hull` says whether Q' = Q*.
    `undecided` names the limit that stopped the case, which then has no answers at all.
    """

    n: int
    k: int
    families: dict[Family, int] | None = None
    orbits: int | None = None
    facets_basis: Basis | None = None
    facets_method: str | None = None
    holds: bool | None = None
    holds_basis: Basis | None = None
    holds_method: str | None = None
    equals_hull: bool | None = None
    equals_hull_basis: Basis | None = None
    equals_hull_method: str | None = None
    rank_lower: int | None = None
    rank_upper: int | None = None
    rank_basis: Basis | None = None
    rank_method: str | None = None
    # Every method that ran. Wherever two of them answer the same question, they agreed.
    methods: tuple[str, ...] = ()
    # The work of the paper's procedure, where it ran.
    vertex_orbits: int | None = None
    cut_orbits: int | None = None
    undecided: str | None = field(default=None)

    @property
    def facets(self) -> int | None:
        """The number of facets of Q*."""
        return None if self.families is None else sum(self.families.values())


def read_table(path: PathLike) -> list[Record]:
    """The records of a table such as atlas.table.json, in the order of (n, k)."""
    return [_record(row) for row in json.loads(read_text(path))["records"]]


def _record(row: dict[str, Any]) -> Record:
    values = {key: row[key] for key in Record.__dataclass_fields__}
    values |= {key: Basis(row[key]) for key in values if key.endswith("_basis") and row[key]}
    if row["families"] is not None:
        values["families"] = {Family(name): count for name, count in row["families"].items()}
    return Record(**values | {"methods": tuple(row["methods"])})
