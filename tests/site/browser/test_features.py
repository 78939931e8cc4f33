import json
import re

from playwright.sync_api import expect

import dyckqueue as dq


def test_the_graph_shows_the_verdicts_and_leads_to_the_pages(visit, site):
    claims = json.loads((site / "checks.json").read_text())["claims"]
    page = visit("status.html")
    for claim in (claim for claim in claims if not claim["id"].startswith("erratum")):
        box = page.locator(f".claim-graph a.{claim['verdict']}[href$='{claim['id']}.html']")
        expect(box).to_be_visible()
    page.locator(".claim-graph a[href$='lemma-3-1.html']").click()
    expect(page.locator(".statement-title .verdict")).to_have_text(re.compile("✓ holds|proved"))


def test_a_name_in_a_cell_leads_to_the_api_and_on_to_the_source(visit):
    linked = visit("tutorial.html").locator(".cell_input a").all_text_contents()
    assert {"queue.exact_pmf", "size.plot"} <= set(linked)
    page = visit("results/theorem-2-1.html")
    page.get_by_text("Show the code").first.click()
    page.locator(".cell_input a:visible", has_text="theorem.terms").first.click()
    page.locator("dt:target .viewcode-link").click()
    expect(page.locator("#terms")).to_contain_text("def terms(")


def test_the_citation_box(visit):
    box = visit("results/lemma-3-1.html").locator(".citation-box").text_content()
    for piece in (
        "results/lemma-3-1.html",
        f"version {dq.__version__}",
        "dyckqueue check lemma-3-1",
        r"\cite[Lemma~3.1]{dyckqueue}",
        "@misc{dyckqueue,",
        "10.1080/15326349.2021.2011748",
    ):
        assert piece in box


def test_the_pdf_is_linked_exactly_when_it_exists(visit, site):
    links = visit("index.html").locator("a[href='dyckqueue.pdf']")
    assert links.count() == (site / "dyckqueue.pdf").exists()
