"""The picture on a report's first page: the governing check, and each abutment or pier that fails."""

from typing import Any

from msgspec import structs

from graphostatics.drawing.figure import Figure
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.figures.workings.scene import Scene, SceneFigure, scene_figure
from graphostatics.studies.study import Study
from graphostatics.studies.verdict import Check, Verdict


def overview_with_failures(options: PlateOptions, study: Study[Any], verdict: Verdict) -> Figure:
    """A body mostly fails under other loads than the picture's, so it gets the line of its own check, dashed."""
    options = options.with_free_scales()
    figure = study.overview(options)
    if not isinstance(figure, SceneFigure):
        return figure
    scene = figure.scene
    for check in _worst_failures_of_other_parts(verdict):
        other = check.overview(options) if check.overview else None
        if isinstance(other, SceneFigure) and other.scene.body_lines and other.scene.span in scene.drawn_spans:
            scene = _with_body_of(other.scene, scene)
    if scene is figure.scene:
        return figure
    caption = options.say(
        "{caption}; dashed, the line of each further part that fails, under its own worst loads", caption=figure.caption
    )
    return scene_figure(options, caption, scene)


def _worst_failures_of_other_parts(verdict: Verdict) -> list[Check]:
    by_part: dict[str, Check] = {}
    for check in verdict.worst_first:
        by_part.setdefault(check.part, check)
    return [check for check in by_part.values() if not check.holds and check is not verdict.governing]


def _with_body_of(other: Scene, scene: Scene) -> Scene:
    return structs.replace(
        scene,
        places=[*scene.places, *other.places],
        body_lines=[*scene.body_lines, *(line._replace(is_dashed=True) for line in other.body_lines)],
        abutments={**scene.abutments, **other.abutments},
    )
