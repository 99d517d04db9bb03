"""The arrangements that many plates share. See `Plate.arrangements`."""

from graphostatics.drawing.grid import NOTES


def beside_force_polygon(structure: str, polygon: str, *diagrams: str) -> list[str]:
    """For a structure with its diagrams under it, and its force polygon at the right, above the notes if they fit."""
    column = [structure, *diagrams]
    arrangements = []
    for polygon_rows in range(len(column), 0, -1):
        rows = [f"{name} {polygon if row < polygon_rows else NOTES}" for row, name in enumerate(column)]
        arrangements.append(" / ".join(rows))
    one_under_another = " / ".join([structure, polygon, *diagrams])
    return [*arrangements, one_under_another]
