"""What all records share, and how they become plain dicts and lists."""

import math
from collections.abc import Mapping
from typing import Any, TypeVar

import numpy as np
from msgspec import UNSET, Struct, UnsetType

from graphostatics.locale import Catalogue
from graphostatics.structures.structure import attributes_by_key

R = TypeVar("R", bound="Record")


class Record(Struct, kw_only=True):
    """A part of the results. Its docstring has a line "key: meaning" for each field.

    A field that is UNSET does not apply to the structure, and is left out. One that is None becomes null.
    """


def rows_of(record: type[R], **columns: Any) -> list[R]:
    """A record for each row of columns of equal length. A column that is UNSET is left out, and a NaN becomes None."""
    lists = {name: _as_list(column) for name, column in columns.items() if not isinstance(column, UnsetType)}
    rows = zip(*lists.values(), strict=True)
    return [record(**dict(zip(lists, row, strict=True))) for row in rows]


def _as_list(column: Any) -> list[Any]:
    values = column.tolist() if isinstance(column, np.ndarray) else column
    return [None if isinstance(value, float) and math.isnan(value) else value for value in values]


def as_plain(value: Any, say: Catalogue) -> Any:
    """Dicts, lists, numbers and text, with each message in the catalogue's language.

    A number that is not finite raises FloatingPointError.
    """
    if isinstance(value, float):
        if not math.isfinite(value):
            raise FloatingPointError
        return float(value)
    if isinstance(value, str):
        return say.text(value)
    if isinstance(value, Record):
        entries = ((key, getattr(value, name)) for key, name in attributes_by_key(type(value)).items())
        return {key: as_plain(field, say) for key, field in entries if field is not UNSET}
    if isinstance(value, Mapping):
        return {say.text(name): as_plain(entry, say) for name, entry in value.items()}
    if isinstance(value, list):
        return [as_plain(entry, say) for entry in value]
    return value.item() if isinstance(value, np.generic) else value
