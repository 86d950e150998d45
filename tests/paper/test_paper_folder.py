"""The committed folder is what a whole run writes, and it says what is known to be so."""

import json
import re
from pathlib import Path

import pytest

from verifier import check

COMMITTED = Path(__file__).resolve().parents[2] / "certificates/paper"
LONG_LIST = "theorem-3.8/facets-59-4.compact.jsonl"

PROVED = "example-59-4 theorem-3.8 lemma-4.1 chvatal-rank"
CONFIRMED = """theorem-2.1 rank-facet known-families lemma-3.1 lemma-3.2 lemma-3.3 theorem-3.4
corollary-3.5 corollary-3.7 remark-4.2 theorem-4.4 theorem-4.5 conjecture"""
FIRST_COUNTEREXAMPLES = {
    "boolean-facets": (4, 2),
    "lemma-2.2": (14, 7),
    "w-determines-n": (4, 2),
    "equation-2": (7, 3),
    "theorem-3.6": (7, 5),
    "lemma-4.3": (7, 3),
}


@pytest.fixture(scope="module")
def claims():
    table = json.loads((COMMITTED / "verdicts.table.json").read_bytes())
    return {claim["id"]: claim for claim in table["claims"]}


def kept_files(folder):
    names = {path.relative_to(folder).as_posix() for path in folder.rglob("*") if path.is_file()}
    return sorted(names)


def claim_in(name):
    return json.loads((COMMITTED / name).read_bytes())["claim"]


def test_a_whole_run_writes_the_committed_folder(process, tmp_path, claims):
    run = process("paper", cwd=tmp_path)
    assert run.status == 0, run.err
    written = tmp_path / "certificates/paper"
    names = kept_files(written)
    assert names == kept_files(COMMITTED)
    changed = [n for n in names if (written / n).read_bytes() != (COMMITTED / n).read_bytes()]
    assert not changed, "`verifier paper` writes other bytes now: run it and commit the folder"
    checked = check(written)
    assert checked.ok and str(written / LONG_LIST) in checked.complete
    assert claims["theorem-3.8"]["data"]["facets"] == 8_893_248


def test_the_verdicts(claims):
    expected = dict.fromkeys(PROVED.split(), "proved") | dict.fromkeys(
        CONFIRMED.split(), "confirmed"
    )
    expected |= dict.fromkeys(FIRST_COUNTEREXAMPLES, "erratum")
    assert {name: claim["verdict"] for name, claim in claims.items()} == expected
    assert [name for name, claim in claims.items() if claim["is_new"]] == ["chvatal-rank"]


@pytest.mark.parametrize(("name", "size"), FIRST_COUNTEREXAMPLES.items())
def test_each_erratum_has_its_first_counterexample_with_a_certificate(claims, name, size):
    first = claims[name]["data"]["counterexample"]
    certified = claim_in(claims[name]["certificates"][0])
    assert (first["n"], first["k"]) == (certified["n"], certified["k"]) == size


def test_brute_force_and_certificates_agree_on_the_printed_w(claims):
    lemma = claims["lemma-2.2"]
    printed, corrected = map(claim_in, lemma["certificates"][1:3])
    assert (lemma["data"]["dimension"], printed["dimension"], corrected["dimension"]) == (
        11,
        11,
        13,
    )
    failures = [aside["counterexample"] for aside in lemma["data"]["asides"]]
    assert [(first["n"], first["k"]) for first in failures] == [(6, 3), (14, 7), (14, 7)]


def test_the_facets_of_rank_two(claims):
    found = [claim_in(name) for name in claims["chvatal-rank"]["certificates"]]
    facets = [claim for claim in found if claim["kind"] == "inequality"]
    assert all(claim["chvatal_rank"] == {"lower": 2, "upper": 2} for claim in facets)
    assert {(claim["n"], claim["k"], claim["rhs"]) for claim in facets} == {(54, 11, 12)}
    assert [2, 2, 2, 3, 3, 3] * 9 in [claim["coefficients"] for claim in facets]


def test_every_file_belongs_to_a_claim(claims):
    listed = {name for claim in claims.values() for name in claim["certificates"]}
    assert listed == {name for name in kept_files(COMMITTED) if "/" in name}


def test_each_claim_has_its_place_and_no_finding_repeats_itself(claims):
    for claim in claims.values():
        assert re.match(r"[A-Z][a-z]+ \(?[0-9]", claim["place"])
        sentences = [text for text in claim["finding"].split(". ") if len(text) > 60]
        assert len(set(sentences)) == len(sentences), claim["id"]
