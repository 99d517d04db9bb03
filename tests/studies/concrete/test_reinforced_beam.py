"""A beam of reinforced concrete: its checks at every place, the ends of its bars, and its stirrups."""

import math
from itertools import pairwise

import numpy as np
import pytest
from helpers import checks, column, spread, utilisations, verdict
from pytest import approx

import graphostatics as gs

SECTION = {"width": 0.3, "depth": 0.55, "cover": 0.05, "allowable": 4000, "allowable_steel": 1e5}
SHEAR = {"allowable_shear": 400, "allowable_stirrups": 6e4}
UNIFORM = [spread(0, 6, 10)]


def bars(count, **stretch):
    return {"count": count, "diameter": 0.02, **stretch}


def beam(loads=UNIFORM, keys=None, tables=None, **concrete):
    table = {"spans": [6], **(keys or {}), "concrete": SECTION | concrete}
    return gs.build({"beam": table, "loads": loads, **(tables or {})})


def alone(moment, limit="steel", **concrete):
    """The utilisation of the section under one moment."""
    return utilisations(gs.build({"concrete": SECTION | concrete | {"moments": [moment]}}))[f"section, {limit}"]


def test_a_support_without_top_steel_does_not_hold():
    model = beam([spread(0, 12, 10)], {"spans": [6, 6]}, bottom=bars(6))
    assert (verdict(model)["holds"], verdict(model)["utilisation"]) == (False, None)
    assert checks(model)["beam, steel"]["where"] == "at x = 6.00 m, no steel at the top"
    assert model.solve()["concrete"]["bending"][-1]["M"] == approx(-10 * 6**2 / 8, rel=1e-5)


def test_a_span_without_bottom_steel_does_not_hold():
    steel = checks(beam(top=bars(4)))["beam, steel"]
    assert (steel["holds"], steel["where"]) == (False, "at x = 3.000 m, no steel at the bottom")


def test_traffic_on_one_span_lifts_the_other_beyond_the_top_bars():
    steel = {"bottom": bars(8), "top": bars(8, **{"from": 4, "to": 8})}
    two_spans = ([spread(0, 12, 5)], {"spans": [6, 6]})
    assert verdict(beam(*two_spans, **steel))["holds"]
    model = beam(*two_spans, {"traffic": {"uniform": 8}}, **steel)
    assert checks(model)["beam, steel"]["where"] == "at x = 4.00 m, no steel at the top"
    # At x = 4: 3/8·g·l·x − g·x²/2 from the weight, and x/l of −p·l²/16 from the far span.
    assert model.solve()["concrete"]["bending"][-1]["M"] == approx(45 - 40 - 12, rel=1e-4)


def test_the_end_of_a_bar_governs_where_the_moment_is_not_the_greatest():
    model = beam(bottom=[bars(2), bars(4, **{"from": 1.5, "to": 5})])
    assert checks(model)["beam, steel"]["where"] == "at x = 1.500 m"
    assert utilisations(model)["beam, steel"] == approx(alone(10 * 1.5 * 4.5 / 2, bottom=bars(2)), rel=1e-5)


def test_the_worst_arrangement_takes_cases_traffic_and_combinations():
    loads = [*UNIFORM, {"case": "crane", "x": 3, "down": 8}, {"case": "lift", "x": 3, "down": -4}]
    tables = {
        "traffic": {"axles": [20]},
        "cases": {"crane": "variable", "lift": "variable"},
        "combinations": {"uls": {"dead": 1.2, "crane": 1.5, "lift": 1.5, "traffic": 1.5}},
    }
    model = beam(loads, tables=tables, bottom=bars(6))
    assert utilisations(model)["beam, steel"] == approx(alone(1.2 * 45 + 1.5 * 28 * 1.5, bottom=bars(6)), rel=1e-5)
    assert checks(model)["beam, steel"]["under"].startswith("uls: 1.2 dead + 1.5 crane + 1.5 traffic (axles at 3.0")


@pytest.mark.parametrize(
    ("supports", "loads", "sagging", "hogging"),
    [
        (["fixed", "fixed"], UNIFORM, 15, -30),
        (["simple", "simple"], [{"x": 2, "moment": 60}], 40, -20),
        (["simple", "simple"], [spread(0, 6, [0, 20])], 20 * 36 / (9 * math.sqrt(3)), None),
        (["free", "fixed"], [{"x": 0, "down": 5}], None, -30),
    ],
)
def test_any_supports_and_loads(supports, loads, sagging, hogging):
    found = beam(loads, {"supports": supports}, bottom=bars(4), top=bars(4)).solve()["concrete"]["bending"]
    assert [row["M"] for row in found] == approx([M for M in (sagging, hogging) if M], rel=1e-5)


def test_bars_end_where_the_parabola_meets_what_those_before_them_carry():
    found = beam([spread(0, 6, 9)], bottom=bars(3)).solve()["concrete"]["bars"]
    assert [(row["face"], row["number"]) for row in found] == [("bottom", 1), ("bottom", 2), ("bottom", 3)]
    assert (found[0]["from"], found[0]["to"]) == (0, 6)
    for count, (before, row) in enumerate(pairwise(found), 1):
        assert alone(before["M"], bottom=bars(count)) == approx(1)
        half = math.sqrt(9 - 2 * before["M"] / 9)
        assert (row["from"], row["to"]) == approx((3 - half, 3 + half), abs=1e-4)


def test_the_bars_follow_the_traffic_and_the_tension_in_the_concrete():
    # With both bars and μ = 0.4, the neutral axis lies 0.3 m deep.
    diameter = math.sqrt(2 * 0.00325 / math.pi)
    J = 0.3 * (0.3**3 + 0.4 * 0.25**3) / 3 + 15 * 0.00325 * 0.2**2
    keys = {"bottom": bars(2, diameter=diameter), "allowable_tension": 900, "allowable_bond": 500}
    model = beam([spread(0, 6, 4)], tables={"traffic": {"uniform": 6}}, **keys)
    first, second = model.solve()["concrete"]["bars"]
    assert second["M"] == approx(900 * J / (0.4 * 0.25))
    half = math.sqrt(9 - 2 * first["M"] / 10)
    assert (second["from"], second["to"]) == approx((3 - half, 3 + half), abs=1e-4)
    (table,) = model.plate("bars")._plate.tables
    assert [float(anchorage) for *_, anchorage in table.rows] == approx([1e5 * diameter / (4 * 500)] * 2, rel=1e-3)


def test_a_beam_with_its_bars_ended_so_just_holds():
    """Here the concrete over the support needs the bottom bars in compression."""
    two_spans = ([spread(0, 12, 15)], {"spans": [6, 6]})
    found = beam(*two_spans, bottom=bars(4), top=bars(6)).solve()["concrete"]["bars"]
    ended = {
        face: [bars(1, **{key: row[key] for key in ("from", "to")}) for row in found if row["face"] == face]
        for face in ("bottom", "top")
    }
    assert sum(row["from"] < 6 < row["to"] for row in ended["bottom"]) == 4
    assert verdict(beam(*two_spans, **ended))["utilisation"] == approx(1, abs=0.01)


def test_a_bar_ends_later_where_the_steel_at_the_other_face_shortens_the_lever_arm():
    keys = {"cover": 0.1, "allowable": 9000, "top": bars(6)}
    third = beam(bottom=bars(4), **keys).solve()["concrete"]["bars"][2]
    assert alone(third["M"], bottom=bars(3), **keys) == approx(1)
    assert alone(third["M"], bottom=bars(3), **keys | {"top": 0}) < 0.995


def test_bars_end_on_a_couple_and_not_just_short_of_it():
    bottom, top = beam([{"x": 2, "moment": 6}], bottom=bars(1), top=bars(1)).solve()["concrete"]["bars"]
    assert (top["to"], bottom["from"]) == (2, 2)


def test_the_shear_is_worst_where_the_stirrups_end():
    stirrups = {"area": 2e-4, "spacing": 0.1}
    model = beam([spread(0, 6, 30)], bottom=0.0025, stirrups=[stirrups | {"to": 1}, stirrups | {"from": 4}], **SHEAR)
    assert checks(model)["beam, shear"]["where"] == "at x = 1.000 m"
    assert utilisations(model)["beam, shear"] == approx(60 / (0.3 * 400 * 0.5 * 5 / 6), rel=1e-5)


def test_the_shear_at_a_fixed_end_has_the_lever_arm_of_hogging():
    # There the neutral axis lies 0.2 m above the underside.
    z = (0.3 * 0.2**3 / 3 + 0.03 * 0.15**2 + 0.035 * 0.3**2) / (0.035 * 0.3)
    model = beam(keys={"supports": ["fixed", "fixed"]}, bottom=0.03 / 15, top=0.035 / 15, **SHEAR)
    assert utilisations(model)["beam, shear"] == approx(30 / (0.3 * z) / 400, rel=1e-5)


def test_stirrups_that_end_at_a_load_take_the_shear_on_their_side_of_it():
    stirrups = {"area": 2e-4, "spacing": 0.5, "from": 4}
    loads = [{"x": 4, "down": 60}, spread(0, 6, -2)]
    model = beam(loads, bottom=0.0025, stirrups=stirrups, **SHEAR)
    assert utilisations(model)["beam, shear"] == approx(38 / (0.5 * 5 / 6) / (0.3 * 400 + 24), rel=1e-5)


def test_the_shear_at_a_support_takes_all_its_loads_from_one_side():
    two_spans = {"spans": [6, 6]}
    tables = {"traffic": {"axles": [50]}, "cases": {"lift": "variable"}}
    model = beam([{"case": "lift", "x": 9, "down": -16}], two_spans, tables, bottom=bars(4), top=bars(4))
    assert abs(model.solve()["concrete"]["shear"][0]["Q"]) == approx(50 + 16 * 3 / 32, rel=1e-5)


def test_the_stirrups_stand_half_their_spacings_apart():
    results = beam([spread(0, 6, 40)], bottom=0.0025, stirrups={"area": 1e-4}, **SHEAR).solve()
    x, spacings = (np.array(column(results["concrete"]["stirrups"], key)) for key in ("x", "spacing"))
    assert x == approx(6 - x[::-1], abs=1e-5)
    left = x[x < 3][:-1]
    by_equation_16 = 6e4 * 1e-4 / (40 * (3 - left) / (0.5 * 5 / 6) - 0.3 * 400)
    assert spacings[: len(left)] == approx(by_equation_16, rel=1e-3)
    assert np.diff(left, prepend=0) == approx(np.convolve(by_equation_16, (0.5, 0.5))[:-1], rel=1e-3)
    # They take the triangle of shear flow beyond the concrete's, which is 168 kN/m high and 1.75 m long.
    assert len(x) / 2 == approx(168 * 1.75 / 2 / 6, abs=1)


def test_no_stirrups_are_further_apart_than_the_depth():
    results = beam([spread(0, 6, 40)], bottom=0.0025, stirrups={"area": 2e-3}, **SHEAR).solve()
    assert column(results["concrete"]["stirrups"], "spacing") == approx([0.55] * 8)


def test_the_bond_is_that_of_the_bars_which_are_stretched_there():
    steel = {"bottom": bars(4), "top": {"count": 1, "diameter": 0.006}, "allowable_bond": 500}
    table = SECTION | steel | {"moments": [1], "shears": [30]}
    assert utilisations(beam(**steel))["beam, bond"] == approx(
        utilisations(gs.build({"concrete": table}))["section, bond"]
    )


@pytest.mark.parametrize(("weak", "strong", "sense"), [("top", "bottom", -1), ("bottom", "top", 1)])
def test_where_the_beam_may_sag_or_hog_the_bond_is_that_of_the_weaker_face(weak, strong, sense):
    steel = {weak: bars(1), strong: bars(4), "allowable_bond": 500}
    model = beam([*UNIFORM, spread(0, 6, -12, case="lift")], tables={"cases": {"lift": "variable"}}, **steel)
    section = gs.build({"concrete": SECTION | steel | {"moments": [sense], "shears": [10 * 6 / 2]}})
    assert utilisations(model)["beam, bond"] == approx(utilisations(section)["section, bond"])


def test_steel_that_is_only_found_gets_no_verdict():
    results = beam().solve()
    assert results["verdict"]["holds"] is None
    assert alone(45, **results["concrete"]["needed"]["steel"]["least"]) == approx(1)


def test_the_section_leaves_the_forces_alone_and_says_so():
    loads = [spread(0, 12, 10, case="snow")]
    results = beam(loads, {"spans": [6, 6]}, bottom=bars(4), top=bars(4)).solve()
    assert results["cases"] == gs.build({"beam": {"spans": [6, 6]}, "loads": loads}).solve()["cases"]
    assert "The beam under its own weight: add that to the loads." in results["verdict"]["not_checked"]


def test_what_no_key_checks_is_said():
    haunch = {"inertia": 0.004, "steps": [{"from": 0, "to": 1, "inertia": 0.008}]}
    unchecked = " ".join(verdict(beam(keys=haunch, bottom=bars(4)))["not_checked"])
    for subject in ("Anchorage, crushing of the web", "where the inertia changes", "The stability of the beam"):
        assert subject in unchecked


def test_a_settlement_that_bends_nothing_needs_no_steel():
    model = beam([{"settlement": 0.01}], {"inertia": 0.004, "modulus": 2e7}, bottom=bars(4))
    assert verdict(model)["holds"] is None


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"bottom": bars(2, to=7)}, "beam.concrete.bottom.to"),
        ({"bottom": bars(2, **{"from": 3, "to": 2})}, "ends before it begins"),
        ({"loads": []}, "no load bends the beam"),
        ({"keys": {"timbers": {"count": 2, "width": 0.2, "depth": 0.5}}}, "of timbers already"),
        ({"loads": [spread(0, 6, 40)], "stirrups": {"area": 1e-8}, **SHEAR}, "over 5000 stirrups"),
    ],
)
def test_bad_input(arguments, message):
    with pytest.raises(gs.InputError, match=message):
        beam(**arguments).solve()


def test_each_plate_says_which_rules_it_follows():
    model = beam([spread(0, 6, 40)], bottom=bars(6), stirrups={"area": 1e-4}, **SHEAR)
    for name in ("neutral-axis", "slab-chart", "steel-chart", "bars", "stirrups"):
        assert any("rules of 1911, and not a present code" in remark for remark in model.plate(name)._plate.remarks)
