"""Standing trains, contact lengths, the effective width and the rating, on whole structures."""

import numpy as np
import pytest
from helpers import arch, checks, column, dead, masonry, spread, suspension, utilisations, verdict
from pytest import approx

import graphostatics as gs
from graphostatics.drawing.translator import Translator
from graphostatics.files.verdict_text import verdict_text
from graphostatics.methods.arch import stresses
from graphostatics.methods.arch.best_form import uniform_traffic
from graphostatics.methods.traffic.envelope import traffic_as_case
from graphostatics.methods.traffic.moving_load import arch_moving_load
from graphostatics.studies.verdict import Check, Rating

SAY = Translator()
PIER = {"height": 5, "thickness": 2}


@pytest.fixture(autouse=True)
def few_joints(monkeypatch):
    monkeypatch.setattr(stresses, "EVEN_JOINTS", 6)


def beam_envelope(**traffic):
    return gs.build({"beam": {"spans": [10], "sections": [4]}, "traffic": traffic}).solve()["envelope"]


def test_a_standing_train_neither_moves_nor_turns_round():
    found = beam_envelope(axles=[10, 30], spacing=[2], at=6, uniform=1)
    assert column(found["supports"], "V_max") == approx([4 + 6 + 5, 6 + 24 + 5])
    assert column(found["supports"], "V_min") == approx([0, 0])


def test_the_contact_on_a_beam_is_worst_with_its_edge_at_a_jump():
    found = beam_envelope(axles=[100], contact=0.31)
    assert column(found["supports"], "V_max") == approx([100 * (1 - 0.0155)] * 2, rel=1e-5)
    assert found["sections"][0]["Q_max"] == approx(100 * (0.6 - 0.0155), rel=1e-5)


def test_what_falls_off_the_beam_is_dropped():
    found = beam_envelope(axles=[100], contact=2, at=-0.5)
    assert column(found["supports"], "V_max").sum() == approx(25)


def test_a_standing_axle_on_a_suspension_bridge_is_a_spread_load():
    tables = {"traffic": {"axles": [400], "at": 60, "contact": "20 m"}}
    results = suspension([spread(50, 70, 20, case="placed")], tables, sections=[60]).solve()
    assert results["envelope"]["sections"][0]["M_max"] == approx(results["cases"]["placed"]["sections"][0]["M"])


def test_the_stress_under_a_standing_axle_is_that_of_a_point_load():
    tables = {"stresses": {"allowable": 5000, "tension": True}}
    standing = arch("three-hinged", tables={**tables, "traffic": {"axles": [100], "at": 4.37}})
    placed = arch("three-hinged", [{"x": 4.37, "down": 100}], tables)
    assert utilisations(standing) == approx(utilisations(placed), rel=1e-4)
    assert "The train at any other place: remove traffic.at." in verdict(standing)["not_checked"]


@pytest.mark.parametrize("x", [3.0, 9.0])
def test_under_a_sloping_road_an_axle_spreads_by_the_cover_straight_under_it(x):
    fill = {"depth": 0.8, "unit_weight": 0, "slope": 0.1}
    traffic = {"axles": [100], "at": x, "contact": 0.3, "dispersal": 26.6}
    model = masonry(tables={"fill": fill, "traffic": traffic}, unit_weight=0)
    extrados_radius = 10.3
    cover = 0.8 + 0.1 * (x - 6) + extrados_radius - np.sqrt(extrados_radius**2 - (x - 6) ** 2)
    half = 0.15 + cover * np.tan(np.radians(26.6))
    moving_load = arch_moving_load(model._structure)
    position, _ = moving_load.worst_positions(model._study.influence.H)
    ((load, _),) = traffic_as_case(moving_load, position, 12.0).loads
    assert (load.start, load.end, load.down) == approx((x - half, x + half, 50 / half), rel=1e-4)
    thrust = dead(masonry([spread(x - half, x + half, 50 / half)], {"fill": fill}, unit_weight=0))["reactions"]["left"][
        "H"
    ]
    assert moving_load.effect(model._study.influence.H, position) == approx(thrust, rel=1e-4)


@pytest.mark.parametrize(
    ("stated", "tables", "keys", "width"),
    [
        ({"at_most": 6}, {}, {}, 3.7),
        ({"at_most": 3}, {}, {}, 3),
        ({"at_most": 6, "track": 1.5}, {}, {"width": 6}, 3.4 / 6),
        ({"at_most": 6}, {}, {"columns": [4, 8]}, 3.3),
        ({"at_most": 6}, {"viaduct": {"spans": [{}, {"rise": 2.3}], "pier": PIER}}, {}, 3.4),
        # The road is nearest to the ring where both have the same slope.
        ({"at_most": 6}, {"fill": {"depth": 0.4, "unit_weight": 18, "slope": 0.1}}, {}, 3.7 - 10.3 * (1.01**0.5 - 1)),
        ({"at_most": 20}, {"units": {"length": "ft"}}, {}, 3.3 / 0.3048 + 0.4),
    ],
)
def test_the_strip_takes_its_share_of_the_effective_width(stated, tables, keys, width):
    traffic = {"axles": [100], "uniform": 10, "factor": 2, "effective_width": stated}
    study = masonry(tables={"traffic": traffic, **tables}, **keys)._study
    for moving_load in (study.moving_load, study.arches.spans[-1].moving_load):
        (train,) = moving_load.trains
        assert (*train.axles, train.uniform) == approx((200 / width, 20 / width), rel=1e-5)
    assert study.all_notes(SAY)[-1].startswith("Effective width")


def test_in_a_viaduct_a_train_stands_at_the_x_of_the_row():
    viaduct = {"spans": [{"span": 8}, {}], "loaded": 2, "pier": PIER}
    model = masonry(tables={"traffic": {"axles": [100], "at": 13}, "viaduct": viaduct})
    start = model._study.row_of_arches.row.arch_starts[1]
    assert model._study.moving_load.standing_axles == approx([13 - start])
    assert checks(model)["span 2, joints"]["under"] == "dead + traffic (axles at 13.00 m)"


def test_the_best_form_takes_the_heaviest_spread_load():
    assert uniform_traffic(masonry(tables={"traffic": {"model": ["LM71", "SW/0", "HB"]}})._structure) == approx(133)


def rated(model):
    tables = {"traffic": {"model": model, "factor": 0.3}, "combinations": {"uls": {"dead": 1, "traffic": 2}}}
    return masonry(tables=tables, supports="three-hinged", thickness=0.45)


def test_the_heaviest_class_is_the_heaviest_whose_own_verdict_holds():
    model = rated("CS 454")
    found = verdict(model)
    classes = {level["name"]: level for level in found["rating"]["classes"]}
    assert [level["holds"] for level in classes.values()] == [False] * 6 + [True]
    assert (found["holds"], found["rating"]["heaviest"]) == (False, "7.5 t")
    assert classes["normal traffic"]["utilisation"] == found["utilisation"]
    for name in ("10 t", "7.5 t"):
        alone = verdict(rated(f"CS 454 {name}"))
        assert "rating" not in alone
        assert (alone["utilisation"], alone["checks"][0]["under"]) == (
            classes[name]["utilisation"],
            classes[name]["under"],
        )
    assert classes["7.5 t"]["under"].startswith("uls: dead + 2 traffic (single axle of 5.5 t: axles at")

    assert "Heaviest class of CS 454 that may cross: 7.5 t." in verdict_text(found)
    in_words = model._study.verdict(SAY)
    assert "may cross: 7.5 t" in in_words.paragraphs[2]
    assert "Under 10 t: ring, joints" in in_words.paragraphs[2]
    assert [row[0] for row in in_words.rating.table.rows] == list(classes)


@pytest.mark.parametrize(("used", "heaviest"), [([1, 0.5], "a"), ([2, 1], "b"), ([np.inf] * 2, None)])
def test_a_class_at_its_limit_may_cross(used, heaviest):
    by_class = {name: Check("ring", "joints", value, "", "", None) for name, value in zip("ab", used, strict=True)}
    assert Rating(SAY, by_class).results().heaviest == heaviest


CRANE = {"name": "crane", "axles": [100]}


@pytest.mark.parametrize(
    ("traffic", "key", "words"),
    [
        ({"axles": [1, 1], "spacing": [2], "at": -2.5}, "traffic.at", "no part of the train bears"),
        ({"axles": [1], "at": 1001, "contact": 2}, "traffic.at", "no part of the train bears"),
        ({"model": "SW/0", "at": -36}, "traffic.at", 'no part of "SW/0" bears'),
        ({"uniform": 1, "at": 3}, "traffic.at", "no train"),
        ({"model": "LM1", "hb_units": 30}, "traffic.hb_units", "no HB vehicle"),
        ({"model": "HB", "lift_off": True}, "traffic.lift_off", "no bogie"),
        ({"axles": [1] * 4, "spacing": [1] * 3, "critical_axle_factor": 2}, "traffic.critical_axle_factor", "no bogie"),
        ({"model": ["HB", "HL93"]}, "traffic.model[2]", "HL-93"),
        ({"vehicles": [CRANE, CRANE]}, "traffic.vehicles[2].name", "twice"),
        ({"vehicles": [CRANE], "uniform": 1}, "traffic.uniform", "each vehicle"),
        ({"vehicles": [{**CRANE, "spacing": [1]}]}, "traffic.vehicles[1].spacing", "1 spacings for 1 axles"),
        ({"axles": [1], "effective_width": {"at_most": 3}}, "traffic.effective_width", "only an arch"),
        ({"model": "300LA"}, "traffic.model", "too long"),
    ],
)
def test_bad_traffic_is_refused_with_its_key(traffic, key, words):
    with pytest.raises(gs.InputError, match=words) as caught:
        gs.build({"beam": {"spans": [50] * 20}, "traffic": traffic})
    assert caught.value.key == key


def test_a_train_that_stands_off_an_arch_is_refused_unless_the_fill_spreads_it_there():
    masonry(tables={"traffic": {"axles": [1], "at": -0.5, "dispersal": 30}})
    with pytest.raises(gs.InputError, match="no part of the train bears"):
        masonry(tables={"traffic": {"axles": [1], "at": -0.5}})
