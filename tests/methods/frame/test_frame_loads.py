"""Frames under earth, temperature and traffic; a haunched beam; the closed box. Against closed forms."""

import numpy as np
import pytest
from helpers import column, dead, spread
from pytest import approx

import graphostatics as gs
from graphostatics.drawing.translator import Translator

L = 8.0
H = 4.0
SECTION = {"inertia": 0.01}
PORTAL = {"span": L, "height": H, "beam": SECTION, "posts": SECTION}
BOX = PORTAL | {"floor": SECTION}
SAND = {"unit_weight": 18, "friction_angle": 30}  # whose active coefficient is 1/3


def portal(supports, loads=(), tables=None, **keys):
    return gs.build({"frame": PORTAL | {"supports": supports, **keys}, "loads": list(loads), **(tables or {})})


def test_the_peak_under_a_triangular_load_is_found_between_the_sections():
    beam = dead(portal(["hinged", "roller"], [spread(0, L, [0, 9])]))["members"][1]
    assert (beam["M_max"], beam["x_at_M_max"]) == approx((L**2 / 3**0.5, L / 3**0.5), rel=1e-5)
    assert (beam["Q_max"], beam["Q_min"]) == approx((12, -24))


def test_earth_on_one_side_presses_with_a_third_of_its_weight():
    earth = SAND | {"side": "left", "level": 3, "width": 2, "surcharge": 6}
    results = portal(["hinged", "roller"], tables={"backfill": earth}).solve()
    assert list(results["cases"]) == ["earth_left", "surcharge_left"]
    assert results["backfill"] == [approx({"member": 1, "pressure_foot": 36, "pressure_top": 0, "surcharge": 4})]
    left, right = results["cases"]["earth_left"]["reactions"].values()
    assert (left["H"], right["V"]) == approx((-54, 54 * 1 / L))
    assert 'name earth_left in [cases] as "variable"' in " ".join(results["verdict"]["not_checked"])


def test_earth_goes_with_the_dead_load_even_if_it_is_variable_and_a_surcharge_with_the_traffic():
    tables = {"backfill": SAND | {"surcharge": 5}, "traffic": {"uniform": 1}, "cases": {"earth_right": "variable"}}
    frame = portal("hinged", [spread(0, L, 1)], tables | {"combinations": {"U": {"dead": 2, "traffic": 3}}})._structure
    factors = {name.strip("\0"): factor for name, factor in frame.factors("U").items()}
    assert factors == {
        "dead": 2,
        "earth_left": 2,
        "earth_right": 2,
        "traffic": 3,
        "surcharge_left": 3,
        "surcharge_right": 3,
    }
    assert frame.variable == ["earth_right", "surcharge_left", "surcharge_right"]


def test_earth_over_a_gabled_box_is_weighed_and_presses_on_the_gable_too():
    gable = {"points": [[0, 0], [0, 2], [2, 3], [4, 2], [4, 0]], "inertia": 0.01, "floor": SECTION}
    frame = gs.build({"frame": gable, "backfill": SAND | {"level": 4}})._study.structure
    assert frame.ground_pressure(frame.cases["dead"]) == approx((18 * 1.5, 18 * 1.5, 0))
    assert frame.ground_pressure(frame.cases["earth_left"]).friction == approx(-6 * (4**2 - 1**2) / 2 / 4)


def test_a_gradient_on_the_beam_alone_bends_it_against_the_posts():
    warm_top = {"member": 2, "gradient": 10}
    model = portal("hinged", [warm_top], beam=SECTION | {"depth": 0.5}, modulus=3e7, expansion=1e-5)
    kappa = 1 + 2 * H / (3 * L)
    assert dead(model)["reactions"]["left"]["H"] == approx(-3e7 * 0.01 * 1e-5 * 10 / 0.5 / (kappa * H), rel=1e-6)


@pytest.mark.parametrize(("law", "power"), [("linear", 1), ("parabolic", 2)])
def test_a_haunch_draws_the_moment_to_the_corners(law, power):
    x = (np.arange(4000) + 0.5) * L / 4000
    over_inertia = (1 + np.maximum(1 - np.minimum(x, L - x) / 2, 0) ** power) ** -3.0
    thrust = np.mean(x * (L - x) / 2 * over_inertia) / H / (over_inertia.mean() + 2 * H / (3 * L))
    model = portal("hinged", [spread(0, L, 1)], haunch={"length": 2, "inertia": 0.08, "law": law})
    assert approx(thrust, rel=1e-4) == model._study.thrust_lines["dead"].reactions().left.H


def test_a_box_takes_a_load_on_its_top_as_the_same_pressure_from_below():
    case = dead(gs.build({"frame": BOX, "loads": [spread(0, L, 6), spread(0, L, 2, member=4)]}))
    assert column(case["ground"], "pressure") == approx([8, 8])
    assert column(case["ends"], "M") == approx(-6 * L**2 / 12 / (1 + H / L), rel=1e-4)
    assert "reactions" not in case


@pytest.mark.parametrize(("x", "lifts"), [(L / 3, False), (L / 3 - 0.01, True)])
def test_a_box_is_warned_of_once_its_load_leaves_the_middle_third(x, lifts):
    study = gs.build({"frame": BOX, "loads": [{"x": x, "down": 10}]})._study
    assert any("pull on the floor" in warning for warning in study.warnings(Translator())) is lifts


@pytest.mark.parametrize(("share", "lifts"), [(0.99, False), (1.01, True)])
@pytest.mark.parametrize("x", [0, L])
@pytest.mark.parametrize("moves", [False, True])
def test_a_load_that_comes_and_goes_on_either_corner_lifts_a_box_of_twice_its_weight(moves, x, share, lifts):
    """It takes 2·P/l from the ground pressure at the far end."""
    force = share * L / 2
    tables = {"frame": BOX, "loads": [spread(0, L, 1)]}
    if moves:
        tables["traffic"] = {"axles": [force], "from": max(x - 1, 0), "to": min(x + 1, L)}
    else:
        tables["loads"].append({"case": "crane", "x": x, "down": force})
        tables["cases"] = {"crane": "variable"}
    warnings = gs.build(tables)._study.warnings(Translator())
    assert any("pull on the floor" in warning for warning in warnings) is lifts


def test_a_buried_box_says_what_is_not_checked_of_its_ground_and_its_earth():
    study = gs.build({"frame": BOX, "backfill": SAND | {"surcharge": 5}})._study
    assert [omission.subject for omission in study.omissions(Translator())] == [
        "the strength and the stability of the frame",
        "the ground's strength, sliding and buoyancy",
        "earth on one side only, or none where it relieves",
        "earth pressure at rest, and water",
        "the surcharge over the frame itself",
    ]


def test_the_lines_of_the_reactions_are_those_of_a_propped_cantilever():
    model = gs.build({"frame": {"points": [[2, 1], [10, 1]], "inertia": 1, "supports": ["roller", "fixed"]}})
    x = np.array([1.0, 3.0, 6.0])
    at_prop = (L - x) ** 2 * (2 * L + x) / (2 * L**3)
    assert model.influence_lines("V", [2, 10], 2 + x) == approx(np.array([at_prop, 1 - at_prop]), abs=1e-5)
    assert model.influence_line("M_foot", 10)(2 + x) == approx(at_prop * L - (L - x), abs=1e-4)
    for effect, place, words in (("V", 5, "Give 2 or 10"), ("M_foot", 2, "not fixed")):
        with pytest.raises(gs.InputError, match=words):
            model.influence_line(effect, place)


def test_the_envelopes_of_a_frame_on_a_roller_are_those_of_a_simple_beam():
    tables = {"traffic": {"axles": [10], "to": 3}, "combinations": {"U": {"dead": 2, "traffic": 3}}}
    results = portal(["hinged", "roller"], [spread(0, L, 1)], tables, sections=[2]).solve()
    alone = results["envelope"]
    assert (alone["members"][1]["M_max"], alone["members"][1]["x_at_M_max"]) == approx((10 * 3 * 5 / L, 3), rel=1e-5)
    assert column(alone["supports"], "V_max") == approx([10, 10 * 3 / L], rel=1e-5)
    assert alone["ends"][0]["N_max"] == approx(10)
    (section,) = results["envelopes"]["U"]["sections"]
    together = {"M_max": 12 + 45, "Q_at_M_max": 4 + 22.5, "Q_min": 4 - 7.5, "M_at_Q_min": 12 + 45, "M_min": 12}
    assert {key: section[key] for key in together} == approx(together, rel=1e-5)


def test_standing_loads_on_a_box_follow_its_lines_and_keep_within_its_envelope():
    loads = [{"case": f"at {x}", "x": x, "down": 10} for x in np.linspace(0, L, 9)]
    study = gs.build({"frame": BOX, "loads": loads, "traffic": {"axles": [10]}})._study
    stations = np.array([0.1, 0.25, 0.8, 0.9])  # in the post, in the beam over x = 2, and in the floor
    for row, effect in enumerate("MNQ"):
        standing = np.array([study.envelopes.under_case(load["case"], stations)[row] for load in loads])
        lines = [study.influence.at_section(effect, station)(np.linspace(0, L, 9)) for station in stations]
        assert 10 * np.transpose(lines) == approx(standing, abs=1e-4)
        greatest, least = study.envelopes.under_traffic(effect, stations).T
        assert (least - 1e-4 <= standing).all() and (standing <= greatest + 1e-4).all()
