"""A key names one equation, one claim, or one check of a claim."""

from dataclasses import replace

import pytest

from dyckqueue.claims.catalogue import CLAIMS, _refuse_repeats
from dyckqueue.claims.claim import Claim
from dyckqueue.claims.symbols import n

REGISTRATIONS = {
    "step": lambda claim, key: claim.step(key, title="")(list),
    "check": lambda claim, key: claim.check(key, "all-rates", "", "")(list),
    "sized step": lambda claim, key: claim.sized_step(
        key, scope="all-rates", title="", sizes=range(1), shown=0
    )(lambda n: []),
}


@pytest.fixture
def claim():
    return Claim("new", "New", "a topic", "page")


def test_a_second_equation_with_the_same_key_is_refused(claim):
    claim.formula("X1")(lambda: (n, n))
    with pytest.raises(ValueError, match="new already has an equation 'X1'"):
        claim.formula("X1")(lambda: (n, 2 * n))
    assert claim.sides("X1") == (n, n)


@pytest.mark.parametrize("key", ["taken", "displays", "hypotheses"])
@pytest.mark.parametrize("register", REGISTRATIONS.values(), ids=REGISTRATIONS)
def test_a_check_cannot_take_the_key_of_another(claim, register, key):
    REGISTRATIONS["step"](claim, "taken")
    with pytest.raises(ValueError, match=f"the key new/{key} belongs to another check"):
        register(claim, key)


def test_the_catalogue_refuses_a_key_that_two_claims_share():
    claims = [*CLAIMS.values(), replace(CLAIMS["mean"], id="queue")]
    with pytest.raises(ValueError, match="two claims have the key 'queue'"):
        _refuse_repeats("claims", [claim.id for claim in claims])
