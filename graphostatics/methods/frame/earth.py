"""The loads that earth puts on a frame (Melan, Abb. 59, 60 and 65).

1. Carry each steep member of a post on to the ground, and construct the active pressure on that face, after Rebhann.
2. The pressure grows linearly with the depth, and the member takes the part that lies on it. A surcharge adds a strip.
3. Where the ground lies above the beam, each member there carries the weight of the earth over it. If it rises or
   falls, it also takes the pressure on an upright, smooth face.
"""

from typing import NamedTuple

import numpy as np
from msgspec import structs

from graphostatics.geometry.plane import UP, Array, array
from graphostatics.methods.substructure.earth_pressure import earth_pressure, rebhann
from graphostatics.structures.frame import PortalFrame
from graphostatics.structures.frame.backfill import EARTH, SURCHARGES, Face, FrameBackfill, buried_members
from graphostatics.structures.loads.load import DEAD, Load


class FacePressure(NamedTuple):
    """On the frame's share of the wall, per height, as (right, up)."""

    face: Face
    at_bottom: Array  # from the earth's own weight
    at_top: Array
    from_surcharge: Array

    def loads(self) -> list[Load]:
        loads = [self._load(EARTH[self.face.side], self.at_bottom, self.at_top)]
        if self.from_surcharge.any():
            loads.append(self._load(SURCHARGES[self.face.side], self.from_surcharge, self.from_surcharge))
        return loads

    def _load(self, case: str, at_bottom: Array, at_top: Array) -> Load:
        face = self.face
        right, up = (tuple(pair) for pair in array([at_bottom, at_top]).T.tolist())
        down = (-up[0], -up[1]) if any(up) else None
        return Load(case=case, post=face.side, start=face.bottom, end=face.top, right=right, down=down)


def face_pressures(frame: PortalFrame) -> list[FacePressure]:
    """Steps 1 and 2."""
    pressures = []
    for face in frame.faces:
        assert frame.backfill is not None
        pressure = earth_pressure(face.wall.wall.back, frame.backfill)
        mirror = (-1, 1) if face.side == "left" else (1, 1)
        direction = pressure.construction.force_direction.round(15) * mirror * frame.backfill.width
        at_bottom = (pressure.pressure_at_foot - pressure.pressure_at_top) * direction
        share_at_top = max(1 - (face.top - face.bottom) / face.wall.wall.height, 0.0)
        pressures.append(FacePressure(face, at_bottom, share_at_top * at_bottom, pressure.pressure_at_top * direction))
    return pressures


def earth_loads(frame: PortalFrame) -> list[Load]:
    if frame.backfill is None:
        return []
    loads = [load for pressure in face_pressures(frame) for load in pressure.loads()]
    for member in buried_members(frame.outline, frame.backfill):
        loads += _cover_loads(frame, frame.backfill, member)
    return loads


def _cover_loads(frame: PortalFrame, backfill: FrameBackfill, member: int) -> list[Load]:
    """Step 3, on the part of a member that lies below the ground."""
    assert backfill.level is not None
    x, y = frame.outline.points[member : member + 2].T
    run, rise = frame.outline.chords[member].tolist()
    buried_y = np.minimum(y, backfill.level)
    buried_x = x + (buried_y - y) * run / rise if rise else x
    vertical_pressures = backfill.unit_weight * backfill.width * (backfill.level - buried_y)

    # Loads count per length of x; on an upright member, per height.
    places = buried_x if run else buried_y
    rise_per_length = rise / run if run else np.sign(rise)
    if places[0] > places[1]:
        places = places[::-1]
        vertical_pressures = vertical_pressures[::-1]
    start, end = places.tolist()

    loads = []
    if run:
        loads.append(Load(case=DEAD, member=member + 1, start=start, end=end, down=tuple(vertical_pressures.tolist())))
    if rise:
        upright_face = array([(0, 0), UP])
        coefficient = rebhann(upright_face, structs.replace(backfill, wall_friction=0.0)).coefficient
        side = "left" if rise > 0 else "right"
        by_case = {EARTH[side]: vertical_pressures}
        if backfill.surcharge:
            by_case[SURCHARGES[side]] = np.full(2, backfill.surcharge * backfill.width)
        for case, pressures in by_case.items():
            right = tuple((coefficient * rise_per_length * pressures).tolist())
            loads.append(Load(case=case, member=member + 1, start=start, end=end, right=right))
    return loads
