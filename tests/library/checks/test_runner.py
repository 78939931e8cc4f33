import io
import json
import re
from contextlib import redirect_stdout
from pathlib import Path

import pytest

import dyckqueue as dq
from dyckqueue import show
from dyckqueue.checks import runner
from dyckqueue.checks._fingerprint import fingerprint
from dyckqueue.checks.report import CheckResult
from dyckqueue.checks.runner import run
from dyckqueue.claims import corollary_3_2, equations
from dyckqueue.claims.cases import Case, equal
from dyckqueue.claims.catalogue import CLAIMS
from dyckqueue.claims.claim import Check
from dyckqueue.claims.instances import exact_queues
from dyckqueue.claims.symbols import i, n, rho, x
from dyckqueue.model.notation import total

NOT_ALL = "the journal's numbers are not 1 to 51, each once"


def test_everything_holds_in_the_published_shape():
    report = json.loads(json.dumps(dq.check().as_dict()))
    assert list(report) == ["version", "claims"]
    for claim in report["claims"]:
        assert list(claim) == ["id", "verdict", "checks"]
        assert claim["verdict"] == "holds", claim
        for check in claim["checks"]:
            assert list(check)[:5] == ["name", "equations", "scope", "cases", "verdict"]
            assert check["cases"] > 0
            assert "in the cases from" not in check["name"]  # its cases lack a size that it names
            assert "as printed" not in check["name"].lower() or "erratum" in claim["id"]
    scopes = {claim["id"]: {c["scope"] for c in claim["checks"]} for claim in report["claims"]}
    for result in ("lemma-3-1", "corollary-3-2", "proposition-3-3", "theorem-2-1"):
        assert scopes[result] == {"all-sizes", "all-rates", "exact-cases"}


@pytest.mark.parametrize(
    "cases", [list, lambda: 1 / 0, *(lambda x=x: [Case("", x, x)] for x in ([], (), {}, set()))]
)
def test_no_case_an_empty_case_or_an_error_is_undecided(cases):
    assert run(Check("key", "", "", "exact-cases", (), (), cases)).verdict == "undecided"


def test_an_unknown_id_suggests_a_known_one():
    with pytest.raises(ValueError, match="did you mean 'lemma-3-1'"):
        dq.check("Lemma 3.1")


@pytest.mark.parametrize("name", ["3.11", "(3.11)", " 3.11 "])
def test_an_equations_number_runs_its_checks(name):
    (claim,) = dq.check(name).claims
    assert [(c.check.key, c.check.equations, c.verdict) for c in claim.checks] == [
        ("displays", ("3.11",), "holds"),
        ("exchange", ("3.11",), "holds"),
    ]


@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("3.1", "is a definition"),
        ("23", "journal's .23. is '3.11'"),
        ("3.99", "such as 3.11"),
        (3.10, "string"),
    ],
)
def test_a_number_with_no_check_is_refused(name, message):
    with pytest.raises((ValueError, TypeError), match=message):
        dq.check(name)


def test_the_range_in_words_is_the_range_that_was_checked():
    cases = [equal(n, n, given=[i >= 0, i < n]), equal(i + n, n + i, given=i >= 2)]
    result = run(Check("key", "Sums", "typed", "all-sizes", (), (), lambda: cases, restates=True))
    assert result.name == (
        "Sums, for 0 ≤ i < n, and for i ≥ 2 and every integer n (this only rewrites a formula)"
    )
    assert result.count == "2 identities"


def test_a_report_prints_on_a_legacy_console():
    with io.TextIOWrapper(io.BytesIO(), encoding="cp1252") as console, redirect_stdout(console):
        print(dq.check("corollary-3-2/one-factor"), show.equal(n, n, n >= 1), flush=True)
        printed = console.buffer.getvalue().decode("ascii")
    assert "1/rho_n is a quotient of rates, for 1 <= k < n" in printed
    assert "for n >= 1" in printed


def test_gaps_in_the_equations_are_found(monkeypatch):
    assert len(equations.EQUATIONS) == 46
    monkeypatch.setattr(equations, "EQUATIONS", equations.EQUATIONS[1:])
    others = {name: claim for name, claim in CLAIMS.items() if name != "feasible-allocations"}
    monkeypatch.setattr(equations, "CLAIMS", others)
    assert equations.gaps() == ["(2.1) is not listed", "(2.8) has no check", NOT_ALL]


@pytest.mark.parametrize(
    ("changes", "fault"),
    [({"51": "52"}, NOT_ALL), ({"27": "28", "28": "27"}, "the journal's numbers are out of order")],
)
def test_a_wrong_number_of_the_journal_is_found(monkeypatch, changes, fault):
    wrong = [e._replace(journal=changes.get(e.journal, e.journal)) for e in equations.EQUATIONS]
    monkeypatch.setattr(equations, "EQUATIONS", wrong)
    assert equations.gaps() == [fault]


def test_the_reach_is_that_of_the_cases_that_ran(monkeypatch):
    monkeypatch.setattr(corollary_3_2, "exact_queues", lambda _: list(exact_queues(7))[3:])
    (claim,) = dq.check("corollary-3-2/exact").claims
    assert claim.checks[0].name.endswith("on 9 queues up to N = 7")


def test_the_range_comes_from_the_sizes_and_not_from_the_labels():
    def name(*cases):
        return run(Check("key", "Sums", "for N ≤ {N}", "all-rates", (), (), lambda: cases)).name

    assert name(Case("N = 9", x, x, sizes={"N": 5})) == "Sums, for N ≤ 5"
    assert name(Case("N=1", x, x), Case("N=5", x, x)) == "Sums, in the cases from N=1 to N=5"


def test_a_failure_names_its_sizes():
    case = Case("linear rates", 1, 2, sizes={"N": 5, "n": 2})
    result = run(Check("key", "", "for N ≤ {N}", "exact-cases", (), (), lambda: [case]))
    assert result.failure["case"] == "linear rates, N = 5, n = 2"


SQUARE = equal((n + 1) ** 2, n**2 + 2 * n + 1)


@pytest.mark.parametrize(
    ("cases", "error"),
    [
        ([Case("", n**2, n, equal=False)], "one counterexample"),
        ([equal(2 + 2, 4)], "size that is a symbol"),
        ([SQUARE, equal(2 + 2, 4)], "size that is a symbol"),
        ([equal((1 + rho[k]) ** 2, 1 + rho[k] * (2 + rho[k])) for k in (1, 2)], "is a symbol"),
        ([SQUARE._replace(sizes={"N": 3})], "size that is a symbol"),
        ([equal(rho[n], rho[n], given=n >= 1)], "the same expression"),
        ([equal(total(lambda j: rho[j], 1, n), total(lambda k: rho[k], 1, n))], "the same expr"),
    ],
)
def test_a_step_that_shows_less_than_every_size_is_an_error(cases, error):
    result = run(Check("key", "", "", "all-sizes", (), (), lambda: cases))
    assert result.verdict == "undecided"
    assert error in result.failure["error"]


def test_no_reach_has_a_typed_number():
    checks = [check for claim in CLAIMS.values() for check in claim.checks]
    typed = [c.reach for c in checks if c.key != "displays" and re.search(r"\d", c.reach)]
    assert typed == []


def test_a_claim_comes_after_those_that_it_uses():
    order = list(CLAIMS)
    assert all(order.index(x) < order.index(key) for key in order for x in CLAIMS[key].uses)


def test_with_uses_runs_each_prerequisite_once_and_first(monkeypatch):
    monkeypatch.setattr(runner, "run", lambda item: CheckResult(item, "holds", 1))
    report = dq.check("theorem-2-1/row", "lemma-3-1/size", with_uses=True)
    *used, last = report.claims
    expected = "queue dyck-paths feasible-allocations lemma-3-1 corollary-3-2 proposition-3-3"
    assert [result.claim.id for result in used] == expected.split()
    assert all([c.check for c in result.checks] == result.claim.checks for result in used)
    assert [c.check.key for c in last.checks] == ["row"]
    assert str(report).endswith(f"dyckqueue {dq.__version__}, fingerprint {fingerprint()}")
    assert report.as_dict()["fingerprint"] == fingerprint()
    assert "fingerprint" not in str(dq.check("theorem-2-1/row"))


def test_the_fingerprint_follows_the_code_and_not_its_line_endings(tmp_path):
    package = Path(dq.__file__).parent
    for file in package.rglob("*.py"):
        copy = tmp_path / file.relative_to(package)
        copy.parent.mkdir(parents=True, exist_ok=True)
        copy.write_text(file.read_text("utf-8"), encoding="utf-8", newline="\r\n")
    assert fingerprint.__wrapped__(tmp_path) == fingerprint()
    (tmp_path / "paper/theorem_2_1.py").write_text("")
    assert fingerprint.__wrapped__(tmp_path) != fingerprint()


def test_the_fingerprint_leaves_out_an_editors_copies(tmp_path):
    (tmp_path / "law.py").write_text("s = 1")
    before = fingerprint.__wrapped__(tmp_path)
    (tmp_path / ".ipynb_checkpoints").mkdir()
    (tmp_path / ".ipynb_checkpoints/law-checkpoint.py").write_text("s = 2")
    (tmp_path / ".#law.py").write_text("s = 3")
    assert fingerprint.__wrapped__(tmp_path) == before
