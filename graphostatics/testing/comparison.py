"""Comparing two plates: their geometry first, then their pixels."""

import math
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, TypeAlias

import numpy as np
from numpy.typing import NDArray

from graphostatics.errors import InputError, OutputError, warn
from graphostatics.files.output import write_all
from graphostatics.files.text import read_bytes
from graphostatics.render.cairo import MILLIMETRES_PER_INCH, png_of, rasterised
from graphostatics.testing.differences import geometric_differences
from graphostatics.testing.reading import LARGEST_FILE, ParsedPlate, read_plate

if TYPE_CHECKING:
    from PIL.Image import Image

Grey: TypeAlias = NDArray[np.int16]  # rows of pixels, from 0 for black to WHITE
WHITE = 255
RED = (220, 30, 20)
BLUE = (20, 70, 220)
PIXELS_PER_MILLIMETRE = 6.0
LONGEST_SIDE = 4000  # pixels
LARGEST_SHIFT = 60  # pixels, whatever the tolerance
CONTRAST = 70  # that counts as a difference: less than a hairline makes, more than a shifted edge leaves
COLOURED_CONTRAST = 30  # that the image of the difference shows in colour


def read_plate_file(path: Path) -> ParsedPlate:
    return read_plate(read_bytes(path, LARGEST_FILE), str(path))


def compare_plates(
    expected: ParsedPlate, actual: ParsedPlate, tolerance: float, pixels: bool, diff: str | PathLike[str] | None
) -> list[str]:
    """The differences in words. With `pixels`, plates whose geometry agrees within `tolerance` mm are also rasterised.

    If the plates differ, the image of the difference is written to `diff`.
    """
    if not 0 <= tolerance < math.inf:
        raise InputError(f"the tolerance cannot be {tolerance:g}", "Give millimetres, zero or more.")
    if expected.content == actual.content:
        return []
    differences = list(geometric_differences(expected, actual, tolerance))
    needs_images = bool(diff) if differences else pixels
    if not needs_images:
        return differences
    resolution = min(PIXELS_PER_MILLIMETRE, LONGEST_SIDE / max(*expected.size, *actual.size))
    try:
        expected_image = _image(expected, resolution)
        actual_image = _image(actual, resolution)
    except OutputError as error:  # cairo is missing
        if not differences:
            error.cause = "the geometry agrees, but comparing the pixels needs the cairo library"
            error.remedy += " Or compare the geometry alone."
            raise
        warn(f"no images were written: {error}")
        return differences
    if not differences:
        differences = _pixel_differences(expected_image, actual_image, tolerance, resolution)
    if differences and diff:
        _write_images(Path(diff), expected_image, actual_image, resolution)
    return differences


def _image(plate: ParsedPlate, resolution: float) -> "Image":
    """`resolution` is in pixels per millimetre, here and below."""
    width, height = plate.size
    columns = max(1, round(width * resolution))
    rows = max(1, round(height * resolution))
    try:
        return rasterised(plate.content, (columns, rows))
    except (ValueError, LookupError, TypeError, ArithmeticError, RecursionError) as error:
        raise InputError(f"a plate cannot be drawn ({error})", "Give an SVG that graphostatics wrote.") from None


def _pixel_differences(expected: "Image", actual: "Image", tolerance: float, resolution: float) -> list[str]:
    """A pixel differs if one image has ink there, and the other has none within the tolerance."""
    expected_grey, actual_grey = _greys(expected, actual)
    shift = min(math.ceil(tolerance * resolution), LARGEST_SHIFT)
    lost = _darkest_within(actual_grey, shift) - expected_grey > CONTRAST
    gained = _darkest_within(expected_grey, shift) - actual_grey > CONTRAST
    changed = np.argwhere(lost | gained)
    if len(changed) == 0:
        return []
    y, x = changed[0] / resolution
    return [f"pixels: {len(changed)} differ ({x:.0f} mm from the left, {y:.0f} from the top)"]


def _greys(expected: "Image", actual: "Image") -> tuple[Grey, Grey]:
    """Both images in grey, filled up with white to the same size."""
    width = max(expected.width, actual.width)
    height = max(expected.height, actual.height)

    def padded(image: "Image") -> Grey:
        grey = np.asarray(image.convert("L"), dtype=np.int16)
        below = (0, height - image.height)
        to_the_right = (0, width - image.width)
        return np.pad(grey, (below, to_the_right), constant_values=WHITE)

    return padded(expected), padded(actual)


def _darkest_within(grey: Grey, distance: int) -> Grey:
    """For each pixel, the darkest within so many rows and columns of it."""
    for _ in range(distance):
        for axis in (0, 1):
            neighbours = np.minimum(np.roll(grey, 1, axis), np.roll(grey, -1, axis))
            grey = np.minimum(grey, neighbours)
    return grey


def _write_images(diff: Path, expected: "Image", actual: "Image", resolution: float) -> None:
    images = {
        diff.with_stem(f"{diff.stem}-expected"): expected,
        diff.with_stem(f"{diff.stem}-actual"): actual,
        diff: _difference_image(expected, actual),
    }
    dpi = resolution * MILLIMETRES_PER_INCH
    write_all({path: png_of(image, dpi) for path, image in images.items()})


def _difference_image(expected: "Image", actual: "Image") -> "Image":
    """What both have is pale, what was lost is red and what is new is blue."""
    from PIL.Image import fromarray

    expected_grey, actual_grey = _greys(expected, actual)
    common_ink = WHITE - np.maximum(expected_grey, actual_grey)
    pale = (WHITE - common_ink // 4).astype(np.uint8)
    rgb = np.dstack([pale, pale, pale])
    rgb[actual_grey - expected_grey > COLOURED_CONTRAST] = RED
    rgb[expected_grey - actual_grey > COLOURED_CONTRAST] = BLUE
    return fromarray(rgb)
