"""The tests add this module to the package, to have some source of their own to change."""


def answer():
    """Return a number.

    >>> answer() > 0
    True
    """
    return 1234
