"""A bare system of forces: its polygon, a funicular and the resultant."""

from graphostatics.errors import GeometryError
from graphostatics.geometry.funicular import Force, ForcePolygon, Funicular
from graphostatics.structures.forces import ForceSystem


def funicular_of(system: ForceSystem) -> Funicular:
    polygon = ForcePolygon(Force(each.x, each.y, each.down, each.right, each.name) for each in system.loads)
    chosen, points = system.forces, system.forces.through or []
    try:
        if len(points) > 1:
            funicular = polygon.funicular_through(*points, pole_distance=chosen.pole_distance)
        else:
            funicular = polygon.funicular(chosen.pole, points[0] if points else None)
        _ = funicular.corners  # refuses a pole on the load line
    except GeometryError as error:
        error.key = "forces.pole" if chosen.pole else "forces.through"
        raise
    return funicular
