"""The time of ``python noxfile.py``, beside that of the first release. It fails if a bar is missed.

Both are built in copies, with their environments installed beforehand.
"""

import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from tests.places import ROOT

RELEASE = "9c55a14"
PAGE = "docs/results/proposition-3-3.md"  # the longest, and it has cells


def git(folder, *arguments):
    author = ["-c", "user.name=Benchmark", "-c", "user.email=benchmark@localhost"]
    return subprocess.check_output(["git", *author, *arguments], cwd=folder, text=True)


def commit(folder):
    git(folder, "add", "-A")
    git(folder, "commit", "-q", "--no-gpg-sign", "-m", "Benchmark")


def build(folder, *options):
    """Return the seconds that the command takes."""
    command = [sys.executable, "noxfile.py", "--envdir", ROOT / f".nox/bench-{folder.name}"]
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


def measurements(old, new):
    git(ROOT, "clone", "-q", "--no-checkout", ".", old)
    git(old, "checkout", "-q", RELEASE)
    for name in git(ROOT, "ls-files", "-z", "-co", "--exclude-standard").split("\0"):
        if (ROOT / name).is_file():
            (new / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(ROOT / name, new / name)
    git(new, "init", "-q")
    commit(new)
    build(old, "--install-only")
    build(new, "--install-only")

    yield f"clean build of {RELEASE}", build(old), None
    yield "clean build", build(new), 0.7
    yield "after an edit to prose", after_an_edit(new, "One more sentence."), 0.2
    commit(new)
    yield "after a commit and an edit to prose", after_an_edit(new, "And another."), 0.2


if __name__ == "__main__":
    missed = False
    with tempfile.TemporaryDirectory() as scratch:
        for case, seconds, bar in measurements(Path(scratch, "old"), Path(scratch, "new")):
            if bar is None:
                baseline, result = seconds, ""
            else:
                ratio = seconds / baseline
                missed |= ratio > bar
                result = f"{'MISSED' if ratio > bar else 'ok':<7} {ratio:.2f} of it (bar {bar})"
            print(f"{case:<44} {seconds:8.1f} s  {result}", flush=True)
    sys.exit(int(missed))
