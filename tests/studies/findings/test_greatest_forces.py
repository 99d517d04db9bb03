"""The reactions and the greatest forces of a structure with nothing to check, against closed forms."""

import numpy as np
import pytest
from helpers import CLASSICAL, arch, column, spread, suspension

import graphostatics as gs
from graphostatics.drawing.lettering import plain
from graphostatics.tables import Table


def rows_of(model):
    """By name: the place, the loads and the value of each row."""
    (table,) = [block for block in model._findings(model.solve()).blocks if isinstance(block, Table)]
    rows = {}
    for name, where, loads, value in table.rows:
        rows.setdefault(plain(name), []).append((plain(where), loads, float(value.split()[0].replace("−", "-"))))
    return rows


def words(model):
    return " ".join(model.findings().split())


def test_two_spans_peak_between_their_sections():
    """9·q·l²/128 at 3·l/8, and −q·l²/8 over the middle support."""
    model = gs.build({"beam": {"spans": [7, 7], "sections": [1]}, "loads": [spread(0, 14, 10)]})
    assert rows_of(model) == {
        "sagging moment": [("at x = 2.62 m", "dead", 34.45)],
        "hogging moment": [("at x = 7.00 m", "dead", -61.25)],
        "shear Q": [("at x = 7.00 m", "dead", pytest.approx(43.75))],
    }
    assert "Reactions under dead: 26.25; 87.50; 26.25 kN" in words(model)
    assert "give beam.concrete" in words(model)


def test_two_axles_give_their_greatest_moment_off_the_middle():
    """2·P·(l/2 − a/4)²/l, at a/4 from the middle; and P·(2 − a/l) at a support."""
    rows = rows_of(gs.build({"beam": {"spans": [10]}, "traffic": {"axles": [100, 100], "spacing": [1.72]}}))
    assert rows["sagging moment"] == [("at x = 4.57 m", "traffic", 417.7)]
    assert rows["reaction V"] == [("at x = 0 m", "traffic", 182.8), ("at x = 10.00 m", "traffic", 182.8)]
    assert rows["shear Q"] == [("at x = 0 m", "traffic", 182.8)]
    assert "hogging moment" not in rows


def test_the_cases_act_together_as_in_a_verdict():
    loads = [spread(0, 8, 2), *({"case": name, "x": 4, "down": down} for name, down in (("cart", 10), ("crane", 50)))]
    tables = {"beam": {"spans": [8]}, "loads": loads, "traffic": {"vehicles": [{"name": "van", "axles": [30]}]}}
    assert rows_of(gs.build(tables))["sagging moment"] == [("at x = 4.000 m", "dead + crane", 116.0)]
    tables |= {"cases": {"cart": "variable"}}
    assert rows_of(gs.build(tables))["sagging moment"] == [("at x = 4.000 m", "dead + crane + cart", 136.0)]
    tables |= {"combinations": {"uls": {"dead": 1.5, "traffic": 2}}}
    assert rows_of(gs.build(tables))["sagging moment"] == [("at x = 4.000 m", "uls: 1.5 dead + 2 traffic (van)", 144.0)]


def test_a_three_hinged_parabola_under_one_axle():
    """P·l/(6·√3) at l·(3 − √3)/6; −P·l/16 at the quarter point; H = P·l/(4·f)."""
    model = arch("three-hinged", [spread(0, 20, 10)], {"traffic": {"axles": [100]}}, sections=[10], **CLASSICAL)
    rows = rows_of(model)
    assert rows["sagging moment"] == [("at x = 4.23 m", "dead + traffic", 192.5)]
    assert rows["hogging moment"] == [("at x = 5.00 m", "dead + traffic", -125.0)]
    assert [value for _, _, value in rows["thrust H"] + rows["reaction V"]] == [250, 250, 200, 200]
    assert "tension N" not in rows
    assert "left H = 125.0 kN, V = 100.0 kN;" in words(model)
    assert "To add a check, give stresses.allowable." in words(model)


def test_a_frame_under_wind_has_its_posts_searched_too():
    """Each hinged foot takes half of a force on the beam, and one is lifted with P·h/l."""
    frame = {"supports": "hinged", "span": 8, "height": 4, "beam": {"inertia": 1}, "posts": {"inertia": 1}}
    rows = rows_of(gs.build({"frame": frame, "loads": [{"case": "wind", "x": 3, "right": 10}]}))
    assert rows["uplift"] == [("at the left support", "wind", 5.0)]
    assert [value for _, _, value in rows["thrust H"]] == [-5.0, 5.0]
    assert [rows[name][0][2] for name in ("sagging moment", "hogging moment")] == [20.0, -20.0]
    assert rows["compression N"] == [("in the beam at x = 3.000 m", "wind", 5.0)]
    assert rows["tension N"] == [("in the left post at y = 0 m", "wind", 5.0)]


def test_a_rafter_is_pressed_most_below_its_load():
    """The apex takes 5 and each foot 2.5 of it; along the rafter, 0.6 of the load is shared between its halves."""
    joints = {"A": [0, 0], "B": [8, 0], "C": [4, 3]}
    truss = {"joints": joints, "bars": [["A", "B"], ["A", "C"], ["C", "B"]], "supports": {"A": "pin", "B": "roller"}}
    model = gs.build({"truss": truss, "loads": [{"bar": ["A", "C"], "at": 0.5, "down": 10}]})
    rows = rows_of(model)
    assert rows["tension"] == [("in the bar AB", "dead", 3.333)]
    assert rows["compression"] == [("in the bar AC", "dead", round(2.5 / 0.6 + 3, 3))]
    assert "at A, 7.500 kN up; at B, 2.500 kN up." in words(model)


def test_a_suspension_bridge_is_no_better_off_than_its_dense_envelope():
    sections = np.linspace(-60, -40, 9).tolist()
    full = spread(-90, 390, 4, case="full")
    model = suspension([full], {"traffic": {"uniform": 4}}, sections=sections)
    results = model.solve()
    rows = rows_of(model)
    envelope = results["envelope"]["sections"]
    assert rows["sagging moment"][0][2] == pytest.approx(column(envelope, "M_max").max(), rel=1e-3)
    assert rows["hogging moment"][0][2] == pytest.approx(column(envelope, "M_min").min(), rel=1e-3)
    assert rows["pull H"][0][2] == pytest.approx(results["cases"]["full"]["H"], rel=1e-3)


def test_a_wall_without_widths_gives_its_earth_pressure():
    """½·γ·h²/3 at a third of the height."""
    text = words(gs.build({"wall": {"height": 3}, "backfill": {"unit_weight": 18, "friction_angle": 30}}))
    assert "E = 27.00 kN/m, at 1.000 m above the foot" in text
    assert "give wall.top_width, wall.base_width, wall.unit_weight." in text


def test_forces_give_their_resultant_or_their_couple():
    def of(second):
        return words(gs.build({"forces": {}, "loads": [{"x": 0, "down": 10}, {"x": 4, "down": second}]}))

    assert "R = 40.00 kN: 0 kN to the right and 40.00 kN down. Its line passes through (3.000; 0) m." in of(30)
    assert "Their moment is −40.00 kN·m, clockwise." in of(-10)


def test_what_carries_nothing_says_so():
    assert "give arch.unit_weight, [[loads]] or [traffic]. The arch carries nothing." in words(arch())
    assert "The beam carries nothing." in words(gs.build({"beam": {"spans": [5]}}))


def test_a_truss_that_the_wind_lifts_shows_its_uplift():
    """About B: 30·4 − 60·3 = −60, over the span of 8."""
    truss = {"joints": {"A": [0, 0], "B": [8, 0], "C": [4, 3]}, "bars": [["A", "B"], ["B", "C"], ["A", "C"]]}
    loads = [{"joint": "C", "down": 30}, {"case": "wind", "joint": "C", "right": 60}]
    model = gs.build({"truss": truss | {"supports": {"A": "pin", "B": "roller"}}, "loads": loads})
    assert rows_of(model)["uplift"] == [("at the joint A", "dead + wind", 7.5)]


def test_a_box_gives_its_greatest_ground_pressure():
    """An axle on a corner gives 4·P/l under that end of a rigid base."""
    box = {"span": 4, "height": 3, "beam": {"inertia": 1}, "posts": {"inertia": 1}, "floor": {"inertia": 1}}
    tables = {"frame": box, "loads": [spread(0, 4, 50)], "traffic": {"axles": [20], "from": 1}}
    assert rows_of(gs.build(tables))["ground pressure"] == [("at the right end", "dead + traffic", 50 + 4 * 20 / 4)]
