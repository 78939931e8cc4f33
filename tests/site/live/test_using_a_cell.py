"""What a reader can do with a live cell. ``visit`` fails a test on any outside request."""

import json
import re
from urllib.parse import quote

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect
from sympy import latex

import dyckqueue as dq

GUIDE, THEOREM = "guides/live.html", "results/theorem-2-1.html"
FOREVER = "print('looping')\nwhile True: pass"
VERDICTS = "[...document.querySelectorAll('.verdict')].map((mark) => mark.outerHTML)"
WATCH_STATUS = """(bar) => {
  window.statuses = [];
  const note = () => bar.querySelector("progress").hidden || statuses.push(bar.innerText);
  new MutationObserver(note).observe(bar, { subtree: true, childList: true });
}"""


def law(customers):
    """Return the TeX that the guide's cell should give, by another route than the cell's."""
    pmf = enumerate(dq.TransitoryQueue(customers, 1).exact_pmf(), start=1)
    return [r", \quad ".join(f"s_{{{n}}} = {latex(s)}" for n, s in pmf)]


def test_an_edit_gives_a_new_right_value_and_nothing_loads_before(visit, cell, address):
    code = quote("print('from the address')")
    page = visit(f"{GUIDE}?code={code}&run=1#code={code}")
    page.wait_for_load_state("networkidle")
    loaded = page.evaluate("performance.getEntriesByType('resource').map((entry) => entry.name)")
    small = {url.split("?")[0].split("/")[-1] for url in loaded if "/_static/live/" in url}
    assert (small, page.workers) == ({"cells.css", "cells.js"}, [])

    requests = []
    page.context.on("request", lambda request: requests.append(request.url))
    live = cell(page, 1)
    live.bar.evaluate(WATCH_STATUS)
    assert live.run().formulas() == law(3)
    assert "Importing dyckqueue (3 of 3)" in " ".join(page.evaluate("statuses"))
    assert len(page.workers) == 1
    assert any(url.endswith(".wasm") for url in requests)
    assert [url for url in requests if not url.startswith(address)] == []

    live.change("N = 3", "N = 4")
    expect(live.output).to_have_class("live-output old")
    assert live.run().formulas() == law(4)
    expect(live.output).to_have_class("live-output")
    expect(live.output).to_contain_text("Your run, in this browser")
    assert live.formulas(built=True) == law(3)

    live.button("Reset").click()
    assert live.editor.count() == live.output.count() == 0
    expect(live.box.locator(".cell_input")).to_be_visible()
    assert live.run().formulas() == law(3)


def test_a_false_identity_is_refused_and_edits_reach_later_cells(visit, cell):
    page = visit(THEOREM)
    page.get_by_label("Show the check of every step").check()
    verdicts, first, second = page.evaluate(VERDICTS), cell(page, 1), cell(page, 2)
    first.change("law_by_paths(rho)[i]", "law_by_paths(rho)[i] + 1").run()
    expect(first.error).to_contain_text("ValueError: the two sides differ")
    assert first.formulas() == []
    assert page.evaluate(VERDICTS) == verdicts != []
    whose = r"^This cell did not run, because cell 1 above it failed:\sValueError: the two sides"
    expect(second.run().error).to_have_text(re.compile(whose))
    expect(second.status).to_have_text("Not run.")

    first.change("[i] + 1", "[4]").run()
    expect(first.error).to_contain_text("no entry 4: the s_n go from 1 to 3")

    first.write("from dyckqueue import check\nword = 'mine'")
    second.write("print(word)\ncheck('queue/race')").run()
    expect(second.output).to_contain_text("with cell 1 as you edited")
    expect(second.output.locator("pre")).to_have_text("mine")
    expect(second.output).to_contain_text("holds")
    assert page.evaluate(VERDICTS) == verdicts


def test_markdown_is_shown_as_in_the_build_and_tex_that_is_not_typeset_says_so(visit, cell):
    live = cell(visit(GUIDE), 1)
    live.write("""from dyckqueue import show\nshow.Display('', "the paper's `'b'`")""").run()
    expect(live.output).to_contain_text("the paper\u2019s 'b'")

    live.write(r"from dyckqueue import show; show.table([r'$\rho_1$'], [[1]])").run()
    expect(live.output.get_by_role("columnheader")).to_have_accessible_name("rho_1")

    terms = " + ".join("abcdefghij" * 5)
    live.write(rf"from dyckqueue import show; show.Display('', r'$$\frac{{{terms}}}{{z}}$$')").run()
    shown = live.output.locator("div.math")
    assert shown.text_content() == f"1z{{{terms}}}".replace(" ", "")
    assert shown.locator("mfrac").text_content() == "1z"

    for markdown, note in [
        (r"'$$' + r'\unknown x' * 2000 + '$$'", "could not be typeset"),
        (r"'$' + r'\unknown x' * 2000 + '$'", "could not be typeset"),
        (r"r'$$\def\x{\x}\x ' + 'x ' * 5000 + '$$'", "could not be typeset"),
        (r"'$$' + 'x + ' * 30_000 + 'x$$'", "too long to typeset"),
    ]:
        live.write(f"from dyckqueue import show\nshow.Display('', {markdown})").run()
        expect(live.output).to_contain_text(note)
        assert live.output.bounding_box()["height"] < 600
        expect(live.output.locator("code, pre")).to_have_attribute("tabindex", "0")


def test_errors_are_short_and_text_stays_text(visit, cell):
    live = cell(visit(GUIDE), 1)
    text = "</textarea><img src=x onerror=alert(1)> [link](x) ![image](x) <b>bold</b>"
    for code in [
        f"print({text!r})",
        repr(text),
        f"raise ValueError({text!r})",
        f"from dyckqueue import show\nshow.Display('', {text!r})",
        f"from dyckqueue import show\nshow.table(['a'], [[{text!r}]])",
    ]:
        expect(live.write(code).run().output).to_contain_text(text)
        assert live.output.locator("img, a, b").count() == 0
    for tex in [r"\text{<b>bold</b>}", r"\href{x}{bold}", r"\bad <b>bold</b>"]:
        live.write(f"from dyckqueue import show\nshow.Display('', {f'${tex}$'!r})").run()
        expect(live.output).to_contain_text("bold")
        assert live.output.locator("b, a, [href]").count() == 0

    live.write("from dyckqueue import show\ndisplay(show.law([1]))\nprint('after a formula')").run()
    expect(live.output.locator("pre")).to_have_text("after a formula")

    live.write("def f():\n    return 1 / 0\nf()").run()
    expect(live.error).to_have_text("ZeroDivisionError: division by zero (line 2)")
    expect(live.write("1 +").run().error).to_have_text("SyntaxError: invalid syntax (line 1)")
    live.write("from dyckqueue import plots").run()
    expect(live.output.get_by_role("link", name="download the notebook")).to_be_visible()
    live.write("for n in range(10**4): print(n)").run()
    expect(live.output).to_contain_text("the rest is left out")
    expect(live.output).not_to_contain_text("9999")


def test_the_keyboard_edits_runs_stops_and_resets(visit, cell):
    page = visit(GUIDE)
    live, keys = cell(page, 1), page.keyboard

    def tab_to(name):
        for _ in range(4):
            keys.press("Tab")
            if page.evaluate("document.activeElement.textContent") == name:
                return
        raise AssertionError(f"Tab does not reach {name}")

    live.button("Edit").focus()
    keys.press("Enter")
    keys.press("Control+a")
    keys.type(FOREVER)
    keys.press("Shift+Enter")
    live.wait_for("looping")
    tab_to("Stop")
    with page.workers[0].expect_event("close"):
        keys.press("Space")
    expect(live.status).to_have_text("Stopped.")
    expect(live.button("Run")).to_be_focused()
    tab_to("Reset")
    keys.press("Enter")
    expect(live.button("Run")).to_be_focused()
    keys.press("Enter")
    assert live.wait().formulas() == law(3)


def test_a_phone(visit, cell):
    page = visit(THEOREM, 390, "dark", has_touch=True, is_mobile=True)
    live = cell(page, 1)
    live.button("Edit").tap()
    assert live.editor.evaluate("(box) => box.scrollWidth > box.clientWidth")
    assert live.editor.evaluate("(box) => [box.scrollLeft, box.selectionStart]") == [0, 0]
    live.editor.fill(live.editor.input_value().replace("i = 3", "i = 2"))
    live.button("Run").tap()
    assert live.wait().formulas() not in ([], live.formulas(built=True))
    for part in [live.editor, live.output, *map(live.button, ["Edit", "Run", "Reset"])]:
        box = part.bounding_box()
        assert 0 <= box["x"] < box["x"] + box["width"] <= 390
        assert box["height"] >= 44
    violations = Axe().run(page, context=".live-touched").response["violations"]
    assert [violation["id"] for violation in violations] == []
    live.button("Reset").tap()
    assert live.output.count() == 0


@pytest.mark.parametrize("path", ["guides/fitting.html", "beyond/limits.html"])
def test_a_page_says_only_once_that_the_browser_lacks_numpy(visit, path):
    page = visit(path)
    assert page.locator(".live-note[data-cell]:visible").count() > 2
    expect(page.get_by_text("This cell needs NumPy").locator("visible=true")).to_have_count(1)


def test_a_cell_that_needs_numpy_says_so_and_gives_the_notebook(visit):
    page = visit("tutorial.html")
    figure = page.locator("div.cell", has_text="size.plot()")
    assert figure.locator(".live-bar").count() == 0
    note = page.locator(".live-note", has_text="This cell needs NumPy")
    with page.expect_download() as download:
        note.get_by_role("link", name="Download the notebook").click()
    assert "size.plot()" in str(json.loads(download.value.path().read_bytes())["cells"])


def test_a_page_that_is_opened_from_a_file_says_how_to_serve_it(visit, cell, site):
    live = cell(visit((site / GUIDE).as_uri()), 1).run()
    expect(live.error).to_contain_text("python -m http.server")


def test_a_failed_download_is_reported_and_run_tries_again(visit, cell):
    page = visit(GUIDE)
    live = cell(page, 1)
    for name in ("pyodide.asm.wasm", "dyckqueue.zip"):
        page.context.route(f"**/{name}", lambda route: route.fulfill(body="cut short"), times=1)
        expect(live.run().error).to_contain_text("Python could not continue")
    assert live.run().formulas() == law(3)
