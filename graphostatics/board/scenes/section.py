"""A section that can be dragged along the structure, and its influence line."""

from collections.abc import Sequence

import numpy as np

from graphostatics.board.scene import Choice, Scene
from graphostatics.board.scenes.loads import Track
from graphostatics.board.state import State
from graphostatics.drawing import pens
from graphostatics.drawing.figure import Figure
from graphostatics.drawing.marks import Stroke
from graphostatics.drawing.scales import round_below
from graphostatics.drawing.translator import formula
from graphostatics.figures.traffic.influence_lines import influence_line_figure, ordinate_scale
from graphostatics.geometry.plane import DOWN, RIGHT, Array, array, xy
from graphostatics.methods.traffic.influence_line import InfluenceLine
from graphostatics.methods.traffic.position import Position
from graphostatics.structures.datum import Datum
from graphostatics.structures.loads.cases import require_within

FIRST_SECTION = 0.25  # of the span
HANDLE_DROP = 7.0  # mm under the structure
EFFECT_NAMES = {
    "M": "$M$ at E",
    "N": "$N$ at E",
    "Q": "$Q$ at E",
    "H": "$H$",
    "V": "$V$",
    "M_fixing": "the fixing moment",
    "M_upper_kern": "$M$ at the upper kern",
    "M_lower_kern": "$M$ at the lower kern",
}


def section_x(scene: Scene, track: Track, span: float) -> float:
    """That of the view or of the file; or else a round one at about a quarter of this span."""
    x = scene.options.drawing.section
    if scene.view.section is not None:
        x = scene.view.section - track.datum
    elif x is None:
        step = round_below(span / 20, steps=(1,))
        x = round((FIRST_SECTION * span + track.datum) / step) * step - track.datum
    return min(max(x, track.start), track.end)


def chosen_effect(scene: Scene, effects: Sequence[str]) -> str:
    effect = scene.view.effect if scene.view.effect in effects else effects[0]
    names = [EFFECT_NAMES[each].replace("$", "") for each in effects]

    def with_effect(index: int) -> State:
        return scene.state.viewed(effect=effects[index])

    scene.choices.append(Choice("effect", "Influence", names, effects.index(effect), with_effect))
    return effect


def draw_section(scene: Scene, figure: Figure, track: Track, x: float, point: Array, under: Array) -> None:
    """At the section's `point` of the axis. Its handle hangs from the point `under` the structure."""
    figure.dots(point, radius=0.6, fill="ink")
    figure.symbol(under, [Stroke(pens.CONSTRUCTION, [array([(0.0, 0.0), (0.0, -HANDLE_DROP)])])], [DOWN * HANDLE_DROP])
    figure.line([point, under], pens.CONSTRUCTION)
    figure.label("E", under, RIGHT, offset=DOWN * HANDLE_DROP, clear=2.4)
    field = scene.view_field("x", x + track.datum, limits=track.limits)

    def with_section(values: Sequence[float]) -> State:
        require_within(
            values[0] - track.datum, track.end, "", "the section", start=track.start, datum=Datum(track.datum)
        )
        return scene.state.viewed(section=values[0])

    scene.add_handle("section", "Section E", figure, under, {field: RIGHT}, "view", DOWN * HANDLE_DROP, with_section)
    scene.plate_options["section"] = x + scene.options.datum.origin_x


def influence_figure(
    scene: Scene, above: Figure, effect: str, line: InfluenceLine, position: Position | None, about: str = ""
) -> Figure:
    """With the ordinate under each axle."""
    caption = f"Influence line of {formula(EFFECT_NAMES[effect])}{about}"
    scale = ordinate_scale(scene.options, effect, preferred_size=34.0)
    figure = influence_line_figure(scene.options, above, "influence", caption, scale, line, step=0)
    if position is not None:
        axles = position.axles[(position.axles >= line.x[0]) & (position.axles <= line.x[-1])]
        tips = xy(axles, -line(axles))
        figure.segments(np.stack([xy(axles, 0.0), tips], axis=1), pens.LOAD)
        figure.dots(tips, radius=0.5, pen=pens.LOAD)
    return figure
