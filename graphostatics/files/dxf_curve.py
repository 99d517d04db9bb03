"""The one curve on a layer of a DXF drawing, as points.

Each line, arc, ellipse or spline becomes a piece: an array of points (x, y). The pieces are then chained end to end.
"""

import codecs
import io
import logging
from collections.abc import Iterator
from itertools import pairwise
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, NamedTuple

import numpy as np

from graphostatics.errors import InputError, suggest
from graphostatics.files.text import MEGABYTE
from graphostatics.geometry.plane import Array, array, extent, norm
from graphostatics.structures.quantities import MOST_POINTS

LARGEST_DRAWING = 50 * MEGABYTE
CURVE_TYPES = "LINE ARC ELLIPSE SPLINE LWPOLYLINE POLYLINE"
UNITS = {1: "in", 2: "ft", 4: "mm", 5: "cm", 6: "m", 7: "km", 10: "yd", 14: "dm"}  # by their code in $INSUNITS
UNITLESS = 0
MOST_ENTITIES = 5000
MOST_DESIGNED_PIECES = 12  # a curve of more pieces was traced, and their joints are no corners
SEGMENTS_OF_A_CURVE = 128  # of a spline or an ellipse
ARC_POINTS_PER_DEGREE = 2
FEWEST_ARC_POINTS = 3
MOST_ARC_POINTS = 65
FLATNESS_TOLERANCE = 0.02  # the range of z, as a share of the piece's extent
GAP_TOLERANCE = 1e-4  # between two pieces, as a share of the curve's extent
_NULL_HANDLER = logging.NullHandler()


class Curve(NamedTuple):
    points: Array  # in order along the curve
    corners: list[int]  # the indices of the points at which its pieces meet
    unit: str | None  # of the drawing


def read_curve(content: bytes, path: Path, layer: str | None) -> Curve:
    try:
        document = _document(content)
        chain = _chained(_pieces_on_layer(document, layer))
    except InputError as error:
        error.source = str(path)
        raise
    except Exception:  # a damaged drawing fails in ways that no list would cover
        raise InputError("this is not a sound DXF drawing", "Export it again as DXF.", source=str(path)) from None
    first_point = chain[0][0]
    points = np.vstack([first_point, *(piece[1:] for piece in chain)])
    unit_code = document.header.get("$INSUNITS", UNITLESS)
    return Curve(points, _corners(chain), UNITS.get(unit_code))


def _corners(chain: list[Array]) -> list[int]:
    """Straight pieces alone join surveyed points, and have none. Arcs and splines are the form itself."""
    has_curved_piece = any(len(piece) > 2 for piece in chain)
    if not has_curved_piece or len(chain) > MOST_DESIGNED_PIECES:
        return []
    ends_of_pieces = np.cumsum([len(piece) - 1 for piece in chain])
    return ends_of_pieces[:-1].tolist()


def _document(content: bytes) -> Any:
    import ezdxf
    from ezdxf import recover

    logging.getLogger("ezdxf").addHandler(_NULL_HANDLER)  # or it reports its repairs on standard error
    if content.startswith(b"AC10"):
        raise InputError("this is a DWG drawing", "Save it as DXF.")
    if content.startswith(b"AutoCAD Binary DXF"):
        with TemporaryDirectory() as folder:  # ezdxf reads this form from a file alone
            copy = Path(folder) / "drawing.dxf"
            copy.write_bytes(content)
            return ezdxf.readfile(copy)  # type: ignore[attr-defined]  # documented, but not in its __all__
    if b"\0" in content[:8]:
        content = content.decode(_utf16_variant(content)).encode()
    if b"EOF" not in content[-200:]:
        raise ValueError("the drawing is cut short")
    lines = content.removeprefix(codecs.BOM_UTF8).splitlines()
    stream = io.BytesIO(b"\n".join(line.rstrip() for line in lines))
    document, _auditor = recover.read(stream)
    return document


def _utf16_variant(content: bytes) -> str:
    first_byte = content[0]
    if first_byte in (0xFE, 0xFF):  # a byte-order mark
        return "utf-16"
    return "utf-16-be" if first_byte == 0 else "utf-16-le"


def _pieces_on_layer(document: Any, layer: str | None) -> list[Array]:
    """Without those of no length."""
    pieces: list[Array] = []
    for entity in _entities_on_layer(document, layer):
        pieces += _pieces(entity)
    if not all(np.isfinite(piece).all() for piece in pieces):
        raise ValueError("a coordinate is not finite")
    return [piece for piece in pieces if np.ptp(piece, axis=0).any()]


def _entities_on_layer(document: Any, layer: str | None) -> list[Any]:
    """If no layer is named, only one may hold curves."""
    layers: dict[str, list[Any]] = {}
    for entity in document.modelspace().query(CURVE_TYPES):
        layers.setdefault(entity.dxf.layer.strip().lower(), []).append(entity)
    if not layers:
        raise InputError("the drawing holds no line, arc, polyline or spline", "Explode the block that holds the arch.")
    if layer is None and len(layers) > 1:
        remedy = f'Name one, as in {{ file = "…", layer = "{max(layers)}" }}.'
        raise InputError(f"there are curves on the layers {', '.join(sorted(layers)[:20])}", remedy)
    name = next(iter(layers)) if layer is None else layer.lower()
    if name not in layers:
        raise InputError(f'there is no curve on the layer "{layer}"', suggest(name, layers))
    if len(layers[name]) > MOST_ENTITIES:
        raise InputError(f"the layer holds more than {MOST_ENTITIES:,} pieces", "Join them into one polyline.")
    return layers[name]


def _pieces(entity: Any) -> Iterator[Array]:
    """A polyline gives a piece for each of its lines and arcs; any other entity gives one."""
    if entity.dxftype().endswith("POLYLINE"):
        if len(entity) > MOST_POINTS:
            raise InputError(f"the polyline has more than {MOST_POINTS:,} points", "Thin it out.")
        for line_or_arc in entity.virtual_entities():
            yield from _pieces(line_or_arc)
        return
    points = array([vertex.xyz for vertex in _vertices(entity)])
    z = points[:, 2]
    if np.ptp(z) > FLATNESS_TOLERANCE * extent(points):
        raise InputError("the curve does not lie in the plane of x and y", "Draw the elevation with y up.")
    yield points[:, :2]


def _vertices(entity: Any) -> list[Any]:
    """Points along the entity, in world coordinates."""
    match entity.dxftype():
        case "LINE":
            return [entity.dxf.start, entity.dxf.end]
        case "SPLINE":
            return list(entity.construction_tool().approximate(SEGMENTS_OF_A_CURVE))
        case "ARC":
            central_angle = (entity.dxf.end_angle - entity.dxf.start_angle) % 360
            count = round(ARC_POINTS_PER_DEGREE * central_angle)
            count = max(FEWEST_ARC_POINTS, min(MOST_ARC_POINTS, count))
            return list(entity.vertices(entity.angles(count)))
        case _:  # an ellipse
            return list(entity.vertices(entity.params(SEGMENTS_OF_A_CURVE + 1)))


def _chained(pieces: list[Array]) -> list[Array]:
    """The pieces end to end. An arch never turns back, so their order is that of x."""
    tolerance = GAP_TOLERANCE * extent(np.vstack(pieces))
    rightward = [_left_to_right(piece) for piece in pieces]
    distinct = {piece.tobytes(): piece for piece in rightward}  # one may have been drawn twice
    chain = sorted(distinct.values(), key=_middle_x)
    for left, right in pairwise(chain):
        if norm(right[0] - left[-1]) <= tolerance:
            continue
        if _is_open_curve(pieces, tolerance):  # a noisy polyline may turn back a little, but has its order already
            return pieces
        x, y = left[-1]
        raise InputError(
            f"the layer does not hold one open curve: it breaks or branches at ({x:.8g}, {y:.8g})",
            "Put the one line from springing to springing on a layer of its own.",
        )
    return chain


def _left_to_right(piece: Array) -> Array:
    x = piece[:, 0]
    return piece if x[-1] >= x[0] else piece[::-1]


def _middle_x(piece: Array) -> float:
    x = piece[:, 0]
    return (x[0] + x[-1]) / 2


def _is_open_curve(pieces: list[Array], tolerance: float) -> bool:
    """Whether each piece begins where the one before it ends, and the last does not return to the first."""
    starts = array([piece[0] for piece in pieces])
    ends = array([piece[-1] for piece in pieces])
    has_gap = (norm(starts[1:] - ends[:-1]) > tolerance).any()
    is_closed = norm(starts[0] - ends[-1]) <= tolerance
    return not has_gap and not is_closed
