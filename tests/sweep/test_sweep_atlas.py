"""The committed atlas: whole, in step with its other files, and true to known values."""

import hashlib
import json
from pathlib import Path

import pytest

from verifier import Basis, Family, check
from verifier.sweep.compare import compare_sweep
from verifier.sweep.table import read_table

ATLAS = Path(__file__).parents[2] / "certificates/atlas"


@pytest.fixture(scope="module")
def atlas():
    return {(record.n, record.k): record for record in read_table(ATLAS)}


def test_every_matrix_up_to_64_is_decided(atlas):
    assert list(atlas) == [(n, k) for n in range(4, 65) for k in range(2, n - 1)]
    assert all(record.holds for record in atlas.values())


def test_the_papers_procedure_ran(atlas):
    small = [record for record in atlas.values() if record.n <= 22]
    assert {(r.holds_method, r.holds_basis) for r in small} == {("hilbert", Basis.COMPUTED)}
    assert (atlas[34, 7].holds_method, atlas[34, 7].holds_basis) == ("hilbert", Basis.THEOREM)


@pytest.mark.parametrize(
    ("n", "k", "facets", "minor_orbits"),
    [(14, 7, 86, 4), (24, 4, 720, 18), (34, 7, 81_807, 1_282), (59, 4, 8_893_248, 76_183)],
)
def test_known_values(atlas, n, k, facets, minor_orbits):
    assert (atlas[n, k].facets, atlas[n, k].orbits) == (facets, minor_orbits + 3 + bool(n % k))


@pytest.mark.parametrize(
    ("stem", "family", "smallest"),
    [
        ("first-generalized-minor", Family.GENERALIZED_MINOR, (34, 7)),
        ("first-rank-above-one", Family.ROUNDED_MINOR, (54, 11)),
    ],
)
def test_each_k_has_the_certificate_of_its_first_case(atlas, stem, family, smallest):
    first = {k: n for n, k in reversed(atlas) if atlas[n, k].families[family]}
    claims = [json.loads(path.read_text())["claim"] for path in ATLAS.glob(f"{stem}-*.json")]
    assert {claim["k"]: claim["n"] for claim in claims} == first
    assert all(claim["facet"] and claim["family"] == family for claim in claims)
    assert min((n, k) for k, n in first.items()) == smallest


def test_the_certificates_and_a_slice_stand():
    assert check(ATLAS).ok
    assert compare_sweep(ATLAS, [12, 54], [10, 11]).ok


def test_checksums_are_as_the_manual_says():
    table = json.loads((ATLAS / "atlas.table.json").read_text())
    for sealed in (table["settings"], *table["records"]):
        stated = sealed.pop("checksum")
        text = json.dumps(sealed, sort_keys=True, separators=(",", ":"))
        assert hashlib.sha256(text.encode("ascii")).hexdigest()[:16] == stated
