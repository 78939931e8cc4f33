"""Writing expressions as TeX, as MathML, and as text for any console."""
