"""A frame's constructions against least work and Coulomb's formula. Each function gives a relative difference."""

from collections.abc import Mapping, Sequence

import numpy as np

from graphostatics.crosschecks.member.free_body import FreeBody
from graphostatics.crosschecks.member.section_forces import AnalysedMember
from graphostatics.crosschecks.substructure.coulomb import coulomb_components
from graphostatics.geometry.plane import Array, array
from graphostatics.methods.frame.earth import FacePressure
from graphostatics.methods.frame.envelope import FrameEnvelopes
from graphostatics.methods.frame.influence import FOOT_EFFECTS, FrameInfluence
from graphostatics.methods.frame.weight_polygons import drawn_ordinates
from graphostatics.methods.member.weight_polygons import WeightFunicular
from graphostatics.methods.traffic.envelope import SIGNS, traffic_as_case
from graphostatics.structures.frame import PortalFrame
from graphostatics.structures.loads.cases import Case
from graphostatics.structures.loads.load import Load
from graphostatics.structures.structure import replaced
from graphostatics.studies.crosscheck import relative_difference, stepped_extreme

LEAST_FORCE = 0.2  # of the unit load: a smaller ordinate is compared with this instead
LEAST_LEVER = 0.02  # of the frame's length: the same for a moment
LOAD_SHARES = (0.13, 0.47, 0.81)  # of the beam: where a unit load is tried


def _under_unit_load(frame: PortalFrame, x: float) -> AnalysedMember:
    outline = frame.outline
    member = outline.member_on(outline.beam, x) + 1 if outline.is_folded else None
    return AnalysedMember.of(frame, Case("", [(Load(x=x, down=1.0, member=member), 1.0)]))


def _in_forces(frame: PortalFrame, constructed: Array, analysed: Array) -> float:
    """The last axis holds two forces and a moment."""
    return max(
        relative_difference(constructed[..., :2], analysed[..., :2], LEAST_FORCE),
        relative_difference(constructed[..., 2], analysed[..., 2], LEAST_LEVER * frame.axis.length),
    )


def in_influence_lines(influence: FrameInfluence, stations: Array) -> float:
    """Of N, Q and M at these stations, and of the reactions."""
    frame = influence.frame
    start, end = frame.outline.beam.ends
    x = start + array(LOAD_SHARES) * (end - start) * (1 + 1e-5)  # off any round section
    analysed = [_under_unit_load(frame, each) for each in x.tolist()]
    lines = [[influence.at_section(effect, station)(x) for effect in "NQM"] for station in stations.tolist()]
    at_sections = array([each.forces(stations).T for each in analysed])
    difference = _in_forces(frame, array(lines).transpose(2, 0, 1), at_sections)
    if frame.is_box:
        return difference
    lines = [[influence.at_foot(effect, foot)(x) for effect in FOOT_EFFECTS] for foot in (0, 1)]
    at_feet = array([[-each.on_support(0), each.on_support(1) * (1, -1, 1)] for each in analysed])
    return max(difference, _in_forces(frame, array(lines).transpose(2, 0, 1), at_feet))


def in_drawn_funiculars(influence: FrameInfluence, drawn: Mapping[str, WeightFunicular]) -> float:
    """In the left reaction, with the redundants as they are read from the plate at three division points."""
    frame = influence.frame
    read = {name: drawn_ordinates(frame, funicular) for name, funicular in drawn.items()}
    if not read:
        return 0.0
    x, _ = next(iter(read.values()))
    (off_steps,) = np.nonzero([frame.outline.step_at(frame.outline.beam, each) is None for each in x.tolist()])
    chosen = off_steps[np.rint(array(LOAD_SHARES) * (len(off_steps) - 1)).astype(int)]
    values = {name: np.interp(x[chosen], influence.x, line) for name, line in influence.redundants.items()}
    values |= {name: ordinates[chosen] for name, (_, ordinates) in read.items()}
    analysed = array([_under_unit_load(frame, each).reaction for each in x[chosen].tolist()])
    return _in_forces(frame, influence.left_reaction(x[chosen], values).T, analysed)


def in_balance(frame: PortalFrame, case: Case) -> float:
    """What the loads and the ground pressure of a box leave over, as a share of all those forces."""
    loading = frame.loading(case, array([0.0, 1.0]))
    left_over = FreeBody(loading).total_load / (1, 1, frame.span)
    return relative_difference(left_over, np.zeros(3), float(np.abs(loading.vectors).sum()))


def in_traffic(envelopes: FrameEnvelopes, governing: Sequence[float]) -> float:
    """In the greatest and the least moment, at these two stations.

    Least work gives each under the traffic as it was placed. Stepping the traffic over the line seeks a worse place.
    """
    frame = envelopes.frame
    moving_load = envelopes.moving_load
    assert moving_load is not None
    start, end = frame.outline.beam.ends
    stations = array(governing)
    moments = envelopes.under_traffic("M", stations).diagonal()
    least = max(0.01 * float(np.abs(moments).max()), 1e-6 * envelopes.typical("M"))
    differences = []
    for column, sign in SIGNS.items():
        case = traffic_as_case(moving_load, envelopes.positions("M", governing[column])[column], end, start)
        _, _, analysed = AnalysedMember.of(frame, case).forces(stations[[column]])
        line = envelopes.influence.at_section("M", governing[column])
        stepped = stepped_extreme(line.x, line.y, moving_load, sign)
        differences += [relative_difference(moments[column], other, least) for other in (analysed, stepped)]
    return max(differences)


def in_earth_pressure(frame: PortalFrame, pressures: Sequence[FacePressure]) -> float:
    """In the sum of the loads on each face. Coulomb's is that on the whole wall, less that above the face."""
    assert frame.backfill is not None
    differences = []
    for pressure in pressures:
        face = pressure.face
        analysed = coulomb_components(face.wall, frame.backfill.surcharge)[:2]
        above = face.wall.wall.height - (face.top - face.bottom)
        if above > frame.outline.tolerance:
            upper_part = replaced(face.wall, wall=replaced(face.wall.wall, height=above))
            analysed -= coulomb_components(upper_part, frame.backfill.surcharge)[:2]
        analysed *= frame.backfill.width * array((-1, 1) if face.side == "left" else (1, 1))
        constructed = sum(array(load.vector) for load in pressure.loads()) * (face.top - face.bottom)
        differences.append(relative_difference(constructed, analysed))
    return max(differences)
