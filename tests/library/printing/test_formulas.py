"""Every formula is printed as it was when it was read against its source."""

import shutil

import pytest
from tests.tools import printed

from dyckqueue.claims._declaring import FUNCTIONS

PRINTED, COMMITTED = printed.printed(), printed.committed()


@pytest.mark.parametrize("name", PRINTED | COMMITTED)
def test_the_tex_is_the_committed_one(name):
    assert name in COMMITTED, "run `python noxfile.py -s record`"
    assert PRINTED.get(name) == COMMITTED[name]


def test_recording_adds_a_formula_and_reports_a_transposed_matrix(monkeypatch, tmp_path):
    monkeypatch.setattr(printed, "TEX", tmp_path / "formulas.txt")
    shutil.copy(printed.ROOT / "tests/library/printing/formulas.txt", printed.TEX)
    monkeypatch.setitem(FUNCTIONS, "A", FUNCTIONS["A"]._replace(tex="A_{$i,$n}"))
    assert "3.22" in printed.record(printed.printed() | {"new": "1 = 1"})
    assert printed.committed() == COMMITTED | {"new": "1 = 1"}
