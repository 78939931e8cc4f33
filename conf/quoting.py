"""For a page's hidden cells. ``quote(law=value)`` lets a sentence or a caption say {glue}`law`."""

from IPython.display import Markdown
from myst_nb import glue
from sympy import Basic

from dyckqueue._printing.typeset import tex


def quote(**values: object) -> None:
    """Store each value for the page's text: a SymPy value as maths, and any other as MyST."""
    for name, value in values.items():
        if isinstance(value, Basic):
            value = f"${value if value.is_Rational else tex(value)}$"
        glue(name, Markdown(str(value)), display=False)


def setting(customers: int, arrival_rate: object, service_rate: object = 1) -> str:
    """Return the words that name a queue with the rates (2.1)."""
    if arrival_rate == service_rate:
        return rf"$N = {customers}$ and $\lambda = \mu = {service_rate}$"
    return rf"$N = {customers}$, $\lambda = {arrival_rate}$ and $\mu = {service_rate}$"
