"""The cells of the released notebooks, read from git's history, still run."""

import re
import subprocess
import sys
from pathlib import Path

import pytest
from tests.places import ROOT

RELEASES = ["9c55a14", "d3d78bb"]
CELL = re.compile(r"^```\{code-cell\}.*?\n(?:---\n.*?\n---\n|(?::[^\n]*\n)*)(.*?)^```", re.M | re.S)
RUN = """
import sys, matplotlib
matplotlib.use("agg")
for page in sys.argv[1:]:
    exec(compile(open(page, encoding="utf-8").read(), page, "exec"), {"display": repr})
"""


def git(*arguments):
    return subprocess.check_output(["git", *arguments], cwd=ROOT, encoding="utf-8")


@pytest.mark.parametrize("release", RELEASES)
def test_released_cells_run(release, tmp_path):
    if subprocess.run(["git", "cat-file", "-e", release], cwd=ROOT, capture_output=True).returncode:
        pytest.skip(f"this copy lacks the commit {release}")
    programs = []
    for page in git("grep", "-lF", "```{code-cell}", release, "--", "docs").split():
        text = git("show", page)
        cells = CELL.findall(text)
        assert len(cells) == text.count("\n```{code-cell}") > 0
        programs.append(tmp_path / f"released-{Path(page).stem}.py")
        programs[-1].write_text("\n".join(cells), encoding="utf-8")
    assert programs
    command = [sys.executable, "-c", RUN, *programs]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, encoding="utf-8")
    assert done.returncode == 0, done.stderr
