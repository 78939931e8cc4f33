"""A statement's hypothesis is one object: what is printed also picks the queues to check."""

import pytest
import sympy as sp

from dyckqueue._printing.typeset import hypothesis_in_words
from dyckqueue.checks.runner import run
from dyckqueue.claims._hypotheses import DECREASING, Condition
from dyckqueue.claims.catalogue import CLAIMS
from dyckqueue.claims.claim import under_hypothesis
from dyckqueue.claims.symbols import N, j, lam


def verdict(claim, hypothesis):
    return run(under_hypothesis(hypothesis, list(CLAIMS[claim].formulas.values()))).verdict


@pytest.mark.parametrize(
    "claim", ["corollary-3-2", "proposition-3-3", "theorem-2-1", "general-service", "limits"]
)
def test_a_claim_does_not_hold_without_its_first_condition(claim):
    assert verdict(claim, CLAIMS[claim].assumes[1:]) != "holds"


def test_a_weak_inequality_is_printed_and_does_not_hold():
    weak = (Condition(lam[j] >= lam[j + 1], last=N - 1), *DECREASING[1:])
    assert hypothesis_in_words(DECREASING).startswith(r"$\lambda_{1} > \dots > \lambda_{N}$")
    assert hypothesis_in_words(weak).startswith(r"$\lambda_{1} \ge \dots \ge \lambda_{N}$")
    assert verdict("corollary-3-2", weak) != "holds"


def test_a_hypothesis_that_no_queue_meets_does_not_hold():
    impossible = (DECREASING[0], Condition(sp.Eq(lam[N], 1)))
    assert verdict("corollary-3-2", impossible) != "holds"
