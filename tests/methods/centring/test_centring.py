"""The frames of the centring: closed forms, the same struts as a truss, and the verdict."""

import math
import re

import numpy as np
import pytest
from calculator import redo
from helpers import Sheet, arch, column, verdict
from pytest import approx

import graphostatics as gs
from graphostatics.api.options import plate_options_for
from graphostatics.drawing.translator import Translator
from graphostatics.results.record import as_plain
from graphostatics.studies.centring.frames import CentringFrames, frame_results

RING = {"shape": "circle", "span": 10.0, "rise": 5.0, "thickness": 0.5, "unit_weight": 20.0, "sections": [0.0]}
RADIUS = 4.75  # of the intrados
KING_POST = {"panels": 4, "feet": [[5, 0]], "struts": ["2-A", "2-B"], "ties": ["2-C"]}
SIZES = {
    "allowable": 7000,
    "lagging": {"width": 0.1, "depth": 0.05, "gap": 0.04},
    "rib": {"width": 0.15, "depth": 0.25},
    "strut_area": 0.01,
    "lowering": {"kind": "wedges", "area": 0.1, "allowable": 600},
}


def centred(ring=None, tables=None, **keys):
    return arch("fixed", [], {"centring": {"spacing": 1.5, **keys}, **(tables or {})}, **RING | (ring or {}))


def sizes_of(model):
    return model._study.topic(CentringFrames).sizes


def frame_of(model):
    """As in the results, without waiting for the rest of them."""
    return as_plain(frame_results(sizes_of(model)), Translator())


def by_name(bars):
    return {f"{bar['from']}-{bar['to']}": bar for bar in bars}


def test_the_load_on_a_joint_is_the_lever_rule_on_the_pressure_curve():
    """Dry stones press with γ·d·cos α. The share of a strip is its projection on the rib."""
    frame = frame_of(centred(panels=6, bays=2, friction_angle=0))
    half = math.pi / 12  # of the angle of a rib, whose middle lies at that angle from the crown
    integral_of_cosine = math.sin(2 * half)
    integral_of_projection = -math.sin(half) * (half - math.sin(2 * half) / 2)  # of cos α·sin(α − half)
    share = integral_of_cosine / 2 - integral_of_projection / (2 * math.sin(half))
    assert frame["joints"][2]["force"] == approx(2 * 20 * 0.5 * 1.5 * 5 * share, rel=1e-5)
    assert (frame["joints"][2]["x"], frame["joints"][2]["y"]) == approx((5, RADIUS))


def test_the_struts_of_a_fan_take_their_loads_whole():
    frame = frame_of(centred(panels=6, bays=2))
    loads = column(frame["joints"], "force")
    assert list(by_name(frame["struts"])) == ["1-C", "2-C", "3-C", "4-C", "5-C"]
    assert column(frame["struts"], "compression") == approx(loads)
    assert not column(frame["ribs"], "compression").any()
    angles = np.radians([-60, -30, 0, 30, 60])
    centre = frame["feet"][2]
    assert centre["down"] == approx(loads @ np.cos(angles))
    assert centre["sideways"] == approx(loads[3:] @ np.sin(angles[3:]))  # with one half built


def test_a_king_post_holds_down_the_crown_that_a_haunch_lifts():
    """Melan's Abb. 250, in a semicircle."""
    frame = frame_of(centred(**KING_POST))
    haunch, crown, _ = column(frame["joints"], "force")
    bars = by_name(frame["ribs"] + frame["struts"])
    slope = math.pi / 8
    in_ribs = haunch / (2 * math.sin(slope))
    in_main_strut = in_ribs * math.cos(slope) * math.sqrt(2)
    assert bars["A-1"]["compression"] == approx(in_ribs)
    assert bars["2-A"]["compression"] == approx(crown / math.sqrt(2) + in_main_strut)
    assert bars["2-C"]["tension"] == approx(2 * in_ribs * (math.sin(slope) + math.cos(slope)))
    assert frame["feet"][2]["up"] == approx(bars["2-C"]["tension"])


def test_without_it_the_error_names_the_movement():
    with pytest.raises(gs.InputError, match=r"cannot hold the load on joint 1: joint 1 s.*, joint 2 rises"):
        frame_of(centred(panels=4, struts=["2-A", "2-B"]))


def as_truss(frame, resolution):
    """The working bars alone. A joint whose forces lie in one line gets an idle bar to a further support."""
    working = np.flatnonzero(resolution.compressions)
    bars = [[frame.names[end] for end in frame.bars[bar][:2]] for bar in working]
    joints = {name: frame.points[frame.names.index(name)].tolist() for bar in bars for name in bar}
    supports = {name: "pin" for name in joints if name.isalpha()}
    if len(bars) == 1:
        name = frame.names[resolution.joint]
        joints["idle"] = (joints[name] + resolution.load[::-1] * (1, -1) / np.hypot(*resolution.load)).tolist()
        bars.append([name, "idle"])
        supports["idle"] = "pin"
    right, up = resolution.load.tolist()
    load = {"joint": frame.names[resolution.joint], "right": right, "down": -up}
    truss = gs.build({"truss": {"joints": joints, "bars": bars, "supports": supports}, "loads": [load]})
    return working, column(truss.solve()["cases"]["dead"]["bars"], "tension")[: len(working)]


@pytest.mark.parametrize(
    "keys",
    [
        KING_POST,
        {"panels": 4, "bays": 2},
        {"ring": {"shape": "parabola", "rise": 2.0}, "joints": [2, 4.5, 8], "feet": [[4, -1], [7, -0.5]]},
    ],
)
def test_each_set_of_working_struts_has_the_forces_of_a_truss(keys):
    forces = sizes_of(centred(**keys)).forces
    assert len(forces.resolutions) == 3
    for resolution in forces.resolutions:
        working, tensions = as_truss(forces.frame, resolution)
        assert resolution.compressions[working] == approx(-tensions)
        assert (resolution.compressions * forces.frame.senses >= 0).all()


def test_a_frame_in_which_no_polygon_closes_at_first():
    """The three joints make a rigid triangle on three bars."""
    bars = ["1-3", "2-C"]
    model = centred(
        {"rise": 3.0}, joints=[2, 4, 8], feet=[[7, -2]], struts=bars, ties=[*bars, "A-1", "1-2", "2-3", "3-B"]
    )
    forces = sizes_of(model).forces
    working, tensions = as_truss(forces.frame, forces.resolutions[0])
    assert len(working) == 6
    assert forces.resolutions[0].compressions[working] == approx(-tensions)


def test_made_up_frames_are_symmetric_and_their_feet_take_the_loads():
    random = np.random.default_rng(7)
    for _ in range(5):
        ring = {"shape": str(random.choice(["circle", "parabola", "ellipse"])), "rise": random.uniform(1.5, 4)}
        model = centred(ring, panels=int(random.integers(2, 9)), bays=int(random.integers(1, 5)))
        forces = sizes_of(model).forces
        assert forces.loads == approx(forces.loads[::-1])
        assert forces.on_feet.sum(axis=(0, 1)) == approx(forces.loads @ forces.frame.load_directions, abs=1e-9)
        down = column(frame_of(model)["feet"], "down")
        assert [*down[:2], *down[2:]] == approx([*down[1::-1], *down[:1:-1]])
        assert model._study.topic(CentringFrames).differences()["centring-frame"] < 1e-4


def test_melans_stresses_hold_in_any_units():
    keys = {"panels": 5, "lowering": {"kind": "sand-boxes"}}
    metric = frame_of(centred(**keys))
    ring = {"span": "10 m", "rise": "5 m", "thickness": "0.5 m", "unit_weight": "20 kN/m3"}
    imperial = frame_of(centred(ring, {"units": {"length": "ft", "force": "kip"}}, spacing="1.5 m", **keys))
    assert metric["allowable"] == approx(75 * 98.0665)
    assert imperial["lagging_depth"] * 0.3048 == approx(metric["lagging_depth"])
    assert column(imperial["ribs"], "depth") * 0.3048 == approx(column(metric["ribs"], "depth"))
    assert column(imperial["feet"], "area") * 0.3048**2 == approx(column(metric["feet"], "area"))


def test_joints_and_feet_count_from_the_users_origin():
    ring = {"points": [[100, 10], [105, 13], [110, 11]], "origin": "measured", "unit_weight": 20}
    frames = {"centring": {"spacing": 1, "joints": [103, 107], "feet": [[105, 9]]}}
    frame = arch("fixed", [], frames, **ring).solve()["centring"]["frame"]
    assert column(frame["joints"], "x") == approx([103, 107], abs=1e-4)
    assert (frame["feet"][2]["x"], frame["feet"][2]["y"]) == approx((105, 9))


@pytest.mark.parametrize("rib", [None, SIZES["rib"]])
def test_the_depth_that_a_rib_needs_uses_up_its_stress(rib):
    needed = frame_of(centred(**KING_POST, allowable=7000, **({"rib": rib} if rib else {})))["ribs"][1]
    area = (rib["width"] if rib else needed["depth"]) * needed["depth"]
    assert needed["compression"] / area + 6 * needed["M"] / (area * needed["depth"]) == approx(7000)


def test_each_check_follows_from_its_working():
    model = centred(**KING_POST, **SIZES)
    options = plate_options_for(model._study.structure, {})
    checks = {check.limit: check for check in model._study.topic(CentringFrames).checks(options.say)}
    assert list(checks) == ["lagging", "ribs", "struts", "lowering gear"]
    for check in checks.values():
        redo(check, check.working(options))
    frame = frame_of(model)
    assert checks["lagging"].utilisation == approx(0.75 * 10 * 1.4 * 1.5**2 / 0.05**2 / 7000)
    assert checks["lagging"].utilisation == approx((frame["lagging_depth"] / 0.05) ** 2)
    assert checks["struts"].utilisation == approx(column(frame["struts"], "area").max() / 0.01)
    assert checks["lowering gear"].utilisation == approx(column(frame["feet"], "down").max() / 0.1 / 600)


def test_the_worst_rib_governs_and_a_tie_counts_like_a_strut():
    model = centred(**KING_POST, **SIZES)
    frame = frame_of(model)
    checks = {check.limit: check for check in model._study.topic(CentringFrames).checks(Translator())}
    stresses = column(frame["ribs"], "compression") / (0.15 * 0.25) + 6 * column(frame["ribs"], "M") / (0.15 * 0.25**2)
    assert checks["ribs"].utilisation == approx(stresses.max() / 7000)
    tie = by_name(frame["struts"])["2-C"]
    assert tie["area"] == approx(tie["tension"] / 7000)
    assert not any(check.bears_traffic for check in checks.values())


def test_a_size_without_its_allowable_stress_is_not_checked():
    found = verdict(centred(panels=4, rib=SIZES["rib"], lowering=SIZES["lowering"]))
    assert [check["name"] for check in found["checks"] if check["part"] == "centring"] == ["centring, lowering gear"]
    keys = "centring.lagging, centring.allowable, centring.strut_area"
    assert f"The centring's lagging, ribs, struts: give {keys}." in found["not_checked"]


def test_a_sound_centring_does_not_vouch_for_the_bridge():
    traffic = {"traffic": {"model": "CS 454"}}
    study = centred({"inertia": 0.01}, traffic, panels=8, bays=2, allowable=7000, strut_area=0.04)._study
    found = study.verdict(Translator())
    assert [check.name for check in found.checks] == ["centring, struts"]
    assert found.rating is None
    assert (found.holds, found.headline) == (None, "Verdict: none, as the ring was not checked")


def warnings_of(model):
    return model._study.topic(CentringFrames).warnings(Translator())


def test_a_strut_beyond_eulers_load_draws_a_warning():
    """The post under the crown is as long as the radius. A square of the area F has the inertia F²/12."""
    load = frame_of(centred(panels=6, bays=2))["joints"][2]["force"]
    critical_area = math.sqrt(12 * load * RADIUS**2 / (math.pi**2 * 9.80665e6))
    assert warnings_of(centred(panels=6, bays=2, strut_area=1.01 * critical_area)) == []
    assert len(warnings_of(centred(panels=6, bays=2, strut_area=0.99 * critical_area))) == 1
    (warning,) = warnings_of(centred(panels=6, bays=2, strut_area=critical_area / 2))
    assert "strut 3–C buckles unless it is braced: it carries 4 times" in warning


def test_melans_limits_for_lagging_and_wedges_draw_warnings():
    def warnings(span, depth):
        ring = {"span": span, "measured": "intrados"}
        lagging = {"width": 0.2, "depth": depth}
        return warnings_of(centred(ring, panels=4, lagging=lagging, lowering={"kind": "wedges"}))

    assert warnings(20, "4 cm") == []
    assert len(warnings(20.1, "3.98 cm")) == 2
    of_lagging, of_wedges = warnings(21, "3.8 cm")
    assert "lagging is thinner" in of_lagging
    assert "wedges jolt" in of_wedges


@pytest.mark.parametrize(
    ("keys", "meant"),
    [
        ({"strut_area": 400}, "400 cm2"),
        ({"rib": {"width": 0.2, "depth": 34}}, "34 cm"),
        ({"lagging": {"width": 0.2, "depth": 8}}, "8 cm"),
        ({"lowering": {"kind": "screws", "area": 50}}, "50 cm2"),
    ],
)
def test_a_size_in_centimetres_draws_a_warning(keys, meant):
    (warning,) = centred(panels=4, **keys)._file.warnings
    assert f'Did you mean "{meant}"' in Translator().text(warning)


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({}, "the frames of the centring are not described"),
        ({"panels": 3, "joints": [5]}, "sets out the joints already"),
        ({"joints": [6, 4]}, "not in order"),
        ({"joints": [0.1]}, "does not lie between the springings"),
        ({"panels": 3, "feet": [[5, 4.9]]}, "does not stand under the ring"),
        ({"panels": 3, "feet": [[5, 0], [5, 0]]}, "C and D of the frame lie on one another"),
        ({"panels": 3, "struts": ["1-C"]}, 'no joint or foot "C"'),
        ({"panels": 3, "struts": ["1B"]}, "a bar has two ends"),
        ({"panels": 3, "struts": ["1-1"]}, "to itself"),
        ({"panels": 3, "ties": ["A-B"]}, "joins two feet"),
        ({"panels": 3, "struts": ["1-A"]}, "has this bar already"),
        ({"panels": 3, "ring": {"section": [[0, 0], [1, 0], [1, 1]]}}, "a section of its own"),
    ],
)
def test_bad_input(keys, message):
    with pytest.raises(gs.InputError, match=re.escape(message)):
        frame_of(centred(**keys))


def test_the_plate_has_a_polygon_for_each_joint_that_a_load_reaches():
    sheet = Sheet(centred(**KING_POST).plate("centring-frame").render())
    assert {"N₁ at 2", "N₃ at 2", "2–C"} <= set(sheet.texts)
    assert "allowable-stress rules of 1911" in " ".join(sheet.texts)
    assert sheet.faults() == []
