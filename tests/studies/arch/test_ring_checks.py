"""The checks of a ring: joints, stresses, steel, the tie, and limit analysis."""

import numpy as np
import pytest
from helpers import PLATES, Sheet, arch, checks, dead, masonry, spread, utilisations, verdict
from pytest import approx

import graphostatics as gs
from graphostatics.drawing.translator import Translator
from graphostatics.methods.arch.stresses import Stresses
from graphostatics.studies.arch.ring_checks import RingChecks

X = np.linspace(0, 12, 241)
ALLOWABLE = {"stresses": {"allowable": 4000}}
STEEL = {"top": 25e-4, "bottom": 25e-4, "cover": 0.05, "modular_ratio": 15}


def no_tension_stress(axial, moment, thickness):
    e = np.abs(moment) / axial
    return np.where(
        e < thickness / 6, axial / thickness * (1 + 6 * e / thickness), 2 * axial / (3 * (thickness / 2 - e))
    )


def forces(loads=(), **keys):
    rows = dead(masonry(loads, area=0.6, sections=list(X), **keys))["sections"]
    return np.array([[row[key] for row in rows] for key in "NM"])


def test_permanent_cases_act_with_an_axle_in_its_worst_place():
    loads = [spread(0, 12, 15.0), {"x": 2.5, "down": 40}]
    named = [loads[0] | {"case": "surfacing"}, loads[1] | {"case": "services"}]
    cases = {"surfacing": "permanent", "services": "permanent"}
    model = masonry(named, {"traffic": {"axles": [60]}, "cases": cases, **ALLOWABLE})
    axial, moment = forces(loads)[..., None] + [60 * model.influence_lines(effect, X, X) for effect in "NM"]
    found = checks(model)
    assert found["ring, compression"]["utilisation"] == approx(no_tension_stress(axial, moment, 0.6).max() / 4000, 1e-3)
    assert found["ring, joints"]["utilisation"] == approx(np.abs(moment / axial).max() / 0.29, rel=1e-3)
    assert found["ring, joints"]["under"].startswith("dead + surfacing + services + traffic (axles at 1.")


def test_a_second_case_does_not_hide_an_open_joint():
    loads = [{"case": "cart", "x": 1.5, "down": 125}, spread(0, 8, 140.0, case="train")]
    results = masonry(loads, {"stresses": {"allowable": 8000}}).solve()
    axial, moment = forces([{"x": 1.5, "down": 125}])[:, 0]
    joints, compression = results["verdict"]["checks"]
    assert joints["utilisation"] == approx(-moment / axial / 0.29)
    assert (joints["where"], joints["under"]) == ("at x = 0 m, where the joint is open right through", "dead + cart")
    assert (compression["utilisation"], compression["where"]) == (None, joints["where"])
    assert (results["stresses"]["holds"], results["stresses"]["governing"]["open"]) == (False, True)


def test_a_joint_that_bears_on_a_sliver_has_no_stress():
    model = gs.load(PLATES / "village-bridge.toml")
    stresses = model.solve()["stresses"]
    assert (stresses["governing"]["x"], stresses["governing"]["open"]) == (0, True)
    assert max(row["stress_cracked"] or 0 for row in stresses["table"]) < 4000
    assert "No stress can be given at x = 0 m" in " ".join(Sheet(model.plate("stresses").render()).texts)


def test_without_an_allowable_value_the_greatest_stress_is_the_cracked_one():
    loads = [{"x": 2.5, "down": 55}]
    model = masonry(loads)
    peak = RingChecks(model._study).governing.peak
    assert (peak.x, peak.value) == approx((0, no_tension_stress(*forces(loads), 0.6).max()))


def test_a_smooth_peak_between_the_joints_is_found():
    tables = {"stresses": {"allowable": 1000, "allowable_tension": 500}}
    found = utilisations(arch("three-hinged", [spread(0, 10, 8.0)], tables, area=1e9, inertia=0.018))
    assert found == approx({"ring, compression": 50 / 0.06 / 1000, "ring, tension": 50 / 0.06 / 500}, rel=2e-5)


def test_tension_is_held_against_the_allowable_compression_unless_it_has_its_own():
    assert utilisations(arch("three-hinged", [spread(0, 20, -8.0)], ALLOWABLE, area=0.5)) == approx(
        {"ring, compression": 0, "ring, tension": np.hypot(100, 80) / 0.5 / 4000}, abs=1e-6
    )
    with pytest.warns(gs.GraphostaticsWarning, match="allowable_tension is not used"):
        found = masonry(tables={"stresses": {"allowable_tension": 500}}).solve()["verdict"]
    assert [each["name"] for each in found["checks"]] == ["ring, joints"]


def test_a_stated_area_does_not_make_masonry_take_tension():
    loads = [{"x": 2, "down": 150}]
    stated, plain = (utilisations(masonry(loads, {"limits": {}, **ALLOWABLE}, **keys)) for keys in ({"area": 0.6}, {}))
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
    (found,) = verdict(model)["checks"]
    assert (found["name"], found["under"]) == ("ring, steel", "dead + shrinkage")
    assert found["utilisation"] == approx((of_load + of_shrinkage) / 140e3, rel=1e-5)


def test_one_layer_of_steel_bends_a_shrinking_ring():
    steel = {"bottom": 50e-4, "cover": 0.05, "modular_ratio": 15}
    loads = [spread(0, 20, 400.0), {"shrinkage": 2e-4}]
    results = arch("three-hinged", loads, thickness=0.5, modulus=14e6, reinforcement=steel, sections=[10]).solve()
    row = results["stresses"]["table"][0]
    assert row["stress_cracked"] == approx(max(row["stress_top"], row["stress_bottom"]))
    concrete_at_steel = 0.1 * row["stress_top"] + 0.9 * row["stress_bottom"]
    assert row["stress_steel"] == approx(15 * (concrete_at_steel + 14e6 * 2e-4))


def test_tension_true_keeps_the_steel_s_check():
    def found(**keys):
        tables = {"stresses": {"allowable_steel": 140e3, "allowable": 8000, **keys}}
        return utilisations(masonry([{"x": 3, "down": 600}], tables, reinforcement=STEEL))

    cracked, whole = found(), found(tension=True)
    assert cracked["ring, steel"] > 1
    assert whole == approx(cracked | {"ring, tension": whole["ring, tension"]})


def tied(loads, tables=None, **tie):
    keys = {"shape": "circle", "rise": 2.5, "area": 0.6, "modulus": 3e7, "expansion": 1.2e-5}
    return arch("two-hinged", loads, tables, tie={"area": 0.01, "modulus": 2e8, **tie}, **keys)


COLD = {"case": "cold", "temperature": -25}


def test_a_tie_that_would_have_to_push():
    with pytest.warns(gs.GraphostaticsWarning, match='under cold, the tie would have to push with .* add "expansion"'):
        results = tied([COLD]).solve()
    assert f"push with {-results['cases']['cold']['tie_force']:.3g} kN" in results["warnings"][0]
    assert results["verdict"]["checks"] == [
        {
            "name": "tie, slack",
            "part": "tie",
            "utilisation": None,
            "holds": False,
            "where": "it would have to push",
            "under": "cold",
        }
    ]
    with pytest.warns(gs.GraphostaticsWarning, match=r"under uls: .* are not true\.$"):
        loads = [spread(0, 20, 10.0), spread(0, 20, -8.0, case="lift")]
        tied(loads, {"combinations": {"uls": {"dead": 1, "lift": 1.5}}, "traffic": {"axles": [10]}}).solve()


def test_a_tie_that_the_dead_load_keeps_taut_or_that_is_warmed_too():
    assert tied([spread(0, 20, 10.0), COLD]).solve()["warnings"] == []
    ties = {"expansion": 1.2e-5}, {"expansion": 0.6e-5}, {}
    same, half, none = (tied([spread(0, 20, 10.0), COLD], **keys).solve()["cases"]["cold"] for keys in ties)
    assert (same["tie_force"], half["tie_force"]) == approx((0, none["tie_force"] / 2), abs=1e-3)
    assert tied([COLD], expansion=1.2e-5).solve()["verdict"]["checks"] == []


AXLE = {"traffic": {"axles": [80]}}


def limits_of(loads=(), tables=None, **keys):
    return masonry(loads, {"stresses": {"tension": True}, "limits": keys, **(tables or {})}, modulus=1e7)


def test_limit_analysis_takes_each_case_and_each_combination():
    cart, hoist = {"x": 3, "down": 40}, {"x": 9, "down": -15}
    loads = [cart | {"case": "cart"}, hoist | {"case": "hoist"}, {"case": "moved", "spread": 0.01}]
    combinations = {"uls": {"dead": 1, "traffic": 1.5}, "idle": {"dead": 1}}
    model = limits_of(loads, {"cases": {"hoist": "variable"}, "combinations": combinations, **AXLE})
    found = checks(model)
    assert list(found) == ["ring, thrust line", "ring, collapse"]

    standing = limits_of([cart, hoist]).solve()["limits"]
    assert found["ring, thrust line"]["utilisation"] == approx(1 / standing["thickness_factor"], rel=1e-5)
    assert (found["ring, thrust line"]["where"], found["ring, thrust line"]["under"]) == (
        "over the whole ring",
        "dead + cart + hoist",
    )
    bare, lifted = (limits_of(each, AXLE).solve()["limits"]["collapse"] for each in ([], [hoist]))
    assert model.solve()["limits"]["collapse"]["factor"] == approx(lifted["factor"])
    assert found["ring, collapse"]["utilisation"] == approx(1.5 / bare["factor"])
    assert found["ring, collapse"]["under"] == f"uls: dead + 1.5 traffic (axles at {bare['axles'][0]:.2f} m)"
    hinges = "; ".join(Translator().number(hinge["x"], 12.0) for hinge in bare["hinges"])
    assert found["ring, collapse"]["where"] == f"hinges at x = {hinges} m"


def test_the_friction_that_the_least_semicircle_needs():
    keys = {"shape": "circle", "span": 10.0, "rise": 5.0, "thickness": 0.5375, "unit_weight": 20.0}
    for friction in (0.05, 0.5):
        model = arch(tables={"limits": {"friction": friction}, "stresses": {"tension": True}}, **keys)
        assert utilisations(model) == approx({"ring, thrust line": 1, "ring, sliding": 0.396 / friction}, rel=2e-3)


def test_sliding_under_the_traffic_is_in_the_verdict():
    model = limits_of(tables=AXLE, friction=0.2)
    found, results = checks(model), model.solve()["limits"]["collapse"]
    assert found["ring, collapse with sliding"]["utilisation"] == approx(1 / results["factor_with_friction"])
    assert found["ring, collapse with sliding"]["where"].startswith("sliding at x = ")
    assert results["factor_with_friction"] < 0.9 * results["factor"]


def test_a_ring_that_does_not_stand_carries_no_traffic():
    model = limits_of([{"x": 3, "down": 900}], AXLE, friction=0.6)
    found = utilisations(model)
    assert [name for name in found if found[name] < np.inf] == ["ring, thrust line"]
    assert checks(model)["ring, collapse"]["under"] == "dead"
    assert model.solve()["limits"]["collapse"] == {"factor": 0, "factor_with_friction": 0}


def test_a_factor_of_zero_is_not_unlimited():
    model = limits_of([{"case": "moved", "spread": 0.02}], AXLE, case="moved")
    with pytest.warns(gs.GraphostaticsWarning, match="on a ring without weight"):
        results = model.solve()
    assert (results["limits"]["collapse"]["factor"], results["verdict"]["holds"]) == (0, False)
    assert results["limits"]["verdicts"][-1] == "The arch can carry no traffic."


def test_the_case_of_limits_may_be_a_combination_and_the_others_are_still_checked():
    loads = [{"case": "cart", "x": 3, "down": 40}]
    tables = {"combinations": {"with": {"dead": 1, "cart": 1}, "heavy": {"dead": 2, "traffic": 0.5}}, **AXLE}
    bare, loaded = (
        limits_of(each, AXLE).solve()["limits"]["collapse"]["factor"] for each in ([], [loads[0] | {"case": "dead"}])
    )
    for case, factor, governing in (("with", loaded, loaded), ("heavy", 2 * bare, bare)):
        model = limits_of(loads, tables, case=case)
        assert model.solve()["limits"]["collapse"]["factor"] == approx(factor)
        assert utilisations(model)["ring, collapse"] == approx(1 / governing)


def test_the_friction_is_that_which_the_worst_case_needs():
    sizes = {"light": 20, "heavy": 60, "middling": 40}
    loads = [{"case": name, "x": 1, "down": size} for name, size in sizes.items()]
    found = checks(limits_of(loads, friction=0.3))["ring, sliding"]
    alone = utilisations(limits_of([{"x": 1, "down": 60}], friction=0.3))["ring, sliding"]
    assert (found["utilisation"], found["under"]) == (approx(alone), "dead + heavy")


def test_a_ring_that_slides_under_a_combination_s_own_weight_carries_no_traffic():
    tables = {"combinations": {"uls": {"dead": 1, "cart": 3, "traffic": 1}}, **AXLE}
    found = checks(limits_of([{"case": "cart", "x": 0.3, "down": 40}], tables, friction=0.1))
    assert found["ring, collapse"]["utilisation"] < 10
    sliding = found["ring, collapse with sliding"]
    assert (sliding["utilisation"], sliding["under"]) == (None, "uls: dead + 3 cart")


@pytest.mark.filterwarnings("ignore:.*without weight")
def test_a_single_case_as_that_of_limits_stands_alone():
    model = limits_of([spread(0, 12, 5.0, case="deck")], AXLE, case="deck")
    tables = {"limits": {}, "stresses": {"tension": True}, **AXLE}
    weightless = arch("fixed", [spread(0, 12, 5.0)], tables, shape="circle", span=12, rise=2)
    found = checks(model)["ring, collapse"]
    assert found["utilisation"] == approx(utilisations(weightless)["ring, collapse"])
    assert found["under"].startswith("deck + traffic")


def test_each_drawn_joint_is_under_its_own_worst_loads():
    loads = [{"case": "cart", "x": 1.5, "down": 125}, spread(0, 12, 150.0, case="train")]
    study = masonry(loads, {"traffic": {"axles": [45, 45], "spacing": [3], "uniform": 9}})._study
    stations = np.array([0.0, 0.3, 0.5])
    joints = Stresses(study.arches.spans[0], stations)
    peaks = joints.worst_at_each(study.situations, "compression")
    assert [(peak.measure, peak.station) for peak in peaks] == [
        ("opening", 0),
        ("compression", 0.3),
        ("compression", 0.5),
    ]
    assert "cart" in peaks[0].arrangement.factors
    for peak in peaks:
        alone = Stresses(study.arches.spans[0], np.array([peak.station])).search(study.situations, peak.measure)
        assert peak.value == approx(alone.worst.utilisation)

    top, bottom = joints.band(study.situations)
    totals = {name: joints.unloaded.under(each) for name, each in joints.totals(study.situations[0]).items()}
    assert top == approx(np.column_stack([totals["top max"].top, totals["top min"].top]))
    assert bottom == approx(np.column_stack([totals["bottom max"].bottom, totals["bottom min"].bottom]))


def test_the_table_s_totals_count_what_is_locked_in_and_only_whole_loads_crack():
    loads = [{"case": "core", "core_temperature": 10}, {"case": "cart", "x": 3, "down": 5}]
    tables = {"traffic": {"axles": [10]}, "combinations": {"both": {"dead": 1, "cart": 1}}}
    model = masonry(loads, tables, supports="three-hinged", modulus=1e7, expansion=1e-5, sections=[3])
    rows = {row["load"]: row for row in model.solve()["stresses"]["table"]}
    for edge in ("top", "bottom"):
        key = f"stress_{edge}"
        assert rows[f"total, {edge} min"][key] == approx(
            sum(rows[n][key] for n in ("dead", "core", f"traffic, {edge} min"))
        )
        assert rows[f"total, {edge} max"][key] == approx(rows["dead"][key] + rows[f"traffic, {edge} max"][key])
    cracked = [name for name, row in rows.items() if row["stress_cracked"] is not None]
    assert cracked == ["dead", "both", *(name for name in rows if name.startswith("total"))]
    assert [row["open"] for row in rows.values()] == [False] * len(rows)


def test_a_peak_midway_between_two_joints_is_found_by_the_closer_look():
    tables = {"stresses": {"allowable": 1000}}
    model = arch("three-hinged", [spread(0, 10, 8.0)], tables, hinge_x=10, area=1e9, inertia=0.018, rise=7.3)
    ring = RingChecks(model._study)
    coarse = ring.rings[0].search(model._study.situations, "compression").worst.utilisation
    assert coarse < 50 / 0.06 * (1 - 1e-4)
    assert ring.governing.peak.value == approx(50 / 0.06, rel=2e-5)


def test_a_mild_case_between_two_heavier_ones_does_not_end_the_search():
    sizes = {"middling": 40, "light": 20, "heavy": 60}
    loads = [{"case": name, "x": 3, "down": size} for name, size in sizes.items()]
    tables = {"combinations": {"uls": {"dead": 1, "light": 4}}}
    assert [checks(limits_of(loads, each))["ring, thrust line"]["under"] for each in (None, tables)] == [
        "dead + heavy",
        "uls: dead + 4 light",
    ]


def test_a_joint_that_has_just_opened_governs_without_an_allowable_value():
    model = masonry([{"x": 1.5, "down": 125}])
    governing = RingChecks(model._study).governing
    assert (governing.measure, 1 < governing.utilisation < 1.3) == ("opening", True)


def test_the_compression_of_a_ring_with_open_joints_is_placed_at_the_widest():
    found = checks(masonry([{"x": 10.5, "down": 160}], ALLOWABLE))
    assert found["ring, compression"]["where"] == found["ring, joints"]["where"]
    assert found["ring, joints"]["where"].startswith("at x = 12.00 m")
