"""The thickness that grows as a parabola from the crown to the springings."""

import math

import numpy as np
import pytest
from helpers import arch, dead
from pytest import approx

import graphostatics as gs

SMOOTH = {"crown": 0.6, "springing": 1.2, "law": "parabolic"}
LINEAR = {"crown": 0.6, "springing": 1.2}
SEGMENT = {"shape": "circle", "span": 12.0, "rise": 3.0, "unit_weight": 20.0}  # of radius 7.5
HALF_ANGLE = math.asin(0.8)
SLOPING = [[0, 0], [4, 3.5], [8, 5.0], [12, 4.5], [16, 2.0]]


def weight_of(model):
    reactions = dead(model)["reactions"]
    return reactions["left"]["V"] + reactions["right"]["V"]


def kinks_at_crown(model):
    """The angles by which the intrados and the extrados turn there, beyond their turn close by."""
    joints = model._study.structure.ring.joints(0.5 + 0.002 * np.arange(-2, 3))
    kinks = []
    for face in (joints.intrados, joints.extrados):
        dx, dy = np.diff(face, axis=0).T
        before, at_crown, after = np.diff(np.arctan2(dy, dx))
        kinks.append(abs(at_crown - (before + after) / 2))
    return kinks


def test_a_quarter_of_the_increase_is_made_at_the_quarter_points_and_a_third_on_average():
    model = arch(thickness=SMOOTH, **SEGMENT)
    assert model._structure.ring.thickness(np.linspace(0, 1, 5)) == approx([1.2, 0.75, 0.6, 0.75, 1.2])
    assert weight_of(model) == approx(20 * 2 * 7.5 * HALF_ANGLE * (0.6 + 0.6 / 3), rel=1e-5)


@pytest.mark.parametrize("measured", ["axis", "intrados", "extrados"])
@pytest.mark.parametrize("form", [SEGMENT, {"points": SLOPING}], ids=["segment", "sloping"])
def test_neither_face_has_the_cusp_of_the_linear_law(measured, form):
    assert max(kinks_at_crown(arch(thickness=SMOOTH, measured=measured, **form))) < 1e-4
    assert max(kinks_at_crown(arch(thickness=LINEAR, measured=measured, **form))) > 0.02


@pytest.mark.parametrize("face", ["intrados", "extrados"])
def test_a_measured_face_stays_on_its_circle_and_the_law_runs_along_it(face):
    bridge = arch(thickness=SMOOTH, measured=face, origin="measured", **SEGMENT)._structure
    joints = bridge.ring.joints(np.linspace(0, 1, 41))
    x, y = (getattr(joints, face) + bridge.datum - (6.0, -4.5)).T
    assert np.hypot(x, y) == approx(7.5, abs=1e-4)
    assert joints.thickness == approx(0.6 + 0.6 * (np.arctan2(x, y) / HALF_ANGLE) ** 2, abs=2e-4)


def test_the_analytical_route_agrees_with_a_hinge_off_centre_on_sloping_springings():
    keys = {"points": SLOPING, "hinge_x": 6.0, "measured": "intrados", "unit_weight": 20.0}
    assert arch("one-hinged", thickness=SMOOTH, **keys).solve()["check"]["difference"] < 1e-4


def test_the_best_form_keeps_the_law_on_the_axis_that_it_finds():
    model = arch("three-hinged", shape="thrust-line", thickness=SMOOTH, unit_weight=20.0)
    assert weight_of(model) == approx(20 * model._study.structure.axis.length * 0.8, rel=1e-5)
    assert max(kinks_at_crown(model)) < 1e-4
    assert max(abs(section["eccentricity"]) for section in dead(model)["sections"]) < 1e-4


def test_one_span_of_a_viaduct_may_have_the_law():
    viaduct = {"spans": [{}, {"thickness": SMOOTH}], "pier": {"height": 8, "thickness": 3}}
    (case,) = arch(tables={"viaduct": viaduct}, **SEGMENT).solve()["viaduct"]["cases"].values()
    weights = [span["V_left"] + span["V_right"] for span in case["spans"]]
    assert weights == approx(20 * 15 * HALF_ANGLE * np.array([0.6, 0.8]), rel=1e-5)


def test_a_dome_has_it_along_its_meridian():
    dome = {"shape": "circle", "span": 20, "rise": 10, "thickness": SMOOTH, "unit_weight": 20}
    assert gs.build({"dome": dome})._structure.dome.thickness_at(np.array([0, 0.5, 1])) == approx([0.6, 0.75, 1.2])


def test_the_law_needs_the_springing():
    with pytest.raises(gs.InputError, match=r'arch\.thickness\.law.*Add "springing"'):
        arch(thickness={"crown": 0.6, "law": "parabolic"})
