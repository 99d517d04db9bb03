"""The shear that goes with an extreme moment, and the moment that goes with an extreme shear."""

import numpy as np
import pytest
from helpers import arch, column, spread, suspension
from pytest import approx

import graphostatics as gs
from graphostatics.structures.loads.situations import TRAFFIC_ALONE, combination_situation

TANDEM = {"axles": [100, 100], "spacing": [1.3]}
UNEVEN = {"axles": [100, 50], "spacing": [1.3], "uniform": 5}


def sections(beam, traffic, name=None, **tables):
    """The rows of an envelope, without waiting for its peaks."""
    study = gs.build({"beam": beam, "traffic": traffic, **tables})._study
    situation = combination_situation(study.structure, name) if name else TRAFFIC_ALONE
    columns = study.envelopes.section_columns(situation, study.structure.sections)
    assert study.envelopes.companion_difference < 1e-4
    return [dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)]


def test_under_an_axle_the_shear_is_that_of_the_worse_side():
    left, right = sections({"spans": [10], "sections": [2, 8]}, {"axles": [100]})
    assert (left["Q_at_M_max"], right["Q_at_M_max"]) == approx((80, -80))
    assert (left["M_at_Q_max"], left["M_at_Q_min"]) == approx((160, 160))
    assert left["Q_at_M_min"] == 0


def test_under_a_uniform_load_each_extreme_has_its_own_loaded_length():
    results = gs.build({"beam": {"spans": [10], "sections": [3]}, "traffic": {"uniform": 6}}).solve()
    (section,) = results["envelope"]["sections"]
    assert section["Q_at_M_max"] == approx(6 * (5 - 3))
    assert section["M_at_Q_max"] == approx(6 * 7**2 / 20 * 3)
    assert section["M_at_Q_min"] == approx(6 * 3**2 / 20 * 7)


def test_of_positions_that_tie_the_one_with_the_greatest_companion_counts():
    """A tandem gives one moment at mid-span wherever it straddles it, and none at all over a simple support."""
    end, middle = sections({"spans": [10], "sections": [0, 5]}, TANDEM)
    assert middle["Q_at_M_max"] == approx(100 * (0.5 + 0.37))
    assert end["Q_at_M_max"] == approx(end["Q_max"]) == approx(187)


def test_an_axle_on_an_inner_support_ties_with_no_traffic_at_all():
    (section,) = sections({"spans": [12, 16], "sections": [12]}, {"axles": [100]})
    assert (section["M_max"], abs(section["Q_at_M_max"])) == approx((0, 100), rel=1e-5)


def test_beside_a_spring_the_shear_between_it_and_the_axle_counts():
    """The spring is as stiff as the beam is there, 3·EJ·l/(a·b)², so each takes half of the axle."""
    supports = ["simple", {"spring": 3 * 1000 * 10 / 24**2}, "simple"]
    beam = {"spans": [4, 6], "supports": supports, "modulus": 1e6, "inertia": 1e-3, "sections": [4]}
    (moving,) = sections(beam, {"axles": [100]})
    (standing,) = sections(beam, {"axles": [100], "at": 4})
    assert (moving["M_max"], moving["Q_at_M_max"]) == approx((120, 30 + 50), rel=1e-5)
    assert (standing["M_max"], standing["Q_at_M_max"]) == approx((120, 30), rel=1e-5)


def test_with_one_axle_on_the_tip_another_on_the_section_adds_to_the_shear():
    beam = {"spans": [5], "supports": ["free", "fixed"], "sections": [2]}
    (section,) = sections(beam, {"axles": [90, 110], "spacing": [2]})
    assert (section["M_min"], section["Q_at_M_min"]) == approx((-220, -200))


def test_on_a_cantilever_the_greatest_shear_goes_with_the_axle_at_the_tip():
    root, inner = sections({"spans": [4], "supports": ["fixed", "free"], "sections": [0, 1]}, {"axles": [100]})
    assert (root["M_at_Q_max"], inner["M_at_Q_max"]) == approx((-400, -300))
    assert (root["Q_at_M_min"], inner["Q_at_M_min"]) == approx((100, 100))


def test_a_variable_case_counts_in_the_companion_only_where_it_acts_for_the_extreme():
    tables = {
        "loads": [spread(0, 10, 2), {"case": "crate", "x": 1, "down": 30}],
        "cases": {"crate": "variable"},
        "combinations": {"uls": {"dead": 1.2, "crate": 2, "traffic": 1.5}},
    }
    (section,) = sections({"spans": [10], "sections": [4]}, {"axles": [100]}, "uls", **tables)
    assert section["Q_at_M_max"] == approx(1.2 * 2 - 2 * 3 + 1.5 * 60)
    assert section["M_at_Q_max"] == approx(1.2 * 24 + 1.5 * 240)
    assert section["M_at_Q_min"] == approx(1.2 * 24 + 2 * 18 + 1.5 * 240)


def test_at_a_couple_the_moment_and_the_shear_come_from_one_side():
    tables = {"loads": [{"x": 4, "moment": 50}], "combinations": {"both": {"dead": 1, "traffic": 1}}}
    (section,) = sections({"spans": [10], "sections": [4]}, {"axles": [100], "at": 4}, "both", **tables)
    assert (section["M_max"], section["Q_at_M_max"]) == approx((240 + 30, -40 - 5))
    assert (section["Q_max"], section["M_at_Q_max"]) == approx((60 - 5, 240 - 20))


@pytest.mark.parametrize("more", [{}, {"hinges": [13, 21]}])
def test_the_companions_of_a_symmetric_beam_mirror_each_other(more):
    rows = sections({"spans": [10, 14, 10], "sections": [0, 4, 10, 12, 22, 24, 30, 34], **more}, UNEVEN)
    for key in ("Q_at_M_max", "Q_at_M_min"):
        assert column(rows, key) == approx(-column(rows, key)[::-1], abs=1e-3)
    assert column(rows, "M_at_Q_max") == approx(column(rows, "M_at_Q_min")[::-1], abs=1e-3)


def test_an_arch_gives_the_shear_of_the_worse_side_of_an_axle_and_of_a_point_load():
    """At the quarter point of a three-hinged parabola, a load there has the shear ±½·cos φ; at the crown, none."""
    tables = {"traffic": {"axles": [100]}, "combinations": {"uls": {"dead": 1, "traffic": 1.5}}}
    results = arch("three-hinged", [{"x": 5, "down": 20}], tables, sections=[5, 15]).solve()
    cosine = np.cos(np.arctan(0.4))
    assert column(results["envelope"]["sections"], "Q_at_M_max") == approx([50 * cosine, -50 * cosine], rel=1e-4)
    assert column(results["envelope"]["sections"], "Q_at_M_min") == approx([0, 0], abs=1e-3)
    assert results["envelopes"]["uls"]["sections"][0]["Q_at_M_max"] == approx(170 / 2 * cosine, rel=1e-4)
    assert results["check"]["difference"] < 1e-3


@pytest.mark.parametrize("continuous", [False, True])
def test_a_stiffening_girder_s_shear_is_the_slope_of_its_moment_under_the_same_axle(continuous):
    given = {"traffic": {"axles": [50], "at": 30}}
    model = suspension([], given, continuous=continuous, sections=[30])
    section = model._study._under_traffic.section_columns
    case = suspension([{"x": 30, "down": 50}], continuous=continuous, sections=[29.999, 30, 30.001])
    slopes = np.diff(column(case.solve()["cases"]["dead"]["sections"], "M")) / 0.001
    assert section["Q_at_M_max"] == approx(max(slopes, key=abs), rel=1e-3)
    assert model._study._under_traffic.shear_difference < 1e-4


def test_a_shear_of_nothing_raises_no_alarm():
    uniform = {"traffic": {"uniform": 5}, "combinations": {"all": {"dead": 1, "traffic": 1}}}
    loads = [spread(0, 20, 10)]
    tip = gs.build(
        {"beam": {"spans": [20], "supports": ["fixed", "free"], "sections": [20]}, "loads": loads, **uniform}
    )
    crown = arch("fixed", loads, uniform, sections=[10])
    assert (tip.solve()["warnings"], crown.solve()["warnings"]) == ([], [])
