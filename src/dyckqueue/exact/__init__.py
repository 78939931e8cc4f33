"""The law in exact arithmetic: the choice of method, the arithmetic, and the limits."""
