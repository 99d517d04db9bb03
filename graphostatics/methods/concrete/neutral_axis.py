"""The neutral axis and the moment of inertia of a reinforced section in bending, in Mohr's way (Melan, § 13).

1. Cut the section into strips, with one cut on a trial axis. Above it they count fully; below it μ times, or not at
   all. The steel counts n times.
2. Let these areas act as level forces: first those in tension, from the axis outward, and then those in compression,
   from the face inward. Draw their funicular.
3. The outer sides meet on the neutral axis. Cut there, and repeat until it stands still.
4. The moment of inertia is twice the pole distance H times the area that the funicular encloses, plus the strips' own.

Depths count from the compressed face. In the plane of the funicular, y runs up from the section's upper face.
"""

from functools import cached_property

import numpy as np
from msgspec import Struct

from graphostatics.geometry.funicular import ForcePolygon, Funicular, Resultant
from graphostatics.geometry.plane import Array, area_and_centroid, array, merged, xy
from graphostatics.methods.arch.cracking import cracked
from graphostatics.structures.concrete.section import SAGGING, ConcreteSection
from graphostatics.structures.member.section import CrossSections

STRIPS = 4  # on either side of the axis
MOST_ROUNDS = 30
CONVERGENCE_TOLERANCE = 1e-11  # of the depth


class EffectiveSection(Struct, frozen=True, eq=False, dict=True):
    """The areas that act in one sense of bending, as forces."""

    section: ConcreteSection
    sense: int
    cuts: Array  # the depths between the strips
    polygon: ForcePolygon
    stretched_count: int  # so many of its first forces lie below the axis
    is_steel: list[bool]  # by force
    own_inertia: float  # of the strips, each about its own middle

    def funicular(self, pole_distance: float) -> Funicular:
        """Its side between the stretched and the compressed areas is upright, at x = 0. The rest lies to the right."""
        pole = self.polygon.vertices[self.stretched_count] + (0.0, self.sense * pole_distance)
        stretched = self.polygon.resultant(last=self.stretched_count)
        return Funicular(self.polygon, Resultant(-pole, -stretched.moment))

    @property
    def area(self) -> float:
        return self.polygon.vertices.item(-1, 0)

    @cached_property
    def _funicular(self) -> Funicular:
        return self.funicular(pole_distance=self.area)

    @cached_property
    def neutral_axis(self) -> float:
        """Its depth x."""
        _, y = self._funicular.resultant_point().tolist()
        return float(-y if self.sense == SAGGING else y + self.section.depth)

    @cached_property
    def static_moment(self) -> float:
        """Of the compressed areas about the neutral axis, which equals that of the stretched ones."""
        return self.area * self._funicular.resultant_point().item(0)

    @cached_property
    def inertia(self) -> float:
        enclosed, _ = area_and_centroid(np.vstack([self._funicular.resultant_point(), self._funicular.corners]))
        return 2 * self.area * abs(float(enclosed)) + self.own_inertia


def level_of(section: ConcreteSection, sense: int, depth: Array) -> Array:
    """The y at a depth from the compressed face."""
    return -depth if sense == SAGGING else depth - section.depth


def effective_section(section: ConcreteSection, sense: int, tension_share: float) -> EffectiveSection:
    """The stretched face must have steel. `tension_share` is μ."""
    turned = section.turned(sense)
    axis = float(cracked(turned, axial=array(0.0), moment=array(1.0)).depth)
    for _ in range(MOST_ROUNDS):
        effective = _cut_at(axis, section, turned, sense, tension_share)
        if abs(effective.neutral_axis - axis) <= CONVERGENCE_TOLERANCE * section.depth:
            break
        axis = effective.neutral_axis
    return effective


def _cut_at(
    axis: float, section: ConcreteSection, turned: CrossSections, sense: int, tension_share: float
) -> EffectiveSection:
    h = section.depth
    cuts = np.linspace(0.0, axis, STRIPS + 1)
    if tension_share:
        cuts = np.append(cuts, np.linspace(axis, h, STRIPS + 1)[1:])
    steps_in_width = h * turned.outline.levels[1:-1]
    cuts = merged(cuts, steps_in_width[steps_in_width < cuts[-1]], apart=CONVERGENCE_TOLERANCE * h)

    strip_areas, first_moments, _, _ = turned.concrete_moments(cuts[:-1] / h, cuts[1:] / h).T
    strip_depths = first_moments / strip_areas
    strip_areas = strip_areas * np.where(strip_depths < axis, 1.0, tension_share)
    own_inertia = float(strip_areas @ np.diff(cuts) ** 2 / 12)

    areas = np.append(strip_areas, [layer.area for layer in turned.steel_layers])
    depths = np.append(strip_depths, [layer.depth for layer in turned.steel_layers])
    is_compressed = depths < axis
    order = np.lexsort((depths, is_compressed))
    polygon = ForcePolygon.of(xy(0.0, level_of(section, sense, depths[order])), xy(areas[order], 0.0))
    is_steel = (order >= len(strip_areas)).tolist()
    return EffectiveSection(section, sense, cuts, polygon, int((~is_compressed).sum()), is_steel, own_inertia)
