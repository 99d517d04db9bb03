"""Structures for the tests, and a reader that sees a plate as a ruler would."""

import re
import tomllib
from functools import cache
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import shapely
from fontTools.pens.boundsPen import ControlBoundsPen
from fontTools.svgLib.path import parse_path
from hypothesis import strategies as st

import graphostatics as gs
from graphostatics.drawing.translator import Translator
from graphostatics.results.record import as_plain

ROOT = Path(__file__).parent.parent
PLATES = ROOT / "plates"
SVG = "{http://www.w3.org/2000/svg}"
LAYER = "{http://www.inkscape.org/namespaces/inkscape}label"
SUPPORTS = ("three-hinged", "two-hinged", "one-hinged", "fixed")
# No axial strain, and J·cos φ constant: the arch of the closed forms.
CLASSICAL = {"area": 1e9, "inertia": {"crown": 0.01, "law": "secant"}}


def arch_tables(supports="fixed", loads=(), tables=None, **keys):
    shape = {} if "points" in keys else {"shape": "parabola", "span": 20.0, "rise": 4.0}
    return {"arch": {"supports": supports, "thickness": 0.6, **shape, **keys}, "loads": list(loads), **(tables or {})}


def arch(*arguments, **keys):
    return gs.build(arch_tables(*arguments, **keys))


@cache
def gallery_model(path):
    """For tests that only read it: each construction is then carried out once in a process."""
    return gs.load(path)


def gallery_plates(path):
    """The plates that the gallery shows of a file: those of its line "# In the gallery: a, b", or else all."""
    chosen = re.search(r"(?m)^# In the gallery: (.+)$", path.read_text("utf-8"))
    return chosen[1].split(", ") if chosen else gallery_model(path).plate_names


def starter(kind):
    return gallery_model(ROOT / "graphostatics" / "starters" / f"{kind}.toml")


def suspension(loads, tables=None, inertia=0.2, continuous=False, **keys):
    """Hoening's bridge under other loads."""
    given = tomllib.loads((PLATES / "hoening-bridge.toml").read_text("utf-8"))["suspension"]
    given |= {"girder": {"modulus": 21e6, "inertia": inertia, "continuous": continuous}, "about": "dead", **keys}
    return gs.build({"units": {"force": "t"}, "suspension": given, "loads": loads, **(tables or {})})


def masonry_tables(loads=(), tables=None, **keys):
    """A filled segment of 12 m, whose line stays in the kern under its dead load."""
    ring = {"shape": "circle", "span": 12.0, "rise": 2.0, "thickness": 0.6, "unit_weight": 22.0, "sections": [0.0]}
    filled = {"fill": {"depth": 0.4, "unit_weight": 18.0}, **(tables or {})}
    return arch_tables(keys.pop("supports", "fixed"), loads, filled, **ring | keys)


def masonry(*arguments, **keys):
    return gs.build(masonry_tables(*arguments, **keys))


def verdict(model):
    """As in the results, without waiting for the rest of them."""
    return as_plain(model._study.verdict(Translator()).results(), Translator())


def checks(model):
    return {check["name"]: check for check in verdict(model)["checks"]}


def utilisations(model):
    return {
        name: np.inf if each["utilisation"] is None else each["utilisation"] for name, each in checks(model).items()
    }


def dead(model):
    return model.solve()["cases"]["dead"]


def spread(start, end, down, **keys):
    return {"from": start, "to": end, "down": down, **keys}


def column(rows, key):
    return np.array([row[key] for row in rows])


def numbers(results):
    """All the numbers in nested results, in order."""
    if isinstance(results, dict | list):
        values = results.values() if isinstance(results, dict) else results
        return [number for value in values for number in numbers(value)]
    return [results] if isinstance(results, float) else []


@st.composite
def arches(draw, supports=SUPPORTS):
    span = draw(st.integers(2, 150))
    rise = span * draw(st.integers(84, 500)) / 1000
    crown = span * draw(st.integers(10, 60)) / 1000
    keys = {"shape": draw(st.sampled_from(["circle", "parabola"])), "span": span, "rise": rise}
    if draw(st.booleans()):
        x = np.linspace(0, 1, 9)
        tilt = draw(st.integers(-20, 20)) / 100
        keys = {"points": np.column_stack([span * x, 4 * rise * x * (1 - x) + tilt * span * x]).tolist()}
    share = st.integers(0, 100).map(lambda percent: span * percent / 100)
    point = st.fixed_dictionaries(
        {
            "case": st.sampled_from(["dead", "live"]),
            "x": share,
            "down": st.integers(-20, 200),
            "right": st.sampled_from([0, 0, 15, -40]),
        }
    )
    loads = draw(st.lists(point, max_size=3)) + [spread(0, span / 2, 10.0, case="half")] * draw(st.booleans())
    fill = {"fill": {"depth": span / 30, "unit_weight": 18.0}} if draw(st.booleans()) else {}
    keys |= {"thickness": {"crown": crown, "springing": 1.5 * crown}, "divisions": draw(st.integers(4, 60))}
    return arch_tables(
        draw(st.sampled_from(supports)), loads, fill, unit_weight=draw(st.sampled_from([24.0, 24.0, 0.0])), **keys
    )


def _paths(data):
    return [np.array(re.findall(r"-?[\d.]+", part), dtype=float).reshape(-1, 2) for part in data.split("M")[1:]]


@cache
def _corners(outline):
    """Of the box around a glyph."""
    pen = ControlBoundsPen(None)
    parse_path(outline, pen)
    return np.reshape(pen.bounds, (2, 2))


class Sheet:
    """A written SVG, in millimetres."""

    def __init__(self, content):
        self.root = ElementTree.fromstring(content)
        self.size = [float(self.root.get(side).removesuffix("mm")) for side in ("width", "height")]
        self.layers = {group.get(LAYER): group for group in self.root.findall(SVG + "g")}
        self.labels = [group for group in self.root.iter(SVG + "g") if "aria-label" in group.attrib]
        self.texts = [label.get("aria-label") for label in self.labels]

    def segments(self, layer, keep=lambda path: True):
        paths = [each for each in self.layers.get(layer, ()) if each.tag == SVG + "path" and keep(each)]
        lines = [line for path in paths for line in _paths(path.get("d"))]
        return np.concatenate([np.empty((0, 2, 2)), *(np.stack([line[:-1], line[1:]], axis=1) for line in lines)])

    def boxes(self):
        """Around the ink of each label."""
        extremes = {f"#{path.get('id')}": _corners(path.get("d")) for path in self.root.find(SVG + "defs")}
        found = []
        for label in self.labels:
            matrix = np.array(label.get("transform")[7:-1].split(), dtype=float).reshape(3, 2)
            ink = np.concatenate(
                [extremes[use.get("{http://www.w3.org/1999/xlink}href")] + (float(use.get("x")), 0) for use in label]
            )
            ink = ink @ matrix[:2] + matrix[2]
            found.append([*ink.min(axis=0), *ink.max(axis=0)])
        return np.array(found)

    def faults(self):
        boxes = self.boxes()
        shapes = shapely.box(*boxes.T)
        pairs = shapely.STRtree(shapes).query(shapes, predicate="intersects").T
        faults = [f"{self.texts[a]!r} touches {self.texts[b]!r}" for a, b in pairs if a < b]
        lines = np.concatenate([self.segments(layer) for layer in self.layers]).reshape(-1, 2)
        points = np.concatenate([lines, boxes.reshape(-1, 2)])
        if not ((points >= 0) & (points <= self.size)).all():
            faults.append("something leaves the sheet")
        # Lettering is measured by its capitals, which are 657 units of the font high.
        heights = [657 * max(abs(float(n)) for n in label.get("transform")[7:].split()[:2]) for label in self.labels]
        faults += [f"{text!r} is too small" for text, height in zip(self.texts, heights, strict=True) if height < 1.8]
        heavy = [self.segments(name, lambda path: float(path.get("stroke-width")) > 0.4) for name in self.layers]
        crossed = shapely.STRtree(shapely.linestrings(np.concatenate(heavy))).query(shapes, predicate="intersects")[0]
        faults += [f"{self.texts[index]!r} sits on a heavy line" for index in set(crossed)]
        sides, rays = (np.diff(self.segments(layer), axis=1)[:, 0] for layer in ("strings", "rays"))
        sides, rays = sides[np.hypot(*sides.T) >= 2], rays[np.hypot(*rays.T) >= 2]
        rays /= np.hypot(*rays.T)[:, None]
        stray = np.abs(np.outer(sides[:, 0], rays[:, 1]) - np.outer(sides[:, 1], rays[:, 0])).min(axis=1, initial=9)
        return faults + ["a side is parallel to no ray"] * int((stray > 0.03).sum())
