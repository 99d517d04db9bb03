"""Comparing plates from Python."""

from os import PathLike
from pathlib import Path

from graphostatics.api.output import Drawing, format_of
from graphostatics.render import require_format


def compare(
    expected: Drawing | str | PathLike[str],
    actual: Drawing | str | PathLike[str],
    *,
    tolerance: float = 0.05,
    pixels: bool = True,
    diff: str | PathLike[str] | None = None,
) -> list[str]:
    """Compares two plates: their lines and labels first, and then their pixels.

    Args:
        expected: A plate or a figure, or the path of its SVG.
        actual: The one to be tested, likewise.
        tolerance: How far a line or a label may move, in millimetres on the sheet.
        pixels: Whether to compare the pixels too, which needs the cairo library.
        diff: The path of a PNG. If the plates differ it is written, with the expected and the actual image beside it.

    Returns:
        Each difference in words; an empty list if they agree.

    Raises:
        InputError: If a file is no plate.
        OutputError: If the pixels cannot be compared, or the images cannot be written.

    Examples:
        >>> model = gs.load("plates/forces.toml")
        >>> gs.compare(model.plate(), model.plate())
        []
        >>> len(gs.compare(model.plate(), model.plate(paper="A2"))) > 0
        True
    """
    from graphostatics.testing.comparison import compare_plates, read_plate_file
    from graphostatics.testing.reading import ParsedPlate, read_plate

    if diff is not None:
        require_format(format_of(diff), ("png",))

    def read(plate: Drawing | str | PathLike[str]) -> ParsedPlate:
        return read_plate(plate.render(), "") if isinstance(plate, Drawing) else read_plate_file(Path(plate))

    return compare_plates(read(expected), read(actual), tolerance, pixels, diff)
