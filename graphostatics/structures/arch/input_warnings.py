"""Warnings about an arch's file: what can be used as given, but is probably not what was meant."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

import numpy as np

from graphostatics.locale import Message
from graphostatics.structures.arch.survey import SMOOTH_THEM
from graphostatics.structures.datum import AT_END, to_digits_of_span
from graphostatics.structures.loads.load import DEAD, FORCES
from graphostatics.structures.quantities import AREA

if TYPE_CHECKING:
    from graphostatics.structures.arch.bridge import ArchBridge

OUTLIER_DISTANCE = 0.01  # of the span: a point further from the fitted curve is suspect
BELOW_BASE = 0.25  # of the span: a level further below the masonry that it belongs to is suspect
AREA_TOLERANCE = 0.1  # a stated area that differs by a greater share is not the section that is weighed


def input_warnings(bridge: "ArchBridge") -> list[str]:
    return [
        *_survey_warnings(bridge),
        *_area_warnings(bridge),
        *_weight_warnings(bridge),
        *_hinge_warnings(bridge),
        *_tension_warnings(bridge),
        *_masonry_warnings(bridge),
        *_flood_warnings(bridge),
        *_level_warnings(bridge),
        *_row_warnings(bridge),
    ]


def _survey_warnings(bridge: "ArchBridge") -> Iterator[str]:
    """Noisy points that are used without a fit, or a point far off the fitted curve."""
    survey = bridge.arch.survey
    if survey is None:
        return
    if survey.noise:
        yield Message(
            "arch.points scatter by about {noise:.2g} {unit}, so the joints wobble and the moments are rough. {remedy}",
            noise=float(survey.noise),
            unit=bridge.units.length,
            remedy=SMOOTH_THEM,
        )
    elif survey.residuals is not None:
        distances = np.abs(survey.residuals)
        worst = int(distances.argmax())
        if distances[worst] > OUTLIER_DISTANCE * bridge.span:
            yield Message(
                "point {number} lies {distance:.3g} {unit} off the fitted curve. Check it, or try another fit.",
                number=survey.used_indices[worst] + 1,
                distance=float(distances[worst]),
                unit=bridge.units.length,
            )


def _area_warnings(bridge: "ArchBridge") -> Iterator[str]:
    """A stated area that is neither that of the drawn concrete nor that with its steel."""
    ring = bridge.ring
    if not (ring.area and bridge.arch.unit_weight):
        return
    stations = np.linspace(0, 1, 33)
    sections = ring.sections(stations)
    concrete_areas = sections.concrete_moments()[:, 0]
    _, transformed_areas, _ = sections.properties()
    stated = float(ring.area(stations).mean())
    weighed = float(concrete_areas.mean())
    with_steel = float(transformed_areas.mean())
    if weighed * (1 - AREA_TOLERANCE) < stated < with_steel * (1 + AREA_TOLERANCE):
        return
    yield Message(
        "arch.area is {stated:.3g} {unit} on average, but what is weighed is the drawn section, of "
        '{weighed:.3g} {unit}. Give the true "width" or "section", or add the difference in weight as a load.',
        stated=stated,
        weighed=weighed,
        unit=bridge.units.name(AREA),
    )


def _weight_warnings(bridge: "ArchBridge") -> Iterator[str]:
    """Combinations and limit lines that leave out the self-weight."""
    if not bridge.has_weight:
        return
    for name, factors in bridge.combinations.items():
        if not factors.get(DEAD):
            yield Message(
                'the combination "{name}" leaves out the dead load, so it is checked on a ring without weight. '
                'Add "dead = 1" to it.',
                name=name,
            )
    limits = bridge.limits
    if limits and limits.case != DEAD and limits.case in bridge.case_names:
        yield Message(
            'limits.case = "{name}" is that case alone, on a ring without weight. '
            'Name a combination of it with "dead".',
            name=limits.case,
        )


def _hinge_warnings(bridge: "ArchBridge") -> Iterator[str]:
    arch = bridge.arch
    has_forces = any(bridge.cases[name].has(FORCES) for name in arch.hinged_for)
    if arch.hinged_for and not arch.hinged_cases:
        yield Message("arch.hinged_for changes nothing: the hinges of a three-hinged arch are never closed.")
    elif arch.unit_weight and has_forces and DEAD not in arch.hinged_for:
        yield Message(
            'arch.hinged_for leaves out "dead", so the ring has no weight while its hinges carry loads. Add "dead".'
        )


def _tension_warnings(bridge: "ArchBridge") -> Iterator[str]:
    if bridge.stresses.allowable_tension and not bridge.takes_tension:
        yield Message('stresses.allowable_tension is not used: the ring takes no tension. Else add "tension = true".')


def _masonry_warnings(bridge: "ArchBridge") -> Iterator[str]:
    """Keys that do nothing."""
    passive = bridge.fill.passive if bridge.fill else None
    if bridge.limits is None:
        sets_out_courses = bridge.skew and not bridge.skew.stones
        voussoirs = None if sets_out_courses else bridge.arch.voussoirs
        for key, value in (("arch.voussoirs", voussoirs), ("fill.passive", passive)):
            if value:
                yield Message("{key} is used only in limit analysis. Add [limits].", key=key)
    elif bridge.arch.voussoirs:
        joint_x, _ = bridge.axis.point(np.linspace(0, 1, bridge.arch.voussoirs + 1)).T
        for number, loss in enumerate(bridge.arch.lost_mortar, 1):
            if not loss.covers(joint_x, bridge.span).any():
                nearest_x = joint_x[np.abs(joint_x - (loss.start or 0.0)).argmin()]
                yield Message(
                    "arch.lost_mortar[{number}] holds no joint of the voussoirs, so limit analysis leaves it out. "
                    "The nearest is at x = {x:.15g}.",
                    number=number,
                    x=to_digits_of_span(bridge.datum.x(nearest_x), bridge.span),
                )


def _flood_warnings(bridge: "ArchBridge") -> Iterator[str]:
    if bridge.is_flooded:
        yield Message(
            "the water stands above the springings, but the ring and its fill are not buoyed up, so the arch is "
            "overrated. Give the lift as an upward load."
        )


def _level_warnings(bridge: "ArchBridge") -> Iterator[str]:
    """Levels that do nothing, and were probably counted from the springing instead of as the survey's are."""
    if not (bridge.arch.counts_as_measured and bridge.arch.points):
        return
    levels_and_bases = []
    if bridge.fill:
        levels_and_bases += [("fill.layers", layer.level, 0.0) for layer in bridge.fill.layers]
    if bridge.viaduct:
        pier = bridge.viaduct.pier
        levels_and_bases.append(("viaduct.pier.water_level", pier.water_level, -pier.height))
    for abutment in bridge.abutments.values():
        base = min(y for _, y in abutment.outline)
        levels_and_bases.append(("abutment.water_level", abutment.water_level, base))
        levels_and_bases.append(("abutment.ground", abutment.ground, base))
    too_low = [
        key for key, level, base in levels_and_bases if level is not None and level < base - BELOW_BASE * bridge.span
    ]
    for key in dict.fromkeys(too_low):
        yield Message(
            "the level in {key} lies far below the structure. It counts as the points do, and the axis begins at "
            "y = {y:.15g}.",
            key=key,
            y=to_digits_of_span(bridge.datum.y(0.0), bridge.span),
        )


def _row_warnings(bridge: "ArchBridge") -> Iterator[str]:
    """A permanent load on just the clear span, which looks as if it covered the whole row."""
    if not (bridge.viaduct and bridge.arch.counts_as_measured and bridge.arch.measured == "intrados"):
        return
    intrados_ends = bridge.ring.intrados_ends()
    near = AT_END * bridge.span
    for load in bridge.loads:
        if load.start is None or load.end is None or load.case not in bridge.permanent:
            continue
        if load.start > 0 and np.abs(intrados_ends - (load.start, load.end)).max() < near:
            yield Message(
                'a load of the case "{name}" covers each clear span, but not the piers. To have it run on over them, '
                "spread it over the whole axis: from = {start:.15g}, to = {end:.15g}.",
                name=load.case,
                start=to_digits_of_span(bridge.datum.x(0.0), bridge.span),
                end=to_digits_of_span(bridge.datum.x(bridge.span), bridge.span),
            )
            return
