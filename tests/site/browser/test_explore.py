"""The interactive page: its numbers against the library's, and its controls."""

import re
from fractions import Fraction

import numpy as np
import pytest
from playwright.sync_api import expect
from scipy import stats

import dyckqueue as dq
from dyckqueue import model
from dyckqueue.paper.theorem_2_1 import terms


def test_the_law(visit):
    page = visit("explore.html")
    for N, load in [(1, 1), (5, 0), (5, 5), (180, 3), (1000, 1), (1000, 100)]:
        law = dq.TransitoryQueue(N, load / N).busy_period_size().pmf(range(1, N + 1))
        np.testing.assert_allclose(page.evaluate(f"law({N}, {load})"), law, 1e-12, atol=1e-280)


def test_the_signed_terms(visit):
    page = visit("explore.html")
    for N, i in [(1, 1), (5, 3), (6, 6)]:
        lam = model.arrival_rates(N, Fraction(3, 2 * N))
        shown = page.evaluate(f"terms({N}, 1.5, {i}).map(t => ({{...t, powers: real(t.powers)}}))")
        for ours, theirs in zip(terms(i, lam, model.weights(lam)), shown, strict=True):
            assert tuple(theirs["path"]) == ours.path
            assert theirs["b"] == ours.coefficient
            assert theirs["powers"] == pytest.approx(float(ours.monomial), rel=1e-13)


def test_the_terms_add_up_where_floats_would_fail(visit):
    page = visit("explore.html?n=1000&load=0.01&size=10&term=512")
    expected = dq.TransitoryQueue(1000, 1e-5).busy_period_size().pmf(10)
    assert page.locator("#term-sum").text_content() == f"{expected:.4e}".replace("-", "−")


def test_sampled_paths_follow_the_path_weights(visit):
    runs = visit("explore.html").evaluate(
        "Array.from({length: 20000}, (_, seed) => samplePath(4, 2, seed + 1).join())"
    )
    rho, paths = model.weights(model.arrival_rates(4, 0.5)), list(model.dyck_paths(4))
    observed = [runs.count(",".join(map(str, u))) for u in paths]
    expected = [len(runs) * float(model.path_weight(u, rho)) for u in paths]
    assert stats.chisquare(observed, expected).pvalue > 0.001


def test_keyboard_and_address(visit):
    page = visit("explore.html?n=4&load=5&size=3&term=3")
    page.locator("#n").press("ArrowUp")
    page.locator("#next").press("Enter")
    page.locator("#again").press("Space")
    assert page.url.endswith("explore.html?n=5&load=5&seed=2&size=3&term=4")
    for field in ("#term-sum", "#term-law"):
        expect(page.locator(field)).to_have_text(f"{7 / 180:.6f}")
    before = page.locator("#run").inner_html()
    page.reload()
    assert page.locator("#run").inner_html() == before
    page.locator("#load-slider").press("ArrowLeft")
    expect(page.locator("#load")).to_have_value("4.95")


def test_bad_settings_are_named_and_stay_text(visit):
    page = visit("explore.html?n=<b>1e9</b>&load=-1")
    expect(page.locator("#problem")).to_contain_text("N must be an integer from 1 to 1000")
    expect(page.locator("#n")).to_have_value("20")
    page.locator("#n").fill("2.5")
    expect(page.locator("#problem")).to_contain_text("last valid settings")
    page.locator("#n").fill("2")
    expect(page.locator("#problem")).to_be_empty()
    expect(page.locator("#term-name")).to_contain_text("of 2")


def test_typing_a_larger_n_keeps_the_chosen_size(visit):
    page = visit("explore.html?n=8&size=6&term=20")
    page.locator("#n").fill("3")
    expect(page.locator("#lowered")).to_contain_text("3 is used instead of 6")
    page.locator("#n").press_sequentially("0")
    assert page.url.endswith("n=30&load=2.5&seed=1&size=6&term=20")
    expect(page.locator("#lowered")).to_be_empty()


def test_ticks_readouts_and_the_running_sum(visit):
    page = visit("explore.html?n=5&load=5&size=3&term=2")
    assert page.locator("#run .tick").all_text_contents() == list("012345") * 2
    page.locator("#at-slider").press("ArrowRight")
    expect(page.locator("#law-readout")).to_have_text(
        "P(S = 2) is 0.050000, and P(S ≤ 2) is 0.25000."
    )
    box = page.locator("#law").bounding_box()
    page.locator("#law").click(position={"x": 0.9 * box["width"], "y": box["height"] / 2})
    expect(page.locator("#law-readout")).to_contain_text("P(S = 5) is 0.63750")

    lam = model.arrival_rates(5, 1)
    sums = np.cumsum([0, *(float(term.value) for term in terms(3, lam, model.weights(lam)))])
    points = page.locator("#sums polyline").first.get_attribute("points").split()
    heights = (245 - np.array([float(point.split(",")[1]) for point in points])) / 235
    np.testing.assert_allclose(heights, (sums - sums.min()) / np.ptp(sums), atol=1e-3)


def test_the_first_view_has_two_peaks_and_a_change_of_axis_is_announced(visit):
    page = visit("explore.html")
    law = page.evaluate("shownLaw")
    assert max(law[len(law) // 2 :]) > 5 * min(law)
    expect(page.locator("#law-axis")).to_be_empty()
    page.locator("#n").fill("200")
    expect(page.locator("#law-axis")).to_contain_text("logarithmic")
    expect(page.locator("#law")).to_contain_text("logarithmic")


def test_a_shared_address_shows_the_same_probability(visit):
    page = visit("explore.html?n=200&load=2")
    page.get_by_role("spinbutton", name="Read the law at n").fill("160")
    expected = dq.TransitoryQueue(200, 0.01).busy_period_size().pmf(160)
    shared = visit(page.evaluate("location.href").rpartition("/")[2])
    expect(shared.locator("#law-readout")).to_contain_text(f"P(S = 160) is {expected:.6f},")
    expect(shared.locator("#at-slider")).to_have_value("160")


def test_moving_the_mouse_or_retyping_the_customers_keeps_the_value_being_read(visit):
    page = visit("explore.html?n=200")
    page.locator("#at").fill("160")
    page.locator("#law").hover()
    expect(page.locator("#law-readout")).to_contain_text("P(S = 160)")
    page.locator("#n").fill("3")
    expect(page.locator("#at-lowered")).to_contain_text("3 is used instead of 160")
    page.locator("#n").press_sequentially("00")
    expect(page.locator("#law-readout")).to_contain_text("P(S = 160)")


def test_a_tap_on_the_chart_reads_the_value_there(visit):
    page = visit("explore.html", 390, has_touch=True, is_mobile=True)
    for tick, n in [("15", 15), ("0", 1)]:
        page.locator("#law .tick").get_by_text(tick, exact=True).first.tap()
        expect(page.locator("#law-readout")).to_contain_text(f"P(S = {n})")


def test_an_error_appears_beside_the_control_in_use(visit):
    page = visit("explore.html", 390)
    error = page.get_by_role("alert").filter(has_text="must be")
    centre = "(control) => control.scrollIntoView({ block: 'center', behavior: 'instant' })"
    for field in ("#at", "#size", "#term", "#n"):
        page.locator(field).evaluate(centre)
        page.locator(field).fill("0")
        expect(error).to_be_in_viewport(ratio=1)
    page.locator("#next").evaluate(centre)
    page.locator("#next").click()
    expect(error).to_contain_text("N must be")
    expect(error).to_be_in_viewport(ratio=1)


def test_no_label_is_clipped_or_covers_another(visit):
    faults = """(svgs) => svgs.flatMap((svg) => {
      const frame = svg.getBoundingClientRect(), labels = [...svg.querySelectorAll("text")];
      const meet = (a, b) =>
        a.left < b.right && b.left < a.right && a.top < b.bottom - 2 && b.top < a.bottom - 2;
      return labels.filter((label) => {
        const box = label.getBoundingClientRect();
        return box.left < frame.left || box.right > frame.right
          || labels.some((other) => other !== label && meet(box, other.getBoundingClientRect()));
      }).map((label) => label.textContent);
    })"""
    for settings in ("n=1000&load=0.01&size=10", "n=1000&load=100&size=7", "n=1"):
        page = visit(f"explore.html?{settings}")
        assert page.locator(".panels svg").evaluate_all(faults) == []


def test_a_law_with_one_peak_is_not_said_to_have_two(visit):
    note = visit("explore.html?n=200&load=0.5").locator("#law-axis")
    expect(note).to_contain_text("logarithmic")
    expect(note).not_to_contain_text("peak")


@pytest.mark.parametrize(
    ("start", "field", "typed", "limit", "raised"),
    [
        ("n=20", "#at", "60", "#n", "100"),
        ("n=5", "#size", "10", "#n", "12"),
        ("size=4", "#term", "30", "#size", "6"),
    ],
)
def test_a_value_typed_before_its_limit_is_raised_is_kept(
    visit, start, field, typed, limit, raised
):
    page = visit(f"explore.html?{start}")
    for control, text in [(field, typed), (limit, raised)]:
        page.locator(control).select_text()
        page.locator(control).press_sequentially(text)
    expect(page.locator(field)).to_have_value(typed)
    expect(page).to_have_url(re.compile(rf"&{field[1:]}={typed}(&|$)"))


def test_a_size_above_ten_is_not_said_to_exceed_n(visit):
    page = visit("explore.html")
    page.locator("#size").fill("12")
    page.locator("#again").click()
    expect(page.locator("#lowered")).to_contain_text("exceed 10, so 10 is used instead of 12")


def test_back_and_forward_show_the_settings_of_the_address(visit, address):
    page = visit("explore.html?n=200&load=50&at=160")
    readout = page.locator("#law-readout")
    first = readout.inner_text()
    page.locator(".toc-tree a[href='#step-through-the-theorem']").evaluate("(link) => link.click()")
    page.locator("#n").fill("5")
    page.go_back()
    expect(readout).to_have_text(first)
    expect(page).to_have_url(re.compile(r"\?n=200&load=50&.*at=160$"))
    page.go_forward()
    expect(readout).to_contain_text("P(S = 5)")

    page.locator("#load").fill("40")
    page.locator("#n").fill("0")
    page.goto(f"{address}index.html")
    page.go_back()
    page.wait_for_selector("body[data-ready]", state="attached")
    expect(page.locator("#n")).to_have_value("5")
    expect(page.locator("#load")).to_have_value("40")
    expect(page).to_have_url(re.compile(r"\?n=5&load=40&"))


def test_the_address_follows_a_long_drag(visit):
    # Playwright switches off Chromium's limit of 200 changes in 10 s, so the test counts them.
    count = "window.writes = 0; navigation.addEventListener('navigate', () => writes++);"
    page = visit("explore.html", first=count)
    page.locator("#load-slider").evaluate("""(slider) => {
      for (let step = 0; step <= 250; step++) {
        slider.value = step / 100;
        slider.dispatchEvent(new Event("input"));
      }
      slider.value = 4;
      slider.dispatchEvent(new Event("input"));
    }""")
    expect(page).to_have_url(re.compile("&load=4&"))
    assert 0 < page.evaluate("writes") < 20
