"""A false page fails the build, with a short message, and the last good site stays."""

import os
import re
import signal
import subprocess
import sys
from functools import partial

import pytest

FAILING_CHECK = """
from dyckqueue.checks.runner import run
from dyckqueue.claims.claim import Check

result = run(Check("key", "No case", "", "exact-cases", (), (), list))
"""


def add_cell(project, code):
    """Add a third cell, whose first line is line 24."""
    project.append("docs/cells.md", f"\n```{{code-cell}}\n{code.strip()}\n```\n")


def test_a_false_cell_fails_and_fails_again(miniature):
    add_cell(miniature, "from dyckqueue import show\nshow.equal(1, 2)")
    for _ in range(2):
        lines = miniature.error().splitlines()
        assert lines[:3] == [
            "docs/cells.md:25: cell 3 raised an error",
            "  code:     show.equal(1, 2)",
            "  expected: no error",
        ]
        assert lines[3].startswith("  got:      ValueError: ")
        assert lines[-1].endswith("build/html is unchanged.")
    assert "show.py" in (miniature.folder / "build/html.log").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("code", "message"),
    [
        (FAILING_CHECK + "print(result.cases)", ":24: cell 3 ran a check that does not hold"),
        ("print('queue: undecided')", ":24: cell 3 shows a check that does not hold"),
        (":tags: [raises-exception]\n1 / 0", ":23: cell 3 is tagged raises-exception"),
        (":tags: [skip-execution]\n1 / 0", ":23: cell 3 is tagged skip-execution"),
        (":tags: [remove-cell]\nimport warnings\nwarnings.warn('!')", "wrote to standard error"),
        ("x = 1\nx +", ":25: cell 3 raised an error"),
        ("os._exit(0)", "docs/cells.md: Python exited in a cell"),
    ],
    ids=["check", "verdict", "raises", "skip", "warning", "syntax", "exit"],
)
def test_a_bad_cell_fails(miniature, code, message):
    add_cell(miniature, code)
    assert message in miniature.error()


def test_an_endless_cell_fails(miniature):
    miniature.append("conf/conf.py", "nb_execution_timeout = 20\n")
    add_cell(miniature, "import time\nwhile True: time.sleep(1)")
    assert "docs/cells.md:24: cell 3: still running" in miniature.error()


def test_a_notebook_with_stored_outputs_fails(miniature):
    (miniature.folder / "docs/stored.ipynb").write_bytes(miniature.site()["cells.ipynb"])
    assert "docs/stored.ipynb: a page must be MyST Markdown" in miniature.error()


def test_a_check_that_does_not_hold_fails(miniature):
    spoil = """
from dataclasses import replace as _replace
from dyckqueue.claims.catalogue import CLAIMS as _CLAIMS
_checks = _CLAIMS["queue"].checks
_checks[0] = _replace(_checks[0], cases=lambda: 1 / 0)
"""
    miniature.append("src/dyckqueue/__init__.py", spoil)
    message = miniature.error()
    assert "the check queue/" in message
    assert "got:      undecided" in message


def test_a_warning_of_sphinx_fails_and_fails_again(miniature):
    miniature.edit("docs/cells.md", "aardvarks", "{nonsense}`aardvarks`")
    for _ in range(2):
        assert miniature.error().startswith("docs/cells.md:8: ")


def test_a_wrong_example_says_what_was_expected_and_what_came(miniature):
    miniature.edit("docs/index.md", "\n2\n", "\n3\n")
    assert miniature.error().splitlines()[:4] == [
        "docs/index.md:9: a doctest failed",
        "  example:  1 + 1",
        "  expected: 3",
        "  got:      2",
    ]


@pytest.mark.parametrize(
    ("file", "old", "new", "message"),
    [
        ("README.md", "42", "43", "README.md:4: a doctest failed"),
        ("README.md", ">>> ", "", "README.md: no doctest found"),
        ("src/dyckqueue/probe.py", "1234", "-1", "src/dyckqueue/probe.py:7: a doctest failed"),
        ("src/dyckqueue/probe.py", ">>> ", "", "dyckqueue.probe.answer has no doctest"),
        ("src/dyckqueue/version.py", '"""\n', '"""\n)\n', "src/dyckqueue/version.py:2: "),
    ],
)
def test_a_wrong_source_fails(miniature, file, old, new, message):
    miniature.edit(file, old, new)
    assert message in miniature.error()


@pytest.mark.skipif(sys.platform == "win32", reason="it signals a process group")
def test_a_long_build_shows_progress_and_can_be_interrupted(miniature):
    before = miniature.site()
    add_cell(miniature, "import time\nwhile True: time.sleep(1)")
    # A shell's background job ignores Ctrl-C, and would pass that on to the build.
    listen = partial(signal.signal, signal.SIGINT, signal.SIG_DFL)
    with miniature.start(start_new_session=True, preexec_fn=listen) as process:
        progress = [process.stdout.readline() for _ in range(3)]
        assert all(re.match(r" *\d+ s  ", line) for line in progress)
        os.killpg(process.pid, signal.SIGINT)
        output = process.stdout.read()  # it ends only when every job's process has
    assert process.returncode == 130
    assert "Interrupted." in output
    assert "Traceback" not in output
    assert miniature.site() == before


def test_a_figure_without_a_caption_fails(miniature):
    miniature.edit("docs/figure.md", ', figure: {caption: "A line."}', "")
    assert "a figure has no caption" in miniature.error()


@pytest.mark.parametrize("tex", [r"$\nosuchmacro$", "\n\n$$\n\\frac{1}{2\n$$\n\n"])
def test_bad_tex_fails(miniature, tex):
    miniature.edit("docs/cells.md", "aardvarks", tex)
    message = miniature.error()
    assert message.startswith("docs/cells.md:")
    assert "bad TeX" in message


def test_a_page_cannot_choose_how_its_cells_run(miniature):
    miniature.edit("docs/cells.md", "kernelspec:", "mystnb: {execution_mode: 'off'}\nkernelspec:")
    assert "docs/cells.md: a page may not set mystnb" in miniature.error()


def test_sphinx_alone_builds_the_site_and_fails_on_a_false_cell(miniature, tmp_path):
    command = [sys.executable, "-m", "sphinx", "-W", "-c", "conf", "docs", tmp_path]
    settings = {k: v for k, v in os.environ.items() if k != "PYTHONPATH"} | miniature.settings
    sphinx = partial(subprocess.run, command, cwd=miniature.folder, env=settings, text=True)
    assert sphinx().returncode == 0
    assert (tmp_path / "cells.html").read_bytes() == miniature.site()["cells.html"]
    add_cell(miniature, "1 / 0")
    failed = sphinx(capture_output=True)
    assert failed.returncode == 1
    assert "docs/cells.md:24: cell 3 raised an error" in failed.stderr


def test_a_claim_that_the_catalogue_does_not_list_fails(miniature):
    claim = 'from .claim import Claim\n\nclaim = Claim("new", "New", "a topic", "page")\n'
    miniature.append("src/dyckqueue/claims/_new.py", claim)
    assert "claims/_new.py: the claim new is not in catalogue.py" in miniature.error()


# jupyter-cache prunes in two queries, and so can pick a record that another worker has just begun.
PRUNE_A_NEW_RECORD = """
from jupyter_cache.cache.db import NbCacheRecord

def prune_once(_keep, db):
    NbCacheRecord.records_to_delete = staticmethod(lambda *_: [])
    return [NbCacheRecord.create_record(uri="other", hashkey=str(os.getpid()), db=db).pk]

NbCacheRecord.records_to_delete = staticmethod(prune_once)
"""


def test_a_clash_of_two_workers_in_the_cache_does_not_fail_the_build(miniature):
    miniature.append("conf/conf.py", f"import os\n{PRUNE_A_NEW_RECORD}")
    add_cell(miniature, "print(6 * 7 * 1001)")
    assert b"42042" in miniature.build()["cells.html"]
