"""Tables, drawings and structure files as people save them, against the clean file's result."""

import math

import ezdxf
import numpy as np
import openpyxl
import pytest
from helpers import arch, numbers, spread
from pytest import approx

import graphostatics as gs

# x, y and the thickness d, in metres
ROWS = [(0, 0, 0.9), (1.25, 1.5, 0.8), (3.5, 2.75, 0.7), (6, 3.125, 0.6), (8.5, 2.5, 0.7), (11.75, 0.25, 0.9)]
POINTS = [(x, y) for x, y, _ in ROWS]
THICKNESSES = [d for _, _, d in ROWS]
ARCH = '[arch]\nsupports = "fixed"\nunit_weight = 22\n'


def table(heading="x,y,thickness", delimiter=",", write=str, rows=ROWS):
    lines = [delimiter.join(map(write, row)) for row in rows]
    return "\n".join([heading, *lines]) + "\n"


def with_comma(number):
    return str(number).replace(".", ",")


def in_centimetres(metres):
    return f"{100 * metres:g}"


def in_german_millimetres(metres):
    """1.25 is written 1.250,0."""
    return with_comma(f"{1000 * metres:_.1f}").replace("_", ".")


def solved(folder, content, name="survey.csv", source=None, more=""):
    """The results of an arch whose points are in the file `name`. `source` and `more` are TOML for [arch]."""
    if content is not None:
        (folder / name).write_bytes(content if isinstance(content, bytes) else content.encode())
    (folder / "arch.toml").write_text(f"{ARCH}points = {source or repr(name)}\n{more}")
    return numbers(gs.load(folder / "arch.toml").solve()["cases"])


@pytest.fixture(scope="module")
def clean():
    model = arch(points=POINTS, thickness=THICKNESSES, unit_weight=22)
    return approx(numbers(model.solve()["cases"]), rel=1e-6, abs=1e-6)


FORMS = {
    "plain": table(),
    "tabs": table("x\ty\tthickness", "\t"),
    "columns": table("   x [m]     y [m]  thickness [m]", " ", "{:9.3f}".format),
    "numpy's": table("# x y thickness", " ", "{:.18e}".format),
    "semicolons": table("x;y;thickness", ";", with_comma),
    "quoted commas": table(write=lambda number: f'"{with_comma(number)}"'),
    "commas between spaces": table("x y thickness", "  ", with_comma),
    "byte-order mark": table().encode("utf-8-sig"),
    "utf-16": table().encode("utf-16"),
    "utf-16 unmarked": table().encode("utf-16-be"),
    "code page": ("Brücke über die Saale\n" + table()).encode("cp1252"),
    "windows lines": table().replace("\n", "\r\n"),
    "old mac lines": table().replace("\n", "\r"),
    "titles": "sep=,\nSurvey of 3 May, west face,,\nx, y in metres\n\n" + table() + "Levelled twice\n",
    "empty rows": table().replace("\n", "\n\n,,\n"),
    "case and spaces": table(" X , Y\xa0,THICKNESS ", " , "),
    "millimetres": table("x [mm],Y (MM),thickness_mm", write=lambda number: f"{1000 * number:g}"),
    "thousands": table("x [mm];y [mm];thickness [mm]", ";", in_german_millimetres),
    "row of units": table("x,y,thickness\ncm,cm,cm", write=in_centimetres),
    "units in cells": table(write=lambda number: f"{100 * number:g} cm"),
    "other columns": table("point,thickness,z,x", rows=[(f"P{x}", d, y, x) for x, y, d in ROWS]),
    "backwards on site": table(rows=[(x + 4100.5, y - 20, d) for x, y, d in (*ROWS[::-1], ROWS[0])]),
}


@pytest.mark.parametrize("form", FORMS)
def test_a_table_in_any_form_gives_the_clean_result(tmp_path, clean, form):
    assert solved(tmp_path, FORMS[form]) == clean


def test_a_table_may_lack_headings_or_have_its_own(tmp_path, clean):
    thickness = f"thickness = {THICKNESSES}"
    assert solved(tmp_path, table("The west face", " ", rows=POINTS), more=thickness) == clean
    source = '{ file = "SURVEY.CSV", unit = "cm", columns = { x = "East", y = "Level", thickness = "d" } }'
    assert solved(tmp_path, table("East,Level,d", write=in_centimetres), source=source) == clean


def test_area_and_inertia_come_from_the_table_too(tmp_path, clean):
    rows = [(x, y, d, 1e4 * d, 1e8 * d**3 / 12) for x, y, d in ROWS]
    results = solved(tmp_path, table("x [m],y [m],thickness [m],area [cm²],inertia [cm^4]", rows=rows))
    assert results[:6] == approx(clean.expected[:6], rel=0.05)  # the inertia is now linear between the points
    assert results != clean


def test_a_workbook(tmp_path, clean):
    book = openpyxl.Workbook()
    book.active.append(["Notes"])
    sheet = book.create_sheet("West")
    sheet.append(["Survey"])
    sheet.append([])
    sheet.append([None, "X [m]", "Y [m]", "Thickness [m]"])
    for x, y, d in ROWS:
        sheet.append([None, x, y, with_comma(d)])
    book.save(tmp_path / "survey.xlsx")
    assert solved(tmp_path, None, "survey.xlsx") == clean
    book.copy_worksheet(sheet)
    book.save(tmp_path / "survey.xlsx")
    with pytest.raises(gs.InputError, match='Choose one with "sheet"'):
        solved(tmp_path, None, "survey.xlsx")
    assert solved(tmp_path, None, source='{ file = "survey.xlsx", sheet = "west" }') == clean


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (table(write=with_comma), r"survey.csv:2: the row has 4 cells under 3 headings. With decimal commas"),
        ("x\ty\n0\t0\n1,250\t1,500\n2,500\t0\n", r'survey.csv:3: the mark in "1,250" can stand for decimals or'),
        ("x;y\n0;0\n1.250;750\n2.500;0\n", "decimals or for thousands"),
        ("x;y\n0;0\n1,5;1.5\n3;0\n", "another decimal mark"),
        (table().replace("2.75", "n/a"), r'survey.csv:4: y: "n/a" is not a number'),
        (table().replace("2.75", "nan"), "is not a number"),
        (table().replace("2.75", "1e999"), r"survey.csv:4: .*not a finite number"),
        (table().replace("2.75", ""), r"survey.csv:4: y: the cell is empty"),
        (table().replace("0.8", "-0.8"), r"survey.csv:3: arch.thickness = -0.8: a length cannot be negative"),
        (table().replace("8.5", "2.5"), r"survey.csv:6: arch.points = \[2.5, 2.5\]: the axis doubles back"),
        (table(rows=[*ROWS, (6, 3.125, 0.7)]), "repeated with another thickness"),
        (table("x,y,thicknes"), 'Did you mean "thickness"'),
        (table("x,y,z"), 'either "y" or "z"'),
        (table("x [mm],y,thickness [mm]"), '"y" has no unit, but "x" has'),
        (table("x [kN],y [m],thickness [m]"), "kN measures a force, but this is a length"),
        (table("east,north,up"), "no row has the headings"),
        ("O,0\n1,1\n2,1.5\n4,0\n", "no row has the headings"),
        (b"PK\x03\x04junk", "not a sound xlsx"),
        (None, r'arch.toml:4: arch.points = "survey.csv": there is no file'),
    ],
)
def test_an_unclear_table_is_refused_with_its_place_and_cause(tmp_path, content, words):
    with pytest.raises(gs.InputError, match=words):
        solved(tmp_path, content)


def test_loads_from_a_table(tmp_path):
    loads = "Case;x [cm];from;to;Down\nLIVE;250;;;12,5\nDead;;0;10;3 kN/m\n;700;;;1,5\n"
    (tmp_path / "loads.csv").write_text(loads)
    shape = f'{ARCH}shape = "parabola"\nspan = 20\nrise = 4\nthickness = 0.6\n[combinations]\nall = {{ live = 1 }}\n'
    same_loads = [{"case": "live", "x": 2.5, "down": 12.5}, spread(0, 10, 3.0), {"x": 7, "down": 1.5}]
    expected = arch(loads=same_loads, unit_weight=22, tables={"combinations": {"all": {"live": 1}}}).solve()["cases"]
    as_key = f'loads = "loads.csv"\n{shape}'
    as_entry = f'{shape}[[loads]]\nfile = "loads.csv"\n'
    for text in (as_key, as_entry):
        (tmp_path / "arch.toml").write_text(text)
        assert gs.load(tmp_path / "arch.toml").solve()["cases"] == expected
    (tmp_path / "arch.toml").write_text(as_entry + "[[loads]]\nx = 30\ndown = 1")
    with pytest.raises(gs.InputError, match=r"arch.toml:13: loads\[2\].x = 30"):
        gs.load(tmp_path / "arch.toml")
    (tmp_path / "loads.csv").write_text(loads.replace("700", "7000"))
    with pytest.raises(gs.InputError, match=r"loads.csv:4: loads.x = .*off the span"):
        gs.load(tmp_path / "arch.toml")


def solved_from_drawing(folder, draw, units=ezdxf.units.MM):
    document = ezdxf.new(units=units)
    space = document.modelspace()
    space.add_line((0, 0), (5, 5), dxfattribs={"layer": "ROAD"})
    draw(space, {"layer": "Intrados"})
    document.saveas(folder / "arch.dxf")
    return solved(
        folder,
        None,
        source='{ file = "arch.dxf", layer = "INTRADOS" }',
        more='thickness = 0.6\nmeasured = "intrados"\nsections = [1, 4]',
    )


# A segment of a circle, 8 m by 2 m, in millimetres and far from the origin.
CENTRE_X = 54_000
CENTRE = (CENTRE_X, 0)
RADIUS = 5000
START_ANGLE = math.degrees(math.asin(0.6))
END_ANGLE = 180 - START_ANGLE


def arc(space, attributes):
    space.add_arc(CENTRE, RADIUS, START_ANGLE, END_ANGLE, dxfattribs=attributes)


def mirrored_arc(space, attributes):
    from_behind = attributes | {"extrusion": (0, 0, -1)}
    space.add_arc((-CENTRE_X, 0), RADIUS, START_ANGLE, END_ANGLE, dxfattribs=from_behind)


def two_arcs(space, attributes):
    space.add_arc(CENTRE, RADIUS, START_ANGLE, 70, dxfattribs=attributes)
    space.add_arc(CENTRE, RADIUS, 70, END_ANGLE, dxfattribs=attributes)


def bulge(space, attributes):
    space.add_lwpolyline([(58_000, 3000, 0.5), (50_000, 3000, 0)], format="xyb", dxfattribs=attributes)


def polyline(space, attributes):
    angles_from_crown = np.linspace(-1, 1, 41) * math.asin(0.8)
    points = [(CENTRE_X + RADIUS * math.sin(angle), RADIUS * math.cos(angle)) for angle in angles_from_crown]
    space.add_polyline2d(points, dxfattribs=attributes)


def spline(space, attributes):
    curve = ezdxf.math.rational_bspline_from_arc(CENTRE, RADIUS, START_ANGLE, END_ANGLE)
    space.add_spline(dxfattribs=attributes).apply_construction_tool(curve)


def concentric_arcs(space, attributes):
    for radius in (5, 6):
        space.add_arc((0, 0), radius, 20, 160, dxfattribs=attributes)


@pytest.mark.parametrize("curve", [arc, mirrored_arc, two_arcs, bulge, polyline, spline])
def test_a_curve_from_a_drawing(tmp_path, curve):
    model = arch(shape="circle", span=8, rise=2, measured="intrados", unit_weight=22, sections=[1, 4])
    expected = numbers(model.solve()["cases"])
    assert solved_from_drawing(tmp_path, curve)[:6] == approx(expected[:6], rel=1e-3, abs=5e-3)


def test_an_unclear_drawing_is_refused(tmp_path):
    with pytest.raises(gs.InputError, match="does not say which unit"):
        solved_from_drawing(tmp_path, arc, units=0)
    with pytest.raises(gs.InputError, match="does not hold one open curve"):
        solved_from_drawing(tmp_path, concentric_arcs)
    with pytest.raises(gs.InputError, match="curves on the layers intrados, road"):
        solved(tmp_path, None, "arch.dxf")
    with pytest.raises(gs.InputError, match='Did you mean "intrados"'):
        solved(tmp_path, None, source='{ file = "arch.dxf", layer = "intrado" }')


TOML = f'title = "Brücke"\n{ARCH}shape = "circle"\nspan = 10\nrise = 3\nthickness = 0.5\n'


@pytest.mark.parametrize(
    "content",
    [
        TOML.encode("utf-8-sig"),
        TOML.encode("utf-16"),
        TOML.encode("utf-16-le"),
        ("# coding: cp850\n" + TOML).encode("cp850"),
        TOML.replace("\n", "\r").encode(),
        TOML.replace("\n", " \r\n\r\n\t").replace(" =", "\xa0=").encode(),
        TOML.upper().replace("BRÜCKE", "Brücke").replace('"FIXED"', '" Fixed "').encode(),
    ],
)
def test_a_structure_file_in_any_form(tmp_path, content):
    (tmp_path / "saved.toml").write_bytes(content)
    (tmp_path / "clean.toml").write_bytes(TOML.encode())
    assert gs.load(tmp_path / "saved.toml").solve() == gs.load(tmp_path / "clean.toml").solve()


@pytest.mark.parametrize(("title", "page"), [("Brücke", "1252"), ("Мост", "1251")])
def test_a_code_page_is_read_and_named(tmp_path, title, page):
    (tmp_path / "saved.toml").write_bytes(TOML.replace("Brücke", title).encode(f"cp{page}"))
    with pytest.warns(gs.GraphostaticsWarning, match=f'windows-{page}, which gives "{title}"'):
        assert gs.load(tmp_path / "saved.toml").solve()["title"] == title
