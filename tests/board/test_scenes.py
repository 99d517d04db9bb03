"""What each kind of structure shows on the board, and what dragging does to it."""

import numpy as np
import pytest
from boards import board_of, choose, drag, press, readings, starter_text
from helpers import Sheet, starter
from pytest import approx

import graphostatics as gs
from graphostatics.board import jobs
from graphostatics.board.scenes import SCENES
from graphostatics.studies import KINDS

RING = """
[arch]
supports = "fixed"
shape = "circle"
span = 10
rise = 3
thickness = 0.5
unit_weight = 20
"""
CART = 'loads = [{ case = "cart", x = 3, down = 20 }]\n'


def saved(board):
    board.save()
    return gs.load(board.document.path)


def own_line(tmp_path, text):
    board = board_of(tmp_path, text)
    choose(board, "line", "your own")
    return board


def red_joints(board):
    return board.picture.layers["symbols"].count('stroke="#b3201a" stroke-width="1"')


def test_every_kind_has_a_scene():
    assert SCENES.keys() == KINDS.keys()


@pytest.mark.parametrize("kind", [*KINDS, "viaduct"])
def test_every_handle_follows_the_hand_and_changes_the_drawing(kind, tmp_path):
    board = board_of(tmp_path, kind)
    at_rest = board.picture

    def place(picture, name):
        return next(np.array(each["place"]) for each in picture.for_page({})["handles"] if each["name"] == name)

    for handle in at_rest.scene.handles:
        if not handle.is_rounded:  # it jumps from joint to joint
            continue
        gone = []
        for by in ((-3.0, 0.0), (3.0, 0.0), (0.0, 3.0)):
            board.drag(handle.name, np.array(by))
            if board.moving:
                assert "labels" not in board.moving.layers
                assert board.moving.layers != {name: at_rest.layers.get(name) for name in board.moving.layers}
                gone.append((place(board.moving, handle.name) - place(at_rest, handle.name)) * (1, -1) @ by / 9)
                if gone[-1] > 0.6:
                    break
        assert 0.45 < max(gone) < 1.2, handle.name
    assert board.picture is at_rest
    assert Sheet(jobs.plate(board.state, "board", "svg")).faults() == []


def test_a_drag_sends_only_the_layers_that_move(tmp_path):
    board = board_of(tmp_path, "arch")
    board.drag("load-1", np.array([5.0, 0.0]))
    known = {layer["name"]: layer["checksum"] for layer in board.moving.for_page({})["layers"]}
    board.drag("load-1", np.array([10.0, 0.0]))
    sent = {layer["name"] for layer in board.moving.for_page(known)["layers"] if layer["svg"]}
    assert {"thrust-line", "rays", "strings", "loads"} <= sent
    assert sent.isdisjoint({"structure", "kern", "defs", "notes", "labels"})


def test_a_three_hinged_arch_has_its_closed_form_wherever_load_and_crown_are(tmp_path):
    board = board_of(tmp_path, CART + RING.replace("fixed", "three-hinged").replace("unit_weight = 20", ""))
    drag(board, "load-1", right=1.0)
    drag(board, "crown", up=-1.0)
    drag(board, "springing-left", right=-1.0)
    assert board.state.changes == {("loads", 1, "x"): 4, ("arch", "rise"): 2, ("arch", "span"): 12}
    assert readings(board)["H left"] == approx(20 * 4 / (2 * 2))
    assert readings(board)["V right"] == approx(20 * 4 / 12)


def test_values_keep_their_units_and_can_be_typed_in_any(tmp_path):
    board = board_of(tmp_path, RING.replace("0.5", '"500 mm"').replace("rise = 3", 'rise = "10 ft"'))
    drag(board, "crown", up=0.3048)
    board.type_in("thickness-ring", 0, "0.62 m")
    assert board.state.changes == {("arch", "rise"): "11 ft", ("arch", "thickness"): "620 mm"}
    board.type_in("thickness-ring", 0, "500")
    assert list(board.state.changes) == [("arch", "rise")]


@pytest.mark.parametrize(("measured", "gain"), [("axis", 2), ("intrados", 1), ("extrados", -1)])
def test_the_free_face_sets_the_thickness(measured, gain, tmp_path):
    board = board_of(tmp_path, RING.replace("0.5", "{ crown = 0.5, springing = 0.7 }") + f'measured = "{measured}"')
    drag(board, "thickness-crown", up=0.1)
    assert board.state.changes == {("arch", "thickness", "crown"): approx(0.5 + 0.1 * gain)}


def test_what_stands_at_an_end_or_the_middle_follows_the_span(tmp_path):
    loads = "loads = [{ from = 5, to = 10, down = 4 }, { x = 2, down = 9 }]\n"
    board = board_of(tmp_path, loads + RING + "sections = [0, 3, 10]")
    board.type_in("springing-right", 0, "8")
    assert board.state.changes == {
        ("arch", "span"): 8,
        ("loads", 1, "from"): 4,
        ("loads", 1, "to"): 8,
        ("arch", "sections", 3): 8,
    }


def test_the_middle_and_the_end_catch_no_load_as_they_pass_it(tmp_path):
    board = board_of(tmp_path, 'loads = [{ x = 4, down = 9 }, { x = "500 cm", down = 9 }, { x = 8, down = 9 }]' + RING)
    for span in ("8", "16", "12"):
        board.type_in("springing-right", 0, span)
    assert board.state.changes == {("arch", "span"): 12, ("loads", 2, "x"): "600 cm"}


def test_a_load_to_the_end_of_the_axis_follows_the_thickness(tmp_path):
    ring = RING + 'measured = "intrados"\n'
    end = board_of(tmp_path, ring).picture.model._structure.span
    board = board_of(tmp_path, f"loads = [{{ from = 0, to = {end}, down = 4 }}]\n" + ring)
    board.type_in("thickness-ring", 0, "0.3")
    assert board.state.changes["loads", 1, "to"] == approx(saved(board).solve()["geometry"]["span"], rel=1e-9)


def test_a_surveyed_point_moves_in_the_site_s_coordinates(tmp_path):
    ring = '[arch]\nsupports = "fixed"\norigin = "measured"\nthickness = 0.5\nunit_weight = 20\n'
    board = board_of(tmp_path, ring + "points = [[110, 5], [105, 8], [100, 5]]")
    drag(board, "point-2", right=1.0, up=-1.0)
    assert board.state.changes == {("arch", "points", 2, 1): 106, ("arch", "points", 2, 2): 7}


def test_what_stands_in_other_files_is_shown_but_not_dragged(tmp_path):
    (tmp_path / "ring.csv").write_text("x,y\n0,0\n5,3\n10,0\n")
    (tmp_path / "loads.csv").write_text("x,down\n2,10\n4,10\n")
    text = (
        'loads = ["loads.csv", { x = 6, down = 30 }]\n[arch]\nsupports = "fixed"\npoints = "ring.csv"\nthickness = 0.5'
    )
    board = board_of(tmp_path, text)
    assert [handle.name for handle in board.picture.scene.handles] == [
        "load-2",
        "load-2-size",
        "thickness-ring",
        "section",
    ]
    assert sum("other file" in note for note in board.picture.scene.notes) == 2
    drag(board, "load-2", right=1.0)
    assert readings(board)["H left"] == approx(saved(board).solve()["cases"]["dead"]["reactions"]["left"]["H"])
    assert board.document.path.read_text() == text.replace("x = 6", "x = 7")


def test_an_impossible_shape_keeps_the_last_good_drawing(tmp_path):
    board = board_of(tmp_path, RING)
    millimetres = board.picture.layout.placements["arch"].factors
    board.drag("crown", millimetres * (0, 1.5))
    last_good = board.moving
    with pytest.raises(gs.InputError, match="overhangs"):
        board.drag("crown", millimetres * (0, 4))
    assert board.moving is last_good
    with pytest.raises(gs.InputError, match="overhangs"):
        board.drop("crown", millimetres * (0, 4))
    assert board.state.changes == {("arch", "rise"): 4.5}
    with pytest.raises(gs.InputError, match="Crown, rise: this is not a number"):
        board.type_in("crown", 0, "high")
    assert board.state.changes == {("arch", "rise"): 4.5}


def test_a_springing_cannot_leave_its_abutment(tmp_path):
    abutment = '[abutment]\nside = "right"\noutline = [[13, -2], [9.5, -2], [9.5, 0], [13, 0]]'
    board = board_of(tmp_path, RING + 'origin = "measured"\n' + abutment)
    with pytest.raises(gs.InputError, match="does not reach the springing"):
        board.type_in("springing-right", 0, "8")
    assert not board.state.changes


def test_a_pushed_train_is_not_saved_since_the_verdict_would_cover_it_alone(tmp_path):
    board = board_of(tmp_path, "[beam]\nspans = [10]\n[traffic]\naxles = [30, 10]\nspacing = [2]")
    board.type_in("train", 0, "4")
    assert readings(board)["Reaction B"] == approx((30 * 4 + 10 * 6) / 10)
    drag(board, "train", right=5.0)
    assert readings(board)["Reaction B"] == approx(30 * 9 / 10)
    assert board.is_saved


def test_a_train_that_stands_still_in_the_file_is_saved(tmp_path):
    board = board_of(tmp_path, "[beam]\nspans = [10]\n[traffic]\naxles = [30]\nat = 4")
    drag(board, "train", right=2.0)
    assert board.state.changes == {("traffic", "at"): 6}
    assert readings(board)["Reaction B"] == approx(18)
    press(board, "traffic-greatest")
    assert "holds the train in its place" in board.state.view.remark


@pytest.mark.parametrize("kind", ["arch", "beam"])
def test_the_buttons_place_the_traffic_as_the_envelope_does(kind, tmp_path):
    board = board_of(tmp_path, kind)
    section = starter(kind).solve()["envelope"]["sections"][4]
    board.type_in("section", 0, repr(section["x"]))
    choose(board, "loads", "dead")
    without = readings(board)["M at E"]
    for action, key in (("traffic-greatest", "M_max"), ("traffic-least", "M_min")):
        press(board, action)
        assert readings(board)["M at E"] - without == approx(section[key], rel=1e-3)


def test_a_beam_s_pole_changes_its_funicular_but_no_force(tmp_path):
    board = board_of(tmp_path, "beam")
    before = board.picture
    drag(board, "pole", right=40.0, up=30.0)
    assert board.picture.layers["strings"] != before.layers["strings"]
    assert board.picture.scene.readings == before.scene.readings
    sides = Sheet(jobs.plate(board.state, "board", "svg")).segments("strings")
    assert sides[1:, 0] == approx(sides[:-1, 1], abs=2e-3)  # the spans' funiculars join


def test_a_frame_s_trial_pole_is_called_one(tmp_path):
    board = board_of(tmp_path, "frame")
    choose(board, "loads", "dead")
    assert readings(board)["H left"] == approx(20 * 10**2 / (4 * 5 * 5), rel=1e-4)
    board.type_in("pole", 0, "0")
    assert readings(board)["M at E"] == approx(20 * 2.5 * 7.5 / 2)  # that of a simple beam
    assert "feet would have to move" in board.picture.scene.outcome[0]
    press(board, "elastic-pole")
    assert board.picture.scene.outcome is None


def test_a_truss_s_load_goes_from_joint_to_joint_and_swings(tmp_path):
    board = board_of(tmp_path, "truss")
    board.nudge("load-1", np.array([0.0, 0.5]))
    board.drop("load-2-size", np.array([12.0, 0.0]))
    assert board.state.changes["loads", 1, "joint"] == "D"
    assert board.state.changes["loads", 2, "right"] < 0
    assert readings(board)["Tension BD"] == 0


def test_two_given_points_leave_the_pole_its_distance(tmp_path):
    board = board_of(
        tmp_path, "loads = [{ x = 4, down = 40 }]\n[forces]\nthrough = [[0, 0], [8, 0]]\npole_distance = 20"
    )
    drag(board, "pole", right=-20.0, up=7.0)
    assert saved(board).solve()["corners"] == [{"x": 4, "y": approx(40 * 8 / 4 / 40)}]


def test_a_wall_and_a_dome_read_as_their_saved_files_do(tmp_path):
    board = board_of(tmp_path, "wall")
    drag(board, "base", right=-0.5)
    drag(board, "back", up=0.5)
    assert readings(board)["Eccentricity"] == approx(saved(board).solve()["stability"]["base"]["dead"]["eccentricity"])
    assert board.picture.scene.outcome is None
    board.type_in("base", 0, "0.9")
    assert "tipping" in board.picture.scene.outcome[0]
    assert ("Greatest pressure", "no bound") in [(each.label, each.text) for each in board.picture.scene.readings]
    board = board_of(tmp_path, "dome")
    drag(board, "crown", up=1.0)
    assert readings(board)["Least H"] == approx(saved(board).solve()["limits"]["H_min"])


def test_the_loaded_span_of_a_viaduct_has_the_handles_and_its_own_keys(tmp_path):
    board = board_of(tmp_path, starter_text("viaduct").replace("spans = 3", "spans = [{}, { rise = 4.0 }, {}]"))
    drag(board, "crown", up=-0.5)
    assert board.state.changes == {("viaduct", "spans", 2, "rise"): 3.5}
    choose(board, "traffic", "off")
    assert readings(board)["H left"] == approx(-saved(board).thrust_line("dead", span=2).pole[0])


def test_a_viaduct_names_each_span_that_its_line_leaves(tmp_path):
    board = board_of(tmp_path, starter_text("viaduct").replace("uniform = 20.0", "axles = [900]\nat = 4"))
    text, is_good = board.picture.scene.outcome
    assert text.startswith("The elastic line leaves the ring in span 1") and not is_good


def test_the_own_line_passes_its_three_points_and_its_pole_keeps_the_middle_one(tmp_path):
    board = own_line(tmp_path, "loads = [{ from = 0, to = 10, down = 12 }]\n" + RING.replace("unit_weight = 20", ""))
    assert readings(board)["H left"] == approx(12 * 10**2 / (8 * 3))
    board.type_in("line-middle", 1, "0.2")
    assert readings(board)["H left"] == approx(12 * 10**2 / (8 * 3.2))
    board.type_in("pole", 0, "50")
    assert readings(board)["H left"] == approx(50)
    assert readings(board)["M left"] == approx(50 * 3.2 - 12 * 10**2 / 8)


def test_a_two_hinged_arch_keeps_the_own_line_in_its_hinges(tmp_path):
    board = own_line(tmp_path, CART + RING.replace("fixed", "two-hinged"))
    assert not {"line-left", "line-right"} & {handle.name for handle in board.picture.scene.handles}
    vertical = readings(board)["V left"]
    board.type_in("pole", 0, "60")
    assert (readings(board)["H left"], readings(board)["V left"]) == approx((60, vertical))


@pytest.mark.parametrize("kind", ["arch", "assessment"])
def test_the_buttons_reach_the_limits_of_the_results_and_a_step_beyond_turns_joints_red(kind, tmp_path):
    model = starter(kind)
    board = own_line(tmp_path, kind)
    choose(board, "loads", "dead")
    choose(board, "traffic", "off")
    for action, beyond in (("least", 0.99), ("greatest", 1.01)):
        press(board, action)
        thrust = -getattr(model.limit_lines(), action).pole[0]
        assert readings(board)["H left"] == approx(thrust, rel=1e-6)
        assert not red_joints(board)
        board.type_in("pole", 0, repr(beyond * float(thrust)))
        assert red_joints(board)
        assert not board.picture.scene.outcome[1]

    press(board, "collapse")
    mechanism = model.mechanism()
    assert board.state.view.factor == approx(mechanism.factor, rel=1e-6)
    assert readings(board)["H left"] == approx(-mechanism.lines[0].pole[0], rel=1e-4)
    assert not red_joints(board)
    board.type_in("factor", 0, repr(1.02 * mechanism.factor))
    assert red_joints(board)


def test_a_case_is_raised_where_it_stands_as_a_standing_axle_is(tmp_path):
    board = own_line(tmp_path, CART + RING)
    press(board, "collapse")
    factor = board.state.view.factor
    board = board_of(tmp_path, RING + "[traffic]\naxles = [20]\nat = 3")
    assert factor == approx(board.picture.model.mechanism().factor, rel=1e-6)


@pytest.mark.parametrize("traffic", ["on", "off"])
def test_the_factor_at_collapse_multiplies_the_combination_s_own(traffic, tmp_path):
    text = RING + "[traffic]\naxles = [10]\nat = 3\n[combinations]\nuls = { dead = 1, traffic = 9 }"
    board = own_line(tmp_path, text)
    choose(board, "loads", "uls")
    choose(board, "traffic", traffic)
    press(board, "collapse")
    mechanism = board.picture.model.mechanism()
    factor = board.state.view.factor
    assert 9 * factor == approx(mechanism.factor) and factor < 1
    assert readings(board)["H left"] == approx(-mechanism.lines[0].pole[0], rel=1e-4)
    assert f"a factor of {factor:.3f} on 9 traffic, with the train at traffic.at" in board.state.view.remark
    assert "uls" not in board.picture.scene.figures[0].caption
    assert not board.picture.scene.outcome[1]


def test_a_line_under_a_part_of_the_load_is_no_good_news(tmp_path):
    board = own_line(tmp_path, CART.replace("20", "200") + RING)
    press(board, "collapse")
    board.type_in("thickness-ring", 0, "0.55")
    press(board, "least")
    text, is_good = board.picture.scene.outcome
    assert text.startswith("The line stays in the ring, but under only 0.") and not is_good
    choose(board, "loads", "cart alone")
    with pytest.raises(gs.InputError, match="no standing load"):
        press(board, "collapse")


def test_a_collapse_says_if_a_joint_slides_first(tmp_path):
    for friction, slides in ((0.2, True), (0.9, False)):
        board = own_line(tmp_path, CART + RING + f"[limits]\nfriction = {friction}")
        press(board, "collapse")
        assert ("slides first" in board.state.view.remark) == slides


def test_the_fill_s_resistance_is_dropped_when_the_structure_changes(tmp_path):
    board = own_line(tmp_path, "assessment")
    choose(board, "traffic", "off")
    press(board, "greatest")
    assert "with the fill's resistance" in board.picture.scene.figures[0].caption
    board.nudge(board.picture.scene.handles[-1].name, np.array([0.0, 1.0]))
    assert board.state.changes and "resistance" not in board.picture.scene.figures[0].caption


def test_a_line_in_the_ring_is_no_good_news_if_the_stone_crushes_or_slides(tmp_path):
    for limits, words in (("", "stays in the ring."), ("strength = 150", "crushes"), ("friction = 0.05", "slides")):
        text, is_good = own_line(tmp_path, RING + "[limits]\n" + limits).picture.scene.outcome
        assert words in text
        assert is_good == (not limits)


def test_a_viaduct_collapses_as_a_whole(tmp_path):
    text = starter_text("viaduct").replace("spans = 3", "spans = 2").replace("uniform = 20.0", "axles = [100]\nat = 7")
    board = own_line(tmp_path, text)
    press(board, "collapse")
    assert board.state.view.factor == approx(board.picture.model.mechanism().factor)
    assert board.picture.scene.figures[0].caption.startswith("The row at collapse")


def test_a_row_that_collapses_under_a_part_of_its_load_says_so(tmp_path):
    text = starter_text("viaduct").replace("spans = 3", "spans = 2").replace("uniform = 20.0", "axles = [900]\nat = 7")
    board = own_line(tmp_path, text)
    press(board, "collapse")
    words, is_good = board.picture.scene.outcome
    assert words.startswith("The row carries only 0.") and not is_good


def test_a_hemisphere_says_when_it_is_too_thin(tmp_path):
    """It needs 4.3 % of its radius."""
    board = board_of(tmp_path, '[dome]\nshape = "circle"\nspan = 20\nrise = 10\nthickness = 0.44\nunit_weight = 20')
    assert board.picture.scene.outcome == ("A thrust line fits in the dome.", True)
    board.type_in("thickness-ring", 0, "0.42")
    assert board.picture.scene.outcome == ("No thrust line fits in the dome.", False)


def test_a_suspension_bridge_says_when_its_hangers_would_push(tmp_path):
    board = board_of(tmp_path, "suspension")
    assert board.picture.scene.outcome is None
    board.type_in("load-1-size", 0, "-100")
    words, is_good = board.picture.scene.outcome
    assert "hangers would have to push" in words and not is_good


def test_a_ring_that_takes_tension_has_no_line_of_one_s_own(tmp_path):
    board = board_of(tmp_path, RING + "[stresses]\ntension = true")
    assert "line" not in [choice.name for choice in board.picture.scene.choices]


def test_a_couple_and_each_end_of_a_varying_load_can_be_dragged(tmp_path):
    loads = 'loads = [{ x = 3, moment = 20 }, { from = 4, to = 9, down = [0, "8 kN/m"] }]\n'
    board = board_of(tmp_path, loads + RING)
    drag(board, "load-1", right=-1)
    drag(board, "load-1-moment", right=0.3)
    drag(board, "load-2-size-from", up=0.1)
    couple, varying = saved(board)._structure.loads
    assert (couple.x, couple.down) == (approx(2, abs=0.02), None)
    assert couple.moment > 20
    assert varying.down[0] > 0
    assert varying.down[1] == 8
