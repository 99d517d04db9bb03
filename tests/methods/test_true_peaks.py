"""The peaks in the results: against closed forms, and against a great many sections."""

import math

import numpy as np
import pytest
from helpers import CLASSICAL, SUPPORTS, arch, arch_tables, column, spread
from pytest import approx

import graphostatics as gs
from graphostatics.drawing.translator import Translator
from graphostatics.methods.beam.peaks import simple_span_bound
from graphostatics.methods.effect_curve import curves_with_peaks
from graphostatics.results.record import as_plain

STIFFNESS = {"modulus": 2e8, "inertia": 1e-4}
EJ = 2e4
SIDES = {"greatest": np.max, "least": np.min}


def results_of(tables):
    """Without the second route, which takes most of the time."""
    return as_plain(gs.build(tables)._study.results(Translator()), Translator())


def beam_results(spans, loads, tables=None, **keys):
    return results_of({"beam": {"spans": spans, **STIFFNESS, **keys}, "loads": loads, **(tables or {})})


def assert_peaks_top_the_sections(peaks, sections, keys, margin):
    """No section exceeds a peak, and the best of these close sections comes within a share `margin` of it."""
    for key, columns in keys.items():
        values = np.concatenate([column(sections, name) for name in columns])
        size = np.abs(values).max()
        for side, best in SIDES.items():
            gain = (peaks[side][key] - best(values)) * (1 if side == "greatest" else -1)
            assert -1e-8 * size <= gain <= margin * size, (key, side)


def test_closer_parabolas_find_the_summit_of_any_curve():
    (curve,) = curves_with_peaks(np.linspace(0, 3, 7), lambda x: np.sin(x)[None], parabolas=3)
    assert curve.extreme(1) == approx((1.0, math.pi / 2), abs=1e-8)


def test_a_simple_beam_under_a_partial_load():
    q, a, span = 7.0, 3.7, 9.0
    peaks = beam_results([span], [spread(0, a, q)])["cases"]["dead"]["peaks"]
    left = q * a * (1 - a / (2 * span))
    greatest = peaks["greatest"]
    assert (greatest["M"], greatest["x_at_M"]) == approx((left**2 / (2 * q), left / q), rel=1e-11)
    assert (greatest["Q"], greatest["x_at_Q"]) == approx((left, 0))
    least = {"M": 0, "x_at_M": 0, "Q": left - q * a, "x_at_Q": a, "deflection": 0, "x_at_deflection": 0}
    assert peaks["least"] == approx(least, abs=0, rel=1e-9)


def test_each_of_two_equal_spans_is_a_propped_span():
    q, span = 5.0, 7.0
    peaks = beam_results([span, span], [spread(0, 2 * span, q)], sections=[1.0])["cases"]["dead"]["peaks"]
    share = (1 + math.sqrt(33)) / 16
    deflection = q * span**4 / (48 * EJ) * (share - 3 * share**3 + 2 * share**4)
    greatest = peaks["greatest"]
    assert (greatest["M"], greatest["x_at_M"]) == approx((9 / 128 * q * span**2, 3 / 8 * span), rel=1e-10)
    assert greatest["deflection"] == approx(deflection, rel=1e-10)
    assert greatest["x_at_deflection"] == approx(share * span, rel=1e-6)
    assert (peaks["least"]["M"], peaks["least"]["x_at_M"]) == approx((-q * span**2 / 8, span))
    assert (greatest["Q"], peaks["least"]["Q"]) == approx((5 / 8 * q * span, -5 / 8 * q * span))


def test_a_three_hinged_parabola_under_a_load_on_half_its_span():
    model = arch("three-hinged", [spread(0, 10, 10.0)], sections=[2.0])
    peaks = model.solve()["cases"]["dead"]["peaks"]
    assert (peaks["greatest"]["M"], peaks["greatest"]["x_at_M"]) == approx((10 * 20**2 / 64, 5.0), rel=1e-6)
    assert (peaks["least"]["M"], peaks["least"]["x_at_M"]) == approx((-10 * 20**2 / 64, 15.0), rel=1e-6)
    assert (peaks["least"]["Q"], peaks["least"]["x_at_Q"]) == approx((-10 * 20 / 8, 10.0))


def test_the_shear_of_an_arch_is_taken_on_both_sides_of_a_load():
    peaks = results_of(arch_tables("three-hinged", [{"x": 10.0, "down": 8.0}]))["cases"]["dead"]["peaks"]
    assert (peaks["greatest"]["Q"], peaks["greatest"]["x_at_Q"]) == approx((4.0, 10.0))
    assert (peaks["least"]["Q"], peaks["least"]["x_at_Q"]) == approx((-4.0, 10.0))


def test_the_deflection_of_a_flat_arch_under_a_load_on_half_its_span():
    """Each half bends as a simple span under half the load."""
    tables = arch_tables("two-hinged", [spread(0, 10, 10.0)], modulus=3e7, sections=[2.0], **CLASSICAL)
    peaks = results_of(tables)["cases"]["dead"]["peaks"]
    deflection = 5 * 5.0 * 10**4 / (384 * 3e7 * 0.01)
    for side, sign, x in (("greatest", 1, 5.0), ("least", -1, 15.0)):
        assert peaks[side]["deflection"] == approx(sign * deflection, rel=1e-4)
        assert peaks[side]["x_at_deflection"] == approx(x, abs=1e-3)


def test_a_frame_has_its_peaks_in_the_posts_too():
    """Under wind w on a post, the foot takes H, and the moment peaks at H²/2w where the shear is zero."""
    frame = {"supports": "hinged", "span": 8.0, "height": 5.0, "beam": {"inertia": 0.01}, "posts": {"inertia": 0.01}}
    case = results_of({"frame": frame, "loads": [{"post": "left", "from": 0, "to": 5.0, "right": 2.0}]})["cases"][
        "dead"
    ]
    stiffness_ratio = 5.0 / 8.0
    H = 2.0 * 5.0 / 8 * (11 * stiffness_ratio + 18) / (2 * stiffness_ratio + 3)
    place = {"x_at_M": 0, "y_at_M": H / 2.0, "x_at_Q": 0, "y_at_Q": 0}
    assert case["peaks"]["greatest"] == approx({"M": H**2 / 4.0, "Q": H, **place}, rel=1e-5)
    least = case["peaks"]["least"]
    assert (least["M"], least["x_at_M"], least["y_at_M"]) == approx((-(10 - H) * 5.0, 8.0, 5.0), rel=1e-5)


def test_a_corner_has_no_shear_of_its_own():
    """The cut that halves it would have up to √2 times that of the post and the beam."""
    frame = {"supports": "hinged", "span": 8.0, "height": 4.0, "beam": {"inertia": 0.01}, "posts": {"inertia": 0.01}}
    loads = [{"post": "left", "y": 4.0, "right": 10.0}, {"x": 0.0, "down": 50.0}]
    peaks = results_of({"frame": frame, "loads": loads})["cases"]["dead"]["peaks"]
    assert (peaks["greatest"]["Q"], peaks["least"]["Q"]) == approx((5.0, -5.0), rel=1e-5)


def test_two_axles_give_their_greatest_moment_beside_midspan():
    """The middle of the span halves the distance between an axle and the resultant (Culmann)."""
    axle, spacing, span = 40.0, 1.3, 9.0
    traffic = {"traffic": {"axles": [axle, axle], "spacing": [spacing]}}
    peaks = beam_results([span], [], traffic, sections=[1.0])["envelope"]["peaks"]
    x = span / 2 - spacing / 4
    assert (peaks["greatest"]["M"], peaks["greatest"]["x_at_M"]) == approx((2 * axle * x**2 / span, x), rel=1e-6)
    assert (peaks["least"]["M"], peaks["least"]["x_at_M"]) == (0, 0)
    assert (peaks["least"]["Q"], peaks["least"]["x_at_Q"]) == approx((-axle * (2 - spacing / span), span), rel=1e-6)


def test_one_axle_on_a_three_hinged_parabola():
    peaks = results_of(arch_tables("three-hinged", [], {"traffic": {"axles": [10.0]}}))["envelope"]["peaks"]
    assert peaks["greatest"] == approx({"M": 200 / (6 * math.sqrt(3)), "x_at_M": 10 - 10 / math.sqrt(3)}, rel=1e-5)
    assert peaks["least"] == approx({"M": -200 / 16, "x_at_M": 5.0}, rel=1e-5)


def random_loads(random, length):
    start, end = np.sort(random.uniform(0, length, 2)).tolist()
    points = [{"x": random.uniform(0, length), "down": random.uniform(-10, 30)} for _ in range(3)]
    return [spread(start, end, random.uniform(-4, 9)), *points]


def close_sections(loads, length, count):
    """Also at each load, and just beyond it."""
    load_x = np.array([load[key] for load in loads for key in ("x", "from", "to") if key in load])
    return np.concatenate([np.linspace(0, length, count), load_x, load_x + 1e-7 * length]).tolist()


@pytest.mark.parametrize("seed", range(4))
def test_random_beams_against_close_sections(seed):
    random = np.random.default_rng(seed)
    spans = random.uniform(3, 12, seed + 1).tolist()
    loads = random_loads(random, sum(spans))
    sections = [*close_sections(loads, sum(spans), 2000), *np.cumsum(spans).tolist()]
    peaks = beam_results(spans, loads, sections=[1.0])["cases"]["dead"]["peaks"]
    rows = beam_results(spans, loads, sections=sections)["cases"]["dead"]["sections"]
    assert_peaks_top_the_sections(
        peaks, rows, {"M": ["M"], "Q": ["Q", "Q_right"], "deflection": ["deflection"]}, margin=1e-5
    )


@pytest.mark.parametrize("supports", SUPPORTS)
def test_random_arches_against_close_sections(supports):
    random = np.random.default_rng(SUPPORTS.index(supports))
    loads = random_loads(random, 20.0)
    keys = {"shape": "circle", "rise": random.uniform(2, 9), "modulus": 3e7}
    study = arch(supports, loads, sections=[1.0], **keys)._study
    peaks = as_plain(study.results(Translator()), Translator())["cases"]["dead"]["peaks"]
    stations = np.append(study.structure.axis.station(close_sections(loads, 20.0, 4001)), 0.5)
    forces = study.thrust_lines["dead"].joints(stations)
    columns = {"M": forces.M, "Q": forces.Q, "deflection": study.deflections["dead"].down(stations)}
    rows = [dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)]
    assert_peaks_top_the_sections(peaks, rows, {key: [key] for key in columns}, margin=3e-5)


@pytest.mark.parametrize("seed", range(2))
def test_the_envelope_of_a_combination_against_close_sections(seed):
    random = np.random.default_rng(seed)
    loads = random_loads(random, 15.0)
    tables = {
        "traffic": {"uniform": 2.0, "axles": [20.0, 30.0], "spacing": [1.7]},
        "combinations": {"uls": {"dead": 1.35, "traffic": 1.5}},
    }
    sections = [*close_sections(loads, 15.0, 151), 6.0]
    peaks = beam_results([6.0, 9.0], loads, tables, sections=[1.0])["envelopes"]["uls"]["peaks"]
    rows = beam_results([6.0, 9.0], loads, tables, sections=sections)["envelopes"]["uls"]["sections"]
    assert_peaks_top_the_sections(peaks, rows, {"M": ["M_max", "M_min"], "Q": ["Q_max", "Q_min"]}, margin=5e-4)


def test_the_upright_joint_of_a_pointed_crown_has_half_its_load_on_either_side():
    model = arch("three-hinged", [{"x": 10, "down": 8}], shape="pointed", rise=17.0, sections=[10.0])
    peaks = model.solve()["cases"]["dead"]["peaks"]
    assert (peaks["greatest"]["Q"], peaks["least"]["Q"]) == approx((4, -4))


@pytest.mark.parametrize("sign", [1, -1])
def test_a_peak_between_two_low_sections_is_not_passed_over(sign):
    """The sections beside the heavier load have less than that under the lighter."""
    loads = [{"x": 15.4, "down": sign * 400.0}, {"x": 55.0, "down": sign * 395.0}]
    tables = {"traffic": {"axles": [5.0]}, "combinations": {"uls": {"dead": 1.0, "traffic": 1.0}}}
    envelope = beam_results([10.0] * 8, loads, tables, sections=[15.4, 55.0])["envelopes"]["uls"]
    side, key = ("greatest", "M_max") if sign > 0 else ("least", "M_min")
    peak = envelope["peaks"][side]
    assert (peak["M"], peak["x_at_M"]) == approx((envelope["sections"][0][key], 15.4))


def test_the_bound_on_a_simple_span_lies_just_above_its_greatest_moment():
    moving_load = gs.build({"beam": {"spans": [9.0]}, "traffic": {"axles": [40.0]}})._study.moving_load
    assert 1 <= simple_span_bound(moving_load, span=3.0) / (40.0 * 3.0 / 4) <= 1.02


@pytest.mark.parametrize("keys", [{}, {"columns": [3.0, 8.0, 14.5]}, {"hinge_x": 12.0}], ids=str)
def test_an_arch_is_searched_in_one_half_only_if_its_envelope_is_mirrored(keys):
    traffic = {"traffic": {"axles": [30.0, 10.0], "spacing": [1.5]}}
    peaks = results_of(arch_tables("three-hinged", [], traffic, sections=[1.0], **keys))["envelope"]["peaks"]
    sections = np.linspace(0, 20, 81).tolist()
    rows = results_of(arch_tables("three-hinged", [], traffic, sections=sections, **keys))["envelope"]["sections"]
    assert_peaks_top_the_sections(peaks, rows, {"M": ["M_max", "M_min"]}, margin=1e-3)


@pytest.mark.parametrize(("at", "loads"), [(None, []), (90.0, []), (None, [{"x": 90.0, "down": 200.0}])])
def test_a_suspension_bridge_is_searched_in_one_half_only_if_no_load_has_a_place(at, loads):
    suspension = {"span": 120.0, "sag": 13.0, "dead_load": 40.0, "sections": [30.0, 90.0]}
    suspension |= {"girder": {"modulus": 2e8, "inertia": 0.01}, "cable": {"modulus": 1.6e8, "area": 0.016}}
    traffic = {"axles": [100.0]} | ({"at": at} if at else {})
    envelope = results_of({"suspension": suspension, "loads": loads, "traffic": traffic})["envelope"]
    assert envelope["peaks"]["greatest"]["M"] >= 0.99 * column(envelope["sections"], "M_max").max()
    assert (envelope["peaks"]["greatest"]["x_at_M"] > 60) == bool(at or loads)
