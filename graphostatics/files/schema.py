"""The JSON Schema of the structure file, from the type hints and docstrings of its parts."""

from collections.abc import Mapping
from typing import Any, Literal, TypeAlias, get_args, get_origin

from graphostatics.files.decoding import keys_of, options_of, unwrapped
from graphostatics.files.table_file import Source
from graphostatics.structures.quantities import NUMBER, Bounds, Dimension, Entries, FromFile
from graphostatics.structures.structure import Part, Structure, meanings

Schema: TypeAlias = dict[str, Any]
WITH_UNIT = {"type": "string", "pattern": r"^\s*[-+−]?[.0-9]"}


def summary(part: type[Part]) -> str:
    return (part.__doc__ or "").split("\n")[0]


def schema_of(kinds: Mapping[str, type[Structure]]) -> Schema:
    parts: dict[str, Schema] = {}
    # A condition for each kind, so that an editor reports a fault against the one that is meant.
    rules = [{"if": {"required": [kind]}, "then": _part(each, parts)} for kind, each in kinds.items()]
    return {
        "$schema": "http://json-schema.org/draft-07/schema#",
        "title": "A structure file of graphostatics",
        "type": "object",
        "oneOf": [{"required": [kind]} for kind in kinds],
        "allOf": rules,
        "definitions": dict(sorted(parts.items())),
    }


def _part(part: type[Part], parts: dict[str, Schema]) -> Schema:
    if part.__name__ not in parts:
        keys, meaning, properties = keys_of(part), meanings(part), {}
        for name, key in keys.items():
            default = {"default": key.default} if isinstance(key.default, str | int | float) else {}
            value = _value(key.hint, parts)
            properties[name] = {
                "description": meaning[name],
                **default,
                **({"allOf": [value]} if "$ref" in value else value),
            }
        parts[part.__name__] = {
            "description": summary(part),
            "type": "object",
            "properties": properties,
            "required": [name for name, key in keys.items() if key.required],
            "additionalProperties": False,
        }
    return {"$ref": f"#/definitions/{part.__name__}"}


def _value(hint: Any, parts: dict[str, Schema]) -> Schema:
    forms = [form for option in options_of(hint) for form in _forms(option, parts)]
    return forms[0] if len(forms) == 1 else {"anyOf": forms}


def _forms(hint: Any, parts: dict[str, Schema]) -> list[Schema]:
    bare, marks = unwrapped(hint)
    kind, inner, entries = get_origin(bare) or bare, get_args(bare), marks.get(Entries, Entries())
    if kind is Literal:
        return [{"enum": list(inner)}]
    if kind is tuple:
        return [{"type": "array", "items": _value(inner[0], parts), "minItems": len(inner), "maxItems": len(inner)}]
    if kind is dict:
        return [{"type": "object", "additionalProperties": _value(inner[1], parts)}]
    if kind is list:
        items, named = _value(inner[0], parts), [{"type": "string"}, _part(Source, parts)] * (FromFile in marks)
        if named and "$ref" in items:
            items = {"anyOf": [items, {"type": "object", "required": ["file"]}]}
        return [{"type": "array", "items": items, "minItems": entries.least, "maxItems": entries.most}, *named]
    if kind in (int, float):
        bounds, with_unit = marks.get(Bounds, Bounds()), kind is float
        ends = {"exclusiveMinimum": bounds.above, "minimum": bounds.least}
        ends |= {"exclusiveMaximum": bounds.below, "maximum": bounds.most}
        number = {"type": "number" if kind is float else "integer"} | {k: v for k, v in ends.items() if v is not None}
        return [number | {"title": marks.get(Dimension, NUMBER).name}, *[WITH_UNIT] * with_unit]
    return [{"type": "string" if kind is str else "boolean"} if kind in (str, bool) else _part(kind, parts)]
