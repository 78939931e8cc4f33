"""Put the checked-out commit in place of its stand-in, in every file that was written."""

from pathlib import Path

from sphinx.application import Sphinx

from .markup import PARALLEL
from .provenance import STAND_IN, checked_out, commit


def _stamp(app: Sphinx, _error: Exception | None) -> None:
    real = checked_out()
    replacements = [(STAND_IN, real.id), (str(commit()), str(real)), (STAND_IN[:12], real.id[:12])]
    for path in Path(app.outdir).rglob("*"):
        if not path.is_file() or path.is_relative_to(app.doctreedir):
            continue
        if STAND_IN[:12].encode() in (content := path.read_bytes()):
            for old, new in replacements:
                content = content.replace(old.encode(), new.encode())
            path.write_bytes(content)


def setup(app: Sphinx) -> dict[str, bool]:
    app.connect("build-finished", _stamp, priority=900)
    return PARALLEL
