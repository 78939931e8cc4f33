"""Put the checked-out commit in place of its stand-in, and record it for publishing."""

import json
from pathlib import Path

from sphinx.application import Sphinx

from dyckqueue import __version__
from publishing.build import RECORD

from .markup import PARALLEL
from .provenance import STAND_IN, checked_out, checked_out_now, commit, site_url


def _stamp(app: Sphinx, error: Exception | None) -> None:
    real = checked_out()
    if checked_out_now() != real:  # the build may have read a file from before or from after
        real = real._replace(changed=True)
    replacements = [(STAND_IN, real.id), (str(commit()), str(real)), (STAND_IN[:12], real.id[:12])]
    for path in Path(app.outdir).rglob("*"):
        if not path.is_file() or path.is_relative_to(app.doctreedir):
            continue
        if STAND_IN[:12].encode() in (content := path.read_bytes()):
            for old, new in replacements:
                content = content.replace(old.encode(), new.encode())
            path.write_bytes(content)
    if error is None and app.builder.format == "html":
        record = {
            "version": __version__,
            "commit": real.id,
            "changed": real.changed,
            "site_url": site_url(),
        }
        Path(app.outdir, RECORD).write_text(json.dumps(record, indent=2) + "\n", encoding="utf-8")


def setup(app: Sphinx) -> dict[str, bool]:
    app.connect("build-finished", _stamp, priority=900)
    return PARALLEL
