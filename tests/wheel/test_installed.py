"""The installed wheel, and the site's notebooks, away from the checkout."""

import re
import subprocess
import sys
from pathlib import Path

import nbformat
import pytest
from nbclient import NotebookClient
from tests.places import ROOT

import dyckqueue

EXECUTED = sorted(
    page.relative_to(ROOT / "docs").with_suffix("").as_posix()
    for page in (ROOT / "docs").rglob("*.md")
    if "```{code-cell}" in page.read_text(encoding="utf-8")
)


def test_the_command_gives_the_verdicts_of_the_site(tmp_path):
    assert Path(dyckqueue.__file__).is_relative_to(sys.prefix)
    verdicts = subprocess.check_output(["dyckqueue", "check", "--json"], cwd=tmp_path, text=True)
    assert verdicts == (ROOT / "build/html/checks.json").read_text()
    command = ["dyckqueue", "pmf", "--customers", "2", "--arrival-rate", "3"]
    law = subprocess.check_output(command, cwd=tmp_path, text=True)
    assert law == "n,probability\n1,0.25\n2,0.75\n"


@pytest.mark.parametrize(("exponent", "status"), [("N - n + k", 0), ("N - n + k + 1", 1)])
def test_the_test_file_of_the_guide_runs_in_another_repository(exponent, status, tmp_path):
    assert Path(dyckqueue.__file__).is_relative_to(sys.prefix)
    guide = (ROOT / "docs/guides/own-claim.md").read_text("utf-8")
    name, example = re.search(r"`(test_\w+\.py)`.*?```python\n(.*?)```", guide, re.S).groups()
    (tmp_path / name).write_text(example.replace("N - n + k", exponent), "utf-8")
    command = [sys.executable, "-m", "pytest"]
    run = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=False)
    assert run.returncode == status, run.stdout
    assert ("1 failed" if status else "2 passed") in run.stdout


@pytest.mark.parametrize("page", EXECUTED)
def test_a_downloaded_notebook_reads_cleanly_and_runs(page, tmp_path):
    notebook = nbformat.read(ROOT / "build/html" / f"{page}.ipynb", 4)
    nbformat.validate(notebook)
    prose = "\n".join(cell.source for cell in notebook.cells if cell.cell_type == "markdown")
    assert prose.startswith("# ")
    assert re.findall(r"```\{|:::|\{[a-z]+\}`|^\(\S+\)=$|\\\(|<div|\]\((?!http)", prose, re.M) == []
    install, *code = (cell for cell in notebook.cells if cell.cell_type == "code")
    assert install is notebook.cells[0]
    assert "pip" in install.source
    text = (ROOT / "docs" / f"{page}.md").read_text("utf-8")
    assert len(code) == text.count("```{code-cell}") - text.count(":tags: [remove-cell]")
    # The first cell installs only the package's own dependencies.
    assert ("pip install pandas" in prose) == any("import pandas" in cell.source for cell in code)
    NotebookClient(notebook, timeout=180).execute(cwd=tmp_path)
    assert all(cell.execution_count for cell in [install, *code])
    assert install.outputs == []  # it knows the wheel for the code that made the notebook
