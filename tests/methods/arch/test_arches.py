"""Arches against closed forms, published values, the analytical route and themselves."""

import copy

import numpy as np
import pytest
from helpers import CLASSICAL, PLATES, SUPPORTS, arch, arch_tables, arches, column, dead, spread
from hypothesis import given
from pytest import approx

import graphostatics as gs
from graphostatics.methods.arch import three_hinges
from graphostatics.methods.member.gathering import gathered_forces
from graphostatics.methods.member.weight_polygons import (
    centre_funicular,
    drawn_points,
    horizontal_weight_funicular,
    weight_funicular,
)

HALF_SPAN_LOAD = [spread(0, 10, 6.0)]  # on the default parabola, of span 20 and rise 4
QUARTER_MOMENT = 6.0 * 20**2 / 64  # pl²/64


def span_of(tables):
    return tables["arch"].get("span") or tables["arch"]["points"][-1][0]


def test_melan_three_hinged_parabola_under_half_span_load():
    case = dead(arch("three-hinged", HALF_SPAN_LOAD, sections=[5, 10, 15]))
    thrust = 6.0 * 20**2 / (16 * 4)  # pl²/16f
    assert case["reactions"]["left"] == approx({"H": thrust, "V": 45, "M": 0})
    assert column(case["sections"], "M") == approx([QUARTER_MOMENT, 0, -QUARTER_MOMENT], abs=1e-8)


def test_melan_fixed_parabola_under_half_span_load():
    results = arch("fixed", HALF_SPAN_LOAD, **CLASSICAL).solve()
    left, right = results["cases"]["dead"]["reactions"].values()
    assert results["elastic_centre"]["y"] == approx(2 * 4 / 3, rel=1e-5)
    assert left["V"] - 45 == approx(6 * 20 / 32, rel=1e-4)
    assert (left["M"], right["M"]) == approx((-QUARTER_MOMENT, QUARTER_MOMENT), rel=1e-4)


def test_ring_and_fill_weigh_what_their_regions_do():
    model = arch("three-hinged", shape="circle", span=10, rise=5, thickness=1.0, width=2, unit_weight=20)
    # Of half the ring, which is a quarter of an annulus.
    weight = 2 * 20 * np.pi * 5 / 2
    centroid_from_crown = 4 / (3 * np.pi) * (5.5**3 - 4.5**3) / (5.5**2 - 4.5**2)
    thrust = weight * (5 - centroid_from_crown) / 5
    assert dead(model)["reactions"]["left"] == approx({"H": thrust, "V": weight, "M": 0}, rel=2e-5)

    fill = {"fill": {"depth": 0.5, "unit_weight": 10}}
    model = arch("three-hinged", tables=fill, shape="circle", span=10, rise=5, thickness=1.0)
    half_fill_area = 5.5 * 6 - np.pi * 5.5**2 / 4
    assert dead(model)["reactions"]["left"]["V"] == approx(10 * half_fill_area, rel=2e-5)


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
    tables = {"combinations": {"both": {"dead": 1.35, "wind": 1.5}}}
    cases = arch("fixed", loads, tables, unit_weight=24).solve()["cases"]
    moments = {name: column(case["sections"], "M") for name, case in cases.items()}
    assert moments["both"] == approx(1.35 * moments["dead"] + 1.5 * moments["wind"])


@pytest.mark.parametrize("supports", SUPPORTS)
def test_divisions_do_not_change_the_answers(supports):
    coarse = dead(arch(supports, HALF_SPAN_LOAD, unit_weight=24, sections=[3.3], divisions=4))
    fine = dead(arch(supports, HALF_SPAN_LOAD, unit_weight=24, sections=[3.3], divisions=57))
    assert coarse == fine


@given(arches())
def test_construction_agrees_with_analysis(tables):
    assert gs.build(tables).solve()["check"]["difference"] < 1e-4


@given(arches())
def test_reactions_balance_the_loads(tables):
    tables["arch"]["unit_weight"] = 0
    tables.pop("fill", None)
    point_loads = [load | {"case": "dead"} for load in tables["loads"] if "x" in load]
    point_loads.append({"x": 1.0, "down": 10.0, "right": 0})
    tables["loads"] = point_loads
    span = span_of(tables)
    # The sections give the point of each load, and then that of the right support.
    tables["arch"]["sections"] = [load["x"] for load in point_loads] + [span]
    case = dead(gs.build(tables))
    left, right = case["reactions"].values()
    *load_x, _ = column(case["sections"], "x")
    *load_y, right_support_y = column(case["sections"], "y")
    down = column(point_loads, "down")
    to_the_right = column(point_loads, "right")

    assert left["V"] + right["V"] == approx(down.sum(), abs=1e-7)
    assert right["H"] - left["H"] == approx(to_the_right.sum(), abs=1e-7)
    moment_of_loads = down @ load_x + to_the_right @ load_y
    moment_of_right_reaction = -right["V"] * span - right["H"] * right_support_y - right["M"]
    assert left["M"] + moment_of_loads + moment_of_right_reaction == approx(0, abs=1e-6 * span)


def mirrored(tables):
    mirror = copy.deepcopy(tables)
    span = span_of(tables)
    if "points" in tables["arch"]:
        points = np.array(tables["arch"]["points"])
        mirror["arch"]["points"] = (points[::-1] - points[-1]) * (-1, 1)
    for load in mirror["loads"]:
        if "x" in load:
            load |= {"x": span - load["x"], "right": -load["right"]}
        else:  # the only distributed load covers the left half
            load |= {"from": span / 2, "to": span}
    return mirror


@given(arches())
def test_a_mirrored_arch_has_mirrored_reactions(tables):
    mirrored_cases = gs.build(mirrored(tables)).solve()["cases"]
    for name, case in gs.build(tables).solve()["cases"].items():
        left, right = case["reactions"].values()
        greatest = np.abs([*left.values(), *right.values()]).max()
        assert left == approx(mirrored_cases[name]["reactions"]["right"], abs=1e-5 * greatest + 1e-9)


@pytest.mark.parametrize("supports", SUPPORTS)
def test_a_change_of_units_changes_nothing(supports):
    keys = {"span": "20 m", "rise": "400 cm", "thickness": "600 mm", "width": "1 m", "unit_weight": "24 kN/m3"}
    loads = [spread("0 m", "7 m", "5 kN/m"), {"x": "13 m", "down": "40 kN", "right": "9000 N"}]
    metric = dead(arch(supports, loads, **keys))["reactions"]["left"]
    imperial = dead(arch(supports, loads, {"units": {"length": "in", "force": "kip"}}, **keys))["reactions"]["left"]
    kip = 4.4482216152605  # kN
    inch = 0.0254  # m
    converted = {"H": imperial["H"] * kip, "V": imperial["V"] * kip, "M": imperial["M"] * kip * inch}
    assert converted == approx(metric)


def test_abb_6_and_abb_7_find_the_same_pole():
    study = gs.load(PLATES / "three-hinged-vault.toml")._study
    bridge = study.structure
    reaction = study.thrust_lines["dead"].reaction.vector
    loading = bridge.loading(bridge.cases["dead"], bridge.joint_cuts)
    hinges = bridge.axis.point(np.array([0, 0.5, 1]))
    springing, crown, _ = hinges

    half = three_hinges.mirrored_half(loading, bridge.drawn_stations, bridge.span)
    any_trial_distance = 77.0
    by_trial_pole = three_hinges.half_arch(half, springing, crown, any_trial_distance)
    assert by_trial_pole.funicular.pole == approx([reaction[0], 0])

    crown_station = 0.5
    by_resultants = three_hinges.two_resultants(gathered_forces(loading, bridge.drawn_stations), hinges, crown_station)
    assert -by_resultants.funicular.pole == approx(reaction)


@given(arches(SUPPORTS[1:]))
def test_drawn_corners_lie_on_the_fine_influence_lines(tables):
    study = gs.build(tables)._study
    weights = study.weights
    stations = study.structure.drawn_stations
    points = drawn_points(weights, stations)
    for name, redundant in weights.redundants.items():
        drawn = weight_funicular(weights, name, points, distance=3.0)
        drawn_ordinates = -drawn.funicular.corners[:, 1] / drawn.unit_length
        fine_ordinates = np.interp(stations, weights.mesh.stations, redundant.influence_line)
        assert drawn_ordinates == approx(fine_ordinates, abs=2e-4 * np.abs(redundant.influence_line).max())


def test_the_sideways_funicular_of_a_skew_arch_finds_centre_and_unit():
    study = gs.build(arch_tables(points=[[0, 0], [10, 6], [20, 3]], divisions=200, area=1e9))._study
    weights = study.weights
    points = drawn_points(weights, study.structure.drawn_stations)
    centre = centre_funicular(weights, weight_funicular(weights, "X2", points, distance=1.0))
    assert centre.resultant_point()[1] == approx(weights.centre[1])
    thrust = weight_funicular(weights, "H", points, distance=100.0)
    assert abs(horizontal_weight_funicular(weights, thrust).correction) < 1e-3 * thrust.unit_length
