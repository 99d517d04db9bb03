"""What the user has done on the board. A state is never changed, so undoing is going back to an earlier one."""

import json
from collections.abc import Sequence
from functools import cached_property
from hashlib import sha256
from typing import Any

from msgspec import Struct, field, structs

from graphostatics.api.constructions.mechanism import Mechanism
from graphostatics.files.key_paths import Changes, Written, path_text, value_along
from graphostatics.files.structure_file import StructureFile
from graphostatics.methods.masonry.trial_line import LinePoint
from graphostatics.methods.traffic.position import Position
from graphostatics.structures.loads.loading import Loading

NO_TRAFFIC = -1  # in place of a vehicle's index


class View(Struct, frozen=True, eq=False):
    """How the structure is looked at. None of this is saved, or changes the findings. None leaves it to the scene."""

    loads: str | None = None  # the name of those that act
    vehicle: int | None = None
    position: Position | None = None  # of the traffic
    section: float | None = None  # its x, as the user counts
    effect: str = "M"
    pole: tuple[float, float] | None = None  # of a beam or a frame, as its scene counts it

    # The user's own line in masonry.
    is_trial: bool = False
    line_points: Sequence[LinePoint] | None = None
    factor: float = 1.0  # on the traffic, or else on the loads that are not permanent
    passive: Loading | None = None  # the fill's resistance, as a limit line needed it

    # What the last step has found. The next one drops it.
    remark: str = ""
    mechanism: Mechanism | None = None


class State(Struct, frozen=True, eq=False, dict=True):
    source: StructureFile  # as it was read
    changes: Changes = field(default_factory=dict)
    view: View = View()

    @cached_property
    def file(self) -> StructureFile:
        """With the changes."""
        return self.source.changed(self.changes)

    @cached_property
    def version(self) -> str:
        """The same for all the states that describe one structure."""
        digest = sha256(self.source.content)
        for content in self.source.named_contents.values():
            digest.update(sha256(content).digest())
        digest.update(repr(sorted(map(repr, self.changes.items()))).encode())
        return digest.hexdigest()[:16]

    def viewed(self, **changes: Any) -> "State":
        view = structs.replace(self.view, **{"remark": "", "mechanism": None, **changes})
        return State(self.source, self.changes, view)

    def changed(self, changes: Changes) -> "State":
        """A value that comes back to that of the file is no change."""
        differing = {}
        for path, value in {**self.changes, **changes}.items():
            if value != value_along(self.source.tables, path):
                differing[path] = value
        return State(self.source, differing, self.viewed(passive=None).view)

    def changes_in_words(self, since: "State | None" = None) -> list[str]:
        """Such as "arch.rise = 3.2 (was 3.0)": since the file was read, or since another state of that reading."""
        before = since or State(self.source)
        words = []
        for path in {**before.changes, **self.changes}:
            new = value_along(self.file.tables, path)
            old = value_along(before.file.tables, path)
            if new != old:
                words.append(f"{path_text(path)} = {_as_toml(new)} (was {_as_toml(old)})")
        return words


def _as_toml(value: Written | None) -> str:
    return "absent" if value is None else json.dumps(value, ensure_ascii=False)
