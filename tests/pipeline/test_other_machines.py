"""Other Pythons, and the workflow's logic as far as it can run away from GitHub."""

import os
import subprocess
import sys
from pathlib import Path

import pytest
import yaml

ROOT = Path(__file__).parents[2]
JOBS = yaml.safe_load((ROOT / ".github/workflows/site.yml").read_text(encoding="utf-8"))["jobs"]


@pytest.mark.parametrize("minor", [10, 15])
def test_another_python_gets_one_sentence(minor):
    program = f"""
import runpy, sys
sys.version_info, sys.modules["tomllib"] = (3, {minor}, 0), None
runpy.run_path("noxfile.py", run_name="__main__")
"""
    done = subprocess.run([sys.executable, "-c", program], cwd=ROOT, capture_output=True, text=True)
    assert done.returncode == 1
    assert done.stderr == f"noxfile.py needs Python 3.11 to 3.14, but this is Python 3.{minor}.\n"


def test_processes_that_are_not_forked_give_the_same_site(miniature):
    """As on Windows and macOS."""
    before = miniature.site()
    miniature.edit("conf/pipeline/jobs.py", 'FORKING = sys.platform == "linux"', "FORKING = False")
    edited = miniature.build()
    after = {name: text.replace(b" with uncommitted changes", b"") for name, text in edited.items()}
    names = ["cells.html", "cells.ipynb", "figure.html", "figure.ipynb", "checks.json"]
    assert [name for name in names if before[name] != after[name]] == []


def test_only_the_newest_commit_is_deployed(whole, tmp_path_factory):
    (step,) = (step for step in JOBS["deploy"]["steps"] if step.get("id") == "newest")
    older, newer = whole.commit(), whole.commit()
    clone = tmp_path_factory.mktemp("clone")
    subprocess.check_call(["git", "clone", "-q", whole.folder, clone])
    branch = subprocess.check_output(["git", "symbolic-ref", "HEAD"], cwd=clone, text=True).strip()

    def output(commit):
        file = clone / f"{commit}.txt"
        file.touch()
        settings = {"GITHUB_SHA": commit, "GITHUB_REF": branch, "GITHUB_OUTPUT": str(file)}
        subprocess.check_call(["bash", "-ec", step["run"]], cwd=clone, env=os.environ | settings)
        return file.read_text()

    assert (output(older), output(newer)) == ("", "deploy=true\n")
    assert JOBS["deploy"]["steps"][-1]["if"] == "steps.newest.outputs.deploy"
