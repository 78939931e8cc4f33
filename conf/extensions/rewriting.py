"""An HTML builder that always writes the whole site, but renders only the pages that differ.

Sphinx's own leaves a page alone unless its source changed, though a title or a label that it refers
to may have. This one resolves every page's references and indexes it on every build, and reuses the
page's files only if all that goes into them is as before. So ``html-page-context`` is not
emitted for every page, and a handler of it must not gather anything for later.
"""

import pickle
from collections.abc import Set
from pathlib import Path

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.builders.html import StandaloneHTMLBuilder

from pipeline import progress
from pipeline.files import digest

from .markup import PARALLEL

SUFFIXES = (".html", ".ipynb")  # of the files that are written for a page


class Builder(StandaloneHTMLBuilder):
    def get_outdated_docs(self) -> list[str]:
        return sorted(self.env.found_docs)

    def prepare_writing(self, docnames: Set[str]) -> None:
        super().prepare_writing(docnames)
        pages = sorted(self.env.found_docs)
        navigation = [(self.env.titles[p].pformat(), self.env.tocs[p].pformat()) for p in pages]
        api = sorted(self.env.get_domain("py").get_objects())
        self.around = digest(self.config.shared_inputs, self.config.html_context, navigation, api)

    def write_doc(self, docname: str, doctree: nodes.document) -> None:
        inputs = digest(self.around, self.env.page_digests[docname], doctree.pformat())
        kept = Path(self.doctreedir, f"{docname}.written")
        target = Path(self.outdir, docname)
        inputs_then, files = pickle.loads(kept.read_bytes()) if kept.exists() else (None, {})
        if inputs == inputs_then:
            target.parent.mkdir(parents=True, exist_ok=True)
            for name, content in files.items():
                target.with_name(name).write_bytes(content)
        else:
            progress.show(f"writing {docname}")
            super().write_doc(docname, doctree)
            written = [target.with_name(target.name + suffix) for suffix in SUFFIXES]
            files = {path.name: path.read_bytes() for path in written if path.exists()}
            kept.write_bytes(pickle.dumps((inputs, files)))


def setup(app: Sphinx) -> dict[str, bool]:
    app.setup_extension("extensions.rereading")
    app.add_builder(Builder, override=True)
    return PARALLEL
