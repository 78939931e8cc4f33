"""The record says what was proved, and only for the sources that were read."""

import os
import re
import shutil
import subprocess
import sys

import pytest

from dyckqueue.claims.catalogue import CLAIMS
from proofs import coq, pipeline
from proofs.coq import ProofError
from proofs.record import ROOT, current_record


@pytest.fixture
def checkout(proved, tmp_path):
    """A copy of the sources, with the record of a run on them."""
    shutil.copytree(ROOT / "src", tmp_path / "src", ignore=shutil.ignore_patterns("__pycache__"))
    (tmp_path / "build/proofs").mkdir(parents=True)
    shutil.copy(proved / "record.json", tmp_path / "build/proofs")
    return tmp_path


def run_python(checkout, *arguments, **variables):
    variables = os.environ | {"PYTHONPATH": str(checkout / "src")} | variables
    return subprocess.run(
        [sys.executable, *arguments], env=variables, cwd=checkout, capture_output=True, text=True
    )


def test_each_theorem_leads_to_its_statement_its_proof_and_its_lemma(proved):
    record = current_record(proved)
    for theorem in (t for ts in [record["foundations"], *record["claims"].values()] for t in ts):
        assert theorem["title"]
        assert theorem["statement"] in (ROOT / theorem["stated"]["file"]).read_text("utf-8")
        for place in (theorem["stated"], theorem["proof"], theorem["lemma"]):
            lines = (ROOT / place["file"]).read_text("utf-8").splitlines()
            assert lines[place["line"] - 1].split()[1] == place["name"]
    assert record["claims"]["theorem-2-1"][0]["lemma"]["name"] == "size_as_path_sum"


def test_every_equation_in_the_box_of_a_proved_claim_is_proved(proved):
    for claim, theorems in current_record(proved)["claims"].items():
        page = (ROOT / f"docs/{CLAIMS[claim].page}.md").read_text("utf-8")
        box = re.search(rf"^(:+)\{{statement\}} {claim}\n(.*?)^\1$", page, re.M | re.S)[2]
        shown = {key.rstrip(".,") for key in re.findall(r"\{equation\} (\S+)", box)}
        assert shown <= {t["equations"][0] for t in theorems if len(t["equations"]) == 1}


def test_the_record_is_read_without_sympy_or_coq(checkout):
    program = (
        "import sys; sys.modules['sympy'] = None; from proofs.record import current_record; "
        "print(*current_record()['claims'])"
    )
    assert "theorem-2-1" in run_python(checkout, "-c", program, PATH="").stdout.split()


@pytest.mark.parametrize(
    "name", ["dyckqueue/paper/lemma_3_1.py", "proofs/trusted/Definitions.v", "proofs/checked/New.v"]
)
def test_a_change_of_any_source_voids_the_record(name, checkout):
    assert current_record(checkout / "build/proofs", checkout)
    with (checkout / "src" / name).open("a", encoding="utf-8") as file:
        file.write("\n")
    assert current_record(checkout / "build/proofs", checkout) is None


def test_a_checkpoint_of_jupyter_leaves_the_record_valid(checkout):
    (folder := checkout / "src/dyckqueue/.ipynb_checkpoints").mkdir()
    (folder / "show-checkpoint.py").write_text("# a copy")
    assert current_record(checkout / "build/proofs", checkout)


@pytest.mark.parametrize("text", ["", '{"fingerprint": "a', "[]", "{}"])
def test_a_damaged_record_is_no_record(text, tmp_path):
    (tmp_path / "record.json").write_text(text, encoding="utf-8")
    assert current_record(tmp_path) is None


def test_an_interrupted_run_leaves_no_record(checkout, monkeypatch):
    def interrupt(file):
        raise KeyboardInterrupt

    monkeypatch.setattr(coq, "compile_file", interrupt)
    with pytest.raises(KeyboardInterrupt):
        pipeline.prove(checkout / "build/proofs")
    assert current_record(checkout / "build/proofs", checkout) is None


def test_an_edit_during_the_run_fails_it(prove_again, monkeypatch):
    monkeypatch.setattr(pipeline, "fingerprint", iter(["before", "after"]).__next__)
    with pytest.raises(ProofError, match="changed during the run"):
        prove_again()


def test_without_coq_the_packages_are_named_and_the_old_record_goes(checkout):
    run = run_python(checkout, "-m", "proofs", PATH="")
    assert (run.returncode, run.stderr.count("\n")) == (1, 1)
    assert "no coqc" in run.stderr
    assert coq.PACKAGES in run.stderr
    assert coq.TESTED in run.stderr
    assert not (checkout / "build/proofs/record.json").exists()


def test_without_mathcomp_the_packages_are_named(monkeypatch, tmp_path):
    monkeypatch.setattr(coq, "_LIBRARIES", "From mathcomp Require not_installed.\n")
    with pytest.raises(ProofError, match=rf"need MathComp, which Coq \d.*{coq.PACKAGES}"):
        pipeline.prove(tmp_path)


def test_the_two_generations_of_mathcomp_are_told_apart(tmp_path):
    versions = coq.installed_versions(tmp_path)
    # Only MathComp 2 has semirings.
    probe = tmp_path / "Probe.v"
    probe.write_text("From mathcomp Require Import ssralg.\nLocate semiRingType.\n", "utf-8")
    assert versions.mathcomp == ("1.x" if "No object" in coq.compile_file(probe) else "2.x")
