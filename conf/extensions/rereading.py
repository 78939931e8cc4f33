"""Have Sphinx read a page again whenever its text, or anything that it can show, has changed."""

from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment

from pipeline.files import digest

from .markup import PARALLEL
from .provenance import shared_inputs


def _changed(_app: Sphinx, env: BuildEnvironment, *_known: set[str]) -> list[str]:
    # Sphinx goes by the time of a file, and so misses one that is put back from a backup.
    before = getattr(env, "page_digests", {})
    env.page_digests = {page: digest(env.doc2path(page).read_bytes()) for page in env.found_docs}
    return [page for page, now in env.page_digests.items() if before.get(page) != now]


def _forget(app: Sphinx, env: BuildEnvironment, pages: list[str]) -> None:
    # All at once, or a label that has moved to an earlier page would seem to stand on both.
    for page in pages:
        app.emit("env-purge-doc", env, page)
        env.clear_doc(page)


def setup(app: Sphinx) -> dict[str, bool]:
    app.add_config_value("shared_inputs", "", "env")  # when it changes, every page is read again
    app.config.shared_inputs = shared_inputs()
    app.connect("env-get-outdated", _changed)
    app.connect("env-before-read-docs", _forget)
    return PARALLEL
