"""Results kept between builds, each under a hash of all that it can depend on."""

import pickle
import sys
import time
from functools import cache
from importlib.metadata import distributions
from pathlib import Path

from .files import ROOT, digest, under
from .problems import Problem

FOLDER = ROOT / "build/cache/results"
SECONDS_KEPT_UNUSED = 3600


@cache
def installed() -> list[str]:
    return [sys.version, *sorted(f"{found.name}=={found.version}" for found in distributions())]


def code_now() -> str:
    """Return a hash of all that a check, a doctest or a cell can run."""
    looks = under("conf/static", "conf/templates")
    return digest(installed(), *(p for p in under("src/dyckqueue", "conf") if p not in looks))


CODE = code_now()


def entry(inputs: object) -> Path:
    return FOLDER / digest(CODE, inputs)


def load(inputs: object) -> object:
    return pickle.loads(entry(inputs).read_bytes())


def keep(inputs: object) -> bool:
    """Say whether there is a result for ``inputs``, and mark it as in use."""
    found = entry(inputs).exists()
    if found:
        entry(inputs).touch()
    return found


def store(inputs: object, result: object) -> None:
    if code_now() != CODE:
        raise Problem("src/ or conf/ changed during the build: run it again")
    FOLDER.mkdir(parents=True, exist_ok=True)
    unfinished = entry(inputs).with_suffix(".part")
    unfinished.write_bytes(pickle.dumps(result))
    unfinished.replace(entry(inputs))


def drop_unused() -> None:
    for path in FOLDER.glob("*"):
        if time.time() - path.stat().st_mtime > SECONDS_KEPT_UNUSED:
            path.unlink()
