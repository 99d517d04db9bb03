"""The stresses in one joint of a ring, written out (Melan, § 2 and § 13). Each is left under the symbol σ."""

import math
from functools import cached_property
from typing import NamedTuple

import numpy as np

from graphostatics.figures.workings.joint import steel_stresses
from graphostatics.methods.arch.bearing import CutSections
from graphostatics.methods.arch.cracking import CrackedStresses
from graphostatics.methods.arch.joint_stresses import (
    BOTTOM,
    LOCKED_BOTTOM,
    LOCKED_TOP,
    OPEN_ECCENTRICITY,
    TOP,
    JointStresses,
)
from graphostatics.structures.quantities import AREA, FORCE, INERTIA, LENGTH, MOMENT, STRESS
from graphostatics.studies.workings.calculation import SMALL_SHARE, Calculation, digits_for

SAME_STRESS = 1e-7  # relative


class BearingSection(NamedTuple):
    """The compressed zone of a cracked section, with its steel counted n times."""

    zone_depth: float
    area: float
    centroid_depth: float
    inertia: float


class JointCalculation:
    def __init__(self, sheet: Calculation, stresses: JointStresses) -> None:
        self.sheet = sheet
        self.say = sheet.say
        self.stresses = stresses
        self.sections = stresses.sections
        self.N = float(stresses.N[0])
        self.M = float(stresses.M[0])
        self.opening = float(stresses.opening[0])
        self.depth = float(self.sections.depth[0])
        self.centroid_depth = float(self.sections.properties().centroid_depth[0])
        self.width = float(self.sections.outline.widths[0, 0])  # of a rectangle
        self.is_plain_rectangle = self.sections.outline.is_rectangle and not self.sections.steel_layers
        self.to_nearer_face = self.centroid_depth if self.M >= 0 else self.depth - self.centroid_depth
        self.opening_eccentricity = OPEN_ECCENTRICITY * self.to_nearer_face
        if self.is_plain_rectangle and self.opening < 1:
            sheet.digits = digits_for(1 - OPEN_ECCENTRICITY * self.opening, of=1.0)
        elif stresses.cracked and not stresses.is_open[0]:
            _, area, _, inertia = self._bearing
            sheet.digits = digits_for(math.sqrt(inertia / area), of=2 * self.depth)

    @cached_property
    def _bearing(self) -> BearingSection:
        cracked = self._cracked
        share = float(cracked.depth[0]) / self.depth
        start, end = (0.0, share) if cracked.top[0] >= 0 else (1 - share, 1.0)
        moments = self.sections.concrete_moments(start, end) + self.sections.steel_moments
        area, first_moment, second_moment, _ = moments[0].tolist()
        centroid = first_moment / area
        return BearingSection(share * self.depth, area, centroid, max(second_moment - first_moment * centroid, 0.0))

    @property
    def cracked_section_governs(self) -> bool:
        """Whether the compression is greater with the joint cracked."""
        uncracked = max(float(self.stresses.edges.max()), 0.0)
        return bool(self.stresses.compression[0] > uncracked * (1 + SAME_STRESS))

    def give_forces(self) -> None:
        say = self.say
        sheet = self.sheet
        force = SMALL_SHARE * max(abs(self.N), abs(self.M) / self.depth)
        sheet.given("N", say("Normal force, positive in compression"), self.N, FORCE, like=force)
        meaning = say("Moment about the centroid, positive where it presses the extrados")
        sheet.given("M", meaning, self.M, MOMENT, like=force * self.depth)
        lost_mortar = isinstance(self.sections, CutSections) and self.sections.whole_depth[0] > self.depth
        meaning = say("Depth of the joint, less its lost mortar") if lost_mortar else say("Depth of the joint")
        sheet.given("d", meaning, self.depth, LENGTH)

    def eccentricity(self) -> str:
        """Derives e. Gives the expression for the distance from the centroid to the face on that side."""
        if not self.is_plain_rectangle:
            self.sheet.given("a", self._to_face(TOP if self.M >= 0 else BOTTOM), self.to_nearer_face, LENGTH)
        self.sheet.derive("e", "{M}/{N}", self.M / self.N, LENGTH, like=SMALL_SHARE * self.depth)
        return "{d}/2" if self.is_plain_rectangle else "{a}"

    def _to_face(self, edge: int) -> str:
        say = self.say
        return say("From the centroid to the extrados") if edge == TOP else say("From the centroid to the intrados")

    def uncracked_stress(self, least: bool) -> None:
        """At the face that has the greatest stress, or the `least`."""
        say = self.say
        sheet = self.sheet
        joints = self.stresses.joints
        (edges,) = self.stresses.edges
        edge = int(edges.argmin() if least else edges.argmax())
        sign = "+" if edge == TOP else "−"
        area = float(joints.area[0])
        inertia = float(joints.inertia[0])
        is_whole_rectangle = (
            self.is_plain_rectangle
            and math.isclose(area, self.width * self.depth)
            and math.isclose(inertia, self.width * self.depth**3 / 12)
        )
        if is_whole_rectangle:
            self._give_width()
            expression = f"{{N}}/({{b}}·{{d}}) {sign} 6·{{M}}/({{b}}·{{d}}²)"
        else:
            to_face = joints.above if edge == TOP else joints.below
            sheet.given("F", say("Area of the uncracked section"), area, AREA)
            sheet.given("J", say("Its moment of inertia"), inertia, INERTIA)
            sheet.given("a", self._to_face(edge), float(to_face[0]), LENGTH)
            expression = f"{{N}}/{{F}} {sign} {{M}}·{{a}}/{{J}}"

        greatest = float(np.abs(edges).max())
        locked_in = float(self.stresses.effects[0, LOCKED_TOP if edge == TOP else LOCKED_BOTTOM])
        if locked_in:
            meaning = say("Stress that is locked in at that face")
            sheet.given("σ₀", meaning, locked_in, STRESS, like=greatest)
            expression += " + {σ₀}"
        sheet.add(say("At the extrados, uncracked:") if edge == TOP else say("At the intrados, uncracked:"))
        sheet.derive("σ", expression, float(edges[edge]), STRESS, like=greatest)

    def _give_width(self) -> None:
        self.sheet.given("b", self.say("Width"), self.width, LENGTH)

    @property
    def _cracked(self) -> CrackedStresses:
        assert self.stresses.cracked is not None
        return self.stresses.cracked

    def cracked_compression(self) -> None:
        say = self.say
        sheet = self.sheet
        cracked = self._cracked
        stress = float(cracked.compression[0])
        if self.is_plain_rectangle and cracked.depth[0] < self.depth:
            self._give_width()
            self.eccentricity()
            sheet.add(
                say(
                    "The force lies outside the middle third, at $c$ from the face. So the joint cracks, and bears on "
                    "a depth of 3·$c$."
                )
            )
            sheet.derive("c", "{d}/2 − |{e}|", self.depth / 2 - abs(self.M) / self.N, LENGTH, SMALL_SHARE * self.depth)
            sheet.derive("σ", "2·{N}/(3·{b}·{c})", stress, STRESS)
            return
        on_section = self._cracked_section()
        lever_arm = "{s′}" if cracked.top[0] >= cracked.bottom[0] else "({s′} − {d})"
        sheet.derive("σ", f"{on_section} + {{M′}}·{lever_arm}/{{J′}}", stress, STRESS)

    def steel_stress(self) -> None:
        """In the layer that has the greater."""
        say = self.say
        sheet = self.sheet
        cracked = self._cracked
        layer = int(np.abs(steel_stresses(cracked)).argmax())
        locked_in = float(cracked.locked_in_steel[0, layer])
        below_extrados = float(self.sections.steel_layers[layer].depth[0])
        sheet.given("z", say("From the extrados to the steel that governs"), below_extrados, LENGTH)
        added = ""
        if locked_in:
            meaning = say("Stress that is locked into that steel, over $n$")
            sheet.given("σ₀", meaning, locked_in, STRESS)
            added = " + {σ₀}"
        on_section = self._cracked_section()
        expression = f"{{n}}·({on_section} + {{M′}}·({{s′}} − {{z}})/{{J′}}{added})"
        sheet.derive("σ", expression, float(cracked.steel[0]), STRESS)

    def _cracked_section(self) -> str:
        """Gives what bears, and derives M′ about its centroid. Returns the expression for the stress there."""
        say = self.say
        sheet = self.sheet
        cracked = self._cracked
        zone_depth, area, centroid, inertia = self._bearing

        self._give_steel()
        sheet.given("s", say("From the extrados to the centroid of the whole section"), self.centroid_depth, LENGTH)
        layers = self.sections.steel_layers
        locked_forces = [layer.area * stress for layer, stress in zip(layers, cracked.locked_in_steel[0], strict=False)]
        locked_moment = sum(
            force * (centroid - layer.depth[0]) for force, layer in zip(locked_forces, layers, strict=True)
        )
        sheet.add(
            say(
                "Only the compressed zone bears, with any steel counted $n$ times. Its depth was found by trial, until "
                "the stress at its edge was zero."
            )
        )
        if cracked.top[0] >= cracked.bottom[0]:
            meaning = say("Depth of the compressed zone, from the extrados")
        else:
            meaning = say("Depth of the compressed zone, from the intrados")
        sheet.given("t", meaning, zone_depth, LENGTH)
        sheet.given("F′", say("Area of all that bears"), area, AREA)
        sheet.given("s′", say("From the extrados to its centroid"), centroid, LENGTH)
        sheet.given("J′", say("Its moment of inertia"), inertia, INERTIA)

        moment = self.M + self.N * (centroid - self.centroid_depth) - locked_moment
        size = SMALL_SHARE * max(abs(self.M), abs(self.N) * self.depth)
        if not any(locked_forces):
            sheet.derive("M′", "{M} + {N}·({s′} − {s})", moment, MOMENT, like=size)
            return "{N}/{F′}"
        sheet.given("N₀", say("Force that is locked into the steel"), sum(locked_forces), FORCE)
        sheet.given("M₀", say("Its moment about that centroid"), locked_moment, MOMENT)
        sheet.derive("M′", "{M} + {N}·({s′} − {s}) − {M₀}", moment, MOMENT, like=size)
        return "({N} − {N₀})/{F′}"

    def _give_steel(self) -> None:
        say = self.say
        steel = self.sections.steel
        if self.sections.outline.is_rectangle:
            self._give_width()
        if steel is None:
            return
        self.sheet.given("Fₒ", say("Steel at the extrados"), steel.top, AREA)
        self.sheet.given("Fᵤ", say("Steel at the intrados"), steel.bottom, AREA)
        self.sheet.given("c", say("From each face to the middle of its steel"), steel.cover, LENGTH)
        self.sheet.given("n", say("Modular ratio"), steel.modular_ratio)
