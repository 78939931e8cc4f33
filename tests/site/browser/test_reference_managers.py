"""The tags from which a reference manager saves a page."""

import re

from bs4 import BeautifulSoup


def test_each_page_names_its_title_and_our_author_and_nothing_of_the_paper(site):
    box = BeautifulSoup((site / "results/lemma-3-1.html").read_text("utf-8"), "html.parser").text
    (author,) = re.findall(r"@misc{dyckqueue,\s*author = {{(.*?)}}", box)
    for path in {*site.glob("*.html"), *site.glob("results/*.html")} - {site / "search.html"}:
        page = BeautifulSoup(path.read_text("utf-8"), "html.parser")
        tags = [(x["name"], x["content"]) for x in page.select("head meta[name^=citation_]")]
        title = page.h1.text.removesuffix("¶")
        expected = [("citation_title", f"dyckqueue: {title}"), ("citation_author", author)]
        expected += [("citation_public_url", x["href"]) for x in page.select("[rel=canonical]")]
        assert tags == expected, path
