"""``{source} paper.lemma_3_1.next_pgf`` shows a function as it stands in src/, less its example."""

import inspect
import pkgutil
import re

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.util.docutils import SphinxDirective

from .markup import PARALLEL, folded


def source(name: str) -> nodes.literal_block:
    code = inspect.getsource(pkgutil.resolve_name(f"dyckqueue.{name}"))
    code = re.sub(r'\n\n    >>> .*?\n    """', '"""', code, count=1, flags=re.DOTALL)
    return nodes.literal_block(code, code, language="python3", classes=["source"])


def folded_source(name: str) -> list[nodes.Node]:
    return folded(f"Source of {name.split('.')[-1]}()", [source(name)])


class Source(SphinxDirective):
    required_arguments = 1
    final_argument_whitespace = True

    def run(self) -> list[nodes.Node]:
        return [source(name) for name in self.arguments[0].split()]


def setup(app: Sphinx) -> dict[str, bool]:
    app.add_directive("source", Source)
    return PARALLEL
