"""A statement's hypothesis is one object: what is printed also picks the queues to check."""

import pytest
import sympy as sp

from dyckqueue._printing.typeset import hypothesis_in_words
from dyckqueue.checks.runner import run
from dyckqueue.claims._hypotheses import DECREASING, Condition
from dyckqueue.claims.catalogue import CLAIMS
from dyckqueue.claims.claim import under_hypothesis
from dyckqueue.claims.symbols import N, i, j, lam, rho


def verdict(claim, hypothesis):
    return run(under_hypothesis(hypothesis, list(CLAIMS[claim].formulas.values()))).verdict


@pytest.mark.parametrize(
    "claim", ["corollary-3-2", "proposition-3-3", "theorem-2-1", "general-service", "limits"]
)
def test_a_claim_does_not_hold_without_its_first_condition(claim):
    assert verdict(claim, CLAIMS[claim].assumes[1:]) != "holds"


@pytest.mark.parametrize("claim", [key for key, x in CLAIMS.items() if x.assumes and x.formulas])
def test_a_claim_does_not_hold_if_the_last_rate_may_be_positive(claim):
    *others, last = CLAIMS[claim].assumes
    assert last.relation.lhs in (lam[N], rho[N])
    assert verdict(claim, tuple(others)) == "fails"


@pytest.mark.parametrize(
    ("claim", "condition"),
    [
        ("corollary-3-2", Condition(lam[j] > lam[j + 1], last=sp.Min(N - 1, 2))),
        ("general-service", Condition(sp.Ne(lam[i], lam[j]), first=sp.Max(N - 2, 1), last=N)),
        ("limits", Condition(sp.Eq(lam[j], lam[j + 1]), last=sp.Min(N - 2, 1))),
    ],
)
def test_a_hypothesis_that_first_fails_for_four_customers_does_not_hold(
    claim, condition, monkeypatch
):
    weak = (condition, *CLAIMS[claim].assumes[1:])
    assert verdict(claim, weak) != "holds"
    monkeypatch.setattr("dyckqueue.claims._hypotheses.TRIED_CUSTOMERS", 3)
    assert verdict(claim, weak) == "holds"


def test_a_weak_inequality_is_printed_and_does_not_hold():
    weak = (Condition(lam[j] >= lam[j + 1], last=N - 1), *DECREASING[1:])
    assert hypothesis_in_words(DECREASING) == r"$\lambda_{1} > \dots > \lambda_{N} = 0$"
    assert hypothesis_in_words(weak) == r"$\lambda_{1} \ge \dots \ge \lambda_{N} = 0$"
    assert verdict("corollary-3-2", weak) != "holds"


def test_a_hypothesis_that_no_queue_meets_does_not_hold():
    impossible = (DECREASING[0], Condition(sp.Eq(lam[N], 1)))
    assert verdict("corollary-3-2", impossible) != "holds"
