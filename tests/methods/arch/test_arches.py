"""Arches against closed forms, published values, the analytical route and themselves."""

import copy

import numpy as np
import pytest
from helpers import CLASSICAL, PLATES, SUPPORTS, arch, arch_tables, arches, column, dead, spread
from hypothesis import given
from pytest import approx

import graphostatics as gs
from graphostatics.methods.arch import three_hinges
from graphostatics.methods.member import weight_polygons
from graphostatics.methods.member.gathering import gathered_forces

HALF = [spread(0, 10, 6.0)]


def test_melan_three_hinged_parabola_under_half_span_load():
    case = dead(arch("three-hinged", HALF, sections=[5, 10, 15]))
    assert case["reactions"]["left"] == approx({"H": 6 * 400 / 16 / 4, "V": 45, "M": 0})
    assert column(case["sections"], "M") == approx([6 * 400 / 64, 0, -6 * 400 / 64], abs=1e-8)


def test_melan_fixed_parabola_under_half_span_load():
    results = arch("fixed", HALF, **CLASSICAL).solve()
    left, right = results["cases"]["dead"]["reactions"].values()
    assert results["elastic_centre"]["y"] == approx(2 * 4 / 3, rel=1e-5)
    assert left["V"] - 45 == approx(6 * 20 / 32, rel=1e-4)
    assert (left["M"], right["M"]) == approx((-6 * 400 / 64, 6 * 400 / 64), rel=1e-4)


def test_ring_and_fill_weigh_what_their_regions_do():
    model = arch("three-hinged", shape="circle", span=10, rise=5, thickness=1.0, width=2, unit_weight=20)
    weight, centroid = 40 * np.pi * 5 / 2, 4 / (3 * np.pi) * (5.5**3 - 4.5**3) / (5.5**2 - 4.5**2)
    assert dead(model)["reactions"]["left"] == approx({"H": weight * (5 - centroid) / 5, "V": weight, "M": 0}, rel=2e-5)
    fill = {"fill": {"depth": 0.5, "unit_weight": 10}}
    model = arch("three-hinged", tables=fill, shape="circle", span=10, rise=5, thickness=1.0)
    assert dead(model)["reactions"]["left"]["V"] == approx(10 * (5.5 * 6 - np.pi * 5.5**2 / 4), rel=2e-5)


def test_melan_chauderon():
    results = gs.load(PLATES / "chauderon.toml").solve()
    assert results["elastic_centre"]["y"] == approx(5.18 - 0.985, rel=0.008)
    assert results["cases"]["live"]["reactions"]["left"]["H"] == approx(115.83 - 94.32, rel=0.01)
    assert results["cases"]["dead"]["reactions"]["left"]["H"] == approx(94.32, rel=0.02)


def test_points_on_a_shape_give_that_shape():
    angles = np.linspace(0, np.pi, 25)
    points = np.column_stack([5 - 5 * np.cos(angles), 5 * np.sin(angles)])
    exact = dead(arch(shape="circle", span=10, rise=5, unit_weight=20))["reactions"]["left"]
    assert dead(arch(points=points, unit_weight=20))["reactions"]["left"] == approx(exact, rel=1e-3)


def test_a_combination_is_the_sum_of_its_cases():
    loads = [{"case": "wind", "x": 5, "right": 9}]
    cases = arch("fixed", loads, {"combinations": {"both": {"dead": 1.35, "wind": 1.5}}}, unit_weight=24).solve()[
        "cases"
    ]
    moments = {name: column(case["sections"], "M") for name, case in cases.items()}
    assert moments["both"] == approx(1.35 * moments["dead"] + 1.5 * moments["wind"])


@pytest.mark.parametrize("supports", SUPPORTS)
def test_divisions_do_not_change_the_answers(supports):
    coarse, fine = (dead(arch(supports, HALF, unit_weight=24, sections=[3.3], divisions=n)) for n in (4, 57))
    assert coarse == fine


@given(arches())
def test_construction_agrees_with_analysis(tables):
    assert gs.build(tables).solve()["check"]["difference"] < 1e-4


@given(arches())
def test_reactions_balance_the_loads(tables):
    tables["arch"]["unit_weight"] = 0
    tables.pop("fill", None)
    loads = [load for load in tables["loads"] if "x" in load]
    tables["loads"] = [load | {"case": "dead"} for load in loads] + [{"x": 1.0, "down": 10.0, "right": 0}]
    span = tables["arch"].get("span") or tables["arch"]["points"][-1][0]
    tables["arch"]["sections"] = [load["x"] for load in tables["loads"]] + [span]
    case = dead(gs.build(tables))
    (left, right), x, y = case["reactions"].values(), column(case["sections"], "x"), column(case["sections"], "y")
    down, push = column(tables["loads"], "down"), column(tables["loads"], "right")
    assert (left["V"] + right["V"], right["H"] - left["H"]) == approx((down.sum(), push.sum()), abs=1e-7)
    turning = down @ x[:-1] + push @ y[:-1] - right["V"] * span - right["H"] * y[-1]
    assert left["M"] - right["M"] + turning == approx(0, abs=1e-6 * span)


@given(arches())
def test_a_mirrored_arch_has_mirrored_reactions(tables):
    mirror = copy.deepcopy(tables)
    span = tables["arch"].get("span") or tables["arch"]["points"][-1][0]
    if "points" in tables["arch"]:
        points = np.array(tables["arch"]["points"])
        mirror["arch"]["points"] = (points[::-1] - points[-1]) * (-1, 1)
    for load in mirror["loads"]:
        load |= {"x": span - load["x"], "right": -load["right"]} if "x" in load else {"from": span / 2, "to": span}
    one, other = (gs.build(each).solve()["cases"] for each in (tables, mirror))
    for name, case in one.items():
        size = max(abs(value) for side in case["reactions"].values() for value in side.values())
        assert case["reactions"]["left"] == approx(other[name]["reactions"]["right"], abs=1e-5 * size + 1e-9)


@pytest.mark.parametrize("supports", SUPPORTS)
def test_a_change_of_units_changes_nothing(supports):
    keys = {"span": "20 m", "rise": "400 cm", "thickness": "600 mm", "width": "1 m", "unit_weight": "24 kN/m3"}
    loads = [spread("0 m", "7 m", "5 kN/m"), {"x": "13 m", "down": "40 kN", "right": "9000 N"}]
    metric = dead(arch(supports, loads, **keys))["reactions"]["left"]
    imperial = dead(arch(supports, loads, {"units": {"length": "in", "force": "kip"}}, **keys))["reactions"]["left"]
    kip = 4.4482216152605
    assert {"H": imperial["H"] * kip, "V": imperial["V"] * kip, "M": imperial["M"] * kip * 0.0254} == approx(metric)


def test_abb_6_and_abb_7_find_the_same_pole():
    study = gs.load(PLATES / "three-hinged-vault.toml")._study
    bridge, reaction = study.structure, study.lines["dead"].reaction.vector
    loading, hinges = bridge.loading(bridge.cases["dead"], bridge.joint_cuts), bridge.axis.point(np.array([0, 0.5, 1]))
    half = three_hinges.mirrored_half(loading, bridge.drawn_stations, bridge.span)
    assert three_hinges.half_arch(half, hinges[0], hinges[1], 77.0).funicular.pole == approx([reaction[0], 0])
    whole = three_hinges.two_resultants(gathered_forces(loading, bridge.drawn_stations), hinges, 0.5)
    assert -whole.funicular.pole == approx(reaction)


@given(arches(SUPPORTS[1:]))
def test_drawn_corners_lie_on_the_fine_influence_lines(tables):
    study = gs.build(tables)._study
    weights, stations = study.weights, study.structure.drawn_stations
    points = weight_polygons.drawn_points(weights, stations)
    for name in weights.redundants:
        line, fine = weight_polygons.weight_funicular(weights, name, points, 3.0), weights.line(name)
        drawn = -line.funicular.corners[:, 1] / line.unit
        assert drawn == approx(np.interp(stations, weights.rib.stations, fine), abs=2e-4 * np.abs(fine).max())


def test_the_sideways_funicular_of_a_skew_arch_finds_centre_and_unit():
    study = gs.build(arch_tables(points=[[0, 0], [10, 6], [20, 3]], divisions=200, area=1e9))._study
    weights = study.weights
    points = weight_polygons.drawn_points(weights, study.structure.drawn_stations)
    centre = weight_polygons.centre_funicular(weights, weight_polygons.weight_funicular(weights, "X2", points, 1.0))
    assert centre.resultant_point()[1] == approx(weights.centre[1])
    line = weight_polygons.weight_funicular(weights, "H", points, 100.0)
    assert abs(weight_polygons.sideways(weights, line).correction) < 1e-3 * line.unit
