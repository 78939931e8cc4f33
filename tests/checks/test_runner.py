import dataclasses
import json

import pytest

import dyckqueue as dq
from dyckqueue.checks import equations
from dyckqueue.checks.catalogue import CLAIMS
from dyckqueue.checks.claims import Check
from dyckqueue.checks.runner import run


def test_everything_holds_in_the_published_shape():
    report = json.loads(json.dumps(dq.check().as_dict()))
    assert list(report) == ["version", "claims"]
    for claim in report["claims"]:
        assert list(claim) == ["id", "verdict", "checks"]
        assert claim["verdict"] == "holds", claim
        for check in claim["checks"]:
            assert list(check) == ["name", "equations", "scope", "cases", "verdict"]
            assert check["cases"] > 0
    scopes = {claim["id"]: {c["scope"] for c in claim["checks"]} for claim in report["claims"]}
    for result in ("lemma-3-1", "corollary-3-2", "proposition-3-3", "theorem-2-1"):
        assert scopes[result] == {"all-sizes", "all-rates", "exact-cases"}


def test_cited_ids_stay():
    paper = "queue dyck-paths feasible-allocations lemma-3-1 corollary-3-2 proposition-3-3"
    others = "theorem-2-1 joint-law general-service epidemics limits"
    errata = [f"erratum-{number}" for number in range(1, 7)]
    assert {*paper.split(), *others.split(), *errata} <= CLAIMS.keys()
    assert [result.claim.id for result in dq.check("errata").claims][:6] == errata


@pytest.mark.parametrize(
    "check", [c for claim in CLAIMS.values() for c in claim.checks], ids=lambda check: check.key
)
def test_each_check_goes_red_on_a_wrong_side(check):
    case = next(iter(check.cases()))
    if not case.equal:
        wrong = case.right
    elif isinstance(case.left, list | set | dict | bool):
        wrong = type(case.left)() if case.left else True
    else:
        wrong = case.left + 1
    assert (
        run(dataclasses.replace(check, cases=lambda: [case._replace(left=wrong)])).verdict
        == "fails"
    )


@pytest.mark.parametrize("cases", [list, lambda: 1 / 0])
def test_no_case_or_an_error_is_undecided(cases):
    assert run(Check("key", "", "", "exact-cases", (), (), cases)).verdict == "undecided"


def test_an_unknown_id_suggests_a_known_one():
    with pytest.raises(ValueError, match="did you mean 'lemma-3-1'"):
        dq.check("Lemma 3.1")


def test_gaps_in_the_equations_are_found(monkeypatch):
    assert len(equations.EQUATIONS) == 46
    monkeypatch.setattr(equations, "EQUATIONS", equations.EQUATIONS[1:])
    monkeypatch.delitem(CLAIMS, "feasible-allocations")
    assert equations.gaps() == ["(2.1) is not listed", "(2.8) has no check"]
