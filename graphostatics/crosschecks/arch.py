"""The stresses in one joint from N and M: by Navier's formula, and cracked by a sum over thin fibres."""

import numpy as np

from graphostatics.geometry.plane import Array
from graphostatics.structures.arch.bridge import ArchBridge
from graphostatics.structures.loads.cases import Case
from graphostatics.structures.loads.strains import free_strains

FIBRES = 2000


def edge_stresses(bridge: ArchBridge, case: Case, station: float, axial: float, moment: float) -> Array:
    """At the top and at the bottom of the whole section, with what is locked in."""
    at = np.array([station])
    joint = bridge.ring.joints(at)
    stresses = axial / joint.area + moment * np.concatenate([joint.above, -joint.below]) / joint.inertia
    for strain in free_strains(case, bridge.ring.sections(at), bridge.arch.expansion):
        stresses += (bridge.modulus or 0.0) * np.concatenate([strain.locked(0.0), strain.locked(1.0)])
    return stresses


def carried(bridge: ArchBridge, case: Case, station: float, top: float, bottom: float) -> tuple[float, float, float]:
    """The N and M that a plane of stress carries without the concrete in tension, and the steel's greatest stress."""
    sections = bridge.ring.sections(np.array([station]))
    depth = float(sections.depth[0])
    neutral = np.clip(top / (top - bottom), 0, 1) if top != bottom else 0.0
    cuts = np.linspace(0.0 if top >= 0 else neutral, 1.0 if bottom >= 0 else neutral, FIBRES + 1)
    shares = (cuts[:-1] + cuts[1:]) / 2
    forces = np.diff(sections.outline.moments(cuts)[:, 0]) * depth * (top + (bottom - top) * shares)
    levels = shares * depth

    steel = 0.0
    strains = free_strains(case, sections, bridge.arch.expansion)
    for layer, (area, level) in enumerate(sections.bars):
        ahead = sum(float(each.steel_ahead()[layer][0]) for each in strains) * (bridge.modulus or 0.0)
        stress = top + (bottom - top) * float(level[0]) / depth + ahead
        forces = np.append(forces, area * stress)
        levels = np.append(levels, level)
        steel = max(steel, abs(stress) * (sections.steel.modular_ratio if sections.steel else 0.0))
    return float(forces.sum()), float(forces @ (sections.properties()[0] - levels)), steel
