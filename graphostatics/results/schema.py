"""The JSON Schema of the results."""

from collections.abc import Mapping
from typing import Any

from graphostatics.results.keys import Key, keys_of_results
from graphostatics.results.record import Record
from graphostatics.structures.quantities import Dimension

POWERS = {1: "", 2: "²", 3: "³", 4: "⁴"}


def results_schema(records: Mapping[str, type[Record]]) -> dict[str, Any]:
    """`records` holds the record of each kind of structure. A number has its `x-unit` and `x-positive`."""
    rules = []
    for kind, record in records.items():
        is_of_kind = {"properties": {"kind": {"const": kind}}}
        rules.append({"if": is_of_kind, "then": _schema(keys_of_results(record))})
    return {
        "$schema": "http://json-schema.org/draft-07/schema#",
        "title": "The results of graphostatics",
        "type": "object",
        "properties": {"kind": {"enum": list(records)}},
        "required": ["kind"],
        "allOf": rules,
    }


def unit_in_words(dimension: Dimension) -> str:
    """Such as "force/length²"."""
    if dimension.angle:
        return "degrees"
    if not dimension.length:
        return "force" if dimension.force else "1"
    length = "length" + POWERS[abs(dimension.length)]
    if not dimension.force:
        return length
    return f"force·{length}" if dimension.length > 0 else f"force/{length}"


def _schema(key: Key) -> dict[str, Any]:
    schema: dict[str, Any] = {"description": key.meaning} if key.meaning else {}
    schema["type"] = [key.json_type, "null"] if key.nullable else key.json_type
    if key.json_type == "number":
        schema["x-unit"] = unit_in_words(key.dimension)
        schema["x-positive"] = key.positive
    if key.choices:
        schema["enum"] = list(key.choices)
    if key.entry:
        schema["items" if key.json_type == "array" else "additionalProperties"] = _schema(key.entry)
    if key.keys:
        schema["properties"] = {name: _schema(inner) for name, inner in key.keys.items()}
        schema["required"] = [name for name, inner in key.keys.items() if inner.required]
        schema["additionalProperties"] = False
    return schema
