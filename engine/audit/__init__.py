"""Checks and explanations, from the paper's definitions. Imports nothing from the algorithm."""
