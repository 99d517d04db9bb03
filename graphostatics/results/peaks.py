"""The greatest and the least effects anywhere on a structure, also between its reported sections."""

from collections.abc import Callable
from typing import Generic, TypeVar

from msgspec import UNSET, UnsetType

from graphostatics.results.member import OutwardShear
from graphostatics.results.quantities import BendingMoment, Deflection, Shear, X, Y
from graphostatics.results.record import Record

Peak = TypeVar("Peak", bound=Record)


class Peaks(Record, Generic[Peak], kw_only=True):
    """The peaks. Of equal ones, the place is that of the first from the left.

    greatest: The greatest values, and where they are.
    least: The least values, and where they are.
    """

    greatest: Peak
    least: Peak


def both_peaks(peak_of: Callable[[int], Peak]) -> Peaks[Peak]:
    """`peak_of` gives the greatest values for the sign 1, and the least for −1."""
    return Peaks(greatest=peak_of(1), least=peak_of(-1))


class MomentPeak(Record, kw_only=True):
    """The greatest or the least moment.

    M: The bending moment.
    x_at_M: Where it is.
    """

    M: BendingMoment
    x_at_M: X


class ArchPeak(MomentPeak, kw_only=True):
    """The greatest or the least effects in an arch.

    Q: The shear force, on either side of a point load.
    x_at_Q: Where it is.
    deflection: The vertical movement, if the file gives a modulus.
    x_at_deflection: Where it is.
    """

    Q: OutwardShear
    x_at_Q: X
    deflection: Deflection | UnsetType = UNSET
    x_at_deflection: X | UnsetType = UNSET


class FramePeak(Record, kw_only=True):
    """The greatest or the least effects in a frame, with its posts.

    M: The bending moment.
    x_at_M: Where it is.
    y_at_M: The height of that place.
    Q: The shear force, on either side of a point load.
    x_at_Q: Where it is.
    y_at_Q: The height of that place.
    deflection: The vertical movement, if the file gives a modulus.
    x_at_deflection: Where it is.
    y_at_deflection: The height of that place.
    """

    M: BendingMoment
    x_at_M: X
    y_at_M: Y
    Q: OutwardShear
    x_at_Q: X
    y_at_Q: Y
    deflection: Deflection | UnsetType = UNSET
    x_at_deflection: X | UnsetType = UNSET
    y_at_deflection: Y | UnsetType = UNSET


class GirderPeak(MomentPeak, kw_only=True):
    """The greatest or the least effects in a stiffening girder.

    deflection: From where it hangs under the dead load.
    x_at_deflection: Where it is.
    """

    deflection: Deflection
    x_at_deflection: X


class BeamForcePeak(MomentPeak, kw_only=True):
    """The greatest or the least forces in a beam.

    Q: The shear force, on either side of a point load.
    x_at_Q: Where it is.
    """

    Q: Shear
    x_at_Q: X


class BeamPeak(BeamForcePeak, kw_only=True):
    """The greatest or the least effects in a beam.

    deflection: The vertical movement, if the file gives a modulus.
    x_at_deflection: Where it is.
    """

    deflection: Deflection | UnsetType = UNSET
    x_at_deflection: X | UnsetType = UNSET
