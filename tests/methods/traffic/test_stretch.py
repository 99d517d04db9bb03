"""Traffic that `traffic.from` and `traffic.to` keep to a stretch."""

import numpy as np
import pytest
from boards import board_of, press, readings
from helpers import arch, column, masonry, masonry_tables, suspension, utilisations, verdict
from pytest import approx

import graphostatics as gs
from graphostatics.drawing.lettering import plain
from graphostatics.drawing.translator import Translator
from graphostatics.methods.arch.cracked.sweep import Sweep
from graphostatics.methods.traffic.influence_line import InfluenceLine
from graphostatics.methods.traffic.moving_load import arch_moving_load, moving_load_of
from graphostatics.methods.traffic.search import worst_positions
from graphostatics.methods.traffic.sum_table import sum_table
from graphostatics.studies.crosscheck import stepped_extreme

X = np.linspace(0, 30, 1501)
WAVE = InfluenceLine(X, np.sin(X / 2.3) * (1 + X / 20))
TRAINS = [
    {"axles": [100, 60, 80], "spacing": [1.5, 6], "uniform": 4},
    {"axles": [90, 50], "spacing": [2], "contact": 0.8},
    {"axles": [50] * 20, "spacing": [1.1] * 19, "uniform": 3, "clear": 1},
    {"axles": [90, 50], "spacing": [2], "at": 10},
    {"model": "LM71"},
    {"model": "SW/0"},
    {"model": "HL-93 truck"},
]
ROW = {"spans": 2, "pier": {"height": 5, "thickness": 3}}


def beam(traffic, **keys):
    return gs.build({"beam": {"spans": [10], **keys}, "traffic": traffic})


def moving_load(traffic):
    structure = beam(traffic, spans=[30])._study.structure
    return moving_load_of(structure.traffic, structure.units, ends=structure.ends)


def extremes(traffic):
    load = moving_load(traffic)
    return np.array([load.effect(WAVE, position) for position in worst_positions(load, WAVE)])


def test_a_simple_beam_has_the_extremes_of_the_loaded_stretch():
    envelope = beam({"axles": [100], "uniform": 6, "to": 3}, sections=[5]).solve()["envelope"]
    assert envelope["sections"][0]["M_max"] == approx(100 * 1.5 + 6 * 3 * 0.75)
    assert column(envelope["supports"], "V_max") == approx([100 + 18 * 0.85, 30 + 18 * 0.15])
    assert envelope["peaks"]["greatest"]["x_at_M"] == approx(3)


@pytest.mark.parametrize("traffic", TRAINS)
def test_every_search_agrees_with_stepping_and_puts_nothing_beyond_the_stretch(traffic):
    load = moving_load(traffic | {"from": 5.3, "to": 11.5})
    for sign, position in zip((1, -1), worst_positions(load, WAVE), strict=True):
        assert ((position.places >= 5.3) & (position.places <= 11.5)).all()
        assert load.effect(WAVE, position) == approx(stepped_extreme(X, WAVE.y, load, sign), rel=2e-4, abs=1e-6)


def test_the_table_of_sums_keeps_to_the_stretch_too():
    traffic = TRAINS[0] | {"from": 5.3, "to": 11.5}
    table = sum_table(moving_load(traffic), lambda _place: [WAVE], place_count=1)
    assert table.greatest(np.zeros(2, int), np.array([[1.0], [-1.0]])).ravel() == approx(extremes(traffic))


def test_a_stretch_over_the_whole_span_changes_nothing():
    traffic = {"axles": [90, 50], "spacing": [2], "contact": 0.8}
    whole = traffic | {"from": 0, "to": 30}
    assert (extremes(whole) == extremes(traffic)).all()
    assert beam(whole, spans=[30])._study.all_notes(Translator()) == []


@pytest.mark.parametrize("traffic", [{"axles": [100], "uniform": 5}, {"model": "HL-93 tandem"}])
def test_a_narrower_stretch_is_never_worse_for_loads_that_are_left_off_where_they_relieve(traffic):
    sizes = [np.abs(extremes(traffic | {"from": start, "to": 30 - start})) for start in (0, 4, 9, 13, 14.5)]
    assert (np.diff(sizes, axis=0) <= 1e-9).all()


def test_a_narrower_stretch_can_be_worse_for_a_rigid_train_whose_other_axle_would_relieve():
    rigid = {"axles": [100, 100], "spacing": [2.3 * np.pi]}
    assert extremes(rigid | {"from": 15, "to": 21})[0] == approx(100 * WAVE.y.max()) != approx(extremes(rigid)[0])


def test_an_axle_on_an_end_of_the_stretch_counts_whole_though_it_is_spread():
    envelope = beam({"axles": [100], "contact": 1, "from": 2, "to": 2.5}, sections=[]).solve()["envelope"]
    assert column(envelope["supports"], "V_max") == approx([80, 25])


def test_the_collapse_is_sought_with_an_axle_on_the_end_and_with_the_uniform_load_cut():
    def collapse(**keys):
        tables = {"limits": {}, "traffic": {"axles": [100, 70], "spacing": [2.2], **keys}}
        return masonry(tables=tables, span=10.0, rise=2.5, thickness=0.5).mechanism()

    assert collapse(**{"from": 6.3, "to": 8.9}).factor <= collapse(at=6.7).factor * (1 + 3e-5)
    near_crown = collapse(**{"from": 4.4, "to": 5.2, "uniform": 8})
    assert near_crown.axles == approx([4.4], abs=1e-5)
    assert near_crown.uniform[0][0] == approx(4.4)
    assert np.max(near_crown.uniform) <= 5.2


def test_the_checks_of_a_ring_name_the_stretch_and_keep_to_it():
    def model(**keys):
        return masonry(tables={"traffic": {"axles": [60], **keys}, "stresses": {"allowable": 4000, "tension": True}})

    kept = model(**{"from": 11})
    assert utilisations(kept) == approx(utilisations(model(at=11)))
    assert any("off its stretch, which lies right of x = 11 m" in each for each in verdict(kept)["not_checked"])


def test_in_a_viaduct_the_stretch_counts_along_the_row():
    traffic = {"axles": [60], "from": 16, "to": 20}
    row = ROW | {"spans": [{}, {"span": 10}], "loaded": 2}
    study = masonry(tables={"viaduct": row, "traffic": traffic})._study
    start = study.row_of_arches.row.arch_starts[1]
    assert study.row_of_arches.moving_load.kept_to == (16, 20)
    assert arch_moving_load(study.structure).kept_to == approx((16 - start, 20 - start))
    assert "That counts along the row. The arch alone stands for span 2." in study.all_notes(Translator())


def test_the_stretch_counts_from_a_measured_origin():
    points = [[100 + x, 50 + 4 * x * (20 - x) / 100] for x in range(0, 21, 2)]
    tables = {"traffic": {"axles": [100], "from": 103, "to": 104}}
    model = arch("three-hinged", tables=tables, points=points, origin="measured")
    assert model._study.moving_load.kept_to == approx((3, 4))
    assert "The traffic is kept to the stretch from x = 103 m to x = 104 m." in map(
        plain, model._study.all_notes(Translator())
    )


def test_on_a_suspension_bridge_the_uniform_load_is_cut():
    kept = suspension([], {"traffic": {"uniform": 2, "from": 20, "to": 30}}, sections=[25])
    loaded = suspension([{"from": 20, "to": 30, "down": 2}], sections=[25]).solve()["cases"]["dead"]
    assert kept._study._under_traffic.section_columns["M_max"] == approx(loaded["sections"][0]["M"])


def test_on_the_board_an_axle_that_is_pushed_off_the_stretch_carries_nothing(tmp_path):
    board = board_of(tmp_path, "[beam]\nspans = [10]\n[traffic]\naxles = [30, 10]\nspacing = [2]\nfrom = 4\nto = 5")
    press(board, "traffic-greatest")
    assert readings(board)["Reaction B"] == approx(30 * 0.4)
    for left_end, reaction in (("2.5", 10 * 0.45), ("7", 0)):
        board.type_in("train", 0, left_end)
        assert readings(board)["Reaction B"] == approx(reaction)


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"from": 6, "to": 4}, "traffic.to.*ends before it begins"),
        ({"to": 12.5}, "traffic.to.*lies off the structure. Give a value from 0 to 12"),
        ({"from": 12}, "traffic.from.*next to no room"),
        ({"from": 4, "to": 6, "at": 7}, "traffic.at.*bears on the traffic's stretch. Give an x from 4 to 6"),
    ],
)
def test_a_stretch_that_leaves_the_traffic_no_place_is_refused(keys, words):
    for tables in (masonry_tables(), {"beam": {"spans": [12]}}):
        with pytest.raises(gs.InputError, match=words):
            gs.build(tables | {"traffic": {"axles": [10], **keys}})


def test_the_best_form_refuses_uniform_traffic_on_a_stretch():
    with pytest.raises(gs.InputError, match=r"traffic\.to.*may stand anywhere"):
        masonry(tables={"traffic": {"uniform": 5, "to": 4}}, shape="thrust-line")


def test_the_check_agrees_where_the_stretch_ends_one_spacing_from_a_support():
    """The axle on the support gives the beam no shear, and a little short of it the other has left the stretch."""
    traffic = {"axles": [70, 80], "spacing": [1], "from": 7}
    results = gs.build({"beam": {"spans": [8], "sections": [8]}, "traffic": traffic}).solve()
    assert results["envelope"]["sections"][0]["Q_min"] == approx(-80)
    assert results["check"]["difference"] < 1e-4


def test_the_sweep_of_a_cracked_ring_stops_each_axle_on_either_side_of_an_end():
    model = masonry(tables={"traffic": {"axles": [60, 40], "spacing": [1.3], "from": 3.217}})
    sweep = Sweep(arch_moving_load(model._structure), InfluenceLine(np.array([0.0, 6, 12]), np.array([0.0, 1, 0])))
    axles = np.array([stop.x + stop.direction * stop.train.offsets for stop in sweep.stops(np.array([0.0, 6, 12]))])
    beyond_end = axles - 3.217
    for side in (-1, 1):
        assert ((side * beyond_end > 0) & (side * beyond_end < 1e-4)).any(axis=0).all()
