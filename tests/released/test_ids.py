"""The IDs of claims and checks, which people cite."""

from pathlib import Path

import dyckqueue as dq
from dyckqueue.claims.catalogue import CLAIMS


def test_cited_ids_stay():
    paper = "queue dyck-paths feasible-allocations lemma-3-1 corollary-3-2 proposition-3-3"
    others = "theorem-2-1 joint-law general-service epidemics limits"
    errata = [f"erratum-{number}" for number in range(1, 7)]
    assert {*paper.split(), *others.split(), *errata} <= CLAIMS.keys()
    assert [result.claim.id for result in dq.check("errata").claims][:6] == errata


def test_every_released_check_keeps_its_id():
    released = Path(__file__).with_name("check_ids.txt").read_text().split()
    ids = {f"{claim.id}/{check.key}" for claim in CLAIMS.values() for check in claim.checks}
    assert set(released) - ids == set()
