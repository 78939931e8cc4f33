"""What the checks do not reach: defaults, limits and bad input."""

from fractions import Fraction

import pytest
import sympy

from dyckqueue.beyond import epidemics


@pytest.mark.parametrize("law", [epidemics.reed_frost_law, epidemics.law_by_graphs])
def test_certain_and_impossible_infection(law):
    assert law(3, 0) == {1: 1, 2: 0, 3: 0}
    assert law(3, 1) == {1: 0, 2: 0, 3: 1}


@pytest.mark.parametrize("law", [epidemics.reed_frost_law, epidemics.law_by_graphs])
@pytest.mark.parametrize(
    ("arguments", "message"),
    [((3, -0.1), "probability"), ((3, 1.1), "probability"), ((3, 0.5, 4), "initial is 4")],
)
def test_bad_input(law, arguments, message):
    with pytest.raises(ValueError, match=message):
        law(*arguments)


def test_graphs_are_listed_to_six_vertices():
    assert epidemics.law_by_graphs(6, 0.5)[6] == Fraction(epidemics.CONNECTED_GRAPHS[5], 2**15)
    with pytest.raises(ValueError, match="from 1 to 6, or use reed_frost_law"):
        epidemics.law_by_graphs(7, 0.5)


def test_a_formula_survives_a_small_float():
    p = sympy.Symbol("p")
    formula = sympy.lambdify(p, epidemics.reed_frost_law(6, p)[6])
    listed = epidemics.law_by_graphs(6, sympy.Rational(1, 10**6))[6]
    assert formula(1e-6) == pytest.approx(float(listed), rel=1e-12, abs=0)
