"""Rounding noise is given as zero, in any units, and a true small value is not."""

import re
import warnings

import pytest
from helpers import CLASSICAL, PLATES, Sheet, arch, gallery_model, masonry, numbers, spread
from pytest import approx

import graphostatics as gs
from graphostatics.results.keys import keys_of_results
from graphostatics.results.noise import zero_the_noise
from graphostatics.studies import study_class
from graphostatics.tables import rounded, without_noise

TIE = {"area": 0.01, "modulus": 2e8, "expansion": 1e-5}


def assert_no_noise(results):
    assert [value for value in numbers(results) if 0 < abs(value) < 1e-12 or str(value) == "-0.0"] == []


def assert_no_noise_on(model, plate):
    texts = Sheet(model.plate(plate).render()).texts
    assert [text for text in texts if re.search(r"\de[−+]\d|0\.00000|\d{8}", text)] == []
    return texts


def test_a_number_beside_a_far_greater_one_reads_as_zero():
    assert [rounded(value, like=2e-8) for value in (1e-14, -1.2344e-9)] == ["0", "-1.230e-09"]
    assert rounded(1e5, like=3e12) == "0"
    assert str(without_noise(-0.0)) == "0.0"


@pytest.mark.parametrize("scale", [1e-9, 1.0, 1e9])
def test_noise_is_judged_beside_the_structure_itself(scale):
    supports = [{"x": 1e-15, "V": 5 * scale, "M": 3e-14 * scale}, {"x": 8.0, "V": 1e-9 * scale, "M": -0.0}]
    results = {"cases": {"dead": {"supports": supports}}}
    zero_the_noise(results, keys_of_results(study_class("beam").results_class))
    assert str(supports) == str([{"x": 0.0, "V": 5 * scale, "M": 0.0}, {"x": 8.0, "V": 1e-9 * scale, "M": 0.0}])


def test_a_simple_beam_has_no_least_moment_under_traffic():
    traffic = {"uniform": 5.0, "axles": [40.0, 40.0], "spacing": [1.4]}
    model = gs.build({"beam": {"spans": [7.3]}, "traffic": traffic})
    first, *_, last = model.solve()["envelope"]["sections"]
    assert (first["M_min"], first["Q_min"], last["M_max"], last["Q_max"]) == (0, 0, 0, 0)
    assert "min M = 0 kN·m at x = 0 m" in assert_no_noise_on(model, "traffic")
    assert_no_noise(model.solve()["envelope"])


def test_a_beam_follows_a_settlement_without_force():
    beam = {"spans": [7.3], "overhangs": [1.0, 1.3], "modulus": 2e8, "inertia": 1e-3}
    model = gs.build({"beam": beam, "loads": [{"support": 2, "settlement": 0.013}]})
    case = model.solve()["cases"]["dead"]
    assert {row[key] for row in case["sections"] for key in ("M", "Q")} == {0}
    assert case["peaks"]["greatest"]["deflection"] == approx(0.013 * 8.6 / 7.3)
    assert "zero throughout" in assert_no_noise_on(model, "moments")


def test_a_funicular_arch_neither_bends_nor_deflects():
    model = arch("three-hinged", [spread(0, 20, 10.0)], modulus=3e7, **CLASSICAL)
    peaks = model.solve()["cases"]["dead"]["peaks"]
    assert set(numbers(peaks)) == {0}
    assert_no_noise_on(model, "deflection")


def test_a_ring_without_forces_draws_no_warning():
    model = arch("two-hinged", [{"temperature": 20.0}], modulus=3e7, expansion=1e-5, tie=TIE)
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        results = model.solve()
    assert set(numbers(results["cases"]["dead"]["reactions"])) == {0}
    assert_no_noise_on(model, "stresses")


def test_equal_arches_do_not_move_their_piers():
    viaduct = {"spans": 3, "pier": {"height": 9.0, "thickness": 2.0}}
    model = masonry([], {"viaduct": viaduct}, modulus=8e6, span=14.0, rise=4.5, thickness=0.8)
    piers = model.solve()["viaduct"]["cases"]["dead"]["piers"]
    assert {pier[key] for pier in piers for key in ("sway", "turn")} == {0}


@pytest.mark.parametrize("name", ["hemisphere", "three-hinged-vault", "hoening-bridge"])
def test_solve_gives_no_noise(name):
    assert_no_noise(gallery_model(PLATES / f"{name}.toml").solve())
