"""The prover must close true identities, and never a false one."""

from itertools import islice

import pytest
import sympy as sp
from hypothesis import given
from hypothesis import strategies as st

from dyckqueue.checks.catalogue import CLAIMS
from dyckqueue.checks.claims import Case
from dyckqueue.checks.compare import compare, compare_all_sizes, instances
from dyckqueue.checks.rational import vanishes
from dyckqueue.checks.sums import reindexed
from dyckqueue.checks.symbols import N, n, rho, s, x, z
from dyckqueue.model.notation import choose, product, total

leaves = st.sampled_from([x, z, 1 - x, x + z, sp.S(2), sp.Rational(-1, 3)])
expressions = st.recursive(
    leaves,
    lambda inner: st.one_of(
        st.builds(sp.Add, inner, inner),
        st.builds(sp.Mul, inner, inner),
        st.builds(lambda a, b: a / b, inner, leaves),
    ),
    max_leaves=8,
)


@given(expressions, expressions)
def test_vanishes_agrees_with_sympy_cancel(a, b):
    assert vanishes(a - sp.cancel(a))
    assert vanishes(a - b) == (sp.cancel(a - b) == 0)


def test_a_hidden_division_by_zero_never_holds():
    zero = (x + 1) ** 2 - x**2 - 2 * x - 1
    assert compare(Case("", zero / (x * (z + 1) - x * z - x), 0)).verdict == "undecided"
    assert compare(Case("", sp.nan, sp.nan)).verdict == "fails"


def test_what_is_true_but_out_of_reach_is_undecided():
    assert compare(Case("", sp.sin(x) ** 2 + sp.cos(x) ** 2, 1)).verdict == "undecided"
    assert compare_all_sizes(Case("", total(lambda k: k, 1, n), n * (n + 1) / 2))[0] == "undecided"


def test_what_holds_only_at_small_sizes_does_not_hold():
    small = sp.prod(n - k for k in range(20))
    assert compare_all_sizes(Case("", small, 0)).verdict == "undecided"


FALSE = [
    (total(lambda k: s[k], 1, n), total(lambda k: s[k], 1, n + 1)),
    (total(lambda k: s[k], 0, n), total(lambda k: s[k], 1, n)),
    (total(lambda k: s[k], 1, n), total(lambda k: s[k], 1, N)),
    (total(lambda k: s[k] * rho[k], 1, n), rho[n] * total(lambda k: s[k], 1, n)),
    (total(lambda k: z**k, 0, n), (1 - z**n) / (1 - z)),
    (total(lambda k: z ** (k * k), 0, n), (1 - z ** (n + 1)) / (1 - z)),
    (product(lambda k: 2 * rho[k], 1, n), 2 * product(lambda k: rho[k], 1, n)),
    (product(lambda k: rho[k] + 1, 1, n), product(lambda k: rho[k], 1, n) + 1),
    (choose(n + 2, n), choose(n + 1, n)),
    (
        total(lambda a: s[a] * total(lambda b: rho[b], 1, a), 1, n),
        total(lambda a: rho[a] * total(lambda b: s[b], 1, a), 1, n),
    ),
]


@pytest.mark.parametrize(("left", "right"), FALSE)
def test_false_identities_fail(left, right):
    assert compare_all_sizes(Case("", left, right)).verdict == "fails"


def test_an_index_cannot_be_stretched():
    with pytest.raises(ValueError, match="shifted or reversed"):
        reindexed(total(lambda k: s[k], 1, n), lambda j: 2 * j)


ALL_SIZES = {
    f"{claim.id}/{check.key}": check
    for claim in CLAIMS.values()
    for check in claim.checks
    if check.scope == "all-sizes"
}


@pytest.mark.parametrize("name", ALL_SIZES)
def test_all_sizes_identities_hold_at_small_sizes_without_the_rules(name):
    check = ALL_SIZES[name]
    for case in check.cases():
        small = list(islice(instances(case, check.given), 8))
        assert small
        for instance in small:
            assert compare(instance).verdict == "holds", instance


@pytest.mark.parametrize("name", ALL_SIZES)
def test_all_sizes_identities_fail_once_disturbed(name):
    check = ALL_SIZES[name]
    for case in check.cases():
        disturbed = case._replace(left=2 * case.left + 1)
        assert compare_all_sizes(disturbed, check.given).verdict == "fails"
