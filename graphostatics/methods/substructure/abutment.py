"""An abutment under its arch. Its origin is the end of the axis."""

import numpy as np
import shapely
from msgspec import Struct, structs

from graphostatics.errors import InputError
from graphostatics.geometry.funicular import Resultant
from graphostatics.geometry.plane import ORIGIN, array, xy
from graphostatics.methods.arch.spans import Span
from graphostatics.methods.member.influence import moment_shares
from graphostatics.methods.member.thrust_line import ThrustLine, thrust_line
from graphostatics.methods.substructure.body_loads import Action, Earth
from graphostatics.methods.substructure.courses import Carried, Courses, force_of
from graphostatics.methods.substructure.stability import arch_action
from graphostatics.methods.traffic.influence_line import InfluenceLine
from graphostatics.structures.arch.bridge import ArchBridge
from graphostatics.structures.loads.cases import Case
from graphostatics.structures.substructure.abutments import Abutment
from graphostatics.structures.substructure.body import Body
from graphostatics.structures.substructure.wall import Backfill

LEFT_END, RIGHT_END = range(2)  # of an arch


class Seat(Struct, frozen=True, eq=False):
    span: Span
    end: int  # 0 at the left, 1 at the right
    courses: Courses

    def actions(self, line: ThrustLine) -> list[Action]:
        force = line.last_side if self.end else line.reaction * -1
        springing = self.span.bridge.axis.point(float(self.end))
        return arch_action("K ", Resultant(force.vector, float(force.about(springing))), ORIGIN)

    @property
    def carried(self) -> Carried:
        cases = {name: force_of(self.actions(line)) for name, line in self.span.lines.items()}
        return Carried(cases, self.span.moving_load, self.span.influence.on_support(self.end))

    def kern_lines(self) -> list[InfluenceLine]:
        """Each is greatest where traffic presses one edge of the base most: the toe's, then the heel's."""
        parts = self.span.influence.on_support(self.end)
        ordinates = array([line.y for line in parts])
        left, right = self.courses.body.outline[:2]
        lines = [
            InfluenceLine(parts[0].x, clockwise * moment_shares(left + share * (right - left)) @ ordinates)
            for share, clockwise in ((1 / 3, 1), (2 / 3, -1))
        ]
        return lines[::-1] if self.end else lines


def bare_ring(span: Span) -> ThrustLine:
    """Under its own weight alone and on firm springings, as when the centring is struck."""
    bare = ArchBridge(arch=span.bridge.arch, units=span.bridge.units)
    return thrust_line(structs.replace(span.weights, member=bare), Case("", [], 1.0))


def seat(span: Span, keys: Abutment, end: int, backfill: Backfill | None) -> Seat:
    bridge = span.bridge
    arch = bridge.arch
    weight = arch.unit_weight if keys.unit_weight is None else keys.unit_weight
    if not weight:
        raise InputError("the abutment has no weight", 'Add "unit_weight" to it.', "abutment")
    body = Body.of(array(keys.outline) * (1 - 2 * end, 1), keys.width or arch.width, weight, keys, bridge.units)
    joint = bridge.ring.joints(array([float(end)]))
    skewback = np.vstack([joint.intrados, joint.extrados]) - joint.points
    if shapely.Polygon(body.outline).distance(shapely.Point(0, 0)) > joint.thickness[0]:
        remedy = "Count its corners from the end of the arch's axis, with x towards the span."
        raise InputError("the outline does not reach the springing", remedy, "abutment.outline")
    ground = keys.ground
    if ground is None and bridge.fill:
        ground = float(bridge.road(joint.extrados[:, 0])[0] - joint.points[0, 1])
    earth = None
    behind = 2 * end - 1
    if backfill:
        start = xy(skewback[1, 0], body.outline[:, 1].max() if ground is None else ground)
        earth = Earth(start, behind, backfill.unit_weight, backfill, surcharge=backfill.surcharge)
    elif bridge.fill and ground is not None:
        earth = Earth(xy(skewback[1, 0], ground), behind, bridge.fill.unit_weight, ratio=bridge.fill.sideways)
    return Seat(span, end, Courses(body, earth, skewback, bridge.masonry_strength))
