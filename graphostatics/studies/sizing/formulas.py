"""Melan's formulas as they apply to one arch, and their comparison with the analytical route."""

from functools import cached_property

import numpy as np
from msgspec import Struct

from graphostatics.crosschecks.sizing import OneSidedLoad, with_three_hinges
from graphostatics.methods.member.thrust_line import ThrustLine
from graphostatics.methods.sizing.design import springing_force, steel_of, thicknesses_of
from graphostatics.methods.sizing.first_sizes import FirstSize, first_sizes, steel_sizes
from graphostatics.methods.sizing.thickness import Design
from graphostatics.results.sizing import SteelSizes
from graphostatics.structures.arch.bridge import ArchBridge
from graphostatics.studies.crosscheck import relative_difference

KERN = 1 / 6  # of the thickness, to either side of the axis


class Formulas(Struct, frozen=True, eq=False, dict=True):
    bridge: ArchBridge
    mean_line: ThrustLine
    design: Design

    @cached_property
    def springing_force(self) -> float:
        return springing_force(self.bridge, self.mean_line, self.design)

    @cached_property
    def sizes(self) -> list[FirstSize]:
        return first_sizes(self.bridge, self.design, self.springing_force)

    @cached_property
    def steel(self) -> SteelSizes | None:
        return steel_sizes(self.bridge, self.design)

    @cached_property
    def mean_line_leaves_kern(self) -> bool:
        """The formulas take it to be the axis."""
        stations = self.bridge.drawn_stations
        eccentricities = self.mean_line.joints(stations).eccentricity
        return bool((np.abs(eccentricities) > KERN * self.bridge.ring.thickness(stations)).any())

    @cached_property
    def difference(self) -> float:
        """In the mean load's thrust, and in the stress that each size is to give."""
        thrust, _ = self.mean_line.reaction.vector
        analysed_thrust, _, _ = with_three_hinges(self.bridge, self.mean_line.case).reaction
        in_sizes = [self._stress_difference(size) for size in self.sizes]
        return max([relative_difference(thrust, analysed_thrust), *in_sizes])

    def _stress_difference(self, size: FirstSize) -> float:
        if not size.thickness:
            return 0.0
        bridge = self.bridge
        design = self.design
        allowable = bridge.stresses.allowable or 0.0
        steel = steel_of(bridge)
        depth = size.thickness * (1 + steel.modular_ratio * steel.area / getattr(thicknesses_of(bridge), size.place))
        crown = size.thickness if size.place == "crown" else design.crown
        dead_load = design.cover + (1 - steel.rib_share) * design.unit_weight * crown

        if size.place == "springing":
            return relative_difference(self.springing_force / (bridge.arch.width * depth), allowable)
        if size.place == "crown" and not bridge.clamped:
            return relative_difference((dead_load + design.whole_span) * design.radius / depth, allowable)
        loaded = OneSidedLoad(design.span, design.rise, design.radius, design.half_span, bridge.clamped)
        greater, lesser = loaded.edge_stresses(dead_load, depth)
        return relative_difference(greater, allowable) if size.by_stress else abs(lesser) / greater
