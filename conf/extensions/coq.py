"""What Coq's kernel accepted: the mark "proved", the formal statements, and their proofs.

All of this comes from the record that ``-s prove`` writes. A record is valid only for the exact
sources that it was made from. Without a valid record, the site says that the proofs were not run.
"""

from collections.abc import Iterator
from functools import cache
from itertools import chain, groupby, pairwise
from typing import Any

from docutils import nodes
from pygments.lexers.theorem import RocqLexer
from pygments.token import Comment, Keyword, Text
from sphinx.application import Sphinx
from sphinx.util.docutils import SphinxDirective
from sphinx.util.typing import ExtensionMetadata

from dyckqueue.algebra.words import joined
from dyckqueue.claims.catalogue import CLAIMS
from proofs._seen import functions_seen
from proofs.record import Place, Theorem, current_record
from proofs.results import CLAIMS as STATEMENTS
from proofs.results import DISPLAYS

from .files import ROOT, digest
from .markup import folded, link, section

PROVED = "proved for every N"
NOT_RUN = "The [proofs in Coq](/guides/proofs.md) were not run in this build."

WITH_PROOFS = set(STATEMENTS)
SIDE_CONDITIONS = {display.conditions_name for display in DISPLAYS}

proofs_record = cache(current_record)


def is_proved(claim_id: str) -> bool:
    record = proofs_record()
    return record is not None and claim_id in record["claims"]


def proved_mark(claim_id: str) -> str:
    """Return the mark as Markdown, with its link, or "" unless the kernel accepted the claim."""
    return f"[**{PROVED}**](#formal-{claim_id})" if is_proved(claim_id) else ""


def proved_summary() -> str:
    if (record := proofs_record()) is None:
        return NOT_RUN
    names = joined([link(claim) for claim in CLAIMS.values() if is_proved(claim.id)])
    return f"Coq {record['coq']} accepted {names}, so each is [**{PROVED}**](/guides/proofs.md)."


class FormalStatements(SphinxDirective):
    """A section for each proved claim, with its statements as the kernel read them."""

    def run(self) -> list[nodes.Node]:
        if (record := proofs_record()) is None:
            return self.parse_text_to_nodes(NOT_RUN)
        groups = {claim: (CLAIMS[claim].name, found) for claim, found in record["claims"].items()}
        groups["foundations"] = "Definitions and hypotheses", record["foundations"]
        return [self._section(key, name, theorems) for key, (name, theorems) in groups.items()]

    def _section(self, key: str, name: str, theorems: list[Theorem]) -> nodes.section:
        part = section(self, f"formal-{key}", name, "")
        statement = nodes.container()
        for theorem in theorems:
            stated = self.parse_text_to_nodes(_statement_with_links(theorem))
            if theorem["name"] in SIDE_CONDITIONS:  # these belong to the previous statement
                statement += folded("Its side conditions", stated)
            else:
                introduction = self.parse_text_to_nodes(_introduction(theorem))
                statement = nodes.container("", *introduction, *stated, classes=["formal"])
                part += statement
        return part


def _introduction(theorem: Theorem) -> str:
    """Return the equation as its page displays it, or else the statement's own comment."""
    if not theorem["equations"]:
        return theorem["title"]
    displays = (f"```{{equation}} {key}\n:again:\n```" for key in theorem["equations"])
    return "\n\nwith\n\n".join(displays)


def _statement_with_links(theorem: Theorem) -> str:
    where = f"[Proof](#{_label(theorem['proof'])})"
    if theorem["lemma"] != theorem["proof"]:
        where += f", and its [main lemma](#{_label(theorem['lemma'])})"
    return f"```coq\n{theorem['statement']}\n```\n\n{where}."


class ProofSources(SphinxDirective):
    """Every Coq source file, split at the lines that a formal statement links to."""

    def run(self) -> list[nodes.Node]:
        if (record := proofs_record()) is None:
            return self.parse_text_to_nodes(NOT_RUN)
        theorems = chain(*record["claims"].values(), record["foundations"])
        places = [place for theorem in theorems for place in (theorem["proof"], theorem["lemma"])]
        return [self._file(name, places) for name in record["checked"]]

    def _file(self, name: str, places: list[Place]) -> nodes.section:
        lines = (ROOT / name).read_text(encoding="utf-8").splitlines()
        labels = {place["line"] - 1: _label(place) for place in places if place["file"] == name}
        part = section(self, f"coq-file-{(ROOT / name).stem.lower()}", (ROOT / name).name, "")
        for start, end in pairwise(sorted({0, *labels, len(lines)})):
            if label := labels.get(start):
                part += nodes.paragraph("", "", ids=[label])
                self.env.domains.standard_domain.note_hyperlink_target(
                    label, self.env.docname, label, "proof"
                )
            code = "\n".join(lines[start:end])
            part += nodes.literal_block(code, code, language="coq")
        return part


class SeenByCoq(SphinxDirective):
    """A table of the functions that Coq's statements are generated from, and of the others."""

    def run(self) -> list[nodes.Node]:
        seen, rows = functions_seen(), ["| Module | Coq sees | Coq does not see |", "|---|---|---|"]
        for module, functions in groupby(seen, lambda function: function.__module__):
            names: dict[bool, list[str]] = {True: [], False: []}
            for function in functions:
                names[seen[function]].append(f"`{function.__name__}`")
            cells = [f"`{module.removeprefix('dyckqueue.')}`", *map(", ".join, names.values())]
            rows.append(f"| {' | '.join(cells)} |")
        return self.parse_text_to_nodes("\n".join(rows))


def _label(place: Place) -> str:
    return nodes.make_id(f"coq {(ROOT / place['file']).stem} {place['name']}")


class PlainCoqLexer(RocqLexer):
    """Highlights only keywords and comments. Marking every token would double the pages' size."""

    def get_tokens_unprocessed(self, text: str) -> Iterator[tuple[int, Any, str]]:
        for position, kind, value in super().get_tokens_unprocessed(text):
            yield position, kind if kind in Keyword or kind in Comment else Text, value


def setup(app: Sphinx) -> ExtensionMetadata:
    app.add_lexer("coq", PlainCoqLexer)
    app.add_config_value("proofs_record", "", "env")  # when it changes, every page is read again
    app.config.proofs_record = digest(proofs_record())
    app.add_directive("formal-statements", FormalStatements)
    app.add_directive("seen-by-coq", SeenByCoq)
    app.add_directive("proof-sources", ProofSources)
    return {"parallel_read_safe": True}
