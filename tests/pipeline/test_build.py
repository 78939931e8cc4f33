"""The real command, `python noxfile.py`, on copies of the project."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]


@pytest.fixture
def copy(tmp_path):
    skipped = shutil.ignore_patterns(".nox", ".venv", "build", "__pycache__", ".*_cache")
    return Path(shutil.copytree(ROOT, tmp_path / "copy", ignore=skipped))


def build(copy, **settings):
    command = [sys.executable, "noxfile.py", "--envdir", ROOT / ".nox"]
    done = subprocess.run(command, cwd=copy, env=os.environ | settings, capture_output=True)
    return done.returncode, (done.stdout + done.stderr).decode()


def edit(path, old, new):
    text = path.read_text(encoding="utf-8")
    assert old in text
    path.write_text(text.replace(old, new), encoding="utf-8")


def test_a_false_page_fails_and_fails_again(copy):
    edit(copy / "docs/beyond/epidemics.md", "reed_frost_law(3, p)[3]", "reed_frost_law(3, p)[2]")
    for _ in range(2):
        status, output = build(copy)
        assert status != 0
        assert "the two sides differ" in output


@pytest.mark.parametrize(
    ("file", "old", "new", "message"),
    [
        ("README.md", "53/720", "53/721", "README: a doctest is wrong"),
        ("README.md", "1,3/4", "1,3/5", "README: a doctest is wrong"),
        ("docs/results/corollary-3-2.md", "1/8, 3/8", "3/8, 1/8", "pages: a doctest is wrong"),
        ("src/dyckqueue/paper/lemma_3_1.py", "z/6 + 1/3", "z/6", "docstrings: a doctest is wrong"),
        ("src/dyckqueue/progress.py", ">>> ", "", "dyckqueue.progress.report has no doctest"),
    ],
)
def test_a_wrong_or_missing_doctest_fails(copy, file, old, new, message):
    edit(copy / file, old, new)
    status, output = build(copy)
    assert status != 0
    assert message in output


def test_collecting_no_doctest_fails(copy):
    (copy / "README.md").write_text("# No examples\n")
    status, output = build(copy)
    assert status != 0
    assert "README: no doctest found" in output


def test_two_builds_agree_and_a_change_in_src_leaves_no_old_output(copy):
    status, output = build(copy)
    assert status == 0, output
    first, second = ROOT / "build/html", copy / "build/html"
    # The notebooks hold every cell's output, and a figure's name is the hash of its content.
    for pattern in ("checks.json", "*.ipynb", "*.svg"):
        files = {path.relative_to(second) for path in second.rglob(pattern)}
        assert files
        assert [f for f in files if (first / f).read_bytes() != (second / f).read_bytes()] == []

    # A wrong step in a proof: no doctest or cell raises, so only the verdict can fail the build.
    edit(copy / "src/dyckqueue/checks/lemma_3_1.py", "z ** (j + k)", "z ** (j - k)")
    edit(copy / "README.md", 'dq.check("lemma-3-1")', 'dq.check("queue")')
    status, output = build(copy, DYCKQUEUE_SITE_URL="https://example.org/site/")
    assert status != 0
    assert "lemma-3-1: fails" in output
    page = (second / "results/lemma-3-1.html").read_text(encoding="utf-8")
    assert page.count("✗ fails") == 3  # the statement, and the cells of two steps
    assert ">https://example.org/site/results/lemma-3-1.html<" in page
