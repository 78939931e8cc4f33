"""Run Sphinx in build/draft, and put its output in place only if all went well.

``python conf/build.py html`` writes build/html, and ``latex`` writes build/pdf. nox calls it.
"""

import contextlib
import gc
import io
import os
import shutil
import signal
import sys
import traceback
from pathlib import Path
from typing import TextIO

from filelock import FileLock, Timeout

from extensions.provenance import shared_inputs
from pipeline import jobs, progress
from pipeline.files import ROOT, short
from pipeline.problems import Problem, clipped, problem

BUILD = ROOT / "build"
DRAFT = BUILD / "draft"
OUTPUTS = {"html": BUILD / "html", "latex": BUILD / "pdf"}

# Or a quarter of the time would go on looking for garbage. This line runs in each job too.
gc.set_threshold(200_000)


def build(builder: str, log: TextIO) -> None:
    """Start from what Sphinx knew after the last good build, if only the pages' texts differ."""
    inputs, known = shared_inputs(), BUILD / "cache" / builder
    shutil.rmtree(DRAFT, ignore_errors=True)
    if (known / inputs).exists():
        shutil.copytree(known / inputs, DRAFT)
    else:
        jobs.warm_up()
    sphinx(builder, log, fresh=not DRAFT.exists())
    if shared_inputs() != inputs:
        raise Problem("the sources changed during the build: run it again")
    replace(OUTPUTS[builder], DRAFT / builder)
    shutil.rmtree(known, ignore_errors=True)
    known.mkdir(parents=True)
    DRAFT.rename(known / inputs)


def sphinx(builder: str, log: TextIO, fresh: bool) -> None:
    # Imported here, since the process of each job imports this file.
    from sphinx.application import Sphinx
    from sphinx.util.console import nocolor
    from sphinx.util.docutils import docutils_namespace, patch_docutils

    nocolor()
    folders = ROOT / "docs", ROOT / "conf", DRAFT / builder, DRAFT / "doctrees"
    warnings = io.StringIO()
    try:
        with patch_docutils(ROOT / "conf"), docutils_namespace():
            # Sphinx counts its own process as one. For a page or two, others only cost time.
            parallel = jobs.WORKERS + 1 if fresh else 1
            app = Sphinx(*folders, builder, status=log, warning=warnings, parallel=parallel)
            app.connect("source-read", lambda _app, page, _text: progress.show(f"reading {page}"))
            app.build()
    finally:
        log.write(warnings.getvalue())
    if warnings.getvalue() or app.statuscode:
        raise Problem(clipped(warnings.getvalue().replace(f"{ROOT}{os.sep}", "")))


def replace(folder: Path, new: Path) -> None:
    old = new.with_name("replaced")
    try:
        if folder.exists():
            folder.rename(old)
        new.rename(folder)
    finally:
        if old.exists() and not folder.exists():
            old.rename(folder)
    shutil.rmtree(old, ignore_errors=True)


def explained(error: BaseException) -> str:
    """Say in a few lines what went wrong, and at which of the project's own lines."""
    if isinstance(error, KeyboardInterrupt):
        return "Interrupted."
    if isinstance(error, Problem):
        return str(error)
    while error.__cause__:
        error = error.__cause__
    places = [(frame.filename, frame.lineno) for frame in traceback.extract_tb(error.__traceback__)]
    if isinstance(error, SyntaxError):
        places.append((error.filename or "", error.lineno))
    folders = str(ROOT / "src"), str(ROOT / "conf")
    ours = [f"{short(file)}:{line}" for file, line in places if file.startswith(folders)]
    got = f"{type(error).__name__}: {error}"
    return str(problem(ours[-1] if ours else "Sphinx", "the build raised an error", got=got))


def main(builder: str) -> int:
    path = BUILD / f"{builder}.log"
    with path.open("w", encoding="utf-8") as log:
        try:
            build(builder, log)
            return 0
        except (Exception, KeyboardInterrupt) as error:
            traceback.print_exc(file=log)
            message, status = explained(error), 130 if type(error) is KeyboardInterrupt else 1
        finally:
            progress.clear()
    kept = f" {short(OUTPUTS[builder])} is as it was." * OUTPUTS[builder].exists()
    print(f"\n{message}\n\nThe full log is {short(path)}.{kept}", file=sys.stderr)
    return status


if __name__ == "__main__":
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    BUILD.mkdir(exist_ok=True)
    with contextlib.suppress(Timeout), FileLock(BUILD / "lock", timeout=0):
        sys.exit(main(sys.argv[1]))
    sys.exit("Another build is running in this folder: wait for it to end.")
