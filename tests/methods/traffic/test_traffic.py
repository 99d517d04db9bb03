"""Influence lines and envelopes, against closed forms and against loads that are really set down."""

import numpy as np
import pytest
from helpers import SUPPORTS, arch, column, dead, spread
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

SKEW = [[0, 0], [6, 4], [13, 5], [20, 2]]


def envelope(supports="three-hinged", tables=None, **traffic):
    tables = {"traffic": traffic, "stresses": {"tension": True}, **(tables or {})}
    return arch(supports, tables=tables, sections=[5.0]).solve()["envelope"]["sections"][0]


@given(st.sampled_from(SUPPORTS), st.integers(0, 20), st.integers(0, 20), st.sampled_from([None, [3, 8, 14]]))
def test_influence_lines_give_what_a_unit_load_does(supports, section, load, columns):
    model = arch(
        supports, [{"x": load, "down": 1}], points=SKEW, sections=[section], **({"columns": columns} if columns else {})
    )
    (row,) = dead(model)["sections"]
    kerns = {"M_upper_kern": row["M"] - 0.1 * row["N"], "M_lower_kern": row["M"] + 0.1 * row["N"]}
    for effect, expected in ({key: row[key] for key in "MNQ"} | kerns).items():
        assert model.influence_lines(effect, section, load)[0, 0] == approx(expected, abs=2e-5), effect
    (lines,) = model._study.influence.sections(model._structure.section_stations)
    assert (lines.moment()(load), lines.N(load), lines.Q(load)) == approx((row["M"], row["N"], row["Q"]), abs=2e-5)


def test_load_divide_and_areas_at_the_quarter_of_a_three_hinged_parabola():
    (row,) = arch("three-hinged", sections=[5]).solve()["influence"]["sections"]
    assert row["load_divides"] == approx([8])
    assert (row["M_area_positive"], row["M_area_negative"]) == approx((3 * 400 / 160, -3 * 400 / 160))


def test_uniform_traffic_gives_m_with_its_own_n():
    row = envelope(uniform=2.0)
    loaded = dead(arch("three-hinged", [spread(0, 8, 2.0)], sections=[5]))["sections"][0]
    assert (row["M_max"], row["N_at_M_max"]) == approx((loaded["M"], loaded["N"]), rel=1e-5)


def test_the_heavy_axle_stands_on_the_section_with_the_light_one_behind():
    row = envelope(axles=[10, 30], spacing=[2])
    assert row["axles_at_M_max"] == approx([3, 5])
    assert row["M_max"] == approx(30 * 1.875 + 10 * 1.125)


@given(st.sampled_from(SUPPORTS), st.lists(st.tuples(st.integers(1, 9), st.integers(1, 12)), min_size=1, max_size=5))
def test_no_position_of_a_train_is_worse_than_the_envelope(supports, train):
    axles, gaps = (np.array(each, dtype=float) for each in zip(*train, strict=True))
    row = envelope(supports, axles=axles, spacing=gaps[1:])
    offsets = np.cumsum(gaps) - gaps[0]
    x = np.arange(-7000, 9000)[:, None] / 100 + offsets
    x = np.vstack([x, 20 - x])
    ordinates = arch(supports).influence_lines("M", 5, x.clip(0, 20)).reshape(x.shape)
    moments = ordinates * ((x >= 0) & (x <= 20)) @ axles
    assert (row["M_max"], row["M_min"]) == approx((moments.max(), moments.min()), rel=1e-4)


def test_eurocode_models_by_name_in_any_units():
    assert envelope(model="LM1") == envelope(uniform=27, axles=[300, 300], spacing=[1.2])
    tonnes = envelope(model="LM71", tables={"units": {"force": "t"}})
    assert tonnes["M_min"] * 9.80665 == approx(
        envelope(uniform=80, axles=[250] * 4, spacing=[1.6] * 3, clear=0.8)["M_min"]
    )


def test_load_model_71_keeps_its_uniform_load_clear_of_the_axles():
    row = envelope(model="LM71")
    x = sorted(row["axles_at_M_min"])
    loads = [{"x": each, "down": 250} for each in x] + [spread(8, x[0] - 0.8, 80), spread(x[-1] + 0.8, 20, 80)]
    assert row["M_min"] == approx(dead(arch("three-hinged", loads, sections=[5]))["sections"][0]["M"], rel=1e-6)


@pytest.mark.parametrize("supports", SUPPORTS)
def test_an_axle_spreads_through_the_fill(supports):
    fill = {"fill": {"depth": 1.0, "unit_weight": 0}}
    row = envelope(supports, fill, axles=[100], dispersal=45)
    point = envelope(supports, fill, axles=[100])
    (x,) = row["axles_at_M_max"]
    back = arch()._structure.ring.joints(np.linspace(0, 1, 999)).extrados
    half = 5.3 - np.interp(x, *back.T)
    standing = dead(arch(supports, [spread(x - half, x + half, 50 / half)], sections=[5]))
    assert row["M_max"] == approx(column(standing["sections"], "M")[0], rel=1e-4)
    assert row["M_max"] < 0.85 * point["M_max"]
