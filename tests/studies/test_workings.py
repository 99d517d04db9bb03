"""Each kind of check, redone from the numbers that its working prints; and the overview of each kind of structure."""

import math
import subprocess
import sys
from functools import cache

import pytest
from calculator import equations, redo, tables_with, values
from helpers import PLATES, arch, masonry, spread, suspension

import graphostatics as gs
from graphostatics.api.options import plate_options_for, sheet_setup_for
from graphostatics.drawing.figure import Placement
from graphostatics.drawing.labels import Label
from graphostatics.drawing.lettering import plain
from graphostatics.drawing.single import lay_out_alone
from graphostatics.geometry.plane import array
from graphostatics.studies.workings.calculation import Calculation

ALLOWABLE = {"stresses": {"allowable": 4000}}
STEEL = {"top": 1e-3, "bottom": 2e-3, "cover": 0.05, "modular_ratio": 15}
TEE = [[-1, 0], [1, 0], [1, -0.15], [0.3, -0.15], [0.3, -0.6], [-0.3, -0.6], [-0.3, -0.15], [-1, -0.15]]
BLOCK = {"outline": [[0.3, 0.4], [-4.4, 0.4], [-4.4, -2], [0.3, -2]], "side": "left", "friction": 0.6, "allowable": 400}
PIER = {"height": 6, "thickness": 1.2, "friction": 0.5, "allowable": 900}
EARTH = {"unit_weight": 18, "friction_angle": 30, "surcharge": 5}
WALL = {"height": 4, "top_width": 0.6, "base_width": 1.5, "unit_weight": 23, "friction": 0.5, "allowable": 300}
DOME = {"shape": "circle", "span": 20, "rise": 10, "thickness": 0.8, "unit_weight": 20}
MASONRY_DOME = {"limits": {"friction": 0.6, "strength": 3000}, "stresses": {"allowable": 1500}}
BARE_TOP = {"width": 0.3, "depth": 0.5, "cover": 0.05, "bottom": 1e-3, "moments": [30, -5], "shears": [20]}
AXLE = {"axles": [60], "at": 3.0}
PASSIVE_FILL = {"depth": 0.4, "unit_weight": 18, "passive": 0.3, "friction_angle": 35}
LIFTING = [spread(-90, 390, -11, case="a"), spread(-90, 390, -11, case="b")]


def point(down, x=3, **keys):
    return {"x": x, "down": down, **keys}


def limited(loads=(), tables=None, keys=None, **limits):
    return masonry(loads, {"limits": limits, **(tables or {})}, **(keys or {}))


def reinforced(loads, **keys):
    stresses = {"stresses": {"allowable": 8000, "allowable_steel": 1e5}}
    return arch("fixed", loads, stresses, unit_weight=24, modulus=2e7, reinforcement=STEEL, **keys)


MODELS = {
    "kern": lambda: masonry([spread(0, 12, 5)], ALLOWABLE, supports="two-hinged", shape="parabola"),
    "cracked joint": lambda: masonry([point(80)], ALLOWABLE),
    "open joint": lambda: masonry([point(400)], ALLOWABLE),
    "lifted": lambda: masonry([spread(0, 12, -200)], ALLOWABLE),
    "cracked ring": lambda: masonry([point(150)], {"stresses": {"allowable": 4000, "redistribute": True}}),
    "no line": lambda: limited([point(3000)], {"stresses": {"redistribute": True}, "traffic": AXLE}, friction=0.5),
    "tee": lambda: masonry([point(70)], ALLOWABLE, section=TEE),
    "steel": lambda: reinforced([point(150)]),
    "shrunk steel": lambda: reinforced([point(-90), {"shrinkage": 2e-4}]),
    "tension": lambda: arch(
        "fixed", [point(90), {"core_temperature": 5}], ALLOWABLE, inertia=0.02, modulus=2e7, expansion=1e-5
    ),
    "tie": lambda: arch("two-hinged", [point(-50)], inertia=0.02, modulus=2e7, tie={"area": 0.01, "modulus": 2e8}),
    "hinges": lambda: limited([], {"traffic": AXLE, "combinations": {"uls": {"dead": 1.2, "traffic": 1.5}}}),
    "slides": lambda: limited([], {"traffic": AXLE}, {"rise": 4.0}, friction=0.25, tilt=0.1),
    "crushing": lambda: limited([], {"traffic": AXLE, "fill": PASSIVE_FILL}, {"voussoirs": 20}, strength=2000),
    "flat": lambda: limited([], {"traffic": AXLE}, {"rise": 0.3}, tilt=0.1),
    "spreading": lambda: limited(
        [{"spread": 0.02}], keys={"voussoirs": 9, "modulus": 1e7}, spreading=True, friction=0.7
    ),
    "abutment": lambda: masonry([point(60)], {"abutment": BLOCK, "backfill": EARTH, **ALLOWABLE}),
    "row": lambda: limited([], {"viaduct": {"spans": 2, "pier": PIER}, "traffic": AXLE}, {"voussoirs": 12}, tilt=0.05),
    "wall": lambda: gs.build({"wall": WALL, "backfill": EARTH}),
    "tipped wall": lambda: gs.build({"wall": WALL | {"base_width": 0.6}, "backfill": EARTH}),
    "dome": lambda: gs.build({"dome": DOME, **MASONRY_DOME}),
    "thin dome": lambda: gs.build({"dome": DOME | {"thickness": 0.2}, **MASONRY_DOME}),
    "shell": lambda: gs.build({"dome": DOME, "stresses": {"allowable": 1500, "allowable_tension": 300}}),
    "t-beam": lambda: gs.load(PLATES / "t-beam.toml"),
    "no top steel": lambda: gs.build({"concrete": BARE_TOP | {"allowable": 4000, "allowable_shear": 400}}),
    "hangers": lambda: suspension([point(-900, x=150)], inertia=0.02),
    "cable": lambda: suspension(LIFTING, {"cases": dict.fromkeys("ab", "variable")}),
}


@cache
def model(name):
    return MODELS[name]()


def options_of(model, **options):
    return plate_options_for(model._study.structure, options)


@cache
def worked(name):
    """Each check with its working, by the check's name."""
    options = options_of(model(name))
    return {check.name: (check, check.working(options)) for check in model(name)._study.checks(options.say)}


def labels(figure):
    marks = figure.marks(Placement(array([10.0, 10.0]), array([0.0, 0.0])))
    return [plain(mark.text) for mark in marks if isinstance(mark, Label)]


@pytest.mark.parametrize("name", MODELS)
def test_a_calculator_gives_each_result_and_the_verdicts_utilisation(name):
    assert worked(name)
    for check, working in worked(name).values():
        redo(check, working)
        assert working.figure.caption


def test_those_structures_have_every_kind_of_check_and_every_formula():
    found = [pair for name in MODELS for pair in worked(name).values()]
    of_bodies = {"tipping", "sliding", "ground pressure", "bed joints", "compression"}
    of_limits = {"thrust line", "sliding", "collapse", "tilt", "spreading"}
    of_limits |= {f"{limit} with sliding" for limit in ("collapse", "tilt", "spreading")}
    expected = {
        "ring": {"joints", "compression", "tension", "steel", *of_limits},
        "viaduct": {"thrust line", "collapse", "tilt"},
        "left abutment": of_bodies,
        "pier 1": of_bodies - {"compression"},
        "wall": of_bodies - {"compression"},
        "beam": {"compression", "steel", "tension", "shear", "bond"},
        "dome": {"thrust line", "sliding", "crushing", "compression", "tension"},
        **{part: {"slack"} for part in ("tie", "hangers", "cable")},
    }
    for part, limits in expected.items():
        assert {check.limit for check, _ in found if check.part == part} == limits
    formulas = {plain(equation.symbols) for _, working in found for equation in equations(working)}
    assert formulas >= {
        "σ = N/(b·d) + 6·M/(b·d²)",
        "σ = 2·N/(3·b·c)",
        "σ = N/F − M·a/J + σ₀",
        "M′ = M + N·(s′ − s) − M₀",
        "λ = −W₀/W₁",
        "λ = (D − W₀ − W₂)/W₁",
        "η = (eₐ + c)/a",
        "η = γ/∞",
        "σ = N/(b·w)·(1 + 6·|e|/b)",
        "σ = 2·N/(3·w·c)",
    }


def test_the_forces_are_those_of_statics():
    """Three hinges, and a load on the crown of a parabola: M = −P·l/16 at the quarter points."""
    crown_load = arch("three-hinged", [point(80, x=10)], {"stresses": {"allowable": 4000, "tension": True}})
    options = options_of(crown_load)
    found = values(crown_load._study.checks(options.say)[1].working(options))
    assert found["M"] == pytest.approx(-80 * 20 / 16, rel=1e-3)
    assert found["N"] == pytest.approx((100 + 40 * 0.4) / math.hypot(1, 0.4), rel=2e-3)


def test_the_blocks_move_as_their_hinges_turn():
    _, working = worked("hinges")["ring, collapse"]
    (hinges,) = tables_with(working, "turn")
    (loads,) = tables_with(working, "V")
    assert len(hinges) == 4
    for load in loads[:3]:  # the standing loads
        rise = sum(hinge["turn"] * (load["x"] - hinge["x"]) for hinge in hinges if hinge["x"] < load["x"])
        assert load["v"] == pytest.approx(-rise, abs=2e-3)
    assert values(working)["γ"] == 1.5


def test_both_blocks_of_the_thinnest_hemisphere_need_the_same_thrust():
    """Heyman, "On shell solutions for masonry domes", 1967: its thickness is about 0.042 of its radius."""
    found = values(worked("dome")["dome, thrust line"][1])
    assert found["t₁"] == pytest.approx(0.042 * 10, rel=0.03)
    assert found["H₁"] == pytest.approx(found["H₂"], rel=1e-4)


def test_slack_hangers_have_a_force_that_pushes():
    assert values(worked("hangers")["hangers, slack"][1])["p"] < 0


def test_a_utilisation_just_over_the_limit_is_shown_before_it_is_rounded_up():
    stress = values(worked("cracked joint")["ring, compression"][1])["σ"]
    barely = masonry([point(80)], {"stresses": {"allowable": stress / 1.002}})
    options = options_of(barely)
    working = barely._study.checks(options.say)[1].working(options)
    assert working.blocks[-1].result == "1.0020, rounded up to 1.01 > 1"


def test_other_units_and_a_decimal_comma():
    tables = {"units": {"length": "mm", "force": "N", "stress": "kPa"}, "stresses": {"allowable": 4}}
    keys = {"span": 20e3, "rise": 4e3, "thickness": 900, "width": 1e3, "unit_weight": 22e-6}
    small = arch("fixed", [point(2e4, x=5e3)], tables, **keys)
    options = options_of(small, language="de")
    for check in small._study.checks(options.say):
        working = check.working(options)
        redo(check, working)
    assert "," in working.blocks[-1].numbers
    assert working.blocks[-2].result.endswith(" kPa")


def test_the_overview_has_the_loads_and_the_place_of_the_governing_check():
    cases = [point(20, x=9, case="light"), point(80, case="heavy")]
    bridge = masonry(cases, {"drawing": {"scale": 10}})
    options = options_of(bridge)
    (check,) = bridge._study.checks(options.say)
    overview = bridge._study.overview(options)
    assert overview.caption == "The thrust line under dead + heavy"
    assert set(labels(overview)) == {"l = 12 m", "80 kN", plain(check.where).replace("at", "joints,")}
    assert lay_out_alone(overview, sheet_setup_for(options, "", ""), 170, captioned=True).height < 90


def test_the_figure_of_a_collapse_has_its_traffic_and_its_hinges():
    _, working = worked("hinges")["ring, collapse"]
    assert {"60 kN", "A", "B", "C", "D"} <= set(labels(working.figure))
    assert f"{values(working)['λ']:.4g} times the traffic" in working.figure.caption


@pytest.mark.parametrize(("name", "shown"), [("row", "span 2"), ("wall", "p = 5 kN/m²"), ("dome", "l = 20 m")])
def test_the_overview_shows_the_whole_structure(name, shown):
    assert shown in labels(model(name)._study.overview(options_of(model(name))))


def test_the_overview_of_an_abutment_has_its_arch():
    check, _ = worked("abutment")["left abutment, ground pressure"]
    assert {"ground pressure", "l = 12 m", "60 kN"} <= set(labels(check.overview(options_of(model("abutment")))))


def test_a_beam_stands_under_the_loads_that_bend_it_most():
    beam = gs.build({"beam": {"spans": [8]}, "loads": [spread(0, 8, 10)], "traffic": {"axles": [50]}})
    assert {"50 kN", f"{10 * 8**2 / 8 + 50 * 8 / 4:.1f}"} <= set(labels(beam._study.overview(options_of(beam))))


def test_an_arch_without_a_check_stands_under_the_loads_that_press_it_most():
    rib = arch("fixed", [point(20, case="light"), point(80, x=15, case="heavy")], inertia=0.02)
    assert "80 kN" in labels(rib._study.overview(options_of(rib)))


def test_places_count_as_the_user_does():
    def hinge_points(origin, axle_x):
        points = [[100 + x, 10 + x * (12 - x) / 18] for x in range(0, 13, 2)]
        tables = {"limits": {}, "traffic": AXLE | {"at": axle_x}}
        bridge = arch("fixed", [], tables, points=points, origin=origin, unit_weight=22)
        options = options_of(bridge)
        joints, _, collapse = bridge._study.checks(options.say)
        assert f"joints, x = {axle_x:.2f} m" in labels(joints.working(options).figure)
        (hinges,) = tables_with(collapse.working(options), "turn")
        return array([(hinge["x"], hinge["y"]) for hinge in hinges])

    shifts = hinge_points("measured", 103.0) - hinge_points("axis", 3.0)
    assert shifts == pytest.approx(array([(100, 10)] * 4), abs=0.002)


def test_a_verdict_imports_no_working():
    code = """
import sys, graphostatics as gs
gs.build({"arch": dict(supports="fixed", shape="circle", span=9, rise=2, thickness=0.5, unit_weight=22)}).solve()
assert "graphostatics.studies.verdict" in sys.modules
assert not [name for name in sys.modules if ".working" in name]
"""
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0


def test_the_eccentricity_on_a_base_has_the_sign_of_the_results():
    check, working = worked("abutment")["left abutment, tipping"]
    e = model("abutment").solve()["abutments"]["left"]["base"]["worst for tipping"]["eccentricity"]
    (drawn,) = (label for label in labels(working.figure) if label.startswith("e = "))
    assert values(working)["e"] == pytest.approx(e, abs=1e-4)
    assert drawn.startswith("e = −") == (e < 0)
    assert e < 0, check


def test_the_eccentricity_in_a_ring_is_positive_towards_the_extrados():
    _, working = worked("cracked joint")["ring, compression"]
    found = values(working)
    assert found["e"] == pytest.approx(found["M"] / found["N"], rel=1e-3)
    assert found["e"] < 0
    assert any(label.startswith("e = −") for label in labels(working.figure))


def test_a_position_ends_at_the_millimetre_however_many_digits_the_working_has():
    sheet = Calculation(options_of(model("kern")), digits=8)
    assert sheet.positions(array([-0.0001, 3.14159]), length=12.0) == ["0", "3.142"]
