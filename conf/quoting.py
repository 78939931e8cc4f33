"""For a page's hidden cells. ``quote(law=value)`` lets a sentence or a caption say {glue}`law`."""

from IPython.display import Markdown
from myst_nb import glue
from sympy import Basic

from dyckqueue._printing.typeset import tex
from dyckqueue.algebra.words import joined
from dyckqueue.claims.meanings import Meanings


def quote(**values: object) -> None:
    """Store each value for the page's text: a SymPy value as maths, and any other as MyST."""
    for name, value in values.items():
        if isinstance(value, Basic):
            value = f"${value if value.is_Rational else tex(value)}$"
        glue(name, Markdown(str(value)), display=False)


def stretch_example() -> dict[str, str]:
    """Return the words of the example that two pages give for the stretch (c, u)."""
    c, u, queue = 2, (0, 2), Meanings("free", customers=4)
    stretch = queue.stretch(c, dict(enumerate(u, start=1)))
    return {
        "stretch": f"${c, u}$",
        "steps": joined([f"${steps}$" for steps in stretch.values()]),
        "phases": joined([f"${phase}$" for phase in stretch]),
        "jumps": joined([f"${phase}$" for phase in queue.J(stretch)]),
        "jump_count": f"$M = {queue.M(stretch)}$",
    }


def setting(customers: int, arrival_rate: object, service_rate: object = 1) -> str:
    """Return the words that name a queue with the rates (2.1)."""
    if arrival_rate == service_rate:
        return rf"$N = {customers}$ and $\lambda = \mu = {service_rate}$"
    return rf"$N = {customers}$, $\lambda = {arrival_rate}$ and $\mu = {service_rate}$"
