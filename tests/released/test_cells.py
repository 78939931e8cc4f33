"""The cells of the released notebooks, read from git's history, still run."""

import re
import subprocess
import sys

import pytest
from tests.released.history import exported

RELEASES = ["9c55a14", "d3d78bb", "1c47021", "80eda01"]
CELL = re.compile(r"^```\{code-cell\}.*?\n(?:---\n.*?\n---\n|(?::[^\n]*\n)*)(.*?)^```", re.M | re.S)
RUN = """
import gc, sys, matplotlib
gc.set_threshold(200_000)  # as in conftest.py
matplotlib.use("agg")
for page in sys.argv[1:]:
    exec(compile(open(page, encoding="utf-8").read(), page, "exec"), {"display": repr})
"""


@pytest.mark.parametrize("release", RELEASES)
def test_released_cells_run(release, tmp_path):
    programs = []
    for page in sorted(exported(release, tmp_path, "docs").rglob("*.md")):
        text = page.read_text(encoding="utf-8")
        if "\n```{code-cell}" not in text:
            continue
        cells = CELL.findall(text)
        assert len(cells) == text.count("\n```{code-cell}") > 0
        # A cell that only supplies numbers to the page's text is not in its notebook.
        cells = [cell for cell in cells if "quote(" not in cell]
        programs.append(tmp_path / f"released-{page.stem}.py")
        programs[-1].write_text("\n".join(cells), encoding="utf-8")
    assert programs
    command = [sys.executable, "-c", RUN, *programs]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, encoding="utf-8")
    assert done.returncode == 0, done.stderr
