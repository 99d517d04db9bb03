"""The keys of the results as a tree, read from the records' types and docstrings."""

from collections.abc import Iterator
from functools import cache
from typing import get_origin

from msgspec import Struct, inspect, structs

from graphostatics.results.common import Conclusion, Heading
from graphostatics.results.record import Record
from graphostatics.structures.quantities import NUMBER, Dimension
from graphostatics.structures.structure import key_descriptions

JSON_TYPES: dict[type[inspect.Type], str] = {
    inspect.FloatType: "number",
    inspect.IntType: "integer",
    inspect.BoolType: "boolean",
    inspect.StrType: "string",
}


class Key(Struct, frozen=True, kw_only=True):
    """What stands under one key."""

    json_type: str
    meaning: str = ""
    required: bool = True
    nullable: bool = False
    dimension: Dimension = NUMBER
    positive: str = ""  # the sense in which a number is positive
    choices: tuple[str, ...] = ()
    keys: dict[str, "Key"] = {}  # of a record
    entry: "Key | None" = None  # each entry of a list, or of a dict whose names the file gives

    def under(self, name: str) -> "Key":
        """One step into a record or a dict."""
        return self.entry or self.keys[name]

    @property
    def value(self) -> "Key":
        """Itself or, of a list, each entry."""
        return self.entry if self.entry and self.json_type == "array" else self

    def walk(self, path: str = "") -> Iterator[tuple[str, "Key"]]:
        """Every key below this one with its path, such as cases.NAME.sections[].x."""
        if self.entry:
            yield from self.entry.walk(path + ("[]" if self.json_type == "array" else ".NAME"))
        for name, key in self.keys.items():
            inner = f"{path}.{name}" if path else name
            yield inner, key
            yield from key.walk(inner)


@cache
def keys_of_results(own: type[Record]) -> Key:
    """All that `solve` gives, for a structure whose own results are such a record."""
    keys: dict[str, Key] = {}
    for record in (Heading, own, Conclusion):
        keys |= _key(inspect.type_info(record)).keys
    return Key(json_type="object", keys=keys)


def _key(hint: inspect.Type) -> Key:
    match hint:
        case inspect.Metadata(type=inner, extra=marks):
            return structs.replace(_key(inner), **marks or {})
        case inspect.UnionType(types=options):
            (inner,) = (option for option in options if not isinstance(option, inspect.NoneType))
            return structs.replace(_key(inner), nullable=True)
        case inspect.ListType(item_type=inner):
            return Key(json_type="array", entry=_key(inner))
        case inspect.DictType(value_type=inner):
            return Key(json_type="object", entry=_key(inner))
        case inspect.LiteralType(values=choices):
            return Key(json_type="string", choices=tuple(map(str, choices)))
        case inspect.StructType():
            return Key(json_type="object", keys=_keys_in(hint))
    return Key(json_type=JSON_TYPES[type(hint)])


def _keys_in(record: inspect.StructType) -> dict[str, Key]:
    meaning = key_descriptions(get_origin(record.cls) or record.cls)
    keys = {}
    for field in record.fields:
        name = field.encode_name
        keys[name] = structs.replace(_key(field.type), meaning=meaning[name], required=field.required)
    return keys
