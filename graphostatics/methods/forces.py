"""The funicular polygon of a bare system of forces, which locates their resultant.

Lay the forces off head to tail: the resultant runs from the start of this force polygon to its end. Choose a pole,
or find the one that leads the funicular through two or three given points. Draw each side parallel to its ray, from
one line of action to the next. The resultant acts through the point where the first and the last side meet.
"""

from graphostatics.errors import GeometryError
from graphostatics.geometry.funicular import Force, ForcePolygon, Funicular
from graphostatics.structures.forces import ForceSystem


def funicular_of(system: ForceSystem) -> Funicular:
    """The funicular that the file asks for. If there is none, the error names the key at fault."""
    polygon = ForcePolygon(Force(load.x, load.y, load.down, load.right, load.name) for load in system.loads)
    choice = system.forces
    points = choice.through or []
    try:
        if len(points) > 1:
            funicular = polygon.funicular_through(*points, pole_distance=choice.pole_distance)
        else:
            funicular = polygon.funicular(choice.pole, through=points[0] if points else None)
        _ = funicular.corners  # refuses a pole on the load line
    except GeometryError as error:
        error.key = "forces.pole" if choice.pole else "forces.through"
        raise
    return funicular
