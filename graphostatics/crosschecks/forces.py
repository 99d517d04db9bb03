"""A funicular with ruler and set square, from one line of action to the next. No moment is summed."""

from graphostatics.structures.forces import ForceSystem


def _cross(first: complex, second: complex) -> float:
    return (first.conjugate() * second).imag


def resultant_and_corners(system: ForceSystem, pole: complex, start: complex) -> tuple[complex, float, list[complex]]:
    """Points and forces are x + iy. Gives the resultant, its clockwise moment about the origin, and the corners.

    The first side passes `start`. A force of zero has no line of action, and gives no corner.
    """
    ray = -pole
    point = start
    corners = []
    for load in system.loads:
        force = complex(load.right, -load.down)
        if force:
            point += ray * _cross(complex(load.x, load.y) - point, force) / _cross(ray, force)
            corners.append(point)
            ray += force
    # The resultant is what the last side carries, less what the first does.
    return ray + pole, _cross(ray, point) - _cross(-pole, start), corners
