"""From the results of limit analysis to limit lines and mechanisms."""

import math
from collections.abc import Sequence

import numpy as np

from graphostatics.api.constructing.base import moved_funicular
from graphostatics.api.constructions.construction import Backdrop
from graphostatics.api.constructions.mechanism import Mechanism
from graphostatics.api.constructions.thrust_line import Hinge, LimitLines, ThrustLine
from graphostatics.errors import GeometryError
from graphostatics.figures.arch.elevation import outline_of, smooth_stations
from graphostatics.figures.masonry.construction import drawn_joints, gathered_loads, smooth_pressure_line
from graphostatics.geometry.plane import Array, array, xy
from graphostatics.methods.arch.pressure_line import PressureLine
from graphostatics.methods.arch.three_hinges import point_Z
from graphostatics.methods.masonry import hinges as found
from graphostatics.methods.masonry import limit_lines as method
from graphostatics.methods.masonry.blocks import pier_blocks, ring_blocks
from graphostatics.methods.masonry.collapse import Collapse
from graphostatics.methods.masonry.collapse_state import CollapseState
from graphostatics.methods.masonry.tilt import Tilt


def centres_of(line: PressureLine) -> Array:
    """NaN where a joint has no compression."""
    return np.where(np.isfinite(line.eccentricity)[:, None], line.centres, np.nan)


def public_limit_lines(lines: method.LimitLines, case: str, origin: Array, backdrop: Backdrop) -> LimitLines:
    in_whole_ring = [line for line in (lines.least, lines.greatest) if line]

    def public(line: method.LimitLine | None, drawn_with: Sequence[method.LimitLine]) -> ThrustLine | None:
        if line is None:
            return None
        return _public_line(line, drawn_with or [line], case, origin, backdrop, unit_rotation=1.0)

    return LimitLines(
        least=public(lines.least, in_whole_ring),
        greatest=public(lines.greatest, in_whole_ring),
        thinnest=public(lines.thinnest, drawn_with=()),
        _backdrop=backdrop,
    )


def _public_line(
    limit: method.LimitLine,
    drawn_with: Sequence[method.LimitLine],
    case: str,
    shift: Array,
    backdrop: Backdrop,
    unit_rotation: float,
) -> ThrustLine:
    """The lines that are `drawn_with` one another share their joints."""
    bridge = limit.ring.bridge
    loading = gathered_loads(limit.line, drawn_joints(bridge, drawn_with))
    Z = point_Z(limit.line)
    return ThrustLine(
        case=case,
        points=centres_of(smooth_pressure_line(bridge, limit)) + shift,
        funicular=moved_funicular(limit.line.funicular(loading), shift),
        hinges=_public_hinges(limit.hinges, shift, unit_rotation),
        Z=None if Z is None else Z + shift,
        _backdrop=backdrop,
    )


def _public_hinges(hinges: Sequence[found.Hinge], shift: Array, unit_rotation: float) -> tuple[Hinge, ...]:
    return tuple(
        Hinge(point=hinge.point + shift, face=hinge.face, rotation=hinge.rotation / unit_rotation) for hinge in hinges
    )


def traffic_mechanism(collapse: Collapse | None, origin: Array, backdrop: Backdrop) -> Mechanism:
    if collapse is None or collapse.state is None:
        raise _no_mechanism(collapse.factor if collapse else 0.0)
    length = collapse.state.stonework.length
    loaded = [stretch for stretch in collapse.position.spread_loads(0.0, length) if stretch[1] > stretch[0]]
    axles = collapse.position.axles
    return public_mechanism(collapse.state, collapse.factor, "collapse", origin, backdrop, axles, loaded)


def tilt_mechanism(tilt: Tilt, origin: Array, backdrop: Backdrop) -> Mechanism:
    if tilt.state is None:
        raise _no_mechanism(tilt.acceleration)
    return public_mechanism(tilt.state, tilt.acceleration, "tilt", origin, backdrop)


def _no_mechanism(factor: float) -> GeometryError:
    if math.isinf(factor):
        cause = "no mechanism forms, however great the load: straight lines in the masonry carry it"
        return GeometryError(cause, "Give limits.strength, so that the stone can crush.")
    return GeometryError("the masonry does not stand under its standing load", "See Model.findings for the cause.")


def public_mechanism(
    state: CollapseState,
    factor: float,
    case: str,
    origin: Array,
    backdrop: Backdrop,
    axles: Array | Sequence[float] = (),
    loaded: Sequence[Sequence[float]] = (),
) -> Mechanism:
    """`axles` and the `loaded` stretches count as the statics does."""
    unit_rotation = max(abs(hinge.rotation) for hinge in state.hinges) or state.mechanism.greatest_rotation
    lines = []
    blocks = []
    movements = []
    for index, (line, start) in enumerate(zip(state.rings, state.stonework.starts, strict=True)):
        bridge = line.ring.bridge
        shift = origin + xy(start, 0.0)
        lines.append(_public_line(line, [line], case, shift, backdrop, unit_rotation))
        for block in ring_blocks(state, index):
            outline = outline_of(bridge.ring.joints(block.stations_among(smooth_stations(bridge))))
            blocks.append(outline + shift)
            movements.append(block.motion.of_points(outline) / unit_rotation)
        if index < len(state.piers):
            for in_pier in pier_blocks(state, index):
                blocks.append(in_pier.outline + origin + state.piers[index].origin)
                movements.append(in_pier.motion.of_points(in_pier.outline) / unit_rotation)
    return Mechanism(
        factor=float(factor),
        lines=tuple(lines),
        hinges=_public_hinges(state.hinges, origin, unit_rotation),
        blocks=tuple(blocks),
        axles=array(axles) + origin[0],
        uniform=array(loaded).reshape(-1, 2) + origin[0],
        _movements=tuple(movements),
        _backdrop=backdrop,
    )
