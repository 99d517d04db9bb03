"""The checks of a ring: its joints, its stresses and its steel."""

import numpy as np
import pytest
from helpers import PLATES, Sheet, arch, checks, column, dead, masonry, spread, utilisations, verdict
from pytest import approx

import graphostatics as gs
from graphostatics.methods.arch.stresses import StressAnalysis
from graphostatics.studies.arch.ring_checks import RingChecks

X = np.linspace(0, 12, 241)
OPEN_ECCENTRICITY = 0.29  # in a ring 0.6 thick
ALLOWABLE = {"stresses": {"allowable": 4000}}
STEEL = {"top": 25e-4, "bottom": 25e-4, "cover": 0.05, "modular_ratio": 15}


def no_tension_stress(axial, moment, thickness):
    """The greatest compression in a rectangle of unit width that takes no tension."""
    eccentricity = np.abs(moment) / axial
    uncracked = axial / thickness * (1 + 6 * eccentricity / thickness)
    cracked = 2 * axial / (3 * (thickness / 2 - eccentricity))
    return np.where(eccentricity < thickness / 6, uncracked, cracked)


def axial_and_moment(loads):
    """N and M at X, in the masonry arch under its weight and these loads."""
    rows = dead(masonry(loads, area=0.6, sections=list(X)))["sections"]
    return column(rows, "N"), column(rows, "M")


def test_permanent_cases_act_with_an_axle_in_its_worst_place():
    loads = [spread(0, 12, 15.0), {"x": 2.5, "down": 40}]
    named = [loads[0] | {"case": "surfacing"}, loads[1] | {"case": "services"}]
    cases = {"surfacing": "permanent", "services": "permanent"}
    model = masonry(named, {"traffic": {"axles": [60]}, "cases": cases, **ALLOWABLE})
    permanent_axial, permanent_moment = axial_and_moment(loads)
    # A row for each joint, and a column for each place of the axle.
    axial = permanent_axial[:, None] + 60 * model.influence_lines("N", X, X)
    moment = permanent_moment[:, None] + 60 * model.influence_lines("M", X, X)
    greatest_stress = no_tension_stress(axial, moment, thickness=0.6).max()

    by_name = checks(model)
    assert by_name["ring, compression"]["utilisation"] == approx(greatest_stress / 4000, rel=1e-3)
    assert by_name["ring, joints"]["utilisation"] == approx(np.abs(moment / axial).max() / OPEN_ECCENTRICITY, rel=1e-3)
    assert by_name["ring, joints"]["under"].startswith("dead + surfacing + services + traffic (axles at 1.")


def test_a_second_case_does_not_hide_an_open_joint():
    loads = [{"case": "cart", "x": 1.5, "down": 125}, spread(0, 8, 140.0, case="train")]
    results = masonry(loads, {"stresses": {"allowable": 8000}}).solve()
    axial, moment = axial_and_moment([{"x": 1.5, "down": 125}])
    joints, compression = results["verdict"]["checks"]
    assert joints["utilisation"] == approx(-moment[0] / axial[0] / OPEN_ECCENTRICITY)
    assert (joints["where"], joints["under"]) == ("at x = 0 m, where the joint is open right through", "dead + cart")
    assert (compression["utilisation"], compression["where"]) == (None, joints["where"])
    assert (results["stresses"]["holds"], results["stresses"]["governing"]["open"]) == (False, True)


def test_a_joint_that_bears_on_a_sliver_has_no_stress():
    model = gs.load(PLATES / "village-bridge.toml")
    stresses = model.solve()["stresses"]
    assert (stresses["governing"]["x"], stresses["governing"]["open"]) == (model.solve()["geometry"]["origin_x"], True)
    assert max(row["stress_cracked"] or 0 for row in stresses["table"]) < 4000
    assert "No stress can be given at x = −0.474 m" in " ".join(Sheet(model.plate("stresses").render()).texts)


def test_without_an_allowable_value_the_greatest_stress_is_the_cracked_one():
    loads = [{"x": 2.5, "down": 55}]
    model = masonry(loads)
    peak = RingChecks(model._study).governing.peak
    assert (peak.x, peak.value) == approx((0, no_tension_stress(*axial_and_moment(loads), thickness=0.6).max()))


def test_a_smooth_peak_between_the_joints_is_found():
    tables = {"stresses": {"allowable": 1000, "allowable_tension": 500}}
    utilisation = utilisations(arch("three-hinged", [spread(0, 10, 8.0)], tables, area=1e9, inertia=0.018))
    assert utilisation == approx({"ring, compression": 50 / 0.06 / 1000, "ring, tension": 50 / 0.06 / 500}, rel=2e-5)


def test_tension_is_held_against_the_allowable_compression_unless_it_has_its_own():
    assert utilisations(arch("three-hinged", [spread(0, 20, -8.0)], ALLOWABLE, area=0.5)) == approx(
        {"ring, compression": 0, "ring, tension": np.hypot(100, 80) / 0.5 / 4000}, abs=1e-6
    )
    with pytest.warns(gs.GraphostaticsWarning, match="allowable_tension is not used"):
        results = masonry(tables={"stresses": {"allowable_tension": 500}}).solve()["verdict"]
    assert [check["name"] for check in results["checks"]] == ["ring, joints"]


def test_a_stated_area_does_not_make_masonry_take_tension():
    loads = [{"x": 2, "down": 150}]
    tables = {"limits": {}, **ALLOWABLE}
    stated = utilisations(masonry(loads, tables, area=0.6))
    plain = utilisations(masonry(loads, tables))
    assert stated == approx(plain)
    assert stated["ring, joints"] > 1


def test_an_area_that_is_not_what_is_weighed_draws_a_warning():
    with pytest.warns(gs.GraphostaticsWarning, match="1.8 m² on average, but what is weighed .* 0.6 m²"):
        masonry(area=1.8).solve()
    assert masonry(area=0.675, reinforcement=STEEL).solve()["warnings"] == []


@pytest.mark.parametrize("measured", ["axis", "intrados"])
def test_a_surveyed_thin_spot_gets_a_joint_of_its_own(measured):
    x = np.linspace(0, 20, 161)
    points = np.column_stack([x, 0.04 * x * (20 - x)]).tolist()
    keys = {"points": points, "measured": measured, "thickness": [0.8] * 39 + [0.4] + [0.8] * 121}
    loads = [spread(0, 20, 100.0)]
    fine = dead(arch("three-hinged", loads, sections=list(np.linspace(4.7, 5.1, 801)), **keys))["sections"]
    expected = max(max(row["stress_top"], row["stress_bottom"]) for row in fine) / 4000
    model = arch("three-hinged", loads, {"stresses": {"allowable": 4000, "tension": True}}, **keys)
    assert utilisations(model)["ring, compression"] == approx(expected, rel=5e-3)


def test_shrinkage_reaches_the_steel():
    loads = [spread(0, 20, 150.0), {"case": "shrinkage", "shrinkage": 4e-4}]
    tables = {"stresses": {"allowable_steel": 140e3}}
    model = arch("three-hinged", loads, tables, thickness=0.5, modulus=14e6, reinforcement=STEEL)
    of_load = 15 * np.hypot(1875, 1500) / 0.575
    of_shrinkage = 15 * 14e6 * 4e-4 * 0.5 / 0.575
    (check,) = verdict(model)["checks"]
    assert (check["name"], check["under"]) == ("ring, steel", "dead + shrinkage")
    assert check["utilisation"] == approx((of_load + of_shrinkage) / 140e3, rel=1e-5)


def test_one_layer_of_steel_bends_a_shrinking_ring():
    steel = {"bottom": 50e-4, "cover": 0.05, "modular_ratio": 15}
    loads = [spread(0, 20, 400.0), {"shrinkage": 2e-4}]
    results = arch("three-hinged", loads, thickness=0.5, modulus=14e6, reinforcement=steel, sections=[10]).solve()
    row = results["stresses"]["table"][0]
    assert row["stress_cracked"] == approx(max(row["stress_top"], row["stress_bottom"]))
    concrete_at_steel = 0.1 * row["stress_top"] + 0.9 * row["stress_bottom"]
    assert row["stress_steel"] == approx(15 * (concrete_at_steel + 14e6 * 2e-4))


def test_tension_true_keeps_the_steel_s_check():
    def utilisations_with(**keys):
        tables = {"stresses": {"allowable_steel": 140e3, "allowable": 8000, **keys}}
        return utilisations(masonry([{"x": 3, "down": 600}], tables, reinforcement=STEEL))

    cracked = utilisations_with()
    whole = utilisations_with(tension=True)
    assert cracked["ring, steel"] > 1
    assert whole == approx(cracked | {"ring, tension": whole["ring, tension"]})


def test_each_drawn_joint_is_under_its_own_worst_loads():
    loads = [{"case": "cart", "x": 1.5, "down": 125}, spread(0, 12, 150.0, case="train")]
    study = masonry(loads, {"traffic": {"axles": [45, 45], "spacing": [3], "uniform": 9}})._study
    stations = np.array([0.0, 0.3, 0.5])
    joints = StressAnalysis(study.arches.spans[0], stations)
    peaks = joints.peak_at_each_joint(study.situations, "compression")
    assert [(peak.measure, peak.station) for peak in peaks] == [
        ("opening", 0),
        ("compression", 0.3),
        ("compression", 0.5),
    ]
    assert "cart" in peaks[0].arrangement.factors
    for peak in peaks:
        alone = StressAnalysis(study.arches.spans[0], np.array([peak.station]))
        assert peak.value == approx(alone.search(study.situations, peak.measure).worst.utilisation)

    top, bottom = joints.edge_envelopes(study.situations)
    totals = {name: joints.unloaded.under(effects) for name, effects in joints.totals(study.unfactored).items()}
    assert top == approx(np.column_stack([totals["top max"].top, totals["top min"].top]))
    assert bottom == approx(np.column_stack([totals["bottom max"].bottom, totals["bottom min"].bottom]))


def test_the_table_s_totals_count_what_is_locked_in_and_only_whole_loads_crack():
    loads = [{"case": "core", "core_temperature": 10}, {"case": "cart", "x": 3, "down": 5}]
    tables = {"traffic": {"axles": [10]}, "combinations": {"both": {"dead": 1, "cart": 1}}}
    model = masonry(loads, tables, supports="three-hinged", modulus=1e7, expansion=1e-5, sections=[3])
    rows = {row["load"]: row for row in model.solve()["stresses"]["table"]}
    for edge in ("top", "bottom"):
        stress = {name: row[f"stress_{edge}"] for name, row in rows.items()}
        assert stress[f"total, {edge} min"] == approx(stress["dead"] + stress["core"] + stress[f"traffic, {edge} min"])
        assert stress[f"total, {edge} max"] == approx(stress["dead"] + stress[f"traffic, {edge} max"])
    cracked = [name for name, row in rows.items() if row["stress_cracked"] is not None]
    assert cracked == ["dead", "both", *(name for name in rows if name.startswith("total"))]
    assert [row["open"] for row in rows.values()] == [False] * len(rows)


def test_a_peak_midway_between_two_joints_is_found_by_the_closer_look():
    tables = {"stresses": {"allowable": 1000}}
    model = arch("three-hinged", [spread(0, 10, 8.0)], tables, hinge_x=10, area=1e9, inertia=0.018, rise=7.3)
    ring = RingChecks(model._study)
    coarse = model._study.rings[0].search(model._study.situations, "compression").worst.utilisation
    assert coarse < 50 / 0.06 * (1 - 1e-4)
    assert ring.governing.peak.value == approx(50 / 0.06, rel=2e-5)


def test_a_joint_that_has_just_opened_governs_without_an_allowable_value():
    model = masonry([{"x": 1.5, "down": 125}])
    governing = RingChecks(model._study).governing
    assert governing.measure == "opening"
    assert 1 < governing.utilisation < 1.3


def test_the_compression_of_a_ring_with_open_joints_is_placed_at_the_widest():
    by_name = checks(masonry([{"x": 10.5, "down": 160}], ALLOWABLE))
    assert by_name["ring, compression"]["where"] == by_name["ring, joints"]["where"]
    assert by_name["ring, joints"]["where"].startswith("at x = 12.00 m")
