"""A scene in its place on the sheet, and as the page takes it."""

import zlib
from collections.abc import Mapping
from typing import Any

import numpy as np
from msgspec import Struct

from graphostatics.api.model import Model
from graphostatics.board.handles import Field, Handle, Move
from graphostatics.board.scene import Scene, gone
from graphostatics.board.scenes import scene_of
from graphostatics.board.state import State
from graphostatics.drawing.lettering import plain
from graphostatics.drawing.marks import OUTWARD
from graphostatics.drawing.screen import ScreenLayout, bare_sheet, lettered_sheet, screen_layout
from graphostatics.errors import InputError, warnings_collected
from graphostatics.files.key_paths import path_text
from graphostatics.geometry.plane import Array, array
from graphostatics.render.svg import svg_layers

KEPT_WHILE_MOVING = ("defs", "notes")  # the captions and the scale bars, and their letters
MOST_CHANGES_LISTED = 60
HANDLE_RADIUS = 1.2  # mm, which labels keep clear of


class Picture(Struct, frozen=True, eq=False):
    model: Model
    scene: Scene
    layout: ScreenLayout
    layers: Mapping[str, str]  # SVG by name, from the bottom of the stack
    plate_names: list[str]

    @classmethod
    def at_rest(cls, state: State, size: tuple[float, float], earlier: "Picture | None") -> "Picture":
        """With its labels. It keeps the places and the scales of the `earlier` one as long as they serve."""
        model = _model_of(state, earlier)
        with warnings_collected() as warnings, state.file.locating_errors():
            scene = scene_of(state, model, earlier.scene.steady_values if earlier else {})
            kept = earlier._layout_for(scene) if earlier else None
            layout = screen_layout(scene.figures, scene.arrangements, size, kept)
            places = [_place_of(handle, layout) for handle in scene.handles if handle.figure]
            handles = [np.tile(place, 2) + HANDLE_RADIUS * OUTWARD for place in places]
            layers = svg_layers(lettered_sheet(scene.figures, layout, scene.options.say, reserved=handles))
        scene.notes += [warning[0].upper() + warning[1:] for warning in warnings]
        return cls(model, scene, layout, layers, model.plate_names)

    def moved_to(self, state: State) -> "Picture":
        """During a drag: the lines alone, at this picture's scales."""
        model = _model_of(state, self)
        with warnings_collected(), state.file.locating_errors():
            scene = scene_of(state, model, self.scene.steady_values, is_moving=True)
            layout = self._layout_for(scene)
            figures = [figure for figure in scene.figures if figure.name in layout.placements]
            layers = svg_layers(bare_sheet(figures, layout))
        kept = {name: self.layers[name] for name in KEPT_WHILE_MOVING if name in self.layers}
        return Picture(model, scene, layout, layers | kept, self.plate_names)

    def _layout_for(self, scene: Scene) -> ScreenLayout:
        """With the other scene's anchor where this one's is."""
        shift = self.scene.anchor - scene.anchor
        first, *others = scene.figures
        shifts = {figure.name: shift * (1, 0) for figure in others if figure.under is first}
        return self.layout.shifted({first.name: shift, **shifts})

    @property
    def state(self) -> State:
        return self.scene.state

    def handle(self, name: str) -> Handle:
        for handle in self.scene.handles:
            if handle.name == name:
                return handle
        raise gone()

    def dragged(self, name: str, by: Array) -> State:
        """The state after a handle has been moved so many millimetres (right, up)."""
        handle = self.handle(name)
        if handle.values_after is None:
            raise InputError("this cannot be dragged", "Type its value.")
        with self.state.file.locating_errors():
            values = handle.dragged(Move(by, self.layout.placements[handle.figure].factors))
            return self.state if values == handle.values else handle.with_values(values)

    def typed(self, name: str, index: int, text: str) -> State:
        handle = self.handle(name)
        if index >= len(handle.fields) or not handle.fields[index].label:
            raise gone()
        values = handle.typed(index, text, self.scene.units)
        with self.state.file.locating_errors():
            return self.state if values == handle.values else handle.with_values(values)

    def for_page(self, known_layers: Mapping[str, int]) -> dict[str, Any]:
        """A layer whose checksum the page knows already is sent without its content."""
        scene = self.scene
        layers = []
        for name, content in self.layers.items():
            checksum = zlib.crc32(content.encode())
            layers.append(
                {"name": name, "checksum": checksum, "svg": None if known_layers.get(name) == checksum else content}
            )
        outcome, is_good = scene.outcome or ("", True)
        return {
            "title": self.model.title,
            "version": self.state.version,
            "size": self.layout.size,
            "layers": layers,
            "handles": [self._handle_for_page(handle) for handle in scene.handles],
            "choices": [
                {"name": each.name, "label": each.label, "options": each.options, "chosen": each.chosen}
                for each in scene.choices
            ],
            "actions": [{"name": each.name, "label": each.label, "isSlow": each.is_slow} for each in scene.actions],
            "readings": scene.readings,
            "outcome": {"text": plain(outcome), "isGood": is_good, "remark": plain(scene.view.remark)},
            "notes": scene.notes,
            "changes": self.state.changes_in_words()[:MOST_CHANGES_LISTED],
            "plates": self.plate_names,
        }

    def _handle_for_page(self, handle: Handle) -> dict[str, Any]:
        """Its place counts millimetres from the upper left corner of the sheet."""
        place = None
        if handle.figure in self.layout.placements:
            x, y = _place_of(handle, self.layout)
            place = array([x, self.layout.size[1] - y]).round(3).tolist()
        fields = [_field_for_page(index, field) for index, field in enumerate(handle.fields) if field.label]
        return {"name": handle.name, "label": handle.label, "shape": handle.shape, "place": place, "fields": fields}


def _place_of(handle: Handle, layout: ScreenLayout) -> Array:
    return layout.placements[handle.figure].to_paper(handle.point) + handle.offset


def _field_for_page(index: int, field: Field) -> dict[str, Any]:
    return {
        "index": index,
        "label": plain(field.label),
        "text": field.text,
        "unit": field.unit,
        "key": path_text(field.path),
    }


def _model_of(state: State, earlier: Picture | None) -> Model:
    """While only the view changes, what the model has constructed is kept."""
    if earlier and earlier.state.version == state.version:
        return earlier.model
    return Model(state.source.changed(state.changes))
