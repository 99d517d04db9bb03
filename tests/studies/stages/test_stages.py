"""Temporary hinges, steel ribs and rings in layers: against closed forms, plain arches, and a model of fibres."""

import re

import numpy as np
import pytest
from calculator import redo
from helpers import CLASSICAL, PLATES, arch, column, gallery_model, masonry, spread, utilisations, verdict
from pytest import approx

import graphostatics as gs
from graphostatics.api.options import plate_options_for
from graphostatics.drawing.translator import Translator
from graphostatics.structures.loads.cases import Case
from graphostatics.structures.loads.load import Load
from graphostatics.studies.stages.omissions import stage_omissions
from graphostatics.studies.stages.topic import BuildingStages

CHORDS = {"top": 4e-3, "bottom": 4e-3, "cover": 0.05, "modular_ratio": 15}
STEEL_LIMITS = {"allowable": 6000, "allowable_steel": 1e5}
CART = {"case": "cart", "x": 3, "down": 40}
BLOCK = {"outline": [[0.3, 0.4], [-4.4, 0.4], [-4.4, -2], [0.3, -2]], "side": "left"}
ROW = {"viaduct": {"spans": [{"span": 14}, {}], "pier": {"height": 8, "thickness": 3}}}
CIRCLE = {"shape": "circle", "span": 19.2, "rise": 7.2, "thickness": 0.3, "unit_weight": 24}
FACTORED = {"combinations": {"uls": {"dead": 1.35}}}


def left(model, case="dead"):
    reaction = model._study.thrust_lines[case].reactions().left
    return np.array([reaction.H, reaction.V, reaction.M])


def on_ribs(share=0.5, loads=(), supports="fixed", ribs=None, **keys):
    tables = {"ribs": {"share": share, **(ribs or {})}, "stresses": STEEL_LIMITS}
    return arch(supports, loads, tables, **{"unit_weight": 24, "reinforcement": CHORDS, "sections": [4.0]} | keys)


def in_layers(shares, loads=(), tables=None, **keys):
    return masonry(loads, {"layers": {"shares": shares}, "stresses": {"allowable": 4000}, **(tables or {})}, **keys)


def forces_in_a_hinged_circle(lower, upper):
    """N, and M about the axis of `CIRCLE`, from the crown down, under the weight between two heights above it."""
    radius = 10.0
    angles = np.linspace(0, np.arcsin(0.96), 401)
    inner, outer = radius + lower, radius + upper
    weight = 24 * (outer**2 - inner**2) / 2 * angles
    about_crown = 24 * (outer**3 - inner**3) / 3 * (1 - np.cos(angles))
    about_joint = weight * radius * np.sin(angles) - about_crown
    drop = radius * (1 - np.cos(angles))
    thrust = about_joint[-1] / drop[-1]
    return thrust * np.cos(angles) + weight * np.sin(angles), thrust * drop - about_joint


# Temporary hinges


def test_each_case_acts_on_the_hinges_of_its_day():
    """A parabola under half-span loads: pl²/64 at the quarter on three hinges, and −pl²/64 at a fixed springing."""
    loads = [spread(0, 10, 3), spread(0, 10, 1, case="live")]
    tables = {"combinations": {"all": {"dead": 2, "live": 1}}}
    model = arch("fixed", loads, tables, hinged_for=["Dead"], sections=[0, 5, 10], **CLASSICAL)
    results = model.solve()
    assert column(results["cases"]["dead"]["sections"], "M") == approx([0, 3 * 400 / 64, 0], abs=1e-9)
    assert left(model, "all") == approx([7 * 400 / 64, 6 * 7.5 + 8.125, -400 / 64], rel=1e-4)
    assert list(results["stages"]) == ["hinged ring", "finished arch"]
    assert len(model.thrust_line("dead").hinges) == 3
    assert not model.thrust_line("all").hinges


def test_on_the_hinges_an_arch_moves_as_a_three_hinged_one_and_restraints_give_no_force():
    loads = [{"case": "early", "shrinkage": 2e-4, "settlement": 0.01}, CART]
    keys = {"modulus": 2e7, "hinge_x": 5.1, "sections": [2.0, 5.1, 9.0]}
    staged = masonry(loads, hinged_for=["dead", "early"], **keys)._study
    hinged = masonry(loads, supports="three-hinged", **keys)._study
    for case in ("dead", "early"):
        for key in ("N", "M", "deflection"):
            assert staged.section_columns(case)[key] == approx(hinged.section_columns(case)[key], rel=1e-6, abs=1e-9)
    assert not staged.section_columns("early")["N"].any()


def test_the_traffic_comes_after_the_hinges_are_closed():
    tables = {"traffic": {"axles": [40], "at": 3}, "stresses": {"allowable": 4000}}
    with_traffic = masonry(tables=tables, hinged_for=["dead"])
    with_cart = masonry([CART], {"stresses": tables["stresses"]}, hinged_for=["dead"])
    assert utilisations(with_traffic) == approx(utilisations(with_cart), rel=1e-4)
    not_in_the_file = Case("", [(Load(x=3, down=40), 1.0)])
    assert approx(left(with_cart, "cart")[2]) == with_cart._study.thrust_line_under(not_in_the_file).reactions().left.M


def test_a_ring_that_would_hold_when_finished_fails_on_its_hinges():
    """The second load evens out the first, but comes too late."""
    loads = [spread(0, 10, 30), spread(10, 20, 30, case="later")]
    found = utilisations(arch("fixed", loads, {"cases": {"later": "permanent"}}, hinged_for=["dead"], thickness=1.6))
    alone = utilisations(arch("three-hinged", loads[:1], thickness=1.6))
    assert found["hinged ring, joints"] == approx(alone["ring, joints"])
    assert found["hinged ring, joints"] > 1 > found["ring, joints"]


@pytest.mark.parametrize(
    ("load", "role", "hinged_for", "subject"),
    [
        ({"case": "cart", "temperature": -30}, "variable", ["dead", "cart"], '"cart" coming or going'),
        (CART, "variable", ["dead", "cart"], '"cart" coming or going'),
        (CART, "permanent", ["dead"], "The abutments before the hinges are closed"),
    ],
)
def test_what_changes_after_the_closing_is_named(load, role, hinged_for, subject):
    tables = {"cases": {"cart": role}, "abutment": BLOCK}
    model = masonry([load], tables, hinged_for=hinged_for, modulus=2e7, expansion=1e-5)
    omissions = [str(each) for topic in model._study.topics for each in topic.omissions(Translator())]
    (named,) = [each for each in omissions if "hinges are closed" in each]
    assert named.startswith(subject)


@pytest.mark.parametrize(("supports", "words"), [("three-hinged", "changes nothing"), ("fixed", "has no weight")])
def test_hinges_that_cannot_be_meant_draw_a_warning(supports, words):
    (warning,) = masonry([CART], supports=supports, hinged_for=["cart"])._study.structure.warnings()
    assert words in warning


def test_an_abutment_takes_the_thrust_of_the_hinged_ring():
    staged = utilisations(masonry(tables={"abutment": BLOCK}, hinged_for=["dead"]))
    hinged = utilisations(masonry(tables={"abutment": BLOCK}, supports="three-hinged"))
    assert staged["left abutment, tipping"] == approx(hinged["left abutment, tipping"])


def test_in_a_viaduct_the_piers_add_forces_only_after_the_hinges_are_closed():
    def row(**keys):
        return masonry([CART], ROW | {"combinations": {"both": {"dead": 1, "cart": 1}}}, **keys)._study

    def thrusts(study, case):
        state = study.row_of_arches.states[case]
        return np.array([*(line.reactions().left.H for line in state.lines), *state.sways])

    staged = row(hinged_for=["dead"])
    assert thrusts(staged, "both") == approx(thrusts(row(supports="three-hinged"), "dead") + thrusts(row(), "cart"))
    both = staged.static_arrangements["both"]
    for line, analysed in zip(staged.arches.lines_under(both), staged.analysed_under(both), strict=True):
        assert line.reaction.vector == approx(analysed.reaction[:2], rel=1e-4)


def test_on_its_hinges_every_span_is_checked_under_the_factored_loads():
    tables = FACTORED | {"viaduct": ROW["viaduct"] | {"spans": [{}, {"span": 14}]}, "stresses": {"allowable": 4000}}
    study = masonry(tables=tables, hinged_for=["dead"])._study
    (topic,) = [topic for topic in study.topics if isinstance(topic, BuildingStages)]
    found = {(check.part, check.limit): check.utilisation for check in topic.checks(Translator())}
    for number, span in enumerate((12, 14), 1):
        alone = utilisations(masonry(tables={"stresses": tables["stresses"]}, supports="three-hinged", span=span))
        assert found[f"hinged span {number}", "compression"] == approx(1.35 * alone["ring, compression"], rel=1e-4)


def test_a_hinge_that_stays_turns_by_what_every_stage_gives_it():
    def turns(**keys):
        tables = {"hinges": {"kind": "lead", "width": 0.2, "thickness": 0.02, "at": "springings"}}
        study = masonry(tables=tables, modulus=2e7, **keys)._study
        (topic,) = [topic for topic in study.topics if hasattr(topic, "bearings")]
        assert topic.differences()["hinges"] < 1e-3
        return [bearing.turns.widest.value for bearing in topic.bearings]

    assert turns(supports="two-hinged", hinged_for=["dead"]) == approx(turns(supports="three-hinged"), rel=1e-6)


def test_limit_analysis_does_not_depend_on_the_stages():
    plain = utilisations(masonry(tables={"limits": {}}))
    staged = utilisations(in_layers([0.6, 0.4], tables={"limits": {}}, hinged_for=["dead"]))
    assert staged["ring, thrust line"] == approx(plain["ring, thrust line"], rel=1e-6)


# Ribs


def test_ribs_with_the_rings_own_section_and_hinges_add_up_to_the_plain_solution():
    keys = {"unit_weight": 24, "area": 15 * 8e-3, "inertia": 15 * 8e-3 * 0.25**2, "modulus": 2e7, "sections": [4.0]}
    staged = on_ribs(0.4, [{"x": 3, "down": 40}], **keys)
    plain = arch("fixed", [{"x": 3, "down": 40}], reinforcement=CHORDS, **keys)
    assert left(staged) == approx(left(plain), rel=1e-8)
    for key in ("N", "M", "deflection"):
        assert staged._study.section_columns("dead")[key] == approx(plain._study.section_columns("dead")[key], rel=1e-8)


def test_the_steel_keeps_what_the_ribs_carried_and_the_concrete_is_spared_it():
    keys = {"supports": "three-hinged", "sections": [10.0]}
    results = on_ribs(0.4, **keys).solve()
    thrust = results["cases"]["dead"]["reactions"]["left"]["H"]
    concrete = 0.6 * thrust / (0.6 + 15 * 8e-3)
    (bare,) = results["stages"]["bare ribs"]["sections"]
    assert (bare["steel_top"], bare["steel_bottom"]) == approx((0.4 * thrust / 8e-3,) * 2)
    crown = results["stresses"]["table"][0]
    assert (crown["stress_top"], crown["stress_cracked"]) == approx((concrete, concrete))
    assert crown["stress_steel"] == approx(0.4 * thrust / 8e-3 + 15 * concrete)


@pytest.mark.parametrize("top", [4e-3, 2e-4])
def test_bare_ribs_are_checked_in_their_worse_chord(top):
    """The lower is pressed most; but a thin upper one is stretched more."""
    tables = FACTORED | {"ribs": {"share": 0.5}, "stresses": STEEL_LIMITS}
    found = utilisations(arch("three-hinged", [], tables, reinforcement=CHORDS | {"top": top}, **CIRCLE))
    middle = 15 * (4e-3 - top) * 0.1 / (0.3 + 15 * (4e-3 + top))  # of the concrete, above the axis
    axial, moment = forces_in_a_hinged_circle(middle - 0.15, middle + 0.15)
    in_upper = (moment + axial * (0.1 - middle)) / 0.2
    worst = np.abs([in_upper / top, (axial - in_upper) / 4e-3]).max()
    assert found["bare ribs, steel"] == approx(1.35 * 0.5 * worst / 1e5, rel=1e-3)


def test_the_ribs_alone_may_have_their_hinge_off_the_middle():
    staged = on_ribs(1.0, ribs={"supports": "three-hinged"}, hinge_x=8)
    assert left(staged) == approx(left(arch("three-hinged", unit_weight=24, hinge_x=8)), rel=1e-4, abs=1e-6)


def test_a_cracked_section_on_ribs_is_that_under_the_later_loads_with_the_ribs_stress_added():
    load = [{"x": 4, "down": 150}]
    results = on_ribs(0.4, load, ribs={"supports": "three-hinged"}).solve()
    later = arch("fixed", load, unit_weight=0.6 * 24, reinforcement=CHORDS, sections=[4.0]).solve()
    row = results["stresses"]["table"][0]
    expected = later["stresses"]["table"][0]
    assert expected["compressed_depth"] < 0.3
    assert row["stress_cracked"] == approx(expected["stress_cracked"], rel=1e-6)
    (bare,) = results["stages"]["bare ribs"]["sections"]
    assert row["stress_steel"] == approx(expected["stress_steel"] + bare["steel_bottom"], rel=1e-6)


def test_melans_estimate_for_his_ribs_is_a_little_above_the_mean_stress_in_them():
    """His eq. 30 takes the radius of the whole load's line, which is flatter at the crown than that of the ring."""
    stages = gallery_model(PLATES / "doeberney.toml").solve()["stages"]
    sections = stages["bare ribs"]["sections"]
    crown = sections[len(sections) // 2]
    estimate = 100 * (1 / 3) * 2.5 * 45.8 / 1.6
    assert 0.85 * estimate < (crown["steel_top"] + crown["steel_bottom"]) / 2 < estimate < crown["steel_top"]


# Layers


def test_a_first_layer_is_an_arch_on_its_own_axis():
    """Of a circle, the lower 0.6 is a concentric ring. It has the weight of the whole, which acts a little higher."""
    radius = 10.0
    own_radius = radius - 0.2 * 0.1
    keys = {"shape": "circle", "sections": [0.0], "modulus": 2e7}
    tables = {"layers": {"shares": [0.6, 0.4]}}
    staged = arch("fixed", [], tables, span=12, rise=2, thickness=0.1, unit_weight=22, **keys).solve()
    scale = own_radius / radius
    alone = arch("fixed", span=12 * scale, rise=2 * scale, thickness=0.06, unit_weight=22 / 0.6 / scale, **keys).solve()
    (section,) = staged["stages"]["layer 1"]["sections"]
    (expected,) = alone["cases"]["dead"]["sections"]
    assert section["N"] == approx(expected["N"], rel=2e-3)
    assert section["M"] == approx(expected["M"], rel=2e-2)
    assert staged["cases"]["dead"]["sections"][0]["stress_top"] == approx(0, abs=1e-6)
    deflections = [each["cases"]["dead"]["peaks"]["greatest"]["deflection"] for each in (staged, alone)]
    assert deflections[0] == approx(deflections[1], rel=2e-2)


def test_the_plate_of_the_deflection_shows_the_moment_that_bends_the_first_layer():
    model = in_layers([0.6, 0.4], modulus=2e7, sections=np.linspace(0, 6, 61).tolist())
    moments = column(model.solve()["stages"]["layer 1"]["sections"], "M")
    drawn = model.plate("deflection").figure("moments").render("svg", editable_text=True).decode()
    labels = [float(value) for value in re.findall(r">I: ([-\d.]+)<", drawn.replace("−", "-"))]
    assert sorted(labels) == approx([moments.min(), moments.max()], abs=2e-3)


def test_the_layers_of_any_section_weigh_what_the_ring_does():
    box = {"section": [[-1, 0], [1, 0], [0.7, 0.6], [-0.7, 0.6]], "voids": [[[-0.4, 0.1], [0.4, 0.1], [0, 0.5]]]}
    assert left(in_layers([0.3, 0.3, 0.4], **box))[1] == approx(left(masonry(**box))[1], rel=1e-9)


def fibre_history(depth, levels, stage_forces):
    """The greatest compression, by secant steps on thin fibres. Each M is about the middle of the whole depth."""
    heights = (np.arange(1000) + 0.5) / 1000
    shapes = np.column_stack([np.ones(1000), (heights - 0.5) * depth])
    born_at = np.zeros(1000)
    applied = np.zeros(2)
    plane = np.zeros(2)
    for lower, upper, forces in zip(levels, levels[1:], stage_forces, strict=False):
        born_at = np.where(heights > lower, shapes @ plane, born_at)
        applied = applied + forces
        bears = heights < upper
        for _ in range(30):
            weights = shapes.T * bears * depth / 1000
            plane = np.linalg.solve(weights @ shapes, applied + weights @ born_at)
            stresses = np.where(heights < upper, shapes @ plane - born_at, 0)
            bears = stresses > 0
    return stresses.max()


@pytest.mark.parametrize("down", [0, 50, -25])
def test_cracked_layers_are_followed_from_stage_to_stage(down):
    results = in_layers([0.3, 0.4, 0.3], [{"x": 3, "down": down}], sections=[0.0, 3.0, 12.0]).solve()
    rows = [row for row in results["stresses"]["table"] if row["load"] == "dead" and not row["open"]]
    assert rows
    for row in rows:
        forces = []
        for stage, level in zip(results["stages"].values(), (0.3, 0.7, 1), strict=True):
            (section,) = [each for each in stage["sections"] if each["x"] == approx(row["x"])]
            forces.append((section["N"], section["M"] + section["N"] * (level - 1) * 0.3))
        assert row["stress_cracked"] == approx(fibre_history(0.6, [0, 0.3, 0.7, 1], forces), rel=5e-3)


def test_the_verdict_counts_the_upper_face_of_the_first_layer():
    tables = {"stresses": {"allowable": 4000, "tension": True}}
    model = in_layers([0.3, 0.7], tables=tables, sections=[0.0, 6.0])
    results = model.solve()
    inner = column(results["stages"]["layer 1"]["sections"], "summed_top").max()
    outer = [column(results["cases"]["dead"]["sections"], key).max() for key in ("stress_top", "stress_bottom")]
    assert inner > max(outer)
    assert utilisations(model)["ring, compression"] == approx(inner / 4000, rel=1e-4)
    alone = [column(results["stages"]["layer 1"]["sections"], key).max() for key in ("stress_top", "stress_bottom")]
    assert utilisations(model)["layer 1, compression"] == approx(max(alone) / 4000, rel=1e-4)


def test_the_first_layers_are_checked_under_all_that_has_been_put_on_them():
    def added(depth, lower, upper):
        """At the intrados, at the upper face of layer 1, and at that of all that bears."""
        axial, moment = forces_in_a_hinged_circle(lower - 0.15, upper - 0.15)
        heights = np.array([[0], [0.18], [depth]]) - depth / 2
        return axial / depth + (moment + axial * (0.15 - depth / 2)) * heights / (depth**3 / 12)

    first = added(0.18, 0, 0.24)
    summed = added(0.24, 0.24, 0.3) + first * [[1], [1], [0]]
    tables = {"layers": {"shares": [0.6, 0.2, 0.2]}, "stresses": {"allowable": 4000, "tension": True}}
    found = utilisations(arch("three-hinged", [], tables, **CIRCLE))
    for part, stresses in (("layer 1", first), ("layers 1 to 2", summed), ("ring", summed)):
        assert found[f"{part}, compression"] == approx(stresses.max() / 4000, rel=1e-3)
        assert found[f"{part}, tension"] == approx(-stresses.min() / 4000, rel=1e-3)


def test_what_a_warm_core_locks_in_reaches_the_layers():
    loads = [{"core_temperature": 20}]
    tables = {"stresses": {"allowable": 4000, "tension": True}}
    keys = CIRCLE | {"unit_weight": 1e-3, "modulus": 2e7, "expansion": 1e-5}
    plain = utilisations(arch("three-hinged", loads, tables, **keys))
    staged = utilisations(arch("three-hinged", loads, tables | {"layers": {"shares": [0.6, 0.4]}}, **keys))
    assert staged["ring, tension"] == approx(plain["ring, tension"], rel=1e-3)


def test_no_place_of_the_axle_is_worse_for_the_layers_than_that_of_the_verdict():
    """Here the worst place is not that for any extreme of N and M: it is where the top layer has just cracked."""
    shares = [0.46, 0.16, 0.38]
    keys = {"rise": 3.44, "thickness": {"crown": 0.65, "springing": 0.75}}
    worst = utilisations(in_layers(shares, tables={"traffic": {"axles": [57]}}, **keys))["ring, compression"]
    standing = [{"case": f"at {x}", "x": x, "down": 57} for x in (1.0, 3.0, 3.5, 3.75, 4.0, 4.5, 6.0)]
    stepped = utilisations(in_layers(shares, standing, **keys))["ring, compression"]
    assert 0.995 * worst < stepped <= worst * (1 + 1e-4)


def test_a_thin_first_layer_fails_before_the_second_is_closed():
    found = verdict(in_layers([0.1, 0.9], rise=5.0))
    assert not found["holds"]
    assert found["governing"].startswith("layer 1")
    assert any("Buckling and sliding of the first layers" in each for each in found["not_checked"])


def test_a_factor_on_the_dead_load_reaches_every_stage():
    plain = utilisations(in_layers([0.4, 0.3, 0.3]))
    factored = utilisations(in_layers([0.4, 0.3, 0.3], tables={"combinations": {"uls": {"dead": 1.35}}}))
    assert factored == approx({name: used * (1.35 if "compression" in name else 1) for name, used in plain.items()})


# All three


@pytest.mark.parametrize(
    "model",
    [
        lambda: on_ribs(loads=[{"x": 3, "down": 90}], reinforcement=CHORDS | {"top": 2e-3}, hinged_for=["dead"]),
        lambda: in_layers([0.4, 0.3, 0.3], [{"x": 3, "down": 50}]),
        lambda: in_layers([0.6, 0.4], [CART], {"stresses": {"allowable": 4000, "tension": True}}, hinged_for=["dead"]),
    ],
)
def test_every_working_can_be_redone_and_both_routes_agree(model):
    study = model()._study
    options = plate_options_for(study.structure, {})
    for check in study.checks(Translator()):
        redo(check, check.working(options))
    assert max(study.differences().values()) < 1e-4


RIBS = {"ribs": {"share": 0.5}}
LAYERS = {"layers": {"shares": [0.5, 0.5]}}
LEAD = {"hinges": {"kind": "lead", "width": 0.2, "thickness": 0.02}}


@pytest.mark.parametrize(
    ("tables", "keys", "subject"),
    [
        (RIBS, {"reinforcement": CHORDS}, "Buckling of the bare ribs"),
        (LAYERS | {"abutment": BLOCK}, {}, "The abutments before the ring is complete"),
        ({}, {"hinged_for": ["dead"]}, "The temporary hinges, and their filling"),
        (LEAD, {"hinged_for": ["dead"]}, "The filling of the temporary hinges"),
        ({}, {"hinged_for": ["dead"]}, "The hinged ring before all its load"),
        (ROW | {"loads": [CART], "cases": {"cart": "permanent"}}, {"hinged_for": ["dead"]}, "The piers before"),
    ],
)
def test_what_no_stage_checks_is_named(tables, keys, subject):
    found = stage_omissions(Translator(), masonry(tables=tables, **keys)._study.structure)
    assert any(str(each).startswith(subject) for each in found)


@pytest.mark.parametrize(
    ("tables", "keys", "key", "cause"),
    [
        ({}, {"hinged_for": ["deed"]}, "arch.hinged_for[1]", "no load has"),
        ({"traffic": {"uniform": 1}}, {"hinged_for": ["dead", "traffic"]}, "arch.hinged_for[2]", "traffic comes after"),
        ({"combinations": {"all": {"dead": 1}}}, {"hinged_for": ["all"]}, "arch.hinged_for[1]", "a combination"),
        ({"stresses": {"redistribute": True}}, {"hinged_for": ["dead"]}, "stresses.redistribute", "stages"),
        ({"loads": [{"x": 6, "moment": 5}]}, {"hinged_for": ["dead"]}, "loads[1].x", "cannot take a couple"),
        (LAYERS | {"loads": [CART]}, {"hinged_for": ["cart"]}, "arch.hinged_for", "weight first"),
        (RIBS, {"reinforcement": CHORDS, "hinge_x": 5}, "arch.hinge_x", "no crown hinge"),
        (RIBS, {"reinforcement": CHORDS | {"top": 0}}, "ribs", "two chords"),
        (RIBS, {"reinforcement": CHORDS, "unit_weight": 0}, "ribs", "weightless"),
        (
            {"ribs": {"share": 1, "supports": "two-hinged"}},
            {"reinforcement": CHORDS, "hinged_for": ["dead"]},
            "ribs.supports",
            "pass through",
        ),
        (
            {"ribs": {"share": 1, "supports": "fixed"}},
            {"reinforcement": CHORDS, "supports": "two-hinged"},
            "ribs.supports",
            "pass through",
        ),
        ({}, {"hinged_for": ["dead"], "hinge_x": 12}, "arch.hinge_x", "a mechanism"),
        (
            {"ribs": {"share": 1, "supports": "three-hinged"}},
            {"reinforcement": CHORDS, "hinge_x": 12},
            "ribs.supports",
            "a mechanism",
        ),
        (RIBS | LAYERS, {}, "layers", "ribs in a ring of layers"),
        (LAYERS | ROW, {}, "layers", "order of its spans"),
        (LAYERS, {"area": 1}, "arch.area", "each layer"),
        (LAYERS, {"inertia": 1}, "arch.inertia", "each layer"),
        (LAYERS, {"reinforcement": CHORDS}, "arch.reinforcement", "steel in a ring of layers"),
        (
            LAYERS,
            {"lost_mortar": [{"face": "intrados", "depth": 0.05}]},
            "arch.lost_mortar",
            "lost mortar in a ring of layers",
        ),
        (LAYERS, {"supports": "two-hinged"}, "layers.shares", "does not reach"),
        ({"layers": {"shares": [0.5, 0.4]}}, {}, "layers.shares", "make up"),
    ],
)
def test_what_is_not_modelled_is_refused(tables, keys, key, cause):
    with pytest.raises(gs.InputError, match=cause) as refusal:
        masonry(tables=tables, **keys)
    assert refusal.value.key == key
