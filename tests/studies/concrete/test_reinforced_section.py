"""A reinforced section under given moments: its stresses, its design, its verdict, and bad input."""

import math
import random

import pytest
from examples.concrete import rib, slab
from helpers import checks, starter, utilisations, verdict
from pytest import approx

import graphostatics as gs
from graphostatics.crosschecks.concrete import analysed
from graphostatics.structures.concrete.section import HOGGING, SAGGING, ConcreteSection, Steel

RECTANGLE = {"width": 0.3, "depth": 0.55, "cover": 0.05}
ALLOWED = {"allowable": 4000, "allowable_steel": 1e5}
SHEAR = {"allowable_shear": 400, "allowable_stirrups": 6e4}


def section(**keys):
    return gs.build({"concrete": {key: value for key, value in (RECTANGLE | keys).items() if value is not None}})


def solved(**keys):
    return section(**keys).solve()["concrete"]


def test_melans_examples_as_recomputed():
    (found,) = rib()["bending"]
    stresses = [found[f"stress_{name}"] for name in ("concrete", "steel", "tension")]
    assert stresses == approx([31.38, -840.7, 18.99], rel=3e-4)
    assert rib(lever_arm=80, shears=[-24_100])["shear"][0]["stirrups_needed"] == approx(0.353125)
    needed = slab(depth=None, moments=[306_200], allowable=35, allowable_steel=755)["needed"]
    assert (needed["effective_depth"], needed["steel"]["least"]["bottom"]) == approx((22.23, 21.13), rel=3e-4)
    assert needed["steel"]["least"]["top"] == 0
    assert list(slab()["needed"]["steel"]["crossing"].values()) == approx([2.106 * 30, 0.617 * 30], rel=3e-4)


def test_the_least_and_the_equal_steel_that_he_rounds():
    least = slab(depth=20, cover=2, moments=[306_200])["needed"]["steel"]["least"]
    assert (least["bottom"] / 20, least["top"] / 20) == approx((1.2190, 1.5121), abs=1e-4)
    # He enters the chart with m = 0.23 for 0.2296.
    assert slab(moments=[0.23 * 2.7e6])["needed"]["steel"]["equal"]["top"] / 30 == approx(1.155, abs=5e-4)


def test_the_misprint_of_his_second_section_is_not_followed():
    crossing = slab(moments=[0.16 * 2.7e6, -0.13 * 2.7e6])["needed"]["steel"]["crossing"]
    assert (crossing["bottom"] / 30, crossing["top"] / 30) == approx((0.666, 0.537), abs=1e-3)


def test_a_rectangle_in_closed_form():
    # With n·F = b·h′/4, the neutral axis lies at half the effective depth, and z = 5/6·h′.
    bars = {"count": 8, "diameter": math.sqrt(0.0025 / 2 / math.pi)}
    stirrups = {"area": 1e-4, "spacing": 0.2}
    shear = SHEAR | {"allowable_bond": 500}
    model = section(bottom=bars, stirrups=stirrups, moments=[50], shears=[10, -50], **ALLOWED, **shear)
    z = 0.5 * 5 / 6
    assert model.solve()["concrete"]["bending"][0]["neutral_axis"] == approx(0.25)
    assert utilisations(model) == approx(
        {
            "section, compression": 2 * 50 / (0.3 * 0.25 * z) / 4000,
            "section, steel": 50 / (0.0025 * z) / 1e5,
            "section, shear": 50 / z / (0.3 * 400 + 6e4 * 1e-4 / 0.2),
            "section, bond": 50 / z / (8 * math.pi * bars["diameter"]) / 500,
        }
    )
    assert model.thrust_line().Z[1] == approx(-0.25)


def test_the_tension_in_the_concrete_in_closed_form():
    # With this steel and μ = 0.4, the neutral axis lies 0.3 m deep.
    J = 0.3 * (0.3**3 + 0.4 * 0.25**3) / 3 + 15 * 0.00325 * 0.2**2
    model = section(bottom=0.00325, moments=[50], allowable_tension=1000)
    assert utilisations(model) == approx({"section, tension": 0.4 * 50 * 0.25 / J / 1000})


def test_each_check_takes_the_worse_sense_of_bending():
    # In hogging, the neutral axis lies 0.2 m above the underside, and the lever arm is the shorter one.
    J = 0.3 * 0.2**3 / 3 + 0.03 * 0.15**2 + 0.035 * 0.3**2
    z = J / (0.035 * 0.3)
    model = section(bottom=0.03 / 15, top=0.035 / 15, moments=[10, -50], shears=[40], **ALLOWED, **SHEAR)
    assert utilisations(model) == approx(
        {
            "section, compression": 50 * 0.2 / J / 4000,
            "section, steel": 15 * 50 * 0.3 / J / 1e5,
            "section, shear": 40 / (0.3 * z) / 400,
        }
    )


def test_the_bond_is_that_of_the_thickest_bar():
    thin = math.sqrt(0.0025 / math.pi - 0.025**2)
    bars = [{"count": 4, "diameter": thin}, {"count": 4, "diameter": 0.025}]
    model = section(bottom=bars, moments=[50], shears=[40], allowable_bond=500)
    steel_stress_per_length = 40 / (0.5 * 5 / 6) / 0.0025
    assert utilisations(model) == approx({"section, bond": steel_stress_per_length * 0.025 / 4 / 500})


def test_a_flange_that_is_cracked_or_holds_the_axis_makes_a_rectangle():
    flange = {"width": 1.5, "thickness": 0.2}
    keys = ("neutral_axis", "inertia", "stress_concrete", "stress_steel")
    sagging, hogging = solved(flange=flange, bottom=1e-3, top=2e-3, moments=[60, -60])["bending"]
    (wide,) = solved(width=1.5, bottom=1e-3, top=2e-3, moments=[60])["bending"]
    (turned,) = solved(bottom=2e-3, top=1e-3, moments=[60])["bending"]
    assert [sagging[key] for key in keys] == approx([wide[key] for key in keys])
    assert [hogging[key] for key in keys] == approx([turned[key] for key in keys])
    assert hogging["stress_tension"] < turned["stress_tension"] / 2


def test_the_web_takes_the_shear_even_where_the_axis_lies_in_the_flange():
    (found,) = solved(flange={"width": 1.5, "thickness": 0.2}, bottom=1e-3, moments=[60], shears=[40])["shear"]
    assert found["stress_shear"] == approx(40 / 0.3 / found["lever_arm"])


def test_a_stated_lever_arm_is_never_kinder_than_the_section():
    (found,) = solved(bottom=0.0025, moments=[50], shears=[40], lever_arm=0.49)["shear"]
    assert found["lever_arm"] == approx(0.5 * 5 / 6)


def test_compressed_steel_may_be_the_more_highly_stressed():
    (found,) = solved(bottom=0.02, top=1e-4, moments=[50])["bending"]
    assert found["stress_steel"] == approx(15 * found["stress_concrete"] * (1 - 0.05 / found["neutral_axis"]))


@pytest.mark.parametrize("seed", range(2))
def test_the_steel_that_is_found_just_does_and_no_less_would(seed):
    chance = random.Random(seed)
    flange = {"width": chance.uniform(0.5, 2), "thickness": chance.uniform(0.08, 0.3)} if seed % 2 else None
    moments = [chance.uniform(20, 150), -chance.uniform(20, 150)]
    model = section(flange=flange, moments=moments, **ALLOWED)
    results = model.solve()
    assert results["check"]["difference"] < 1e-6
    assert results["verdict"]["holds"] is None
    least = results["concrete"]["needed"]["steel"]["least"]
    assert verdict(section(flange=flange, moments=moments, **least, **ALLOWED))["utilisation"] == approx(1)

    less = 0.999 * sum(least.values())
    sizes = (0.3, 0.55, *(flange.values() if flange else (0.3, 0.0)), 0.05, 15)
    for share in range(1, 25):
        trial = ConcreteSection(*sizes, Steel(less * share / 25), Steel(less * (1 - share / 25)))
        units = zip(moments, (analysed(trial, SAGGING), analysed(trial, HOGGING)), strict=True)
        assert max(abs(M) * max(unit.concrete / 4000, unit.steel / 1e5) for M, unit in units) > 1


@pytest.mark.filterwarnings("ignore:the steel that was found")
@pytest.mark.parametrize("moments", [[80, -0.1], [0.1, -80], [250, -900]])
def test_the_curve_of_a_much_smaller_moment_crosses_none(moments):
    results = section(moments=moments, **ALLOWED).solve()
    assert "crossing" not in results["concrete"]["needed"]["steel"]
    assert results["check"]["difference"] < 1e-6


def test_a_section_that_needs_unlikely_steel_is_warned_of():
    with pytest.warns(gs.GraphostaticsWarning, match="% of the section. Make that deeper"):
        least = solved(moments=[500], **ALLOWED)["needed"]["steel"]["least"]
    assert sum(least.values()) > 0.08 * 0.3 * 0.55


def test_the_depth_that_is_found_uses_both_materials_fully():
    model = section(depth=None, flange={"width": 1.2, "thickness": 0.1}, moments=[900], **ALLOWED)
    results = model.solve()
    (found,) = results["concrete"]["bending"]
    assert (found["stress_concrete"], found["stress_steel"]) == approx((4000, -1e5))
    assert "The depth was found" in results["notes"][0]


def test_a_stretched_face_without_steel_does_not_hold_whatever_is_allowed():
    model = section(bottom=0.002, moments=[50, -0.5])
    assert checks(model)["section, steel"]["where"] == "in hogging, no steel at the top"
    assert (verdict(model)["holds"], verdict(model)["utilisation"]) == (False, None)
    assert model.solve()["concrete"]["bending"][1]["stress_steel"] is None


def test_what_has_no_limit_or_no_load_is_said():
    unchecked = " ".join(verdict(section(bottom=0.002, moments=[50], allowable_shear=400))["not_checked"])
    for key in ("allowable.", "allowable_steel", "allowable_tension", "allowable_bond", "shears"):
        assert f"give concrete.{key}" in unchecked


def test_stirrups_without_a_spacing_do_not_count():
    keys = {"bottom": 0.002, "moments": [50], "shears": [90], **SHEAR}
    assert utilisations(section(stirrups={"area": 1e-3}, **keys)) == utilisations(section(**keys))


def test_other_units_give_the_same_verdict():
    sizes = {"width": "0.3 m", "depth": "0.55 m", "cover": "5 cm", "bottom": "20 cm2", "moments": ["50 kN*m"]}
    imperial = {"units": {"length": "in", "force": "kip"}, "concrete": sizes | {"allowable": "4 MPa"}}
    assert utilisations(gs.build(imperial)) == approx(utilisations(section(bottom=0.002, moments=[50], allowable=4000)))


def test_the_starter_holds_in_every_check():
    assert [check["holds"] for check in checks(starter("concrete")).values()] == [True] * 5


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"bottom": None}, "there is no steel"),
        ({"bottom": 0, **ALLOWED}, "there is no steel"),
        ({"depth": None}, "steel is given, but no depth"),
        ({"cover": 0.3}, "beyond the middle"),
        ({"bottom": 20}, "over a quarter of the section"),
        ({"bottom": {"count": 2, "diameter": 20}}, "stand out of the concrete"),
        ({"bottom": [{"count": 2, "diameter": 0.02, "to": 3}]}, r"bottom\[1\].to.*no x"),
        ({"flange": {"width": 0.2, "thickness": 0.1}}, "no wider than the web"),
        ({"flange": {"width": 1, "thickness": 0.6}}, "leaves no web"),
        ({"lever_arm": 0.51}, "beyond the steel"),
        ({"stirrups": {"area": 1e-4}}, "share the shear"),
        ({"stirrups": {"area": 1e-4, "spacing": 0.6}}, "pass between two stirrups"),
        ({"stirrups": {"area": 2.3, "spacing": 0.1}, **SHEAR}, "over a quarter of the web"),
        ({"allowable_bond": 500}, "size of the bars"),
        ({"moments": [0]}, "all the moments are zero"),
        ({"bottom": None, "moments": [1e14], **ALLOWED}, "no steel could carry these moments"),
        ({"depth": None, "bottom": None, "moments": [0.01], **ALLOWED}, "no more depth than the cover"),
    ],
)
def test_bad_input(keys, message):
    with pytest.raises(gs.InputError, match=message):
        solved(**{"bottom": 0.002, "moments": [50], **keys})
