"""A plate's SVG read back as lines, circles and labels in millimetres. Nothing that it refers to is ever loaded.

A matrix is a 3 by 3 transform for row vectors: (x, y, 1) @ matrix.
"""

import re
import zlib
from collections.abc import Iterator, Mapping
from itertools import pairwise
from typing import TYPE_CHECKING, Literal, TypeAlias

import numpy as np
from defusedxml import DefusedXmlException
from defusedxml import ElementTree as SafeTree
from msgspec import Struct

from graphostatics.errors import InputError
from graphostatics.geometry.plane import Array, array

if TYPE_CHECKING:
    from xml.etree.ElementTree import Element

Properties: TypeAlias = Mapping[str, str]  # an element's CSS properties, with those that it inherits
LAYER = "{http://www.inkscape.org/namespaces/inkscape}label"
XLINK = "{http://www.w3.org/1999/xlink}href"
LARGEST_FILE = 50_000_000  # bytes
LARGEST_SHEET = 1e8  # millimetres
EM = 1000  # in the units of the glyphs
SHAPE_TAGS = ("path", "line", "polyline", "polygon", "rect", "ellipse")
GROUP_TAGS = ("g", "a", "svg")
TEXT_TAGS = ("text", "tspan", "title")
FORBIDDEN_TAGS = ("image", "script", "foreignObject", "feImage", "tref")
PROPERTIES = ("stroke", "fill", "stroke-width", "stroke-dasharray", "display", "visibility", "opacity", "font-size")
CURVE_PARAMETERS = (0, 0.25, 0.5, 0.75, 1)  # a curve is read as the chords between these
_STRAIGHT_PATH = re.compile(r"[MLZ\d\s.,e+-]*")
_EXTERNAL_CSS = re.compile(r"@import|url\(\s*['\"]?[^#'\"\s]")


class Item(Struct, frozen=True):
    """A straight line, a circle or a label, in millimetres from the sheet's top left corner.

    A circle runs from its centre to its rightmost point, and a label along its baseline.
    """

    kind: Literal["line", "circle", "label"]
    start: tuple[float, float]
    end: tuple[float, float]
    style: Mapping[str, float | str]  # under the names by which a difference is told
    text: str = ""


class ParsedPlate(Struct, frozen=True):
    content: bytes
    size: tuple[float, float]  # width and height in millimetres
    layers: dict[str, list[Item]]

    def items(self, layer: str, kind: str) -> list[Item]:
        return [item for item in self.layers.get(layer, ()) if item.kind == kind]


def read_plate(content: bytes, source: str) -> ParsedPlate:
    """`source` names the file in an error."""
    try:
        root = SafeTree.fromstring(content, forbid_dtd=False)
        return _Reader(root).plate(content)
    except InputError as error:
        cause = error.cause
    except DefusedXmlException:
        cause = "it declares entities"
    except SafeTree.ParseError as error:
        cause = f"it is not XML ({error})"
    except (ValueError, LookupError, ArithmeticError, TypeError, RecursionError):
        cause = "its drawing cannot be read"
    raise InputError(f"this is not a plate: {cause}", "Give an SVG that graphostatics wrote.", source=source)


class _Reader:
    def __init__(self, root: "Element") -> None:
        if _tag(root) != "svg":
            raise InputError("it is not SVG")
        self.root = root
        self._fingerprints: dict[str, str] = {}
        self.by_reference = {f"#{element.get('id')}": element for element in root.iter() if element.get("id")}
        for element in root.iter():
            self._require_self_contained(element)

    def _require_self_contained(self, element: "Element") -> None:
        tag = _tag(element)
        reference = element.get(XLINK) or element.get("href") or "#"
        if tag in FORBIDDEN_TAGS or not reference.startswith("#") or _has_external_css(element):
            raise InputError(f"its <{tag}> holds a picture or a script, or refers to another file")
        if tag == "use" and reference in self.by_reference:
            target = self.by_reference[reference]
            has_children = len(target) > 0
            if _tag(target) != "path" or has_children:
                raise InputError("a <use> in it refers to something other than a glyph")

    def plate(self, content: bytes) -> ParsedPlate:
        width, height = self._size()
        if not any(LAYER in child.attrib for child in self.root):
            raise InputError("it has no named layers")
        if not (0 < width < LARGEST_SHEET and 0 < height < LARGEST_SHEET):
            raise InputError("it has no finite size")
        matrix = self._to_millimetres(width)
        properties = _properties(self.root, inherited={})
        layers: dict[str, list[Item]] = {}
        for child in self.root:
            if items := list(self._items(child, matrix, properties)):
                layers.setdefault(child.get(LAYER, "(none)"), []).extend(items)
        for items in layers.values():
            if not np.isfinite([(*item.start, *item.end) for item in items]).all():
                raise InputError("a coordinate in it is not finite")
        return ParsedPlate(content, (width, height), layers)

    def _size(self) -> tuple[float, float]:
        width = self.root.get("width", "")
        height = self.root.get("height", "")
        if not (width.endswith("mm") and height.endswith("mm")):
            raise InputError("its size is not in millimetres")
        return float(width.removesuffix("mm")), float(height.removesuffix("mm"))

    def _to_millimetres(self, sheet_width: float) -> Array:
        """The matrix from the units of the viewBox."""
        left, top, view_width, *_ = _numbers(self.root.get("viewBox", ""))
        scale = sheet_width / view_width
        return array([[scale, 0, 0], [0, scale, 0], [-left * scale, -top * scale, 1]])

    def _items(self, element: "Element", parent_matrix: Array, inherited: Properties) -> Iterator[Item]:
        """All that is visible of the element and of its children."""
        tag = _tag(element)
        matrix = _matrix(element) @ parent_matrix
        properties = _properties(element, inherited)
        if properties.get("display") == "none" or properties.get("visibility") == "hidden":
            return
        if "aria-label" in element.attrib or tag == "text":
            yield self._label(element, matrix, properties)
        elif tag == "circle":
            yield _circle(element, matrix, properties)
        elif tag in SHAPE_TAGS:
            yield from _lines(element, matrix, properties)
        elif tag in GROUP_TAGS:
            for child in element:
                yield from self._items(child, matrix, properties)

    def _label(self, group: "Element", matrix: Array, properties: Properties) -> Item:
        """It reaches from its origin to its last glyph, and one em more. Editable text reaches one em."""
        editable_text = "".join(group.itertext()).strip()
        glyphs = [element for element in group.iter() if _tag(element) == "use"]
        length = EM + max((float(glyph.get("x", 0)) for glyph in glyphs), default=0)
        for child in group:
            if _tag(child) == "text":
                matrix = _matrix(child) @ matrix
                font_size = _properties(child, properties).get("font-size", "1")
                length = _numbers(font_size)[0]
        start, end = (array([[0, 0, 1], [length, 0, 1]]) @ matrix)[:, :2]
        lettering = editable_text or "".join(map(self._fingerprint, glyphs))
        style = {"colour": properties.get("fill", ""), "lettering": lettering}
        return Item("label", tuple(start), tuple(end), style, text=group.get("aria-label", editable_text))

    def _fingerprint(self, glyph: "Element") -> str:
        reference = glyph.get(XLINK, glyph.get("href", ""))
        if reference not in self._fingerprints:
            outline = self.by_reference.get(reference, glyph).get("d", "")
            self._fingerprints[reference] = _shape_of(outline)
        return self._fingerprints[reference]


def _shape_of(outline: str) -> str:
    """Tells one glyph from another, however its path is written and wherever each contour starts.

    It rests on the control points of the curves and the ends of the straight lines, which are the font's own points.
    """
    from svgelements import Close, Line, Path, QuadraticBezier

    points = set()
    for segment in Path(outline):
        if isinstance(segment, QuadraticBezier):
            points.add(tuple(segment.control))
        elif isinstance(segment, Line | Close) and segment.start != segment.end:
            points |= {tuple(segment.start), tuple(segment.end)}
    return f"{zlib.crc32(repr(sorted(points)).encode()):08x}"


def _tag(element: "Element") -> str:
    _namespace, _, name = element.tag.rpartition("}")
    return name


def _numbers(text: str) -> list[float]:
    return [float(number) for number in re.findall(r"[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?|nan|inf", text)]


def _has_external_css(element: "Element") -> bool:
    if _tag(element) in TEXT_TAGS:
        return False
    attributes = [element.get(name, "") for name in ("style", *PROPERTIES)]
    style_sheet = element.text or ""
    return bool(_EXTERNAL_CSS.search(" ".join([*attributes, style_sheet])))


def _matrix(element: "Element") -> Array:
    transform = element.get("transform", "")
    if not transform:
        return np.eye(3)
    if re.fullmatch(r"matrix\([^)]*\)", transform):
        a, b, c, d, e, f = _numbers(transform)
        return array([[a, b, 0], [c, d, 0], [e, f, 1]])
    from svgelements import Matrix

    parsed = Matrix(transform)
    return array([[parsed.a, parsed.b, 0], [parsed.c, parsed.d, 0], [parsed.e, parsed.f, 1]])


def _scale(matrix: Array) -> float:
    """The length that it gives to a unit along x."""
    return float(np.hypot(*matrix[0, :2]))


def _properties(element: "Element", inherited: Properties) -> Properties:
    """The style attribute overrides the other attributes, and these what is inherited."""
    declared = dict(element.attrib)
    for declaration in element.get("style", "").split(";"):
        name, _, value = declaration.partition(":")
        declared[name.strip()] = value.strip()
    return dict(inherited) | {name: value for name, value in declared.items() if name in PROPERTIES}


def _stroke_style(properties: Properties, scale: float) -> dict[str, float | str]:
    stroke_width = _numbers(properties.get("stroke-width", "1"))[0]
    dashes = _numbers(properties.get("stroke-dasharray", ""))
    return {
        "weight": scale * stroke_width,
        "dash period": sum(scale * length for length in dashes),
        "colour": properties.get("stroke", "none"),
        "fill": properties.get("fill", "#000000"),
        "opacity": float(properties.get("opacity", 1)),
    }


def _circle(element: "Element", matrix: Array, properties: Properties) -> Item:
    scale = _scale(matrix)
    centre = array([float(element.get("cx", 0)), float(element.get("cy", 0)), 1])
    x, y, _ = centre @ matrix
    radius = scale * float(element.get("r", 0))
    return Item("circle", (x, y), (x + radius, y), _stroke_style(properties, scale))


def _lines(element: "Element", matrix: Array, properties: Properties) -> Iterator[Item]:
    style = _stroke_style(properties, _scale(matrix))
    linear_part = matrix[:2, :2]
    translation = matrix[2, :2]
    is_plain_path = _tag(element) == "path" and _STRAIGHT_PATH.fullmatch(element.get("d", ""))
    for polyline in _plain_polylines(element) if is_plain_path else _edited_polylines(element):
        points = polyline @ linear_part + translation
        for start, end in pairwise(points.tolist()):
            yield Item("line", tuple(start), tuple(end), style)


def _plain_polylines(path: "Element") -> Iterator[Array]:
    """Of a path as graphostatics writes it: with the commands M, L and Z alone."""
    for subpath in path.get("d", "").split("M")[1:]:
        points = array(_numbers(subpath)).reshape(-1, 2)
        is_closed = "Z" in subpath
        yield np.vstack([points, points[:1]]) if is_closed else points


def _edited_polylines(element: "Element") -> Iterator[Array]:
    """Of any other shape. An editor has been at the plate, and may have used any of SVG's ways to draw."""
    import svgelements

    shape_classes = {
        "line": svgelements.SimpleLine,
        "polyline": svgelements.Polyline,
        "polygon": svgelements.Polygon,
        "rect": svgelements.Rect,
        "ellipse": svgelements.Ellipse,
    }
    if _tag(element) == "path":
        shape = svgelements.Path(element.get("d", ""))
    else:
        attributes = {name: value for name, value in element.attrib.items() if name not in ("transform", "style")}
        shape = shape_classes[_tag(element)](attributes)
    for segment in svgelements.Path(shape).segments():
        if isinstance(segment, svgelements.Move):
            continue
        is_straight = isinstance(segment, svgelements.Line | svgelements.Close)
        parameters = (0, 1) if is_straight else CURVE_PARAMETERS
        yield array([tuple(segment.point(parameter)) for parameter in parameters])
