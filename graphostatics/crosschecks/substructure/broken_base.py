"""The two limiting cases of a broken base, from the equations of equilibrium about the middle of the base."""

from graphostatics.crosschecks.substructure.base_forces import BaseForces
from graphostatics.structures.substructure.back_face import BearingBack


def limiting_splits(back: BearingBack, whole: BaseForces, earth_on_back: float) -> list[tuple[float, BaseForces]]:
    """The force on the back face and what is left for the base: with the back first, and with the friction first."""
    thrust = back.outwards * whole.T
    greatest = min(thrust, back.allowable * back.area - earth_on_back)
    least = thrust - back.friction * max(whole.N, 0.0)
    splits = []
    for force in (max(greatest, 0.0), max(least, 0.0)):
        to_right = -back.outwards * force
        splits.append((force, BaseForces(whole.N, whole.T + to_right, whole.M + to_right * back.height / 2)))
    return splits
