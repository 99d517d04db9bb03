"""The skew barrel against closed forms, and its soffit as a CAD program reads it."""

import io
import math
from types import SimpleNamespace

import ezdxf
import numpy as np
import pytest
from helpers import PLATES, arch, column, verdict
from pytest import approx

import graphostatics as gs
from graphostatics.cli import main
from graphostatics.drawing.translator import Translator
from graphostatics.results.record import as_plain
from graphostatics.studies.assumptions import assumptions_of
from graphostatics.studies.skew import SkewBarrel

pytestmark = pytest.mark.filterwarnings("ignore::graphostatics.GraphostaticsWarning")

SEGMENT = {"shape": "circle", "span": 12.0, "rise": 3.0, "measured": "intrados", "origin": "measured"}
RADIUS = 7.5
HALF_OPENING = math.asin(6 / RADIUS)
SHAPES = {
    "basket": {"shape": "basket", "span": 9.0, "rise": 2.6, "radius": 2.0},
    "ellipse": {"shape": "ellipse", "span": 10.0, "rise": 3.5},
    "pointed": {"shape": "pointed", "span": 8.0, "rise": 6.0},
    "rampant": {"points": [[0, 0], [3, 2.4], [6, 3.5], [9, 3.4], [12, 2.0]]},
}


def barrel(ring=SEGMENT, tables=None, **keys):
    return arch("three-hinged", tables={"skew": {"angle": 40, "width": 7.0, **keys}, **(tables or {})}, **ring)


def topic(model):
    return model._study.topic(SkewBarrel)


def results(model):
    """As `solve` gives them, without the statics."""
    holder = SimpleNamespace()
    topic(model).add_results(holder, Translator())
    return as_plain(holder.skew, Translator())


def warnings(model):
    return " ".join(topic(model).warnings(Translator()))


@pytest.mark.parametrize(("section", "law"), [("face", np.sin), ("square", np.tan)])
def test_the_joint_angle_follows_the_closed_form_of_the_section_that_is_given(section, law):
    found = barrel(section=section).solve()["skew"]
    sin_phi = (column(found["joints"], "y") + RADIUS - 3) / RADIUS
    gamma = np.radians(column(found["joints"], "joint_angle"))
    assert law(gamma) == approx(law(math.radians(40)) * sin_phi, abs=1e-5)
    assert found[f"{section}_span"] == approx(12)
    assert found["square_span"] / found["face_span"] == approx(math.cos(math.radians(40)))


def test_a_circular_square_section_unrolls_into_a_sine_curve():
    found = results(barrel(section="square"))
    from_crown = column(found["joints"], "across") / RADIUS - HALF_OPENING
    assert found["unrolled_width"] == approx(2 * RADIUS * HALF_OPENING)
    assert column(found["joints"], "along") == approx((6 + RADIUS * np.sin(from_crown)) * math.tan(math.radians(40)))


@pytest.mark.parametrize(("rise", "radius"), [(3.0, RADIUS), (6.0, 6.0)])
@pytest.mark.parametrize("angle", [35, -35])
def test_a_french_course_of_a_circular_barrel_is_the_inverse_gudermannian(rise, radius, angle):
    study = topic(barrel(SEGMENT | {"rise": rise}, section="square", courses="french", angle=angle))
    for course in study._courses.joints:
        across, along = course.T
        from_crown = across / radius - math.asin(6 / radius)
        constant = along + radius / math.tan(math.radians(angle)) * np.arctanh(np.sin(from_crown))
        assert np.ptp(constant) < 5e-4 * radius


@pytest.mark.parametrize("width", [7.0, 60.0])
def test_french_courses_cover_the_barrel_and_end_on_its_edge(width):
    study = topic(barrel(courses="french", width=width))
    soffit = study._soffit
    ends = np.array([course[-1] for course in study._courses.joints])
    on_far_face = np.isclose(ends[:, 1], soffit.point(ends[:, 0], soffit.impost_length)[:, 1])
    assert (on_far_face | (ends[:, 0] == 0)).all()
    gaps = np.diff([0, *np.sort(ends[on_far_face, 0]), soffit.width])
    assert gaps.max() < 3 * soffit.width / study._courses.stones


@pytest.mark.parametrize(("angle", "ratio"), [(20, 0.5), (30, 0.348), (40, 0.276), (50, 0.229), (-60, 0.192)])
def test_at_the_greatest_rise_the_joint_angle_varies_by_twenty_degrees(angle, ratio):
    greatest = results(barrel(angle=angle))["greatest_rise_ratio"]
    found = results(barrel(SEGMENT | {"rise": 12 * greatest}, angle=angle))
    assert greatest == approx(ratio, abs=5e-4)
    assert found["greatest_joint_angle"] - found["least_joint_angle"] == approx(20, abs=1e-3)


@pytest.mark.parametrize(("shape", "angle"), [("basket", 25), ("ellipse", -45), ("pointed", 25), ("rampant", -45)])
def test_straight_courses_give_whole_stones_on_both_faces_and_equal_steps(shape, angle):
    model = barrel(SHAPES[shape], angle=angle, stones=21)
    found = results(model)
    joints = np.array(topic(model)._courses.joints)
    on_face = np.column_stack([column(found["joints"], "across"), column(found["joints"], "along")])
    steps = found["impost_steps"]
    on_impost = np.outer(np.arange(1, steps), (0, found["impost_length"] / steps))
    edge = np.vstack([on_face, on_face + (0, found["impost_length"]), on_face[0] + on_impost, on_face[-1] + on_impost])
    distances = np.linalg.norm(joints.reshape(-1, 1, 2) - edge, axis=-1)
    assert distances.min(axis=1).max() < 1e-9
    assert len(set(distances.argmin(axis=1))) == len(edge) - 2  # all but two corners
    run_across, run_along = (joints[:, 1] - joints[:, 0]).T
    assert np.degrees(np.arctan2(-run_across, run_along)) == approx(np.sign(angle) * found["course_angle"])
    assert topic(model).differences()["skew"] < 1e-4


def test_the_courses_lie_at_the_mean_joint_angle_and_warn_if_they_stray():
    found = results(barrel())
    assert found["course_angle"] == approx(
        (40 + math.degrees(math.asin(0.6 * math.sin(math.radians(40))))) / 2, abs=0.2
    )
    assert found["stones"] % 2
    assert not warnings(barrel())
    assert "Flatten the arch" in warnings(barrel(SEGMENT | {"rise": 3.6}))
    assert "Another number" in warnings(barrel(stones=5))
    assert not warnings(barrel(SEGMENT | {"rise": 6.0}, courses="french"))
    assert "too sharp" in warnings(barrel(angle=-65, courses="french"))


def test_the_stray_is_the_greater_gap_to_the_crown_or_the_springing_and_is_named_beyond_ten_degrees():
    for rise, is_too_far in ((3.28, False), (3.32, True)):
        model = barrel(SEGMENT | {"rise": rise}, stones=31)
        found = results(model)
        sin_phi = (36 - rise**2) / (36 + rise**2)
        at_springing = math.degrees(math.asin(math.sin(math.radians(40)) * sin_phi))
        stray = max(40 - found["course_angle"], found["course_angle"] - at_springing)
        assert found["stray"] == approx(stray, 1e-4)
        assert stray == approx(10, 0.03)
        assert ("stray up to" in warnings(model)) == is_too_far
    assert "TOO FAR" in " ".join(model.plate("skew")._plate.remarks)


def test_a_skew_is_too_sharp_beyond_sixty_degrees():
    assert ["too sharp" in warnings(barrel(angle=angle, stones=11)) for angle in (60, 60.5)] == [False, True]


def test_a_slight_skew_has_courses_along_the_imposts():
    model = barrel(angle=2, width=3.0, stones=11)
    assert (results(model)["impost_steps"], results(model)["course_angle"]) == (0, 0)
    assert np.diff(topic(model)._courses.joints, axis=1)[:, 0, 0] == approx(0)


def test_the_hand_and_the_units_change_no_angle():
    centimetres = SEGMENT | {"span": 1200.0, "rise": 300.0, "thickness": 60.0}
    other = results(barrel(centimetres, {"units": {"length": "cm"}}, angle=-40, width=700.0))
    found = results(barrel())
    for key in ("stones", "impost_steps", "course_angle", "stray"):
        assert other[key] == approx(found[key])
    assert column(other["joints"], "along") == approx(-100 * column(found["joints"], "along"))


def test_the_verdict_says_what_the_plane_statics_leaves_out():
    square = barrel(section="square")
    assert "obtuse corners" in " ".join(verdict(barrel())["not_checked"])
    assert "skew span" not in " ".join(verdict(barrel())["not_checked"])
    assert "The ring on its skew span" in " ".join(verdict(square)["not_checked"])
    assert "31 % more" in warnings(square)
    assert "on its square span" in assumptions_of(square._study, "arch", Translator())[1].clause


@pytest.mark.parametrize(
    ("keys", "cause"),
    [({"angle": 0}, "as good as square"), ({"width": 700}, "50 times"), ({"width": 90, "stones": 500}, "courses")],
)
def test_a_barrel_that_cannot_be_set_out_is_refused(keys, cause):
    with pytest.raises(gs.InputError, match=cause):
        results(barrel(**keys))


def test_the_soffit_goes_to_cad_at_full_size():
    model = barrel(section="square", stones=25)
    document = ezdxf.read(io.StringIO(model.full_size_soffit().render("dxf").decode()))
    space = document.modelspace()
    (outline,) = space.query('LWPOLYLINE[layer=="structure"]')
    corners = np.array(outline.get_points("xy"))
    impost = 7 / math.cos(math.radians(40))
    assert (document.units, outline.closed) == (ezdxf.units.M, True)
    assert corners[[0, -1]].ravel() == approx([0, 0, 0, impost], abs=1e-5)
    assert corners.max(axis=0) == approx([2 * RADIUS * HALF_OPENING, impost + 12 * math.tan(math.radians(40))])

    found = results(model)
    joints = np.array([[line.dxf.start.vec2, line.dxf.end.vec2] for line in space.query('LINE[layer=="courses"]')])
    angle = math.radians(found["course_angle"])
    assert len(joints) == 25 + found["impost_steps"] - 1
    assert np.diff(joints @ (math.cos(angle), math.sin(angle)), axis=0) == approx(found["course_width"], abs=1e-5)

    teeth = [np.array(tooth.get_points("xy")) for tooth in space.query('LWPOLYLINE[layer=="imposts"]')]
    step = impost / found["impost_steps"]
    assert len(teeth) == 2 * found["impost_steps"]
    for tooth in teeth:
        sides = sorted(np.linalg.norm(tooth - np.roll(tooth, 1, axis=0), axis=1))
        assert sides == approx([found["course_width"], step * math.cos(angle), step], abs=1e-5)


def test_the_structure_at_full_size_is_the_same_with_a_skew_and_only_a_skew_has_a_soffit():
    plain = arch("three-hinged", **SEGMENT)
    assert barrel().full_size().render() == plain.full_size().render()
    with pytest.raises(gs.InputError, match="no skew soffit"):
        plain.full_size_soffit()


def test_the_command_writes_the_soffit(tmp_path):
    assert (
        main(["draw", str(PLATES / "skew-barrel.toml"), "--full-size", "--figure", "soffit", "-o", str(tmp_path)]) == 0
    )
    assert [path.name for path in tmp_path.iterdir()] == ["skew-barrel-full-size-soffit.svg"]


@pytest.mark.parametrize(("keys", "are_used"), [({}, True), ({"stones": 31}, False)])
def test_voussoirs_that_set_out_the_courses_are_not_called_unused(keys, are_used):
    warnings = barrel(SEGMENT | {"voussoirs": 21}, **keys)._study.structure.warnings()
    assert len(warnings) == (0 if are_used else 1)
