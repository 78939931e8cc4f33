"""Formulas that are not from the paper: any service law, epidemics, and constant rates."""
