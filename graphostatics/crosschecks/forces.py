"""The resultant of a system of forces, from a funicular polygon that is ruled side by side.

Each side is drawn parallel to its ray as far as the next line of action, as with ruler and set square. The
construction that this checks sums moments instead. Points and forces are complex numbers, x + iy.
"""

from graphostatics.structures.forces import ForceSystem


def _cross(first: complex, second: complex) -> float:
    """The cross product x₁·y₂ − y₁·x₂. Of a force and a point on its line, it is the clockwise moment."""
    return (first.conjugate() * second).imag


def resultant_and_corners(system: ForceSystem, pole: complex, start: complex) -> tuple[complex, float, list[complex]]:
    """The resultant, its clockwise moment about the origin, and the corners of the funicular.

    The first side passes `start`. A force of zero has no line of action, and gives no corner.
    """
    first_ray = -pole
    ray = first_ray
    point = start
    corners = []
    for load in system.loads:
        force = complex(load.right, -load.down)
        if not force:
            continue
        to_load = complex(load.x, load.y) - point
        point += ray * _cross(to_load, force) / _cross(ray, force)
        corners.append(point)
        ray += force
    # The resultant is what the last side carries, less what the first does.
    resultant = ray - first_ray
    moment = _cross(ray, point) - _cross(first_ray, start)
    return resultant, moment, corners
