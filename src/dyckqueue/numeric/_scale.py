"""How the kernels keep small chances clear of float64's slow and inexact subnormal range.

Each chance is carried times 2^SCALE, so that neither it nor a product of two leaves float64. One
below 2^-1100 is left out. That changes no result by more than itself, and float64 ends at 2^-1074.
"""

SCALE = 500
ONE = 2.0**SCALE
NEGLIGIBLE = 2.0 ** (SCALE - 1100)
