"""Other Pythons, other systems and other settings of git."""

import subprocess
import sys

import pytest
from tests.places import ROOT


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


def test_a_checkout_that_converts_line_endings_has_the_same_bytes(whole, tmp_path_factory):
    whole.copy(ROOT, ".gitattributes", ".ci")
    whole.commit()
    clone = tmp_path_factory.mktemp("clone")
    subprocess.check_call(["git", "clone", "-q", "-c", "core.autocrlf=true", whole.folder, clone])
    names = subprocess.check_output(["git", "ls-files"], cwd=clone, text=True).splitlines()
    assert ".ci/run" in names
    assert [n for n in names if (clone / n).read_bytes() != (ROOT / n).read_bytes()] == []


def test_only_our_own_source_is_published(miniature):
    """On Python 3.13 each field of a named tuple is such a name from elsewhere."""
    miniature.append("src/dyckqueue/probe.py", "\nfrom textwrap import dedent\n")
    entry = "\n```{eval-rst}\n.. py:attribute:: dedent\n   :module: dyckqueue.probe\n```\n"
    miniature.append("docs/api.md", entry)
    sources = {name for name in miniature.build() if name.startswith("_modules/")}
    assert sources == {"_modules/index.html", "_modules/dyckqueue/probe.html"}
