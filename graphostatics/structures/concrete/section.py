"""A reinforced slab, rectangle or T-beam at one place, with all its sizes known."""

from msgspec import Struct

from graphostatics.geometry.plane import array
from graphostatics.structures.member.section import CrossSections, Outline, Reinforcement

# The senses of bending, as the signs of their moments.
SAGGING = 1
HOGGING = -1
SENSES = (SAGGING, HOGGING)
STRETCHED_FACE = {SAGGING: "bottom", HOGGING: "top"}

TENSION_SHARE = 0.4  # μ: the concrete's modulus in tension over that in compression (Melan, § 13)


class Steel(Struct, frozen=True):
    """That near one face."""

    area: float = 0.0
    diameter: float = 0.0  # of its thickest bar; 0 if only the area is known


class ConcreteSection(Struct, frozen=True):
    """Without a flange, `flange_width` is the width and `flange_thickness` is 0."""

    width: float
    depth: float
    flange_width: float
    flange_thickness: float
    cover: float
    modular_ratio: float
    bottom: Steel = Steel()
    top: Steel = Steel()

    @property
    def effective_depth(self) -> float:
        """h′: from the compressed face to the stretched steel."""
        return self.depth - self.cover

    @property
    def area(self) -> float:
        return self.width * self.depth + (self.flange_width - self.width) * self.flange_thickness

    def stretched_steel(self, sense: int) -> Steel:
        return self.bottom if sense == SAGGING else self.top

    def turned(self, sense: int) -> CrossSections:
        """With the face that this sense of bending compresses on top."""
        stretched = self.stretched_steel(sense).area
        compressed = self.stretched_steel(-sense).area
        steel = None
        if stretched or compressed:
            steel = Reinforcement(top=compressed, bottom=stretched, cover=self.cover, modular_ratio=self.modular_ratio)
        return CrossSections(self._outline(sense), array(self.depth), steel)

    def _outline(self, sense: int) -> Outline:
        if not self.flange_thickness:
            return Outline.rectangle(self.width)
        levels = array([0.0, self.flange_thickness / self.depth, 1.0])
        widths = array([[self.flange_width] * 2, [self.width] * 2])
        if sense == SAGGING:
            return Outline(levels, widths)
        return Outline(1 - levels[::-1], widths[::-1])
