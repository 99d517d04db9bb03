"""The line through the centres of pressure, and where it leaves the kern or the ring (Melan, § 2)."""

import numpy as np
from msgspec import Struct

from graphostatics.geometry.plane import Array, Mask
from graphostatics.methods.member.thrust_line import JointForces, ThrustLine
from graphostatics.structures.arch.ring import Joints, Ring


class PressureLine(Struct, frozen=True, eq=False):
    joints: Joints
    forces: JointForces

    @property
    def eccentricity(self) -> Array:
        return self.forces.eccentricity

    @property
    def centres(self) -> Array:
        """A joint without compression has none; it is put far away."""
        far = 1e3 * np.ptp(self.joints.points)
        return self.joints.at(np.clip(self.eccentricity, -far, far))

    def _beyond(self, lower: Array, upper: Array) -> Array:
        loaded = np.hypot(self.forces.N, self.forces.Q) + np.abs(self.forces.M) > 0
        return np.where(loaded, np.maximum(self.eccentricity - upper, lower - self.eccentricity), -1.0)

    @property
    def outside_kern(self) -> Mask:
        return self._beyond(self.joints.lower_kern, self.joints.upper_kern) > 1e-6 * self.joints.thickness

    @property
    def outside_ring(self) -> Mask:
        return self._beyond(-self.joints.below, self.joints.above) > 1e-6 * self.joints.thickness

    def stretches(self, outside: Mask) -> list[list[float]]:
        """From and to which x a condition holds."""
        edges = np.flatnonzero(np.diff(outside, prepend=False, append=False)).reshape(-1, 2)
        return [self.joints.points[[first, last - 1], 0].tolist() for first, last in edges]


def pressure_line(line: ThrustLine, ring: Ring, stations: Array) -> PressureLine:
    return PressureLine(ring.joints(stations), line.joints(stations))
