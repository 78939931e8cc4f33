"""The Python examples run as their copy buttons give them, pasted at the prompt."""

import json
import re
import subprocess
import sys

import pytest
from tests.places import SITE

GUIDES = ["tutorial.html", *sorted(f"guides/{x.name}" for x in (SITE / "guides").glob("*.html"))]
PYTHON = ":is(.highlight-pycon, .highlight-python, .highlight-ipython3, .doctest)"
PRESS = """async (blocks) => {
  const copied = [];
  for (const block of blocks) {
    await navigator.clipboard.writeText("");
    block.querySelector(".copybtn").click();
    copied.push([await navigator.clipboard.readText(), block.querySelector("pre").textContent]);
  }
  return copied;
}"""
# Reads a list of sessions, each a list of pastes, and prints the errors of each paste.
PROMPT = """
import code, contextlib, json, sys, traceback

class Prompt(code.InteractiveConsole):
    def showtraceback(self, *_, **__):
        error = sys.exc_info()[1]
        errors[-1].append(f"{type(error).__name__}: {error}".splitlines()[0])
    showsyntaxerror = showtraceback

errors = []
with contextlib.redirect_stdout(sys.stderr):
    for session in json.load(sys.stdin):
        prompt = Prompt()
        for paste in session:
            errors.append([])
            for line in [*paste.split("\\n"), ""]:
                prompt.push(line)
print(json.dumps(errors))
"""


def examples(visit, path):
    """Return what each example's button copies, with the errors that the page shows for it."""
    page = visit(path)
    page.locator("details").evaluate_all("all => all.forEach(fold => { fold.open = true; })")
    found = page.locator(f"article {PYTHON}").evaluate_all(PRESS)
    assert all(code.strip() for code, _ in found)
    return [(code, re.findall(r"call last\):\n(.*)", shown)) for code, shown in found]


def errors_at_the_prompt(sessions, folder):
    done = subprocess.run(
        [sys.executable, "-c", f"import matplotlib; matplotlib.use('agg')\n{PROMPT}"],
        input=json.dumps(sessions),
        cwd=folder,
        capture_output=True,
        encoding="utf-8",
    )
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout)


def test_each_guide_runs_from_its_first_example_to_its_last(visit, tmp_path):
    pages = [examples(visit, path) for path in GUIDES]
    expected = [example for page in pages for example in page]
    assert len(expected) > 30
    errors = errors_at_the_prompt([[code for code, _ in page] for page in pages], tmp_path)
    assert [(x, got) for x, got in zip(expected, errors, strict=True) if got != x[1]] == []


def test_each_example_of_the_api_runs_alone_after_the_pages_import(visit, tmp_path):
    expected = examples(visit, "reference/api.html")
    assert len(expected) > 100
    sessions = [[f"import dyckqueue as dq\n{code}"] for code, _ in expected]
    errors = errors_at_the_prompt(sessions, tmp_path)
    assert [(x, got) for x, got in zip(expected, errors, strict=True) if got != x[1]] == []


@pytest.mark.parametrize(
    ("right", "wrong", "outcome"),
    [
        ("", "", "2 passed"),
        ("(N - n + k)", "(N - n + k + 1)", "1 failed, 1 passed"),
        (") > all_served", ") < all_served", "1 failed, 1 passed"),
    ],
)
def test_the_copied_test_file_passes_and_fails_for_a_false_claim(
    visit, right, wrong, outcome, tmp_path
):
    code, _ = examples(visit, "guides/own-claim.html")[-1]
    (tmp_path / "test_q_binomial.py").write_text(code.replace(right, wrong), encoding="utf-8")
    command = [sys.executable, "-m", "pytest", "-q"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, encoding="utf-8")
    assert done.stdout.splitlines()[-1].startswith(f"{outcome} in ")
