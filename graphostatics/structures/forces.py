"""A file that describes a bare system of forces."""

from typing import Annotated

from graphostatics.errors import InputError
from graphostatics.structures.quantities import FORCE, Abscissa, Entries, FromFile, Level, Place
from graphostatics.structures.structure import Part, Structure

Component = Annotated[float, FORCE]


class FreeForce(Part, frozen=True, kw_only=True):
    """A force anywhere in the plane.

    x: Of a point on its line of action.
    y: Of that point.
    down: Its vertical part.
    right: Its horizontal part.
    name: Lettered at its arrow; P and its number when absent.
    """

    x: Abscissa
    y: Level = 0.0
    down: Component = 0.0
    right: Component = 0.0
    name: str = ""


class Forces(Part, frozen=True, kw_only=True):
    """How the funicular of a system of forces is chosen.

    pole: As [right, up] from the start of the force polygon; a clear one is chosen when absent.
    through: One point of the first side; or two or three points that the funicular must pass.
    pole_distance: With two points: positive stands the funicular up, negative hangs it.
    """

    pole: tuple[Component, Component] | None = None
    through: Annotated[list[Place], Entries(least=1, most=3)] | None = None
    pole_distance: Component | None = None

    def __post_init__(self) -> None:
        point_count = len(self.through or ())
        if point_count > 1 and self.pole is not None:
            raise InputError("the given points fix the pole already", 'Remove "pole", or all points but one.', "pole")
        needs_pole_distance = point_count == 2
        has_pole_distance = bool(self.pole_distance)
        if needs_pole_distance != has_pole_distance:
            raise InputError(
                "a pole distance belongs with exactly two given points",
                'Give two points in "through" and a "pole_distance".',
            )


class ForceSystem(Structure, frozen=True, kw_only=True):
    """Forces in a plane.

    forces: The choice of the pole.
    loads: The forces, in the order in which they are laid off.
    """

    forces: Forces
    loads: Annotated[list[FreeForce], Entries(least=1, most=1000), FromFile()]

    def __post_init__(self) -> None:
        if not any(force.down or force.right for force in self.loads):
            raise InputError("all the forces are zero", 'Give "down" or "right" for at least one.', "loads")
