"""The tables that ask for the checks of a masonry ring, and for its centring."""

from typing import Annotated

from graphostatics.errors import InputError
from graphostatics.structures.centring.names import MOST_FURTHER_FEET, MOST_JOINTS
from graphostatics.structures.centring.sizes import BearingArea, CentringRib, Lagging, Lowering
from graphostatics.structures.loads.load import DEAD
from graphostatics.structures.quantities import (
    NUMBER,
    Abscissa,
    Bounds,
    Entries,
    Friction,
    FrictionAngle,
    Place,
    Size,
    Strength,
)
from graphostatics.structures.structure import Part

Bars = Annotated[list[str], Entries(most=4 * MOST_JOINTS)]


class Limits(Part, frozen=True, kw_only=True):
    """Asks for the limit thrust lines and, with [traffic], for its factor at collapse. It may be empty.

    case: The case or combination that stands on the arch.
    friction: The joints' coefficient of friction, for the check of sliding.
    strength: Of the masonry in compression, for crushing; without it, the stone is taken as rigid.
    tilt: Asks for the sideways acceleration that makes a mechanism. A number is the share of g that must be borne.
    spreading: Asks how far the supports can move apart. The `spread` of the loads is held against that.
    """

    case: str = DEAD
    friction: Friction | None = None
    strength: Strength | None = None
    tilt: bool | Annotated[float, NUMBER, Bounds(above=0, most=5)] = False
    spreading: bool = False

    @property
    def required_acceleration(self) -> float | None:
        """As a share of g, if `tilt` gives one."""
        return None if isinstance(self.tilt, bool) else self.tilt

    def require_free_supports(self, has_tie: bool, is_in_row: bool) -> None:
        """Refuses `spreading` where the supports cannot simply move apart."""
        if self.spreading and has_tie:
            cause = "a tie keeps the supports from moving apart"
            raise InputError(cause, "Remove the key, or the tie.", "limits.spreading")
        if self.spreading and is_in_row:
            cause = "a pier that moves widens one span and narrows the next, which is not modelled"
            raise InputError(cause, "Remove the key, or give the span a file without [viaduct].", "limits.spreading")


class Centring(Part, frozen=True, kw_only=True):
    """Asks for the pressure of the voussoirs on the centring, and for its camber. It may be empty.

    friction_angle: In the joints: 20° to 25° for fresh mortar, and 0 for stones set dry.
    spacing: Of the frames, across the bridge. With `panels` or `joints`, it asks for their forces.
    panels: The number of equal ribs from springing to springing. The joints between them are numbered from 1.
    joints: Instead: the x of each joint on the intrados, from left to right.
    bays: The number of equal bays between feet, from springing A to springing B. The feet between are C, D and so on.
    feet: Instead: the [x, y] of those further feet. With neither key, a frame stands on A and B alone.
    struts: Such as "2-C" or "2-4". When absent, each joint stands on the nearest foot to either side of its load.
    ties: Bars that can only pull, named like the struts. A bolted timber stands in both lists.
    allowable: The stress in the timber.
    lagging: The boards.
    rib: The cross-section of the ribs.
    strut_area: That of each strut and tie.
    lowering: The gear under each foot.
    """

    friction_angle: FrictionAngle = 20.0
    spacing: Size | None = None
    panels: Annotated[int, Bounds(least=2, most=MOST_JOINTS + 1)] | None = None
    joints: Annotated[list[Abscissa], Entries(least=1, most=MOST_JOINTS)] | None = None
    bays: Annotated[int, Bounds(least=1, most=MOST_FURTHER_FEET + 1)] | None = None
    feet: Annotated[list[Place], Entries(most=MOST_FURTHER_FEET)] | None = None
    struts: Bars | None = None
    ties: Bars | None = None
    allowable: Strength | None = None
    lagging: Lagging | None = None
    rib: CentringRib | None = None
    strut_area: BearingArea | None = None
    lowering: Lowering | None = None

    def __post_init__(self) -> None:
        for count, places in (("panels", "joints"), ("bays", "feet")):
            if getattr(self, count) is not None and getattr(self, places) is not None:
                raise InputError(f'"{count}" sets out the {places} already', "Remove one of the two keys.", places)
        if self.joints and self.joints != sorted(set(self.joints)):
            raise InputError("the joints are not in order", "List each once, from left to right.", "joints")
        of_frames = [key for key in self.__struct_fields__ if key != "friction_angle" and getattr(self, key)]
        if of_frames and not (self.spacing and self.joint_count):
            remedy = 'Give "spacing", and either "panels" or "joints".'
            raise InputError("the frames of the centring are not described", remedy, of_frames[0])

    @property
    def joint_count(self) -> int:
        """Of one frame, without the springings; 0 if no frames are described."""
        return self.panels - 1 if self.panels else len(self.joints or ())
