"""What a figure draws must be the numbers that it is about."""

import matplotlib.pyplot as plt
import pytest

import dyckqueue as dq
from dyckqueue import model, plots

LAM = model.arrival_rates(5, 1)
LAW = [1 / 5, 1 / 20, 7 / 180, 53 / 720, 51 / 80]


@pytest.fixture(autouse=True)
def _close_figures():
    yield
    plt.close("all")


def test_the_law():
    (line,) = dq.TransitoryQueue(5, 1).busy_period_size().plot(label="five", ms=3).lines
    assert (list(line.get_xdata()), line.get_label()) == ([1, 2, 3, 4, 5], "five")
    assert line.get_ydata() == pytest.approx(LAW)


def test_a_path_goes_up_and_right():
    line = plots.paths((0, 2, 1)).axes[0].lines[-1]
    corners = list(dict.fromkeys(map(tuple, line.get_xydata())))
    assert corners == [(0, 0), (0, 1), (0, 2), (2, 2), (2, 3), (3, 3)]


@pytest.mark.parametrize(("plot", "count"), [(plots.signed_terms, 8), (plots.recursion_terms, 4)])
def test_the_terms_add_up_to_the_probability(plot, count):
    *terms, total = (
        bar.get_height() for bar in plot(4, [4, 3, 2, 1, 0], model.weights(LAM)).axes[0].patches
    )
    assert len(terms) == count
    assert [sum(terms), total] == pytest.approx([LAW[3], LAW[3]])


def test_tied_rates_have_no_terms():
    with pytest.raises(ValueError, match="give distinct rates"):
        plots.signed_terms(2, [1, 1, 0], model.weights([1, 1, 0]))


def test_the_printed_recursion_breaks_down_and_ours_holds():
    printed, negative, ours, _ = plots.rounding_error([10, 60]).axes[0].lines
    assert printed.get_ydata()[0] < 1e-9 < 1 < printed.get_ydata()[1]
    assert list(negative.get_xdata()) == [60]
    assert max(ours.get_ydata()) < 1e-13


@pytest.mark.parametrize(
    ("periods", "label"),
    [([2], "customers served in busy period 2"), ([1, 2], "customers served")],
)
def test_the_axis_of_a_comparison_is_true_of_every_law(periods, label):
    laws = {str(k): dq.TransitoryQueue(5, 1).busy_period_size(period=k) for k in periods}
    assert plots.compare(laws).axes[0].get_xlabel() == label
