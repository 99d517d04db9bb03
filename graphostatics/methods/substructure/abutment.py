"""An abutment under its arch (Melan, Abb. 182 and 189). Its origin is the end of the arch's axis.

The outer side of the arch's thrust line is the force at the springing. It is the first force on the abutment, and
the weights of the courses and the earth pressure follow. The stage at which the centring is struck, with no fill on
the ring and no earth behind, is a case of its own.
"""

import numpy as np
import shapely
from msgspec import Struct, structs

from graphostatics.errors import InputError
from graphostatics.geometry.funicular import Resultant
from graphostatics.geometry.plane import ORIGIN, array, xy
from graphostatics.methods.arch.spans import Span
from graphostatics.methods.member.influence import moment_coefficients
from graphostatics.methods.member.thrust_line import ThrustLine, thrust_line
from graphostatics.methods.substructure.body_loads import RetainedEarth
from graphostatics.methods.substructure.broken_base import BrokenBaseAnalysis
from graphostatics.methods.substructure.courses import BodyAnalysis, SuperstructureLoads
from graphostatics.methods.substructure.forces import ARCH, AppliedForce, resultant_of, springing_force
from graphostatics.methods.traffic.influence_line import InfluenceLine
from graphostatics.structures.arch.bridge import ArchBridge
from graphostatics.structures.loads.cases import Case
from graphostatics.structures.substructure.abutments import Abutment
from graphostatics.structures.substructure.back_face import HEIGHT_TOLERANCE, BearingBack
from graphostatics.structures.substructure.body import Body
from graphostatics.structures.substructure.wall import Backfill

LEFT_END, RIGHT_END = range(2)  # of an arch; they are also the stations of its springings


class LoadedAbutment(Struct, frozen=True, eq=False):
    """An abutment with the span that it carries."""

    span: Span
    end: int  # LEFT_END or RIGHT_END
    analysis: BodyAnalysis

    def top_forces(self, line: ThrustLine) -> list[AppliedForce]:
        """What the arch puts on the abutment when it has this thrust line."""
        force = force_on_support(line, self.end)
        springing = self.span.bridge.axis.point(float(self.end))
        about_springing = Resultant(force.vector, float(force.about(springing)))
        return springing_force(ARCH, about_springing, ORIGIN)

    @property
    def superstructure_loads(self) -> SuperstructureLoads:
        cases = {name: resultant_of(self.top_forces(line)) for name, line in self.span.lines.items()}
        return SuperstructureLoads(cases, self.span.moving_load, self.span.influence.on_support(self.end))

    def kern_moment_lines(self) -> tuple[InfluenceLine, InfluenceLine]:
        """The influence lines that go with the pressure under the toe, on the side of the span, and under the heel.

        Each is that of the moment about the kern point of the base that lies further from that edge.
        """
        component_lines = self.span.influence.on_support(self.end)
        x = component_lines[0].x
        ordinates = array([line.y for line in component_lines])
        left, right = self.analysis.body.base
        left_kern_point = left + 1 / 3 * (right - left)
        right_kern_point = left + 2 / 3 * (right - left)
        for_right_edge = InfluenceLine(x, moment_coefficients(left_kern_point) @ ordinates)
        for_left_edge = InfluenceLine(x, -moment_coefficients(right_kern_point) @ ordinates)
        if self.end == LEFT_END:
            return for_right_edge, for_left_edge
        return for_left_edge, for_right_edge


def force_on_support(line: ThrustLine, end: int) -> Resultant:
    """What an arch puts on its support at LEFT_END or RIGHT_END, with the moment about the arch's origin."""
    if end == RIGHT_END:
        return line.last_side
    return line.reaction * -1


def bare_ring_thrust_line(span: Span) -> ThrustLine:
    """Of the ring under its own weight alone and on firm springings, as when the centring is struck."""
    bare_ring = ArchBridge(arch=span.bridge.arch, units=span.bridge.units)
    own_weight = Case("", [], self_weight_factor=1.0)
    return thrust_line(structs.replace(span.weights, member=bare_ring), own_weight)


def loaded_abutment(span: Span, abutment: Abutment, end: int, backfill: Backfill | None) -> LoadedAbutment:
    """Sets the abutment that the file describes under one end of a span."""
    bridge = span.bridge
    body = abutment_body(bridge, abutment, end)

    joint = bridge.ring.joints(array([float(end)]))
    skewback_ends = np.vstack([joint.intrados, joint.extrados]) - joint.points
    _, extrados_end = skewback_ends

    ground_level = abutment.ground
    if ground_level is None and bridge.fill:
        (road_level,) = bridge.road_level(joint.extrados[:, 0])
        springing_level = joint.points[0, 1]
        ground_level = float(road_level - springing_level)

    earth = _earth_behind(bridge, body, backfill, end, start_x=extrados_end[0], ground_level=ground_level)
    if abutment.back_face is None:
        return LoadedAbutment(span, end, BodyAnalysis(body, earth, skewback_ends, bridge.masonry_strength))
    back = BearingBack.of(body, abutment.back_face, outwards=-1 if end == LEFT_END else 1)
    _require_buried(back, earth, ground_level)
    return LoadedAbutment(span, end, BrokenBaseAnalysis(body, earth, skewback_ends, bridge.masonry_strength, back))


def _require_buried(back: BearingBack, earth: RetainedEarth | None, ground_level: float | None) -> None:
    x, y = back.ends[1]
    surface = float(earth.surface(x)) if earth else ground_level
    if surface is not None and y > surface + HEIGHT_TOLERANCE * back.height:
        remedy = 'Give it a "height" that ends below the surface.'
        raise InputError("the back face reaches above the ground", remedy, "abutment.back_face")


def abutment_body(bridge: ArchBridge, abutment: Abutment, end: int) -> Body:
    """With its origin at that end of the axis."""
    unit_weight = bridge.arch.unit_weight if abutment.unit_weight is None else abutment.unit_weight
    if not unit_weight:
        raise InputError("the abutment has no weight", 'Add "unit_weight" to it.', "abutment")
    corners = array(abutment.outline)
    if end == RIGHT_END:  # the file counts x towards the span
        corners = corners * (-1, 1)
    width = abutment.width or bridge.arch.width
    body = Body.from_corners(corners, width, unit_weight, abutment, bridge.units)

    joint = bridge.ring.joints(array([float(end)]))
    if shapely.Polygon(body.outline).distance(shapely.Point(0, 0)) > joint.thickness[0]:
        remedy = "Count its corners from the end of the arch's axis, with x towards the span."
        if bridge.arch.counts_as_measured:
            remedy = 'Count its corners as all other x and y do. Without "side", give those of the left abutment.'
        raise InputError("the outline does not reach the springing", remedy, "abutment.outline")
    return body


def _earth_behind(
    bridge: ArchBridge, body: Body, backfill: Backfill | None, end: int, start_x: float, ground_level: float | None
) -> RetainedEarth | None:
    """The backfill if the file has one, or else the arch's fill."""
    side = -1 if end == LEFT_END else 1
    if backfill:
        if ground_level is None:
            ground_level = body.outline[:, 1].max()
        start = xy(start_x, ground_level)
        return RetainedEarth(start, side, backfill.unit_weight, backfill, surcharge=backfill.surcharge)
    if bridge.fill and ground_level is not None:
        start = xy(start_x, ground_level)
        return RetainedEarth(start, side, bridge.fill.unit_weight, lateral_ratio=bridge.fill.earth_pressure_coefficient)
    return None
