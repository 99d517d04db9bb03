"""The JSON Schema of the structure file, from the type hints and docstrings of its parts.

`definitions` collects the schema of each part by the name of its class, as the parts are met.
"""

from collections.abc import Mapping
from typing import Any, Literal, TypeAlias, get_args, get_origin

from graphostatics.files.hints import Key, Marks, keys_of, split_annotated, union_members
from graphostatics.files.table_file import Source
from graphostatics.structures.quantities import NUMBER, Bounds, Dimension, Entries, FromFile
from graphostatics.structures.structure import Part, Structure, key_descriptions

Schema: TypeAlias = dict[str, Any]
NUMBER_WITH_UNIT = {"type": "string", "pattern": r"^\s*[-+−]?[.0-9]"}


def summary(part: type[Part]) -> str:
    """The first line of its docstring."""
    return (part.__doc__ or "").split("\n")[0]


def schema_of(kinds: Mapping[str, type[Structure]]) -> Schema:
    definitions: dict[str, Schema] = {}
    # A condition for each kind, so that an editor reports a fault against the one that is meant.
    conditions = [
        {"if": {"required": [kind]}, "then": _reference(structure, definitions)} for kind, structure in kinds.items()
    ]
    return {
        "$schema": "http://json-schema.org/draft-07/schema#",
        "title": "A structure file of graphostatics",
        "type": "object",
        "oneOf": [{"required": [kind]} for kind in kinds],
        "allOf": conditions,
        "definitions": dict(sorted(definitions.items())),
    }


def _reference(part: type[Part], definitions: dict[str, Schema]) -> Schema:
    """A $ref to the part, which is defined if it is new."""
    if part.__name__ not in definitions:
        keys = keys_of(part)
        descriptions = key_descriptions(part)
        definitions[part.__name__] = {
            "description": summary(part),
            "type": "object",
            "properties": {name: _property(key, descriptions[name], definitions) for name, key in keys.items()},
            "required": [name for name, key in keys.items() if key.required],
            "additionalProperties": False,
        }
    return {"$ref": f"#/definitions/{part.__name__}"}


def _property(key: Key, description: str, definitions: dict[str, Schema]) -> Schema:
    annotations: Schema = {"description": description}
    if isinstance(key.default, str | int | float):
        annotations["default"] = key.default
    value = _value(key.hint, definitions)
    if "$ref" in value:  # draft 7 ignores whatever stands beside a $ref
        return annotations | {"allOf": [value]}
    return annotations | value


def _value(hint: Any, definitions: dict[str, Schema]) -> Schema:
    forms = []
    for member in union_members(hint):
        forms += _forms(member, definitions)
    return forms[0] if len(forms) == 1 else {"anyOf": forms}


def _forms(hint: Any, definitions: dict[str, Schema]) -> list[Schema]:
    """The ways in which a value of one type may be written."""
    bare, marks = split_annotated(hint)
    kind = get_origin(bare) or bare
    arguments = get_args(bare)
    if kind is Literal:
        return [{"enum": list(arguments)}]
    if kind is tuple:
        return [_array(_value(arguments[0], definitions), least=len(arguments), most=len(arguments))]
    if kind is dict:
        _, value_hint = arguments
        return [{"type": "object", "additionalProperties": _value(value_hint, definitions)}]
    if kind is list:
        return _list_forms(arguments[0], marks, definitions)
    if kind is int:
        return [_number("integer", marks)]
    if kind is float:
        return [_number("number", marks), NUMBER_WITH_UNIT]
    if kind is str:
        return [{"type": "string"}]
    if kind is bool:
        return [{"type": "boolean"}]
    return [_reference(kind, definitions)]


def _list_forms(entry_hint: Any, marks: Marks, definitions: dict[str, Schema]) -> list[Schema]:
    items = _value(entry_hint, definitions)
    entries = marks.get(Entries, Entries())
    if FromFile not in marks:
        return [_array(items, entries.least, entries.most)]
    if "$ref" in items:  # in a list of tables, each may name a file
        items = {"anyOf": [items, {"type": "object", "required": ["file"]}]}
    file_name = {"type": "string"}
    return [_array(items, entries.least, entries.most), file_name, _reference(Source, definitions)]


def _array(items: Schema, least: int, most: int) -> Schema:
    return {"type": "array", "items": items, "minItems": least, "maxItems": most}


def _number(json_type: str, marks: Marks) -> Schema:
    bounds = marks.get(Bounds, Bounds())
    schema = {
        "type": json_type,
        "exclusiveMinimum": bounds.above,
        "minimum": bounds.least,
        "exclusiveMaximum": bounds.below,
        "maximum": bounds.most,
        "title": marks.get(Dimension, NUMBER).name,
    }
    return {keyword: value for keyword, value in schema.items() if value is not None}
