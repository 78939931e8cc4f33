"""The time of ``python noxfile.py`` in a copy, with its environment installed beforehand.

It fails if an edit to prose takes more than a stated share of a clean build.
"""

import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from tests.places import ROOT
from tests.tools.bench.timing import report

SHARE = 0.25
PAGE = "docs/results/proposition-3-3.md"  # the longest, and it has cells


def git(folder, *arguments):
    author = ["-c", "user.name=Benchmark", "-c", "user.email=benchmark@localhost"]
    return subprocess.check_output(["git", *author, *arguments], cwd=folder, text=True)


def commit(folder):
    git(folder, "add", "-A")
    git(folder, "commit", "-q", "--no-gpg-sign", "-m", "Benchmark")


def build(folder, *options):
    """Return the seconds that the command takes."""
    command = [sys.executable, "noxfile.py", "--envdir", ROOT / ".nox/bench-build"]
    start = time.perf_counter()
    done = subprocess.run([*command, *options], cwd=folder, capture_output=True, text=True)
    if done.returncode:
        sys.exit(done.stdout + done.stderr)
    return time.perf_counter() - start


def after_an_edit(folder, sentence):
    with (folder / PAGE).open("a", encoding="utf-8") as page:
        page.write(f"\n{sentence}\n")
    seconds = build(folder)
    built = folder / "build/html" / Path(PAGE).relative_to("docs").with_suffix(".html")
    assert sentence in built.read_text(encoding="utf-8")
    return seconds


def measurements(copy):
    for name in git(ROOT, "ls-files", "-z", "-co", "--exclude-standard").split("\0"):
        if (ROOT / name).is_file():
            (copy / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(ROOT / name, copy / name)
    git(copy, "init", "-q")
    commit(copy)
    build(copy, "--install-only")

    clean = build(copy)
    yield "clean build", clean, "", True
    for case in ("after an edit to prose", "after a commit and an edit to prose"):
        seconds = after_an_edit(copy, f"This sentence came {case}.")
        yield case, seconds, f"{seconds / clean:.2f} of a clean build", seconds <= SHARE * clean
        commit(copy)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        sys.exit(report(measurements(Path(scratch))))
