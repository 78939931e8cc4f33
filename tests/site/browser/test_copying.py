"""What reaches the clipboard from a selected passage, and from a link's button."""

import re

import pytest
from bs4 import BeautifulSoup
from playwright.sync_api import expect

CLIPBOARD = """async (type) => {
  const [item] = await navigator.clipboard.read();
  return (await item.getType(type)).text();
}"""


def copied(page, kind="text/plain"):
    page.keyboard.press("ControlOrMeta+c")
    return page.evaluate(CLIPBOARD, kind)


def test_a_statement_is_copied_without_its_verdict(visit):
    page = visit("results/theorem-2-1.html")
    page.locator(".statement").select_text()
    text = copied(page)
    assert text.startswith("Theorem 2.1\n")
    for piece in (r"$$s_{i} = \sum", "(2.9)", r"for $1 \le i \le N$"):
        assert piece in text
    for form in (text, copied(page, "text/html")):
        assert re.findall("✓|holds|checked for|proved for|Copy|Symbols", form) == []


def test_a_proof_is_copied_without_its_marks(visit):
    page = visit("results/proposition-3-3.html")
    page.locator("#derivation").select_text()
    text = copied(page)
    assert "(3.32)" in text
    assert re.findall("✓|Show the|Copy TeX|show.equal", text) == []


def test_a_table_and_a_paragraph_keep_their_formatting(visit, address):
    page = visit("errata.html")
    page.locator("article tbody").first.select_text()
    table = BeautifulSoup(copied(page, "text/html"), "html.parser").table
    assert [cell.text.strip() for cell in table.select("tr")[1].select("td")[1:3]] == [
        r"$j \le i$",
        r"$i \le j$",
    ]
    assert table.a["href"] == f"{address}errata.html#erratum-1"

    page.locator("p", has_text="Printed, in both versions").first.select_text()
    paragraph = BeautifulSoup(copied(page, "text/html"), "html.parser").p
    assert paragraph.strong.text == "Printed,"
    assert "$M$" in paragraph.text


def test_a_triple_click_copies_one_paragraph(visit):
    page = visit("results/theorem-2-1.html")
    for start, end in [("Write out row", "from the diagonal:"), ("For linear rates", "binomials:")]:
        paragraph = page.locator("p:visible", has_text=start)
        paragraph.click(click_count=3, position={"x": 9, "y": 12})
        assert re.fullmatch(f"{start}.*{end}", copied(page).strip())


@pytest.mark.parametrize("path", ["errata.html", "results/theorem-2-1.html"])
def test_each_link_to_cite_has_a_button(visit, path):
    page = visit(path)
    page.locator("details").evaluate_all("all => all.forEach(fold => { fold.open = true; })")
    links = page.locator("a.permalink").all()
    assert len(links) > 1
    for link in links:
        button = link.locator("+ button")
        button.click()
        expect(button).to_have_text("Copied")
        address = page.evaluate(CLIPBOARD, "text/plain")
        assert address.startswith("http")
        assert address.endswith(link.inner_text())


def test_no_formula_is_translated(visit):
    formulas = visit("results/theorem-2-1.html").locator("[data-tex]")
    assert set(formulas.evaluate_all("all => all.map(formula => formula.translate)")) == {False}
