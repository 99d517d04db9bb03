"""The form of an arch: as it was measured, or as it was found."""

from msgspec import UNSET, UnsetType

from graphostatics.results.quantities import OffsetRight, OffsetUp, Size, Thrust, X, Y
from graphostatics.results.record import Record


class Geometry(Record, kw_only=True):
    """The axis.

    span: Between its ends.
    rise: Its greatest height over its chord.
    clear_span: Between the ends of the intrados.
    origin_x: Of its left end, in the coordinates of the measured line, with either `arch.origin`.
    origin_y: The height of that end, likewise.
    residual_rms: The root mean square of the points' distances from a fitted curve.
    residual_max: The greatest of those distances.
    """

    span: Size
    rise: Size
    clear_span: Size
    origin_x: OffsetRight
    origin_y: OffsetUp
    residual_rms: Size | UnsetType = UNSET
    residual_max: Size | UnsetType = UNSET


class CrownThickness(Record, kw_only=True):
    """First estimates of the thickness at the crown.

    no_tension: So that the traffic opens no joint (Melan, eq. 20).
    fixed: For the allowable stress in a fixed arch (eq. 18); null if the ring's own weight exceeds it.
    three_hinged: The same at a crown hinge alone (eq. 13). The rest of that ring needs `haunch_thickness`.
    perronet: By Perronet's rule.
    """

    no_tension: Size | UnsetType = UNSET
    fixed: Size | UnsetType | None = UNSET
    three_hinged: Size | UnsetType | None = UNSET
    perronet: Size


class HaunchThickness(Record, kw_only=True):
    """First estimates of the thickness at the quarter points of a three-hinged ring.

    no_tension: So that the traffic opens no joint (Melan, eq. 22).
    by_stress: For the allowable stress, if no joint opens (eq. 21).
    """

    no_tension: Size | UnsetType = UNSET
    by_stress: Size | UnsetType = UNSET


class Ordinates(Record, kw_only=True):
    """The ring at one abscissa.

    x: The abscissa.
    y: The height of the axis.
    intrados: Its height; null where it does not reach.
    extrados: Its height, likewise.
    thickness: Of the ring, normal to the axis.
    parabola: The height of a parabola of the same span and rise.
    circle: That of a circle, if the rise allows one.
    """

    x: X
    y: Y
    intrados: Y | None
    extrados: Y | None
    thickness: Size
    parabola: Y
    circle: Y | UnsetType = UNSET


class Form(Record, kw_only=True):
    """The axis that is its own thrust line.

    H: The thrust under the dead load and half the uniform traffic.
    crown_radius: The thrust over the load per length at the crown, which is its radius; null without such a load.
    crown_thickness: Unchecked estimates for a plain, rectangular ring, whatever the file's section and hinges are.
    haunch_thickness: The same for the haunches of a three-hinged ring.
    setting_out: The ring at equal steps of x.
    """

    H: Thrust
    crown_radius: Size | None
    crown_thickness: CrownThickness
    haunch_thickness: HaunchThickness | UnsetType = UNSET
    setting_out: list[Ordinates]
