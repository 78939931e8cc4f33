"""Run Sphinx into an empty folder, and replace the previous output only if the build succeeds.

``python conf/build.py html`` writes build/html, and ``latex`` writes build/pdf. nox calls it.
"""

import os
import re
import shutil
import signal
import subprocess
import sys
import time
from pathlib import Path

from filelock import FileLock, Timeout

from extensions.files import ROOT, short
from extensions.problems import clipped

BUILD = ROOT / "build"
OUTPUTS = {"html": BUILD / "html", "latex": BUILD / "pdf"}
SECONDS_BETWEEN_LINES = 5
TRACEBACK = "Traceback\n========="  # in Sphinx's report of a crash
# Reading a page mostly waits for its kernel, so there are more processes than cores.
# Sphinx forks them, which can crash on macOS, where the system's libraries start threads.
PROCESSES = 1 if sys.platform == "darwin" else min(2 * (os.cpu_count() or 1), 8)


def main(builder: str) -> int:
    work, log, output = BUILD / "cache" / builder, BUILD / f"{builder}.log", OUTPUTS[builder]
    draft, warnings = work / "draft", work / "warnings.txt"
    shutil.rmtree(draft, ignore_errors=True)
    warnings.unlink(missing_ok=True)
    options = ["-b", builder, "-d", str(work / "doctrees"), "-w", str(warnings), f"-j{PROCESSES}"]
    try:
        if run_sphinx(["-W", "-T", "-c", "conf", *options, "docs", str(draft)], log) == 0:
            # Sphinx's hash of its settings includes their paths, and so differs between clones.
            (draft / ".buildinfo").unlink(missing_ok=True)
            replace(output, draft)
            return 0
        message, status = explanation(warnings, log), 1
    except PermissionError as error:  # Windows does not rename a folder while a file in it is open
        message, status = f"{error}\nIf a program has a file open there, close it and try again.", 1
    except KeyboardInterrupt:
        message, status = "Interrupted.", 130
    kept = f" {short(output)} is unchanged." if output.exists() else ""
    print(f"\n{message}\n\nThe full log is {short(log)}.{kept}", file=sys.stderr)
    return status


def run_sphinx(arguments: list[str], log: Path) -> int:
    """Run Sphinx and return its exit status. Print the log's last line at regular intervals."""
    command, start = [sys.executable, "-u", "-m", "sphinx", "--no-color", *arguments], time.time()
    with log.open("wb") as file:
        sphinx = subprocess.Popen(command, cwd=ROOT, stdout=file, stderr=file)
    try:
        while True:
            try:
                return sphinx.wait(SECONDS_BETWEEN_LINES)
            except subprocess.TimeoutExpired:
                last_line = _text(log).strip().rpartition("\n")[2]
                print(f"{time.time() - start:3.0f} s  {last_line:.72}", file=sys.stderr, flush=True)
    finally:
        sphinx.terminate()


def replace(folder: Path, new: Path) -> None:
    old = new.with_name("replaced")
    shutil.rmtree(old, ignore_errors=True)
    try:
        if folder.exists():
            folder.rename(old)
        new.rename(folder)
    finally:
        if old.exists() and not folder.exists():
            old.rename(folder)
    shutil.rmtree(old, ignore_errors=True)


def explanation(warnings: Path, log: Path) -> str:
    """Return the first warnings, or else the exception and the project line that led to it."""
    first = _text(warnings).strip()
    if first and TRACEBACK not in first:
        return clipped(re.sub("^ERROR: ", "", first, flags=re.MULTILINE), most_lines=12)
    traceback = _text(log).rpartition(TRACEBACK)[2]
    error = re.search(r"^ *([\w.]*(Error|Exception)\b.*)", traceback, re.MULTILINE)
    if not error:
        return clipped("\n".join(traceback.splitlines()[-6:]))
    ours = re.findall(r'File "((?:src|conf)\b.*?)", line (\d+)', traceback[: error.start()])
    place = ":".join(ours[-1]) if ours else "Sphinx"
    return f"{place}: the build raised an error\n  got:      {clipped(error[1])}"


def _text(file: Path) -> str:
    text = file.read_text("utf-8", errors="replace") if file.exists() else ""
    return text.replace(f"{ROOT}{os.sep}", "")


if __name__ == "__main__":
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    BUILD.mkdir(exist_ok=True)
    try:
        with FileLock(BUILD / "lock", timeout=0):
            sys.exit(main(sys.argv[1]))
    except Timeout:
        sys.exit("Another build is running in this folder: wait for it to finish.")
