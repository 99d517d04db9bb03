"""An abutment that bears on its back face too, against sums by hand."""

from itertools import product
from types import SimpleNamespace

import numpy as np
import pytest
from calculator import redo
from helpers import arch, masonry
from pytest import approx

import graphostatics as gs
from graphostatics.api.options import plate_options_for
from graphostatics.drawing.translator import Translator
from graphostatics.methods.substructure.cracked_abutment import criterion_of
from graphostatics.results.record import as_plain
from graphostatics.studies.substructure.abutments import Abutments

# A block 4 m long and 2 m high, whose top is at the springing and which ends 0.5 m in front of it. It weighs 160 kN.
BLOCK = {"outline": [[0.5, 0], [-3.5, 0], [-3.5, -2], [0.5, -2]], "unit_weight": 20, "friction": 0.5, "allowable": 300}
EARTH = {"unit_weight": 18, "friction_angle": 30}


def on_block(down=160.0, tables=None, back=75.0, loads=None, **keys):
    """A weightless arch with a load on its crown hinge: V is half of that, and H is 1.25 times it."""
    abutment = {**BLOCK, "side": "left", "back_face": {"allowable": back}, **keys}
    return arch("three-hinged", loads or [{"x": 10, "down": down}], {"abutment": abutment, **(tables or {})})


def checks(model):
    return {check.limit: check for check in model._study.topic(Abutments).checks(Translator())}


def utilisations(model):
    return {limit: check.utilisation for limit, check in checks(model).items()}


def results(model, side="left"):
    holder = SimpleNamespace()
    model._study.topic(Abutments).add_results(holder, Translator())
    return as_plain(holder.abutments, Translator())[side]


def redo_workings(model):
    options = plate_options_for(model._study.structure, {})
    for check in checks(model).values():
        redo(check, check.working(options))


def pressure(N, M):
    """Under the block's base."""
    e = np.abs(M) / N
    return np.where(e <= 4 / 6, N / 4 * (1 + 6 * e / 4), 2 * N / (3 * (2 - e)))


@pytest.mark.parametrize(("side", "towards_span"), [("left", 1), ("right", -1)])
def test_both_limiting_cases_by_hand(side, towards_span):
    """N = 240, T = 200, and M = 200·2 − 80·1.5 = 280 towards the heel. R₂ acts 1 m above the base."""
    model = on_block(side=side)
    found = results(model, side)
    for name, back_force in (("back_first", 150), ("friction_first", 80)):
        split = found["broken_base"]["dead"][name]
        assert (split["back_force"], split["back_pressure"]) == approx((back_force, back_force / 2))
        assert (split["N"], split["T"]) == approx((240, -towards_span * (200 - back_force)))
        assert split["eccentricity"] == approx(-towards_span * (280 - back_force) / 240)
        assert split["pressure"] == approx(pressure(240, 280 - back_force))
    assert found["base"]["dead"]["pressure"] == approx(pressure(240, 200))
    assert found["base"]["dead"]["sliding_factor"] == approx(270 / 200)
    expected = {"sliding": 200 / 270, "back pressure": 40 / 75, "tipping": 200 / 480}
    assert {limit: utilisations(model)[limit] for limit in expected} == approx(expected)


def test_a_strong_back_takes_no_more_than_the_thrust_and_may_be_worse_for_the_toe():
    """On a block 10 m long, M = 400 − 80·4.5 = 40 towards the heel; with R₂ = 200 it is 160 towards the toe."""
    model = on_block(back=5000, outline=[[0.5, 0], [-9.5, 0], [-9.5, -2], [0.5, -2]])
    assert results(model)["broken_base"]["dead"]["back_first"]["T"] == approx(0, abs=1e-9)
    assert utilisations(model)["tipping"] == approx(160 / (480 * 5))
    redo_workings(model)


def test_sliding_and_the_back_pressure_reach_their_limit_together():
    at_limit = utilisations(on_block(back=40))
    assert (at_limit["sliding"], at_limit["back pressure"]) == approx((1, 1))


def test_the_back_is_no_help_against_a_pull_towards_the_span():
    model = on_block(down=-40.0)
    assert utilisations(model)["sliding"] == approx(50 / (0.5 * 140))
    assert [case["back_force"] for case in results(model)["broken_base"]["dead"].values()] == [0, 0]
    redo_workings(model)


def test_earth_and_water_on_a_face_that_bears_in_part():
    """Under water the earth weighs 8.19 kN/m³, and presses with a third of that: E on the whole back, ¾ of it below."""
    model = on_block(tables={"backfill": EARTH}, water_level=0.0, back_face={"allowable": 150, "height": 1.0})
    earth = (18 - 9.80665) / 3 * 2**2 / 2
    friction = 0.5 * (240 - 8 * 9.80665)
    found = utilisations(model)
    assert found["sliding"] == approx((200 - earth) / (friction + 150 - 0.75 * earth))
    assert found["back pressure"] == approx((200 - earth - friction + 0.75 * earth) / 150)
    redo_workings(model)


def test_a_bed_joint_takes_the_share_of_the_back_force_above_it():
    model = on_block()
    analysis = model._study.topic(Abutments)._abutments["left"].analysis
    above = 2 - analysis.checked_joints.levels
    expected = np.column_stack([0 * above, above / 2, above**2 / 4])
    assert analysis.under_unit_back_force == approx(expected, abs=1e-8)


@pytest.mark.parametrize(("friction", "back"), [(0.3, 300), (0.62, 200), (0.3, 20)])
def test_no_place_of_the_axle_is_worse_than_the_verdict(friction, back):
    model = on_block(60.0, {"traffic": {"axles": [140]}}, back, friction=friction)
    x = np.linspace(0, 20, 2001)
    V = 30 + 140 * np.append(1 - x / 20, 0)
    H = 75 + 140 * np.append(np.minimum(x, 20 - x) / 8, 0)
    N = 160 + V
    limiting = np.array([np.maximum(H - friction * N, 0), np.minimum(H, 2 * back)])
    M = 2 * H - 1.5 * V - limiting
    found = utilisations(model)
    assert found["sliding"] == approx((H / (friction * N + 2 * back)).max(), rel=1e-4)
    assert found["back pressure"] == approx(limiting[0].max() / (2 * back), rel=1e-4)
    assert found["tipping"] == approx((np.abs(M) / (2 * N)).max(), rel=1e-3)
    assert found["ground pressure"] == approx(pressure(N, M).max() / 300, rel=1e-3)


def test_the_worst_loads_may_be_those_that_just_use_up_the_friction():
    """A push at the springing turns the block towards its heel. Once the friction is used up, a high back takes the
    rest above the springing, and turns it back again."""
    tall = {"outline": [[0.5, 0], [-3.0, 0], [-3.0, 4], [-3.5, 4], [-3.5, -1], [0.5, -1]], "friction": 0.5}
    loads = [{"x": 10, "down": 8}, {"case": "push", "x": 0, "right": -60}]
    model = on_block(loads=loads, back=100, **tall)
    N = 80 + 40 + 4
    from_weights = 40 * 1.75 - 4 * 1.5
    at_full_friction = (from_weights + 0.5 * N * 1.0) / (2 * N)
    assert at_full_friction <= utilisations(model)["tipping"] < at_full_friction * 1.002
    redo_workings(model)


@pytest.mark.parametrize(
    ("length", "back", "pushes"),
    [
        pytest.param(6, 75, [(80, 100), (-120, -20), (100, 100)], id="toe, back first"),
        pytest.param(4, 500, [(-120, 0), (0, 20), (-100, 100)], id="towards the span"),
        pytest.param(10, 10, [(-20, 20), (120, -20), (20, 0)], id="towards the back"),
        pytest.param(4, 10, [(60, 0), (-80, -40), (120, 40)], id="heel of a block that slides"),
    ],
)
def test_the_worst_choice_of_variable_cases_is_found(length, back, pushes):
    """Each case puts its H and V on the springing. Each limit's own search must find it, whatever the others find."""
    loads = [{"case": f"push {index}", "x": 0, "right": -H, "down": V} for index, (H, V) in enumerate(pushes)]
    roles = {"cases": {load["case"]: "variable" for load in loads}}
    outline = [[0.5, 0], [0.5 - length, 0], [0.5 - length, -2], [0.5, -2]]
    model = on_block(tables=roles, back=back, loads=[{"x": 10, "down": 16}, *loads], outline=outline)
    lines = {case.key: case.line_of_resistance for case in model._study.topic(Abutments)._bodies["left"].cases}
    found = {limit: lines[f"worst for {limit}"].worst_joints[limit].utilisation for limit in ("tipping", "sliding")}
    choices = np.array(list(product((0, 1), repeat=len(pushes))))
    H, V = (choices @ pushes + (20, 8)).T
    N = 40 * length + V
    limiting = np.maximum([H - 0.5 * N, np.minimum(H, 2 * back)], 0)
    M = 2 * H - (length / 2 - 0.5) * V - limiting
    assert found["tipping"] == approx((np.abs(M) / (N * length / 2)).max())
    assert found["sliding"] == approx((np.abs(H) / (0.5 * N + 2 * back * (H > 0))).max())


def test_the_surcharge_joins_a_pull_towards_the_span():
    """The earth pushes with 18·2²/6 = 12, and the surcharge with 15·2/3 = 10."""
    loads = [{"x": 10, "down": 16}, {"case": "pull", "x": 0, "right": 20}]
    model = on_block(tables={"backfill": EARTH | {"surcharge": 15}}, loads=loads)
    behind_extrados = 3.5 - 0.3 * np.sin(np.arctan(0.8))  # of the block's top, on which the surcharge stands too
    assert utilisations(model)["sliding"] == approx((20 + 12 + 10 - 20) / (0.5 * (168 + 15 * behind_extrados)))


def test_the_search_on_the_cracked_ring_sees_both_limiting_cases():
    """The block of 10 m, whose toe is worse off with the back first."""
    study = on_block(back=5000, outline=[[0.5, 0], [-9.5, 0], [-9.5, -2], [0.5, -2]])._study
    abutment = study.topic(Abutments)._abutments["left"]
    tipping = next(limit for limit in abutment.analysis.limits if limit.name == "tipping")
    on_top = np.array([[-200.0, -80.0, 0.0]])
    assert criterion_of(abutment, tipping).of_force(study.situations[0], on_top).max() == approx(160 / (480 * 5))


def test_the_cracked_ring_and_the_end_of_a_viaduct_bear_on_it_too():
    abutment = {**BLOCK, "side": "right", "friction": 0.3, "back_face": {"allowable": 200}}
    cart = [{"x": 6, "down": 150}]
    plain = utilisations(masonry(cart, {"abutment": abutment}))
    cracked = checks(masonry(cart, {"abutment": abutment, "stresses": {"redistribute": True}}))["back pressure"]
    assert cracked.utilisation > plain["back pressure"] > 0
    assert "cracked ring" in cracked.under
    rigid_row = {"spans": 2, "pier": {"height": 1, "thickness": 2, "inertia": 1e6}}
    in_row = utilisations(masonry(cart, {"abutment": abutment, "viaduct": rigid_row}))
    assert in_row["back pressure"] == approx(plain["back pressure"], rel=1e-3)


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ({"back_face": {"allowable": 75, "height": 2.5}}, "only 2 high"),
        ({"outline": [[0.5, 0], [-1.5, 0], [-3.5, -2], [0.5, -2]]}, "45° from square"),
        ({"ground": -0.5}, "above the ground"),
        ({"ground": -0.5, "tables": {"backfill": EARTH}}, "above the ground"),
        ({"outline": [[0.5, 0], [-2.45, 0], [-3.5, -2], [0.5, -2]]}, "within 26° of square"),
        ({"outline": [[0.5, 0], [-2.3, 0], [-3.5, -2], [0.5, -2]], "friction": 0.7}, "within 30° of square"),
    ],
)
def test_a_face_that_cannot_bear_is_refused(keys, cause):
    with pytest.raises(gs.InputError, match=cause):
        checks(on_block(**keys))


def test_a_back_face_needs_the_friction():
    with pytest.raises(gs.InputError, match="depends on the friction"):
        arch(tables={"abutment": {"outline": BLOCK["outline"], "back_face": {"allowable": 75}}})


def test_a_pressure_in_pascals_draws_a_warning():
    (warning,) = on_block(back=300000)._file.warnings
    assert 'Did you mean "300000 Pa"' in Translator().text(warning)
