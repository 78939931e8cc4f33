"""What a page shows of a claim: its verdicts, its checks, its source and the graph of claims."""

from sphinx.application import Sphinx
from sphinx.util.typing import ExtensionMetadata

from . import definitions, graph, quotation, sources, steps, verdicts


def setup(app: Sphinx) -> ExtensionMetadata:
    for part in (definitions, quotation, verdicts, steps, sources, graph):
        part.setup(app)
    return {"parallel_read_safe": True}
