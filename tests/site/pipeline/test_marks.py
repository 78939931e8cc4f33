"""A result's page shows every check behind its mark, and only marks that the build earned."""

import json
import re
import subprocess
import sys

PAGE = "docs/results/corollary-3-2.md"


def test_a_page_that_claims_more_than_it_shows_fails(real):
    # The ID of the missing check is part of a longer one, and is mentioned as well.
    real.edit(
        PAGE,
        "```{verdict} corollary-3-2/against-paths\n",
        "See `corollary-3-2/against-paths`.\n\n```{verdict} ",
    )
    real.edit(PAGE, "coefficients:\n", "coefficients, $2^n$ if $n \\ge 1$:\n\n$$\n1 = 2\n$$\n")
    real.edit(PAGE, "For linear rates,", "Also {relation}`3.18`. For linear rates,")
    real.edit(PAGE, "An empty sum is 0,", "\n\n- A list.\n\nAn empty sum is 0,")
    real.edit(PAGE, "show.equal(limit, ", "# show.equal(limit, ")
    typed_step = "$$\n1 = 2\n$$\n\n```{code-cell}\n:check: corollary-3-2/one-factor"
    real.edit(PAGE, "```{code-cell}\n:check: corollary-3-2/one-factor", typed_step)
    message = real.error()
    assert "a mark is placed beside a display that no check reads" in message
    assert "the page lacks the check corollary-3-2/against-paths\n" in message
    assert "a statement has a display written by hand" in message
    assert "a statement has the formula 2^n written by hand" in message
    assert r"a statement has the formula n \ge 1 written by hand" in message
    assert "a bullet_list, which cannot be quoted as LaTeX" in message
    assert "the statement shows (3.18), which src/proofs/results.py does not list" in message
    assert "tests the answer with show.equal" in message


def proved_pages(site):
    mark = re.compile(rb'class="[^"]*\bproved\b')
    return {
        name for name, content in site.items() if name.endswith(".html") and mark.search(content)
    }


def test_the_mark_of_a_proof_follows_the_record(real):
    assert proved_pages(real.site()) == set()
    assert b"were not run in this build" in real.site()["results/lemma-3-1.html"]

    ask = [sys.executable, "-c", "from proofs.record import fingerprint; print(fingerprint())"]
    fingerprint = subprocess.check_output(ask, cwd=real.folder / "src", text=True).strip()
    record = {"fingerprint": fingerprint, "coq": "0", "claims": {"lemma-3-1": []}}
    record |= {"foundations": [], "trusted": [], "checked": []}
    (real.folder / "build/proofs").mkdir()
    (real.folder / "build/proofs/record.json").write_text(json.dumps(record))
    summaries = {"index.html", "status.html", "guides/proofs.html"}
    assert proved_pages(real.build()) == {*summaries, "results/lemma-3-1.html"}

    real.append("src/proofs/trusted/Definitions.v", "\n")
    assert proved_pages(real.build()) == set()
