"""The hinges: their forces and turns against closed forms, and the verdict."""

import math
import re

import pytest
from calculator import redo
from helpers import CLASSICAL, Sheet, arch, spread
from pytest import approx

import graphostatics as gs
from graphostatics.api.options import plate_options_for
from graphostatics.drawing.translator import Translator
from graphostatics.studies.hinges.topic import HingeBearings

LEAD = {"kind": "lead", "width": 0.1, "thickness": 0.02}
ROLLING = {"kind": "rolling", "radius": 0.2, "socket_radius": 0.25, "modulus": 2.2e8}
PIN = {"kind": "pin", "diameter": 0.05}
BLOCK = {"width": 0.4, "height": 0.15, "allowable": 1e5}
DEAD = spread(0, 20, 10)  # on the parabola of 20 by 4: H = 125, and V = 100
ELASTIC = {"modulus": 2e7, "expansion": 1e-5}
WARM = {"case": "warm", "temperature": 20}
THINNER_SPAN = {"viaduct": {"spans": [{}, {"thickness": 0.4}], "pier": {"height": 6, "thickness": 2}}}
SAY = Translator()


def hinged(hinges, loads=(DEAD,), supports="three-hinged", tables=None, **keys):
    return arch(supports, loads, {"hinges": hinges, **(tables or {})}, sections=[0], **keys)


def topic_of(model):
    return model._study.topic(HingeBearings)


def bearings(model):
    return topic_of(model).bearings


def checks(model):
    return {check.limit: check for check in topic_of(model).checks(SAY)}


def omissions(model):
    return " ".join(str(omission) for omission in topic_of(model).omissions(SAY))


def test_an_axle_on_the_crown_presses_and_shears_it_most():
    model = hinged(LEAD | {"length": 0.5}, tables={"traffic": {"axles": [80]}})
    left, crown, right = bearings(model)
    H = 125 + 80 * 20 / (4 * 4)
    assert crown.force == approx(math.hypot(H, 40), rel=1e-5)
    assert crown.friction_needed == approx(40 / H, rel=1e-4)
    assert left.force == approx(math.hypot(H, 140)) == right.force
    assert left.pressure == approx(left.force / (0.5 * 0.1))


def test_the_steepest_force_has_other_loads_than_the_greatest():
    left, _, _ = bearings(hinged(LEAD, tables={"traffic": {"axles": [200]}}))
    assert left.friction_needed == approx(math.tan(math.atan2(300, 125) - math.atan(0.8)), rel=1e-4)


@pytest.mark.parametrize("x", [5, 15])
def test_a_load_on_the_crown_hinge_may_bear_on_either_half(x):
    """The shear is 10 from the load at a quarter point, and 20 more on one side of the hinge."""
    _, crown, _ = bearings(hinged(LEAD, [DEAD, {"x": 10, "down": 40}, {"x": x, "down": 40}]))
    assert crown.friction_needed == approx(30 / (125 + 50 + 25), rel=1e-4)


def test_combinations_count_with_their_factors():
    model = hinged(PIN | {"allowable": 1e4}, tables={"combinations": {"uls": {"dead": 1.4}}})
    assert checks(model)["pressure"].utilisation == approx(1.4 * math.hypot(125, 100) / 0.05 / 1e4)
    assert checks(model)["pressure"].under == "uls: 1.4 dead"


@pytest.mark.parametrize("socket", [{"socket_radius": 0.25}, {}])
def test_eq_32_is_the_line_contact_of_hertz(socket):
    _, crown, _ = bearings(hinged({"kind": "rolling", "radius": 0.2, "modulus": 2.2e8, **socket}))
    radius = 1.0 if socket else 0.2
    half_width = math.sqrt(8 * 125 * radius * (1 - 1 / 9) / (math.pi * 2.2e8))
    assert crown.contact_width == approx(2 * half_width)
    assert crown.pressure == approx(2 * 125 / (math.pi * half_width))


def test_warming_lifts_the_crown_and_turns_each_half():
    """Each half turns by ωt·l/(2f), to keep its span."""
    left, crown, right = bearings(hinged(ROLLING, [DEAD, WARM], **ELASTIC, **CLASSICAL))
    turn = 20e-5 * 20 / (2 * 4)
    assert [left.turns.greatest.value, right.turns.greatest.value] == approx([turn, turn], rel=1e-4)
    assert crown.turns.least.value == approx(-2 * turn, rel=1e-4)
    assert crown.travel == approx(2 * turn * 0.2 * 0.25 / 0.05, rel=1e-4)


def test_traffic_on_one_half_turns_the_springings_of_a_two_hinged_parabola():
    """Each half bends as a beam of l/2 under p/2."""
    half = spread(0, 10, 6, case="half")
    left, right = bearings(hinged(LEAD, [DEAD, half], "two-hinged", **ELASTIC, **CLASSICAL))
    turn = 3 * 10**3 / (24 * 2e7 * 0.01)
    assert (left.turns.least.value, right.turns.greatest.value) == approx((-turn, turn), rel=1e-4)
    assert left.share_of_gap == approx(turn * 0.3 / 0.02, rel=1e-4)


@pytest.mark.parametrize(
    ("supports", "keys"),
    [
        ("three-hinged", {"hinge_x": 8, "tie": {"area": 0.002, "modulus": 2e8}}),
        ("two-hinged", {"columns": [4, 8, 12, 16]}),
        ("one-hinged", {"points": [[0, 0], [9, 5], [20, 2]], "springing_stiffness": 1e5}),
    ],
)
def test_least_work_gives_the_same_forces_and_turns(supports, keys):
    loads = [DEAD, WARM, {"case": "sun", "gradient": 8}, {"case": "sunk", "settlement": 0.01, "spread": 0.005}]
    model = hinged(ROLLING, loads, supports, {"traffic": {"axles": [80], "uniform": 4}}, **ELASTIC, **keys)
    assert all(turn.arrangement.position for turn in bearings(model)[0].turns)
    assert topic_of(model).differences()["hinges"] < 1e-4


def test_other_units_give_the_same_utilisations():
    made = {"kind": "rolling", "radius": "20 cm", "modulus": "220 GPa", "allowable": "300 MPa", "length": "1 m"}
    ring = {"span": "20 m", "rise": "4 m", "thickness": "0.6 m", "width": "1 m", "modulus": "20 GPa"}

    def utilisations(units):
        model = hinged(made, [], tables={"units": units}, unit_weight="24 kN/m3", **ring)
        return [check.utilisation for check in checks(model).values()]

    assert utilisations({"length": "mm", "force": "N"}) == approx(utilisations({"length": "ft", "force": "kip"}))


@pytest.mark.parametrize(
    ("hinges", "loads", "limits"),
    [
        (
            ROLLING | {"allowable": 3e5, "friction": 0.2, "block": BLOCK},
            [],
            ["pressure", "sliding", "contact", "block"],
        ),
        ([LEAD | {"at": "crown"}, PIN | {"at": "springings", "allowable": 2e4}], [WARM], ["pressure", "gap"]),
        (PIN, [spread(0, 20, -15, case="gale")], ["parting"]),
    ],
)
def test_each_check_follows_from_its_working(hinges, loads, limits):
    model = hinged(hinges, [DEAD, {"x": 4, "down": 30}, *loads], **ELASTIC)
    options = plate_options_for(model._study.structure, {})
    assert list(checks(model)) == limits
    for check in checks(model).values():
        redo(check, check.working(options))
        assert check.overview(options).caption


def test_what_lacks_its_key_is_named():
    model = hinged(ROLLING | {"at": "crown", "block": {"width": 0.4, "height": 0.15}})
    assert checks(model) == {}
    for key in ("[[hinges]]", "hinges.allowable", "hinges.friction", "hinges.block.allowable", "arch.modulus"):
        assert f"give {key}." in omissions(model)


def test_a_contact_that_is_too_wide_fails_whatever_the_turn():
    assert not checks(hinged(ROLLING | {"socket_radius": 0.200001}))["contact"].holds


@pytest.mark.parametrize(("keys", "width"), [({}, 0.6), ({"block": BLOCK}, 0.4), ({"radius": 0.3}, 0.3)])
def test_the_face_is_no_wider_than_the_ring_the_block_or_the_radius(keys, width):
    _, crown, _ = bearings(hinged({"kind": "rolling", "radius": 2.0, "modulus": 2.2e8} | keys))
    assert crown.share_of_face == approx(crown.contact_width / width)


@pytest.mark.parametrize(
    "keys",
    [
        {"sway": {"height": 3, "inertia": 0.3}},
        {"supports": "fixed", "hinged_for": ["dead"], "footing": {"length": 3, "subgrade_modulus": 1e5}},
    ],
)
def test_no_gap_is_vouched_for_on_a_support_that_turns(keys):
    model = hinged(LEAD, **keys, **ELASTIC)
    assert "gap" not in checks(model)
    assert "How far the hinges turn: no key checks this." in omissions(model)


def test_the_cracks_of_the_ring_are_named_as_not_checked():
    assert "cracks change in the hinges" in omissions(hinged(LEAD, tables={"stresses": {"redistribute": True}}))


def test_a_hinge_that_just_fails_is_not_hidden_by_one_that_just_holds():
    loads = [DEAD, {"x": 19, "down": 0.01}]
    left, _, right = bearings(hinged(PIN, loads))
    check = checks(hinged(PIN | {"allowable": (left.pressure + right.pressure) / 2}, loads))["pressure"]
    assert (check.holds, check.where) == (False, "at the right springing")


def test_every_span_of_a_viaduct_is_checked():
    row = {"viaduct": {"spans": [{}, {"span": 24}], "pier": {"height": 6, "thickness": 2}}}
    model = hinged(LEAD | {"allowable": 1e4}, [], tables=row, unit_weight=24, **ELASTIC)
    assert checks(model)["pressure"].where == "at the left springing of span 2"
    assert "How far the hinges turn: no key checks this." in omissions(model)


def test_temporary_hinges_bear_only_the_cases_that_act_on_them():
    later = {"traffic": {"axles": [80]}, "combinations": {"uls": {"dead": 1.4, "traffic": 1.5}}}
    model = hinged(LEAD | {"allowable": 1e4}, [DEAD, WARM], "fixed", later, hinged_for=["dead"], **ELASTIC)
    left, crown, _ = bearings(model)
    assert (left.force, crown.force) == approx((1.4 * math.hypot(125, 100), 1.4 * 125))
    assert crown.turns.greatest.value == approx(1.4 * bearings(hinged(LEAD, **ELASTIC))[1].turns.greatest.value)
    assert not any(check.bears_traffic for check in checks(model).values())


def test_the_lasting_hinges_of_a_staged_arch_take_the_forces_of_both_stages():
    """The crown load gives H = 50 on three hinges, and 25/128·P·l/f on two."""
    loads = [{"x": 10, "down": 40}, {"x": 10, "down": 64, "case": "cart"}]
    model = hinged(LEAD, loads, "two-hinged", hinged_for=["dead"], **ELASTIC, **CLASSICAL)
    assert bearings(model)[0].force == approx(math.hypot(50 + 62.5, 52), rel=1e-4)


@pytest.mark.parametrize(
    ("allowable", "stresses", "holds"), [(1e4, {}, None), (1e3, {}, False), (1e4, {"allowable": 1e4}, True)]
)
def test_sound_hinges_do_not_vouch_for_the_ring(allowable, stresses, holds):
    model = hinged(PIN | {"allowable": allowable}, tables={"stresses": stresses}, inertia=0.01)
    assert model._study.verdict(SAY).holds is holds


def test_hinges_alone_let_no_class_cross():
    model = hinged(PIN | {"allowable": 1e5}, tables={"traffic": {"model": "CS 454"}}, inertia=0.01)
    assert model._study.verdict(SAY).rating is None


@pytest.mark.parametrize(
    ("hinges", "meant"), [(LEAD | {"thickness": 20}, "20 mm"), (ROLLING | {"modulus": 300000}, "300000 kg/cm2")]
)
def test_a_number_in_another_unit_draws_a_warning(hinges, meant):
    (warning,) = hinged(hinges)._file.warnings
    assert f'Did you mean "{meant}"' in Translator().text(warning)


def test_the_plate_claims_no_second_route_for_what_a_pin_lacks():
    assert "in the hinges' forces." in " ".join(Sheet(hinged(PIN).plate("hinges").render()).texts)


@pytest.mark.parametrize(
    ("hinges", "keys", "message"),
    [
        (LEAD, {"supports": "fixed"}, "a fixed arch has no hinges"),
        (LEAD | {"at": "crown"}, {"supports": "two-hinged"}, "has no lasting hinge there"),
        (LEAD | {"width": 0.7}, {"supports": "fixed", "hinged_for": ["dead"]}, "than the ring is thick"),
        (LEAD, {"loads": []}, "carries nothing"),
        (LEAD, {"loads": [WARM], **ELASTIC}, "no load presses on the left hinge"),
        ([LEAD, PIN], {}, "two tables must describe different hinges"),
        ({"kind": "pin"}, {}, "a pin hinge needs its diameter"),
        (PIN | {"friction": 0.2}, {}, "a pin hinge has no friction"),
        (ROLLING | {"socket_radius": 0.2}, {}, "so tight a socket"),
        (LEAD | {"width": 0.7}, {}, "wider (0.7) than the ring is thick"),
        (LEAD | {"length": 7.5}, {}, "longer than the ring is wide"),
        (LEAD, {"section": [[0, 0], [1, 0], [1, 1]]}, "how long its hinges are"),
        (LEAD | {"block": BLOCK | {"width": 0.05}}, {}, "narrower than the hinge"),
        (LEAD | {"block": BLOCK | {"width": 0.7}}, {}, "wider (0.7) than the ring is thick"),
        (PIN | {"block": BLOCK | {"height": 0.025}}, {}, "would cut through the block"),
        (LEAD | {"width": 0.5}, {"tables": THINNER_SPAN}, "than the ring is thick there (0.4)"),
        (LEAD, {"supports": "fixed", "hinged_for": ["dead"], "tables": THINNER_SPAN}, "only in a single ring"),
    ],
)
def test_bad_input(hinges, keys, message):
    with pytest.raises(gs.InputError, match=re.escape(message)):
        bearings(hinged(hinges, **keys))


def test_the_plate_shows_each_kind():
    hinges = [LEAD | {"at": "crown"}, PIN | {"at": "springings", "block": BLOCK}]
    sheet = Sheet(hinged(hinges).plate("hinges").render())
    assert {"lead", "pin", "λ = 100 mm", "σ = 1.25 MPa", "R = 160.1 kN"} <= set(sheet.texts)
    assert "allowable-stress rules of 1911" in " ".join(sheet.texts)
    assert sheet.faults() == []
