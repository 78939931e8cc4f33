"""A live cell, as a reader uses it. Python takes seconds to start, so a test does a lot."""

import pytest
from playwright.sync_api import expect

PATIENCE = 240_000  # milliseconds. It ends a test that hangs, and is no claim about speed.


class Cell:
    def __init__(self, page, number):
        self.page = page
        self.bar = page.locator(f".live-bar[data-cell='{number}']")
        self.box = page.locator("div.cell", has=self.bar)
        self.status = self.bar.get_by_role("status")
        self.editor = self.box.get_by_role("textbox")
        self.output = self.box.locator(".live-output")
        self.built = self.box.locator(".cell_output")
        self.error = self.output.get_by_role("alert")

    def button(self, name):
        return self.bar.get_by_role("button", name=name, exact=True)

    def write(self, code):
        self.button("Edit").click()
        self.editor.fill(code)
        return self

    def change(self, old, new):
        self.button("Edit").click()
        assert self.editor.input_value().count(old) == 1
        return self.write(self.editor.input_value().replace(old, new))

    def wait(self):
        expect(self.button("Stop")).to_be_hidden(timeout=PATIENCE)
        return self

    def wait_for(self, text):
        expect(self.output).to_contain_text(text, timeout=PATIENCE)

    def run(self):
        self.button("Run").click()
        return self.wait()

    def formulas(self, built=False):
        """Return the TeX of each formula that is typeset in the reader's output, or the build's."""
        typeset = (self.built if built else self.output).locator("[data-tex]:has(math)")
        return typeset.evaluate_all("all => all.map(formula => formula.dataset.tex)")


@pytest.fixture
def cell():
    return Cell
