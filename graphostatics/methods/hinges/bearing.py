"""How a hinge bears (Melan, § 23, eq. 32; Abb. 112, 115 and 131). P is its force on a unit of its length.

- A rolling hinge flattens over the width λ = 4·P/(π·σ), on which the pressure stands as half an ellipse with the peak
  σ = 0.423·√(P·E·(1/r₁ − 1/r₂)). A turn φ moves the contact by w = φ·r₁·r₂/(r₂ − r₁).
- Lead bears evenly. A turn closes the open joint beside it at one face of the ring.
- A pin's diameter is proportional to P, which is a limit on the mean pressure P/d.
- A block under even pressure has the moment P·b/8 at its middle.
"""

import math

import numpy as np
from msgspec import Struct

from graphostatics.geometry.plane import Array
from graphostatics.methods.hinges.forces import HingeForces
from graphostatics.methods.hinges.turns import Turns
from graphostatics.structures.hinges import HingeBlock, Hinges, HingeSite

HERTZ = 3 / (4 * math.sqrt(math.pi))  # eq. 32's 0.423: two cylinders of one modulus, with Poisson's ratio ⅓
WIDEST_FACE = 1.0  # times r₁, which is 30° to either side: Hertz's theory is that of a narrow contact


class Bearing(Struct, frozen=True, eq=False):
    """One hinge of one span, under its worst loads."""

    span: int  # the index
    site: HingeSite
    made: Hinges
    length: float
    forces: HingeForces
    turns: Turns | None  # None if they are not known

    @property
    def force(self) -> float:
        """The greatest resultant."""
        return self.forces.greatest.utilisation

    @property
    def line_force(self) -> float:
        """Melan's P."""
        return self.force / self.length

    @property
    def friction_needed(self) -> float:
        return self.forces.steepest.utilisation

    @property
    def is_rolling(self) -> bool:
        return self.made.kind == "rolling"

    @property
    def relative_curvature(self) -> float:
        """Of a rolling hinge: 1/r₁ − 1/r₂."""
        assert self.made.radius is not None
        return 1 / self.made.radius - 1 / (self.made.socket_radius or math.inf)

    @property
    def pressure(self) -> float:
        if not self.is_rolling:
            return self.line_force / self.made.bearing_width
        assert self.made.modulus is not None
        return HERTZ * math.sqrt(self.line_force * self.made.modulus * self.relative_curvature)

    @property
    def contact_width(self) -> float:
        return 4 * self.line_force / (math.pi * self.pressure) if self.is_rolling else self.made.bearing_width

    def pressures(self, shares: Array) -> Array:
        """At these shares of the way from the middle of the contact to its edge."""
        return self.pressure * (np.sqrt(1 - shares**2) if self.is_rolling else np.ones_like(shares))

    @property
    def widest_turn(self) -> float:
        """In size; 0 if the turns are not known."""
        return abs(self.turns.widest.value) if self.turns else 0.0

    @property
    def travel(self) -> float:
        """Of a rolling hinge's contact, from the axis."""
        return self.widest_turn / self.relative_curvature

    @property
    def body_width(self) -> float:
        """Of what holds the hinge: its block, or else the ring."""
        return self.made.block.width if self.made.block else self.site.depth

    @property
    def face_width(self) -> float:
        """Within which a rolling hinge must bear."""
        assert self.made.radius is not None
        return min(self.body_width, WIDEST_FACE * self.made.radius)

    @property
    def share_of_face(self) -> float:
        """How far the edge of the contact comes towards that of the face, with the greatest force and turn at once."""
        return (2 * self.travel + self.contact_width) / self.face_width

    @property
    def share_of_gap(self) -> float:
        """How far the open joint beside the lead closes at its edge."""
        assert self.made.thickness is not None
        return self.widest_turn * self.site.depth / (2 * self.made.thickness)

    def block_stress(self, block: HingeBlock) -> float:
        moment = self.line_force * block.width / 8
        return 6 * moment / block.height**2

    def bed_pressure(self, block: HingeBlock) -> float:
        return self.line_force / block.width
