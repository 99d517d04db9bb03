"""The elastic centre, the conjugate axes and the influence lines of H, X₁ and X₂ (Melan, Abb. 13 to 15 and 24).

With 𝔐 the moment of a simple beam, M = 𝔐 − H·y − X₁·x − X₂. x counts to the left of the centre, and y up from
the conjugate axis. Each redundant's influence line is the funicular of its elastic weights, over its own unit.
"""

from functools import cached_property

import numpy as np
from msgspec import Struct

from graphostatics.geometry.funicular import ForcePolygon, Funicular, Resultant
from graphostatics.geometry.plane import RIGHT, UP, Array, Line, array, dot, xy
from graphostatics.methods.member.rib import Rib, Strain
from graphostatics.structures.member.member import Member


class Redundant(Struct, frozen=True, eq=False, dict=True):
    rib: Rib
    state: Resultant  # what a unit value of it adds to the left reaction
    strain: Strain  # its elastic weights
    unit: float  # the moment of those weights about its line of action
    elastic: bool  # False where a hinge settles it by statics alone

    @cached_property
    def influence(self) -> Array:
        """Its value under a unit force (right, up) at each node."""
        return self.rib.movement(self.strain) / self.unit

    @cached_property
    def line(self) -> Array:
        """The same under a unit load down, on the span alone."""
        return self.rib.rise(self.strain)[0][self.rib.span] / -self.unit


class ElasticWeights(Struct, frozen=True, eq=False):
    member: Member
    rib: Rib
    centre: Array  # the elastic centre, or the hinge that takes its place
    slope: float  # tan τ of the conjugate axis
    redundants: dict[str, Redundant]

    @property
    def axis(self) -> Line:
        return Line(self.centre, xy(1.0, self.slope))

    @property
    def ellipse(self) -> Array:
        """Two conjugate radii of a fixed arch's ellipse of elasticity: along the axis, and upright (Abb. 14)."""
        thrust, shear, total = (self.redundants[name].unit for name in ("H", "X1", "X2"))
        return array([np.sqrt(shear / total) * self.axis.direction, np.sqrt(thrust / total) * UP])

    def values(self, nodal_forces: Array) -> dict[str, float]:
        """Each redundant under forces at the nodes: the sum of force times ordinate."""
        return {name: float(dot(each.influence, nodal_forces).sum()) for name, each in self.redundants.items()}

    def line(self, name: str) -> Array:
        """A redundant under a unit load down at each node of the span; zero if this member has none of that name."""
        if name not in self.redundants:
            return np.zeros(len(self.rib.stations))
        return self.redundants[name].line


def elastic_weights(member: Member) -> ElasticWeights:
    rib = Rib(member)
    if member.clamped:
        centre = _centroid(rib) if rib.hinge is None else rib.nodes[rib.hinge]
        shear = Resultant.at(centre, UP)
        weights = rib.strain_under(shear)
        # Melan's eq. 31: the axis is conjugate to the vertical when the weights w′ have no moment about it.
        slope = -rib.gap(Resultant.at(centre, RIGHT), weights) / rib.gap(shear, weights)
        slope = 0.0 if abs(slope) < 1e-10 else slope
        states = {"H": Resultant.at(centre, (1.0, slope)), "X1": shear, "X2": Resultant(np.zeros(2), -1.0)}
    else:
        centre, slope = member.axis.start, float(member.axis.end[1] / member.span)
        states = {"H": Resultant.at(centre, (1.0, slope))}
    released = None if rib.hinge is None else list(states.values())[-1]
    redundants = {name: _redundant(rib, state, released) for name, state in states.items()}
    return ElasticWeights(member, rib, centre, slope, redundants)


def _centroid(rib: Rib) -> Array:
    """Where the outer sides of the funiculars of the weights ds/J meet."""
    weights = np.convolve(rib.bending, (0.5, 0.5))
    total = float(weights.sum())
    down, sideways = (
        Funicular(ForcePolygon.of(rib.nodes, vectors), Resultant(-total * pole, 0.0)).resultant_point()
        for vectors, pole in ((xy(0.0, -weights), RIGHT), (xy(weights, 0.0), UP))
    )
    return array([down[0], sideways[1]])


def _redundant(rib: Rib, state: Resultant, released: Resultant | None) -> Redundant:
    if state is released:
        strain = rib.kink()
    else:
        strain = rib.strain_under(state * -1)
        if released is not None:
            strain += hinge_turn(rib, released, strain)
    unit = -rib.gap(state, strain)
    return Redundant(rib, state, strain, unit, elastic=state is not released)


def hinge_turn(rib: Rib, released: Resultant, strain: Strain, allowed: float = 0.0) -> Strain:
    """The weight at the hinge that closes the gap which a strain opens."""
    kink = rib.kink()
    return kink * ((allowed - rib.gap(released, strain)) / rib.gap(released, kink))
