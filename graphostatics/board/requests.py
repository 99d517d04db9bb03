"""What the page may ask. Lengths are millimetres of the sheet, with y up."""

from typing import Annotated, Literal, TypeAlias

from msgspec import Meta, Struct, field

Name = Annotated[str, Meta(max_length=100)]
Index = Annotated[int, Meta(ge=0)]
Distance = Annotated[float, Meta(ge=-5000, le=5000)]
Side = Annotated[float, Meta(ge=60, le=2000)]


class Step(Struct, tag=str.lower, forbid_unknown_fields=True, kw_only=True):
    """Its answer is the picture. `type` is the name of its class."""

    size: tuple[Side, Side] | None = None  # that the page has room for
    revision: int = 0  # of the picture that it shows
    layers: dict[Name, int] = field(default_factory=dict)  # the checksums of those that it has


class Look(Step):
    """Whether anything has changed, as on disk or in another window."""


class Drag(Step):
    handle: Name
    by: tuple[Distance, Distance]  # since the handle was taken


class Drop(Drag):
    pass


class Cancel(Step):
    """Gives up a drag."""


class Nudge(Drag):
    pass


class Type(Step):
    handle: Name
    field: Index
    text: Name


class Choose(Step):
    name: Name
    option: Index


class Act(Step):
    name: Name


class Undo(Step):
    pass


class Redo(Step):
    pass


class Save(Step):
    overwrite: Name = ""  # the digest of a conflict, once the user has agreed


AnyStep: TypeAlias = Look | Drag | Drop | Cancel | Nudge | Type | Choose | Act | Undo | Redo | Save


class Download(Struct, forbid_unknown_fields=True):
    plate: Name
    format: Literal["svg", "pdf", "dxf"]
