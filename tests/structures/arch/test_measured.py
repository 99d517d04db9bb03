"""Shapes, faces, roads and noisy surveys."""

import math

import numpy as np
import pytest
import shapely
from helpers import Sheet, arch, column, dead, spread
from pytest import approx

import graphostatics as gs

WEIGHT = {"unit_weight": 20.0}


def thrust(model):
    return dead(model)["reactions"]["left"]["H"]


def axis_of(model):
    rows = dead(model)["sections"]
    return column(rows, "x"), column(rows, "y")


def circle_points(count, rise=3.0, noise=0.0, seed=0, span=10.0):
    radius = span**2 / (8 * rise) + rise / 2
    half_angle = math.asin(min(span / 2 / radius, 1))
    angles = np.linspace(-1, 1, count) * half_angle
    points = np.column_stack([span / 2 + radius * np.sin(angles), radius * np.cos(angles) + rise - radius])
    return points + np.random.default_rng(seed).normal(0, noise, points.shape)


@pytest.mark.parametrize("shape", ["ellipse", "basket", "catenary", "pointed"])
def test_each_shape_has_its_span_and_rise_and_agrees_with_the_second_route(shape):
    rise = 13.0 if shape == "pointed" else 6.0
    model = arch(shape=shape, rise=rise, tables={"fill": {"depth": 0.5, "unit_weight": 18}}, **WEIGHT)
    results = model.solve()
    assert (results["geometry"]["span"], results["geometry"]["rise"]) == approx((20, rise))
    assert results["check"]["difference"] < 1e-4
    assert Sheet(model.plate().render()).faults() == []


def test_an_ellipse_and_a_basket_lie_on_their_curves():
    x, y = axis_of(arch(shape="ellipse", **WEIGHT))
    assert ((x - 10) / 10) ** 2 + (y / 4) ** 2 == approx(1)
    x, y = axis_of(arch(shape="basket", radius=2.0, divisions=60, **WEIGHT))
    haunch_radii = np.hypot(x - 2, y)
    crown_radii = np.hypot(x - 10, y + 15)  # (R - 2)² = 8² + (R - 4)² gives R = 19
    assert haunch_radii[x < 1] == approx(2)
    assert crown_radii[abs(x - 10) < 8] == approx(19)


def test_a_catenary_is_the_thrust_line_of_its_own_weight():
    sections = dead(arch("three-hinged", shape="catenary", rise=9.0, thickness=0.01, **WEIGHT))["sections"]
    assert np.abs(column(sections, "eccentricity")).max() < 1e-4


def equilateral_opening(radius):
    """Above the springing line, and within that radius of both springings of a span of 10."""
    left_disc = shapely.Point(0, 0).buffer(radius, quad_segs=2000)
    right_disc = shapely.Point(10, 0).buffer(radius, quad_segs=2000)
    return left_disc & right_disc & shapely.box(-2, 0, 12, 20)


def test_an_equilateral_pointed_arch_weighs_what_its_mitred_ring_does():
    model = arch("three-hinged", shape="pointed", span=10, rise=75**0.5, measured="intrados", **WEIGHT)
    ring_area = equilateral_opening(10.6).area - equilateral_opening(10).area
    assert 2 * dead(model)["reactions"]["left"]["V"] == approx(20 * ring_area, rel=1e-3)


@pytest.mark.parametrize(("face", "span"), [("intrados", 9.4), ("extrados", 10.6)])
def test_a_face_gives_the_axis_half_a_thickness_away(face, span):
    model = arch(shape="circle", span=span, rise=span / 2, measured=face, **WEIGHT)
    assert thrust(model) == approx(thrust(arch(shape="circle", span=10, rise=5, **WEIGHT)), rel=1e-5)
    assert model.solve()["geometry"]["clear_span"] == approx(9.4, rel=1e-6)
    assert "left end of the axis" in model.solve()["notes"][0]


@pytest.mark.parametrize("thickness", [{"crown": 0.5, "springing": 1.2}, {"crown": 0.5, "law": "secant"}])
def test_the_intrados_of_a_tapered_ring_is_the_measured_one(thickness):
    model = arch(measured="intrados", thickness=thickness, **WEIGHT)
    joints = model._study.structure.ring.joints(np.linspace(0, 1, 50))
    x, y = (joints.intrados + model._study.origin).T
    assert y == approx(16 * x / 20 * (1 - x / 20), abs=5e-4)
    assert (x[0], x[-1]) == approx((0, 20), abs=1e-3)


def fill_reactions(**keys):
    """The sum of the vertical reactions under the fill alone, and the right one less the left."""
    fill = {"depth": 1.0, "unit_weight": 18.0, **keys}
    reactions = dead(arch("three-hinged", thickness=1e-4, tables={"fill": fill}))["reactions"]
    left = reactions["left"]["V"]
    right = reactions["right"]["V"]
    return left + right, right - left


def fill_weight(**keys):
    weight, _ = fill_reactions(**keys)
    return weight


def test_a_sloping_or_cambered_road_and_layers_change_the_fill_by_their_areas():
    level = 18 * (20 + 20 * 4 / 3)
    assert fill_reactions() == approx((level, 0), rel=1e-4, abs=1e-6)
    assert fill_reactions(slope="3 %") == approx((level, 18 * 0.03 * 20**2 / 6), rel=1e-4)
    assert fill_weight(camber=0.6) == approx(level - 18 * 0.6 * 20 / 3, rel=1e-4)
    assert fill_weight(layers=[{"thickness": 0.25, "unit_weight": 24}]) == approx(level + 6 * 5, rel=1e-4)
    assert fill_weight(layers=[{"level": 4.0, "unit_weight": 24}]) == approx(level + 6 * 80 / 3, rel=1e-4)
    with pytest.raises(gs.InputError, match="cuts"):
        fill_weight(camber=6.0)


def test_points_may_run_backwards_repeat_and_lie_anywhere():
    points = circle_points(15)
    depths = np.linspace(0.5, 0.9, 15)
    loads = [spread(0, 4, 10.0)]
    order = [14, 13, 13, *range(12, -1, -1), 14]  # from the right, with two points repeated
    clean = arch(loads=loads, points=points, thickness=depths, **WEIGHT)
    site = arch(loads=loads, points=points[order] + (512_000.0, 87.5), thickness=depths[order], **WEIGHT)
    assert column(dead(site)["sections"], "M") == approx(column(dead(clean)["sections"], "M"), abs=1e-5)
    assert "(512000; 87.5) m" in site.solve()["notes"][0]
    ring = Sheet(site.full_size().render()).segments("axes").reshape(-1, 2)
    assert ring[0] == approx((512_000, -87.5), abs=1e-3)


@pytest.mark.parametrize("fit", ["smooth", "circle", "ellipse"])
@pytest.mark.parametrize("rise", [2.0, 5.0])
@pytest.mark.parametrize("measured", ["axis", "intrados"])
def test_a_noisy_circle_gives_the_true_thrust_and_steady_joints(fit, rise, measured):
    keys = {"measured": measured, "loads": [spread(0, 10, 5.0)], **WEIGHT}
    true_thrust = thrust(arch(shape="circle", span=10, rise=rise, **keys))
    for seed in range(4):
        model = arch(points=circle_points(200, rise, noise=0.005, seed=seed), fit=fit, **keys)
        assert thrust(model) == approx(true_thrust, rel=0.01)
        assert model.solve()["geometry"]["residual_rms"] == approx(0.005, rel=0.2)
        assert model.solve()["warnings"] == []
        cosines, sines = model._study.structure.axis.tangent(np.linspace(0, 1, 41)).T
        turns = -np.diff(np.arctan2(sines, cosines))
        assert turns.max() < 1.5 * turns.min()


def test_smoothing_keeps_a_shape_that_is_no_circle_and_its_corner():
    x = np.linspace(0, 20, 301)
    points = np.column_stack([x, 0.04 * x * (20 - x) + 0.2 * np.minimum(x, 20 - x)])
    noisy = points + np.random.default_rng(1).normal(0, 0.004, points.shape)
    true_thrust = thrust(arch(points=points, corners=[10], **WEIGHT))
    for fit in ("smooth", "parabola"):
        assert thrust(arch(points=noisy, corners=[10], fit=fit, **WEIGHT)) == approx(true_thrust, rel=0.005)


def test_noisy_points_used_as_they_are_draw_a_warning_that_names_the_remedy():
    with pytest.warns(gs.GraphostaticsWarning, match=r'scatter by about 0\.00[3-7].*fit = "smooth"'):
        arch(points=circle_points(200, rise=2.0, noise=0.005), **WEIGHT).solve()
    with pytest.raises(gs.InputError, match=r'fit = "smooth"'):
        arch(points=circle_points(200, rise=5.0, noise=0.005), **WEIGHT)
    assert arch(points=circle_points(25, rise=5.0).round(3), **WEIGHT).solve()["warnings"] == []
