"""The results of reinforced concrete in bending."""

from typing import Annotated, Literal

from msgspec import UNSET, UnsetType, field

from graphostatics.results.quantities import BendingMoment, Shear, Size, Stress, X, measured
from graphostatics.results.record import Record
from graphostatics.structures.quantities import AREA, INERTIA, STRESS, Dimension

SteelArea = Annotated[float, measured(AREA)]
SecondMoment = Annotated[float, measured(INERTIA)]
StressSize = Annotated[float, measured(STRESS)]
AREA_PER_LENGTH = Dimension("an area per length", length=1)


class SectionInBending(Record, kw_only=True):
    """A reinforced section under one moment. The rest is null if the stretched face has no steel.

    x: In a beam: its place.
    M: The moment.
    neutral_axis: Of the cracked section, from the compressed face.
    inertia: Of the cracked section, with the steel n times.
    stress_concrete: The greatest compression.
    stress_steel: In the more highly stressed layer.
    stress_tension: The concrete's greatest tension, if it takes that with 0.4 of its modulus.
    """

    x: X | UnsetType = UNSET
    M: BendingMoment
    neutral_axis: Size | None = None
    inertia: SecondMoment | None = None
    stress_concrete: Stress | None = None
    stress_steel: Stress | None = None
    stress_tension: StressSize | None = None


class SectionInShear(Record, kw_only=True):
    """A reinforced section under one shear.

    x: In a beam: its place.
    Q: The shear.
    lever_arm: With which it is taken.
    stress_shear: In the web.
    stirrups_needed: With `allowable_shear` and `allowable_stirrups`: their area per length of the beam.
    """

    x: X | UnsetType = UNSET
    Q: Shear
    lever_arm: Size
    stress_shear: StressSize
    stirrups_needed: Annotated[float, measured(AREA_PER_LENGTH)] | UnsetType = UNSET


class SteelAtFaces(Record, kw_only=True):
    """Steel that carries the moments.

    bottom: Its area near the underside.
    top: Its area near the upper face.
    """

    bottom: SteelArea
    top: SteelArea


class SteelChoices(Record, kw_only=True):
    """Ways to reinforce the section.

    least: With the least steel in all.
    equal: With the same at both faces.
    crossing: Under moments of both signs: so that each just reaches an allowable stress, if it can.
    """

    least: SteelAtFaces
    equal: SteelAtFaces
    crossing: SteelAtFaces | UnsetType = UNSET


class Needed(Record, kw_only=True):
    """What the greatest moments need, for `allowable` and `allowable_steel`.

    depth: The file's; or else the least at which stretched steel alone will do, and is fully used.
    effective_depth: From the compressed face to the stretched steel.
    steel: At that depth.
    """

    depth: Size
    effective_depth: Size
    steel: SteelChoices


class NeededBars(Record, kw_only=True):
    """A stretch in which the moments need a bar, or a lot of bars. Its anchorage lies beyond.

    face: Near which it lies.
    number: From 1 at each face. It is needed where those before it are not enough.
    area: Of this lot.
    M: The moment that it carries together with those before it.
    from: Where the stretch begins.
    to: Where it ends.
    """

    face: Literal["bottom", "top"]
    number: int
    area: SteelArea
    M: BendingMoment
    start: X = field(name="from")
    end: X = field(name="to")


class NeededStirrup(Record, kw_only=True):
    """A stirrup of the file's first kind, where the concrete alone cannot take the shear.

    x: Its place.
    spacing: That which is needed there.
    """

    x: X
    spacing: Size


class ReinforcedConcrete(Record, kw_only=True):
    """Reinforced concrete in bending, by the rules of 1911. If the file gives no steel, it has the least that will do.

    bending: Under each moment. In a beam: where it is worst off, for each sign.
    shear: Under each shear. In a beam: where it is worst off.
    needed: With `allowable` and `allowable_steel`.
    bars: In a beam, with those two: where the bars may end.
    stirrups: In a beam with `stirrups`: where they are needed.
    """

    bending: list[SectionInBending]
    shear: list[SectionInShear]
    needed: Needed | UnsetType = UNSET
    bars: list[NeededBars] | UnsetType = UNSET
    stirrups: list[NeededStirrup] | UnsetType = UNSET


class ConcreteResults(Record, kw_only=True):
    """The results of a cross-section.

    concrete: Its stresses, and what its moments need.
    """

    concrete: ReinforcedConcrete
