"""The proofs in Coq, and the program that ties them to the Python: ``python -m proofs``.

``trusted/`` holds what a reader must check by eye, and ``checked/`` what Coq's kernel checks.
Importing this package, or :mod:`proofs.record`, needs neither Coq nor SymPy.
"""
