"""The elastic centre, the conjugate axes and the influence lines of H, X₁ and X₂ (Melan, Abb. 13 to 15 and 24).

With 𝔐 the moment of a simple beam, M = 𝔐 − H·y − X₁·x − X₂ (eq. 25). x counts to the left of the centre, and y up
from the conjugate axis.

1. The elastic centre is the centroid of the weights w″ = ds/J.
2. The axis XX through it slopes so that the weights w′ = x·ds/J have no moment about it (eq. 31).
3. With these axes, each equation of elasticity holds only one redundant (eq. 26 and 27).
4. A redundant's influence line is the funicular of its weights (w = y·ds/J for H, w′ for X₁ and w″ for X₂), divided
   by their moment about its line of action (eq. 30).

With hinged supports, H is the only redundant and acts along the chord. A hinge in the span settles the last redundant
by statics, and takes the place of the elastic centre. So does the hinge or the roller at one foot of a frame whose
other foot is fixed: X₁ acts upright through it, and H through a hinge too. A hinge and a roller leave no redundant.
"""

from functools import cached_property

import numpy as np
from msgspec import Struct

from graphostatics.geometry.funicular import Resultant, corner_heights
from graphostatics.geometry.plane import RIGHT, UP, Array, Line, array, dot, xy
from graphostatics.methods.member.mesh import Deformation, Mesh
from graphostatics.structures.member.member import Member

LEVEL = 1e-10  # a smaller slope of the conjugate axis is rounding noise
UNIT_X2 = Resultant(np.zeros(2), -1.0)  # a couple


class Redundant(Struct, frozen=True, eq=False, dict=True):
    """One of H, X₁ and X₂, with its elastic weights and its influence line."""

    mesh: Mesh
    unit_state: Resultant  # what a unit value of it adds to the left reaction
    deformation: Deformation  # its elastic weights
    flexibility: float  # the moment of those weights about its line of action: the denominator of Melan's eq. 30
    is_elastic: bool  # False where a hinge settles it by statics alone

    @cached_property
    def influence(self) -> Array:
        """Its value under a unit force to the right, and under one upward, at each node (Maxwell's theorem)."""
        return self.mesh.movement(self.deformation) / self.flexibility

    @cached_property
    def influence_line(self) -> Array:
        """Its value under a unit load down at each node of the span."""
        up = self.mesh.vertical_movement(self.deformation).up
        return up[self.mesh.span_nodes] / -self.flexibility


class ElasticWeights(Struct, frozen=True, eq=False):
    """All that the construction finds for a member before any load is known."""

    member: Member
    mesh: Mesh
    centre: Array  # the elastic centre, or the hinge that takes its place
    slope: float  # tan τ of the conjugate axis
    redundants: dict[str, Redundant]  # those of "H", "X1" and "X2" that its supports leave

    @property
    def axis(self) -> Line:
        """The conjugate axis XX, along which H acts."""
        return Line(self.centre, xy(1.0, self.slope))

    @property
    def ellipse(self) -> Array:
        """Two conjugate radii of a fixed arch's ellipse of elasticity: along the axis, and upright (Abb. 14)."""
        total_weight = self.redundants["X2"].flexibility  # ∫ds/J
        along_axis = np.sqrt(self.redundants["X1"].flexibility / total_weight)
        upright = np.sqrt(self.redundants["H"].flexibility / total_weight)
        return array([along_axis * self.axis.direction, upright * UP])

    def redundants_under(self, nodal_forces: Array) -> dict[str, float]:
        """The value of each redundant under forces at the nodes: the sum of force times ordinate."""
        values = {}
        for name, redundant in self.redundants.items():
            values[name] = float(dot(redundant.influence, nodal_forces).sum())
        return values


def elastic_weights(member: Member) -> ElasticWeights:
    """Finds the axes of a member, and the weights of each of its redundants."""
    mesh = Mesh(member)
    if member.clamped:
        return _with_clamped_ends(member, mesh)
    if "fixed" in member.end_supports:
        return _with_one_clamped_end(member, mesh)
    if "roller" in member.end_supports:
        return ElasticWeights(member, mesh, member.axis.start, slope=0.0, redundants={})
    return _with_hinged_ends(member, mesh)


def _with_clamped_ends(member: Member, mesh: Mesh) -> ElasticWeights:
    if mesh.hinge_node is None:
        centre = _centroid(mesh)
        released = None
    else:
        centre = mesh.nodes[mesh.hinge_node]
        released = UNIT_X2
    X1 = _redundant(mesh, Resultant.at(centre, UP), released)
    slope = _conjugate_slope(X1, centre)
    H = _redundant(mesh, Resultant.at(centre, (1.0, slope)), released)
    X2 = _redundant(mesh, UNIT_X2, released)
    return ElasticWeights(member, mesh, centre, slope, {"H": H, "X1": X1, "X2": X2})


def _with_one_clamped_end(member: Member, mesh: Mesh) -> ElasticWeights:
    left, _ = member.end_supports
    centre = member.axis.end if left == "fixed" else member.axis.start
    X1 = _redundant(mesh, Resultant.at(centre, UP), released=None)
    if "roller" in member.end_supports:
        return ElasticWeights(member, mesh, centre, slope=0.0, redundants={"X1": X1})
    slope = _conjugate_slope(X1, centre)
    H = _redundant(mesh, Resultant.at(centre, (1.0, slope)), released=None)
    return ElasticWeights(member, mesh, centre, slope, {"H": H, "X1": X1})


def _with_hinged_ends(member: Member, mesh: Mesh) -> ElasticWeights:
    centre = member.axis.start
    slope = float(member.axis.end[1] / member.span)
    along_chord = Resultant.at(centre, (1.0, slope))
    released = None if mesh.hinge_node is None else along_chord
    return ElasticWeights(member, mesh, centre, slope, {"H": _redundant(mesh, along_chord, released)})


def _centroid(mesh: Mesh) -> Array:
    """Where the outer sides of the funiculars of the weights ds/J meet, as these act down and then sideways."""
    weights = mesh.nodal_flexibility
    last_slope = float(weights.sum())
    end_x, end_y = mesh.nodes[-1].tolist()
    # From the last corner of each funicular, its last side leads back to the first.
    x = end_x - corner_heights(mesh.runs, weights).item(-1) / last_slope
    y = end_y - corner_heights(mesh.rises, weights).item(-1) / last_slope
    return array([x, y])


def _conjugate_slope(X1: Redundant, centre: Array) -> float:
    """Melan's eq. 31: the axis is conjugate to the vertical when the weights w′ have no moment about it."""
    horizontal = Resultant.at(centre, RIGHT)
    slope = X1.mesh.virtual_work(horizontal, X1.deformation) / X1.flexibility
    return 0.0 if abs(slope) < LEVEL else slope


def _redundant(mesh: Mesh, unit_state: Resultant, released: Resultant | None) -> Redundant:
    """`released` is the unit state of the redundant that a hinge in the span settles, if there is one."""
    is_elastic = unit_state is not released
    if is_elastic:
        deformation = mesh.deformation_under(unit_state * -1)
        if released is not None:
            deformation += hinge_rotation(mesh, released, deformation)
    else:
        deformation = mesh.unit_hinge_rotation()
    moment_of_weights = -mesh.virtual_work(unit_state, deformation)
    return Redundant(mesh, unit_state, deformation, moment_of_weights, is_elastic)


def hinge_rotation(mesh: Mesh, released: Resultant, deformation: Deformation, support_gap: float = 0.0) -> Deformation:
    """The weight at the hinge that closes the gap which a deformation opens along the released redundant.

    `support_gap` is the part of that gap which stays, because the supports have moved.
    """
    unit_rotation = mesh.unit_hinge_rotation()
    gap_to_close = support_gap - mesh.virtual_work(released, deformation)
    return unit_rotation * (gap_to_close / mesh.virtual_work(released, unit_rotation))
