"""Formulas: how they are set, how their TeX is copied, and how they fare in a bare browser."""

import json
import re

from playwright.sync_api import expect

CLIPBOARD = "navigator.clipboard.readText()"
WEIGHT = r"\rho_{j} = \frac{\mu}{\mu + \lambda_{j}}"
BLOCK_STORAGE = """Object.defineProperty(window, "localStorage", {
  configurable: true, get() { throw new DOMException("Access is denied", "SecurityError"); } })"""


def add(page, markup):
    page.locator("article").evaluate("(at, x) => at.insertAdjacentHTML('beforeend', x)", markup)


def test_a_plain_file_reads_well_without_scripts(visit, site):
    page = visit((site / "model/queue.html").as_uri(), 390, java_script_enabled=False)
    equation = page.locator("#equation-eq-2-5")
    above, below = (part.bounding_box() for part in equation.locator("mfrac > *").all())
    assert above["y"] + above["height"] < below["y"]
    assert "\\" not in "".join(page.locator("article p:visible").all_inner_texts())
    equation.locator("summary").press("Enter")
    expect(equation.locator("pre", has_text=WEIGHT)).to_be_visible()


def test_every_character_of_every_formula_is_in_our_font(visit, site):
    pages = (path.read_text(encoding="utf-8") for path in site.rglob("*.html"))
    tokens = {
        token for text in pages for token in re.findall(r"<m[ion]\b[^>]*>[^<]+</m[ion]>", text)
    }
    page = visit("reference/notation.html")
    add(page, f"<math id='all'>{''.join(sorted(tokens))}</math>")
    expect(page.locator("#all")).to_be_visible()
    tools = page.context.new_cdp_session(page)
    root = tools.send("DOM.getDocument")["root"]["nodeId"]
    tools.send("CSS.enable")
    node = tools.send("DOM.querySelector", {"nodeId": root, "selector": "#all"})
    fonts = tools.send("CSS.getPlatformFontsForNode", node)["fonts"]
    assert [font["familyName"] for font in fonts] == ["Dyckqueue Maths"], "see fonts.py"

    # The tail of ρ must not push its subscript below that of λ.
    add(page, "<math id='pair'><msub><mi>ρ</mi><mi>n</mi></msub><msub><mi>λ</mi><mi>n</mi></msub>")
    first, second = (x.bounding_box()["y"] for x in page.locator("#pair mi + mi").all())
    assert abs(first - second) < 1


def test_tex_is_copied_by_keyboard_by_touch_and_with_a_passage(visit):
    page = visit("model/queue.html", 390, has_touch=True)
    button = page.locator("#equation-eq-2-5 .math-wrapper > .copy-tex")
    button.press("Enter")
    expect(button).to_have_text("Copied")
    assert page.evaluate(CLIPBOARD).startswith(WEIGHT)

    for formula in (page.locator(f"{kind}.math").first for kind in ("section > p span", "div")):
        formula.tap()
        page.locator(".copy-tex:focus").tap()
        expect(page.locator(".copy-tex:focus")).to_have_text("Copied")
        assert page.evaluate(CLIPBOARD) == formula.get_attribute("data-tex")

    page.keyboard.press("ControlOrMeta+a")
    page.keyboard.press("ControlOrMeta+c")
    copied = page.evaluate(CLIPBOARD)
    assert f"$${WEIGHT}" in copied
    assert " $N$" in copied


def test_a_long_display_breaks_only_where_it_must(visit):
    page = visit("results/corollary-3-2.html")
    equation = page.locator("#equation-eq-3-15 div.math")
    equals, minus = equation.get_by_text("=").first, equation.locator("mo[form=infix]").first
    assert abs(equals.bounding_box()["y"] - minus.bounding_box()["y"]) < 10
    page.set_viewport_size({"width": 320, "height": 900})
    assert minus.bounding_box()["y"] > equals.bounding_box()["y"] + 30
    assert minus.bounding_box()["x"] < equals.bounding_box()["x"]


def test_punctuation_stays_with_its_formula(visit):
    stranded = """(article) => [300, 320, 340, 360].flatMap((width) => {
      article.style.width = `${width}px`;
      return [...article.querySelectorAll("section > p span.math")].filter((formula) => {
        if (!/^[,.;:)]/.test(formula.nextSibling?.data)) return false;
        const mark = new Range();
        mark.setStart(formula.nextSibling, 0);
        mark.setEnd(formula.nextSibling, 1);
        return mark.getBoundingClientRect().left < formula.getBoundingClientRect().right - 1;
      }).map((formula) => formula.dataset.tex);
    })"""
    assert visit("results/lemma-3-1.html", 390).locator("article").evaluate(stranded) == []


def test_blocked_storage_breaks_neither_the_theme_nor_the_search(visit):
    page = visit("search.html?q=Lemma 3.1", first=BLOCK_STORAGE)
    page.locator("ul.search > li > a").first.click()
    expect(page.locator("h1")).to_be_visible()
    expect(page.locator("h1")).to_contain_text("Lemma 3.1")
    page.wait_for_selector("body[data-ready]", state="attached")
    page.locator(".theme-toggle:visible").click()
    expect(page.locator("body")).to_have_attribute("data-theme", "dark")


def test_a_printed_page_is_the_article_alone(visit):
    page = visit("results/theorem-2-1.html", 640, "dark")
    page.emulate_media(media="print")
    printed = page.locator("body").inner_text()
    for control in ("Skip to content", "Back to top", "Copy TeX", "as a notebook", "Contributing"):
        assert control not in printed
    assert "(2.9)" in printed
    expect(page.locator("article")).to_have_css("color", "rgb(0, 0, 0)")
    clipped = "(all) => all.filter((box) => box.scrollWidth > box.clientWidth + 1).length"
    assert page.locator("pre, div.math").evaluate_all(clipped) == 0


def test_a_notebook_has_the_tex_and_the_numbers(site):
    cells = json.loads((site / "model/queue.ipynb").read_text(encoding="utf-8"))["cells"]
    prose = "".join("".join(cell["source"]) for cell in cells if cell["cell_type"] == "markdown")
    assert re.search(re.escape(WEIGHT) + r"[.,]? \\tag\{2\.5\}\n\$\$", prose)
    assert " $N$" in prose
    assert "Used by\n" not in prose


def test_each_script_and_style_sheet_is_ours_or_has_its_licence(site, request):
    licences = (site / "_static/licences.txt").read_text(encoding="utf-8")
    conf = request.config.rootpath / "conf"
    ours = {path.name for path in [*conf.glob("static/*"), *conf.glob("live/page/*")]}
    loaded = {
        re.sub(r"\.[0-9a-f]{64}|^live/\w+/", "", name)
        for path in site.glob("*.html")
        for name in re.findall(r'"_static/([^"?]+\.(?:js|css))', path.read_text(encoding="utf-8"))
    }
    assert "fonts.css" in loaded
    live = {f"{path.stem}.js" for path in site.glob("_static/live/*/licences/*.txt")}
    assert [name for name in loaded - ours - live if name not in licences] == []
    assert licences.count("SIL OPEN FONT LICENSE Version 1.1") == 2
