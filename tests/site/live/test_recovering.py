"""What a reader's edit did to one run must not spoil the later ones."""

from playwright.sync_api import expect

THEOREM = "results/theorem-2-1.html"
FOREVER = "print('looping')\nwhile True: pass"
BREAK_THE_LIBRARY = """import dyckqueue.model
dyckqueue.model.law_by_paths = lambda rho: dict.fromkeys(rho, 0)
"""


def test_a_stopped_cell_is_left_out_until_it_is_reset(visit, cell):
    page = visit(THEOREM)
    page.get_by_label("Show the check of every step").check()
    first, second = cell(page, 1), cell(page, 2)
    second.write("print('i' in globals())")
    first.write(FOREVER).button("Run").click()
    first.wait_for("looping")
    second.button("Run").click()  # it waits for its turn
    first.button("Stop").click()
    expect(second.output).to_contain_text("You stopped cell 1, so this run leaves it out")
    expect(second.wait().output.locator("pre")).to_have_text("False")
    expect(second.output).not_to_contain_text("as you edited")

    # Once edited, it is included again. Stopping the run of a later cell leaves it out too.
    first.write(f"{FOREVER}  # still")
    second.button("Run").click()
    expect(second.status).to_have_text("Running cell 1 first…")
    second.button("Stop").click()
    second.button("Run").click()
    second.output.get_by_role("button", name="Reset cell 1 and run again").click()
    expect(second.wait().output.locator("pre")).to_have_text("True")
    assert first.editor.count() == 0


def test_an_error_links_to_its_cell_inside_a_closed_fold(visit, cell):
    page = visit(THEOREM)
    page.get_by_label("Show the check of every step").check()
    folded = int(page.locator("details .live-bar").first.get_attribute("data-cell"))
    earlier, later = cell(page, folded).write("1 / 0"), cell(page, folded + 1)
    earlier.bar.evaluate("(bar) => { bar.closest('details').open = false; }")
    link = later.run().output.get_by_role("link", name=f"Go to cell {folded}")
    expect(link).to_be_visible()
    link.click()
    expect(earlier.editor).to_be_in_viewport()
    expect(earlier.button("Edit")).to_be_focused()


def test_a_replaced_function_does_not_outlive_its_code(visit, cell):
    live = cell(visit(THEOREM), 1)
    live.button("Edit").click()
    original = live.editor.input_value()
    expect(live.write(BREAK_THE_LIBRARY + original).run().error).to_contain_text("sides differ")
    assert live.write(original).run().formulas() == live.formulas(built=True)

    live.write(f"{BREAK_THE_LIBRARY}import sympy\nsympy.latex = sympy.Rational = None").run()
    live.button("Reset").click()
    assert live.run().formulas() == live.formulas(built=True)


def test_stop_while_python_loads_loses_no_code_and_leaves_out_no_cell(visit, cell):
    page = visit(THEOREM)
    page.get_by_label("Show the check of every step").check()
    first, second = cell(page, 1), cell(page, 2)
    page.context.route("**/dyckqueue.zip", lambda route: None)  # the download never ends
    first.write("word = 'mine'").button("Run").click()
    expect(first.status).to_contain_text("Loading Python")
    first.button("Stop").dblclick()
    expect(first.status).to_have_text("Stopped.")
    expect(first.editor).to_have_value("word = 'mine'")

    page.context.unroute("**/dyckqueue.zip")
    second.write("print(word)").run()
    expect(second.output).not_to_contain_text("You stopped")
    expect(second.output.locator("pre")).to_have_text("mine")
