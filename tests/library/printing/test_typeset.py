import pytest
import sympy as sp

from dyckqueue import show
from dyckqueue._printing.typeset import equation_tex, tex
from dyckqueue.claims.catalogue import FORMULAS
from dyckqueue.claims.symbols import G, jump, n, rho, s, x, z
from dyckqueue.model.notation import total


def plain(text):
    return text.replace(r"\,", "").replace(" ", "")


@pytest.mark.parametrize(
    ("expression", "expected"),
    [
        (-x - z, "-x-z"),
        (jump[n + 1], "k_{(n+1)}"),
        (x - z * (1 - x), "x-z(1-x)"),
        (-3 * x / (4 * z**2), r"-\frac{3x}{4z^{2}}"),
        ((x / z) ** n, r"\left(\frac{x}{z}\right)^{n}"),
        (z ** (-n), r"\frac{1}{z^{n}}"),
        (total(lambda n: s[n], 1, n), r"\sum_{k=1}^{n}s_{k}"),
        (sp.Function("M")(x, z), r"M{\left(x,z\right)}"),
        (1 + total(lambda k: s[k], 1, n), r"1+\sum_{k=1}^{n}s_{k}"),
        (
            rho[3] * rho[2] ** 2 * (1 - rho[1]) * rho[10] * (1 - rho[3]),
            r"(1-\rho_{1})\rho_{2}^{2}\rho_{3}(1-\rho_{3})\rho_{10}",
        ),
        (rho[3] ** 3 + rho[1] * rho[3] ** 2, r"\rho_{1}\rho_{3}^{2}+\rho_{3}^{3}"),
        (2 * 3**n, r"2\cdot3^{n}"),
        (total(lambda k: s[k] + 1, 1, n), r"\sum_{k=1}^{n}(s_{k}+1)"),
        (total(lambda k: s[k], 1, n) ** 2, r"\Biggl[\sum_{k=1}^{n}s_{k}\Biggr]^{2}"),
        (
            total(lambda k: s[k], 1, n) * total(lambda k: rho[k], 1, n),
            r"\Biggl[\sum_{k=1}^{n}\rho_{k}\Biggr]\sum_{k=1}^{n}s_{k}",
        ),
    ],
)
def test_signs_and_brackets(expression, expected):
    assert plain(tex(expression)) == expected


def test_equal_refuses_what_it_cannot_prove():
    with pytest.raises(ValueError, match="differ"):
        show.equal((x + 1) ** 2, x**2 + 1)
    with pytest.raises(ValueError, match="not shown to be equal"):
        show.equal(sp.sin(x) ** 2, 1 - sp.cos(x) ** 2)


def test_equal_shows_what_it_compared():
    shown = show.equal(G(x, z) * total(lambda k: 1, 1, n), G(x, z) * n, given=n >= 0, label="<b>")
    heading, formula, names = shown._repr_markdown_().split("\n\n")
    assert heading == (
        r"\<b\>: the two sides are equal for $n \ge 0$ "
        "($n$ is an integer; $x$ is positive; $z$ is complex and nonzero):"
    )
    assert plain(formula) == plain("$$\nG_{x}(z) \\sum_{k=1}^{n} 1 = G_{x}(z) n\n$$")
    assert plain(names) == plain(r"where $G_{p}(z) = \frac{1 - p}{1 - p z}$.")


def test_text_in_a_table_stays_text():
    markdown = show.table(["a"], [["<b>|$x$\n*"]])._repr_markdown_()
    assert markdown.splitlines()[-1] == r"| \<b\>\|\$x\$ \* |"


@pytest.mark.parametrize("name", ["rho", "p"])
def test_factors_follow_their_phases_under_any_name(name):
    second, tenth = sp.symbols(f"{name}_2 {name}_10")
    written = tex(tenth**3 * (1 - second))
    assert written.index("_{2}") < written.index("_{10}")


def test_a_power_that_is_negative_in_its_range_is_a_divisor():
    formula = FORMULAS["3.31"]
    printed = plain(equation_tex(formula(), given=formula.given))
    assert plain(r"}{\rho_{i - j}^{i - n - 1}}") in printed
    assert "n-i+1" not in printed
