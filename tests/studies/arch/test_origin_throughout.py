"""One structure described twice: from the end of its axis, and in the coordinates of a site far away."""

import re
from functools import cache

import numpy as np
import pytest
from helpers import Sheet, arch, spread
from pytest import approx

SITE = (1000.0, 200.0)
X = np.linspace(0, 12, 9)
LEVEL = np.column_stack([X, X * (12 - X) / 12])
SLOPING = LEVEL + np.outer(X, [0, 0.05])
BLOCK = [[0.6, 0.0], [-2.5, 0.0], [-2.5, -3.0], [0.9, -3.0]]


def filled(x, y, on_site):
    form = {"points": SLOPING + SITE, "measured": "intrados"}
    span, rise = arch(**form)._structure.axis.end
    left = {"side": "left", "outline": [[x(a), y(b)] for a, b in BLOCK], "water_level": y(-2.0), "ground": y(3.0)}
    right = {"side": "right", "outline": BLOCK, "water_level": -2.0 - rise, "ground": 3.0 - rise}
    if on_site:
        right = left | {"side": "right", "outline": [[x(span - a), y(rise + b)] for a, b in BLOCK]}
    keys = {
        "sections": [x(0.0), x(3.2), x(7.0)],
        "lost_mortar": [{"face": "intrados", "depth": 0.03, "from": x(2.0), "to": x(5.0)}],
        "modulus": 1e7,
        "expansion": 1e-5,
    }
    loads = [
        {"case": "cart", "x": x(3.3), "down": 60.0},
        spread(x(1.0), x(6.0), 4.0),
        {"case": "cold", "temperature": -2.0, "settlement": 1e-4},
    ]
    tables = {
        "fill": {"depth": 0.5, "unit_weight": 18, "camber": 0.1, "layers": [{"level": y(1.5), "unit_weight": 22}]},
        "traffic": {"axles": [40.0], "uniform": 3.0},
        "stresses": {"allowable": 4000, "joints": [x(3.2)]},
        "limits": {"friction": 0.6, "tilt": 0.1, "spreading": True},
        "centring": {},
        "abutment": [left, right],
        "drawing": {"section": x(4.4)},
    }
    return form | keys | {"loads": loads, "tables": tables}


def with_deck(x, y, on_site):
    form = {"points": (SLOPING + SITE)[::-1], "corners": [SITE[0] + 6.0 if on_site else 6.0]}
    keys = {"supports": "three-hinged", "hinge_x": x(5.0), "columns": [x(2.0), x(4.0)], "hangers": [x(6.5), x(9.0)]}
    for_both = {"outline": [[x(a), y(b)] for a, b in BLOCK]}
    tables = {"traffic": {"axles": [30.0, 20.0], "spacing": [1.5], "at": x(3.0)}, "abutment": for_both}
    return form | keys | {"loads": [{"case": "cart", "x": x(8.0), "down": 90.0}], "tables": tables}


def cracked(x, y, on_site):
    form = {"points": LEVEL + SITE, "measured": "extrados"}
    tables = {"stresses": {"allowable": 8000, "redistribute": True}}
    return form | {"loads": [{"x": x(3.0), "down": 45.0}], "tables": tables}


def viaduct(x, y, on_site):
    form = {"points": LEVEL + SITE, "measured": "intrados", "modulus": 1e7}
    pier = {"height": 6.0, "thickness": 2.0, "water_level": y(-4.0), "friction": 0.6}
    tables = {"viaduct": {"spans": 2, "pier": pier}, "traffic": {"axles": [60.0], "at": x(18.0)}, "limits": {}}
    return form | {"loads": [{"case": "cart", "x": x(4.0), "down": 20.0}], "tables": tables}


each_structure = pytest.mark.parametrize("describe", [filled, with_deck, cracked, viaduct])


@cache
def twice(describe):
    """The model that counts from its axis, the one on the site, and the origin of the first in the second."""
    from_axis = arch(unit_weight=22.0, **describe(float, float, on_site=False))
    origin_x, origin_y = from_axis._study.origin
    on_site = describe(lambda x: x + origin_x, lambda y: y + origin_y, on_site=True)
    return from_axis, arch(unit_weight=22.0, origin="measured", **on_site), (origin_x, origin_y)


@cache
def solved_twice(describe):
    from_axis, on_site, _ = twice(describe)
    return list(zip(leaves(from_axis.solve()), leaves(on_site.solve()), strict=True))


def leaves(value, path=""):
    if isinstance(value, dict):
        return [leaf for name, inner in value.items() for leaf in leaves(inner, f"{path}.{name}")]
    if isinstance(value, list):
        return [leaf for inner in value for leaf in leaves(inner, path)]
    return [] if path == ".notes" and "x and y" in value else [(path, value)]


# By their names, since their types are what is being tested.
IS_X = re.compile(r"\.(x|from|to|sliding_x|load_divides|axles\w*|x_at_\w+)$")
IS_Y = re.compile(r"\.y$")


@each_structure
def test_the_results_differ_by_the_shift_alone(describe):
    _, _, (origin_x, origin_y) = twice(describe)
    faults = set()
    for (path, from_axis), (site_path, on_site) in solved_twice(describe):
        assert path == site_path
        if isinstance(from_axis, float):
            shift = origin_x if IS_X.search(path) else origin_y if IS_Y.search(path) else 0.0
            if on_site - shift != approx(from_axis, rel=1e-5, abs=1e-5):
                faults.add(path)
    assert faults == set()


NUMBER = r"−?\d+(?:\.\d+)?"
PLACES = re.compile(
    rf"(?:\b[xy] = |axles at |uniform from |x, t₀ )((?:{NUMBER}(?:;? |–| to | or | and |;? …)?)+)",
)
HEADS_PLACES = re.compile(r"(J at )?[xy]( \[?m\]?)?")


def is_on_site(number):
    """Near the site, and not rounded to whole metres."""
    value = float(number.replace("−", "-"))
    return "." in number and any(-20 < value - start < 40 for start in SITE)


def stray_places(text):
    text = " ".join(text.split()).replace("runs from x = 1000 to", "")  # the note drops trailing zeros
    found = [(match[0], re.findall(NUMBER, match[1])) for match in PLACES.finditer(text)]
    # The elastic centre's x is followed by t₀, which is a length.
    found = [(words, numbers[:1] if "t₀" in words else numbers) for words, numbers in found]
    return [words for words, numbers in found if not all(map(is_on_site, numbers))]


@each_structure
def test_the_sentences_differ_by_the_shift_alone(describe):
    model, _, (origin_x, origin_y) = twice(describe)
    # From the axis, the right abutment's y counts from its own springing.
    shifts = (0.0, origin_x, origin_y, origin_y + model._structure.axis.end[1])
    faults = []
    for (path, from_axis), (_, on_site) in solved_twice(describe):
        if not isinstance(from_axis, str):
            continue
        faults += stray_places(on_site)
        for before, after in zip(re.findall(NUMBER, from_axis), re.findall(NUMBER, on_site), strict=True):
            shift = float(after.replace("−", "-")) - float(before.replace("−", "-"))
            if np.abs(np.subtract(shifts, shift)).min() > 0.011:
                faults.append(f"{path}: {on_site}")
    assert faults == []


def cells_under_x_and_y(sheet):
    """The numbers in each column whose heading is x or y."""
    boxes = sheet.boxes()
    cells = []
    for heading, (left, _, right, bottom) in zip(sheet.texts, boxes, strict=True):
        if not HEADS_PLACES.fullmatch(" ".join(heading.split())):
            continue
        in_column = np.flatnonzero((boxes[:, 2] > left) & (boxes[:, 0] < right) & (boxes[:, 1] > bottom))
        for index in in_column[np.argsort(boxes[in_column, 1])]:
            if boxes[index, 1] > bottom + 6:
                break
            bottom = boxes[index, 3]
            if re.fullmatch(rf"{NUMBER}([;,] {NUMBER})*", sheet.texts[index]):
                cells += re.findall(NUMBER, sheet.texts[index])
    return cells


@each_structure
def test_no_plate_shows_a_place_that_counts_from_the_axis(describe):
    _, on_site, _ = twice(describe)
    faults = {}
    for name in on_site.plate_names:
        sheet = Sheet(on_site.plate(name).render())
        in_tables = [cell for cell in cells_under_x_and_y(sheet) if not is_on_site(cell)]
        if stray := stray_places(" ".join(sheet.texts)) + in_tables:
            faults[name] = stray
    assert faults == {}


def test_the_printed_tables_keep_their_decimals():
    from_axis, on_site, (origin_x, origin_y) = twice(with_deck)
    before, after = (
        re.search(r"(?m)^Case dead, sections\n.*\n.*\n(.*)", model.summary())[1].split()
        for model in (from_axis, on_site)
    )
    assert after[2:] == before[2:]
    assert [float(cell) for cell in after[:2]] == approx(
        np.add([float(cell) for cell in before[:2]], (origin_x, origin_y))
    )


@pytest.mark.parametrize(
    ("describe", "plate", "name", "moves"),
    [
        (filled, "thrust-line", "arch", (1, 1)),
        (filled, "thrust-line", "forces", (0, 0)),
        (filled, "traffic", "envelope", (1, 0)),
        (filled, "collapse", "mechanism", (1, 1)),
        (viaduct, "viaduct", "row", (1, 1)),
    ],
)
def test_points_that_are_added_to_a_figure_count_as_the_user_does(describe, plate, name, moves):
    from_axis, on_site, origin = twice(describe)

    def corners_with_additions(model, shift):
        figure = model.plate(plate).figure(name)
        figure.add_line(np.add([(-50, -50), (0, 0)], shift)).add_label("core", np.add((5000, 5000), shift))
        return figure._figure.bounds

    assert corners_with_additions(on_site, np.multiply(origin, moves)) == approx(corners_with_additions(from_axis, 0))


def test_the_joints_of_a_span_with_another_ring_count_from_its_own_springing():
    """The thinner ring governs, and its axis begins at 0.15·(−0.8; 0.6)."""
    keys = {"shape": "circle", "span": 12, "rise": 3, "measured": "intrados", "origin": "measured", "unit_weight": 22}
    row = {"spans": [{}, {"thickness": 0.3}], "pier": {"height": 4, "thickness": 3}}
    results = arch(tables={"viaduct": row, "stresses": {"allowable": 5000}}, **keys).solve()
    stresses = results["stresses"]
    assert (stresses["span"], stresses["table"][0]["x"]) == approx((2, -0.12), abs=1e-6)
    assert abs(stresses["governing"]["x"] - 6) == approx(6.12, abs=1e-6)
    assert re.match("at x = (−0.12|12.12) m", results["verdict"]["checks"][2]["where"])
