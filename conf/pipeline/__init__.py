"""What a build computes before Sphinx reads a page: the checks, the doctests and the cells."""
