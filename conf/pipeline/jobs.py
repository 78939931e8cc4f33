"""Run jobs side by side, each in a new process, so that none can affect another's result."""

import contextlib
import multiprocessing
import os
import signal
import sys
import tempfile
import time
import traceback
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from multiprocessing.connection import Connection, wait
from multiprocessing.process import BaseProcess
from typing import NamedTuple

from sphinx.util import logging

from . import cache, progress
from .files import ROOT
from .problems import Problem, problem

SECONDS_PER_STEP = 300
WORKERS = min(os.cpu_count() or 1, 8)
FORKING = sys.platform == "linux"
ENVIRONMENT = {
    "PYTHONPATH": os.pathsep.join([str(ROOT / "src"), str(ROOT / "conf")]),
    "PYTHONHASHSEED": "0",
    "OPENBLAS_NUM_THREADS": "1",
    "MPLBACKEND": "agg",
}

Announce = Callable[[str], None]


class Job(NamedTuple):
    """``work`` runs unless the cache has a result for ``inputs``. A failure is never kept.

    It gets a function by which to announce the place of each step, and may raise a ``Problem``.
    """

    name: str
    inputs: object
    work: Callable[[Announce], object]


@dataclass
class Running:
    job: Job
    process: BaseProcess
    place: str
    since: float


def run(jobs: Iterable[Job]) -> None:
    """See that the cache has the result of each job, or raise the first problem."""
    waiting = [job for job in jobs if not cache.keep(job.inputs)]
    total = len(waiting)
    running: dict[Connection, Running] = {}
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        try:
            while waiting or running:
                while waiting and len(running) < WORKERS:
                    running.update(_start(waiting.pop(0), scratch))
                names = ", ".join(item.job.name for item in running.values())
                progress.show(f"[{total - len(waiting) - len(running)}/{total}] running {names}")
                for pipe in wait(list(running), timeout=1):
                    if _receive(pipe, running[pipe]):
                        _stop(running.pop(pipe))
                for item in running.values():
                    if time.monotonic() - item.since > SECONDS_PER_STEP:
                        raise problem(item.place, f"still running after {SECONDS_PER_STEP} s")
        finally:
            for item in running.values():
                _stop(item)


def warm_up() -> None:
    """Get ready to run jobs, without waiting."""
    os.environ.update(ENVIRONMENT)
    if FORKING:
        from multiprocessing import forkserver

        forkserver.set_forkserver_preload(["pipeline.preload"])
        forkserver.ensure_running()


def _start(job: Job, scratch: str) -> dict[Connection, Running]:
    warm_up()
    context = multiprocessing.get_context("forkserver" if FORKING else "spawn")
    ours, theirs = context.Pipe(duplex=False)
    process = context.Process(target=_work, args=(job, theirs, tempfile.mkdtemp(dir=scratch)))
    process.start()
    theirs.close()
    return {ours: Running(job, process, job.name, time.monotonic())}


def _stop(item: Running) -> None:
    item.process.kill()
    item.process.join()


def _work(job: Job, pipe: Connection, folder: str) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the build stops its own processes
    try:
        with contextlib.chdir(folder):
            result = job.work(lambda place: pipe.send(("step", place)))
        pipe.send(("done", (result, time.process_time())))
    except Problem as error:
        pipe.send(("problem", error))
    except Exception as error:
        got = "".join(traceback.format_exception_only(error))
        pipe.send(("problem", problem(job.name, "could not run", traceback.format_exc(), got=got)))


def _receive(pipe: Connection, item: Running) -> bool:
    """Act on one message from a job, and say whether the job is done."""
    try:
        kind, value = pipe.recv()
    except EOFError:
        raise problem(item.place, "Python ended here without an error message") from None
    if kind == "problem":
        raise value
    if kind == "done":
        result, seconds = value
        cache.store(item.job.inputs, result)
        logging.getLogger(__name__).info("%6.1f s of CPU for %s", seconds, item.job.name)
    else:
        item.place, item.since = value, time.monotonic()
    return kind == "done"
