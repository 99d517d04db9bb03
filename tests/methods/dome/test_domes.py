"""Domes by lunes and as membranes, against published values, closed forms and the laws of statics."""

import math

import numpy as np
import pytest
from helpers import PLATES, Sheet, checks, column, gallery_model, utilisations, verdict
from msgspec import structs
from pytest import approx

import graphostatics as gs
from graphostatics.methods.dome import limit_lines, membrane
from graphostatics.methods.dome.joint_demands import demands_of, least_demands
from graphostatics.methods.dome.thread import least_line
from graphostatics.studies.dome import study

pytestmark = pytest.mark.filterwarnings("error::graphostatics.GraphostaticsWarning")
HEMISPHERE = {"shape": "circle", "span": 20.0, "rise": 10.0, "thickness": 1.0, "unit_weight": 20.0}
SHELL = {"stresses": {"allowable_tension": 400.0}}
LANTERN = {"oculus": 4.0, "lantern": 600.0}


def dome(tables=None, **keys):
    return gs.build({"dome": HEMISPHERE | keys, **(tables or {})})


def random_keys(seed):
    rng = np.random.default_rng(seed)
    shape = ("circle", "pointed", "parabola", "ellipse", "catenary", "cone")[seed % 6]
    rise = {"circle": rng.uniform(3, 10), "pointed": rng.uniform(11, 18)}.get(shape, rng.uniform(8, 25))
    thickness = {"crown": rng.uniform(0.7, 1), "springing": rng.uniform(1, 1.6)}
    top = {"oculus": rng.uniform(2, 8), "lantern": rng.uniform(0, 500)} if seed >= 6 else {}
    return {"shape": shape, "rise": rise, "thickness": thickness, **top}


def test_a_hemisphere_needs_the_published_thickness_whatever_it_has():
    for thickness in (1.0, 0.2):
        limits = dome(thickness=thickness).solve()["limits"]
        assert limits["least_thickness"] == approx(0.4284, abs=5e-5)  # Nodargi and Bisegna
        assert limits["thickness_factor"] == approx(thickness / 0.4284, rel=1e-4)
        assert limits["fits"] == (thickness > 0.4284) == (limits["H_min"] is not None)
        hinges = limits["lines"]["thinnest"]["hinges"]
        assert [hinge["face"] for hinge in hinges] == ["extrados", "intrados", "extrados"]
        assert hinges[-1]["radius"] == approx(10 + 0.4284 / 2, abs=1e-4)


def test_the_membrane_of_a_hemisphere_and_its_true_weight():
    results = dome(SHELL).solve()
    forces = results["membrane"]
    cosines = np.cos(np.radians(column(forces["sections"], "angle")))
    assert column(forces["sections"], "meridian_force") == approx(200 / (1 + cosines), rel=1e-5)
    assert column(forces["sections"], "hoop_force") == approx(200 * (cosines - 1 / (1 + cosines)), abs=2e-3)
    assert column(forces["hoop_zeros"], "angle") == approx([math.degrees(math.acos((5**0.5 - 1) / 2))], abs=1e-3)
    assert (forces["H"], forces["V"]) == approx((0, 200), abs=1e-3)
    assert results["geometry"]["weight"] == approx(20 * math.tau / 3 * (10.5**3 - 9.5**3), rel=1e-5)
    assert "limits" not in results


def test_a_cone_is_compressed_throughout_and_may_be_as_thin_as_one_likes():
    results = dome(shape="cone", rise=7.5, thickness=0.2).solve()
    base = results["membrane"]["sections"][-1]
    assert base["meridian_force"] == approx(4 * 12.5 / (2 * 0.6))  # g·s / (2·sin φ)
    assert base["hoop_force"] == approx(4 * 10 * 0.8 / 0.6, rel=1e-5)  # g·r·cot φ
    assert results["membrane"]["ring_tension"] == approx(base["meridian_force"] * 0.8 * 10)
    assert results["membrane"]["hoop_zeros"] == []
    assert (results["limits"]["thickness_factor"], results["limits"]["least_thickness"]) == (None, 0)
    assert 0 < results["limits"]["H_min"] < results["membrane"]["H"]


def test_a_lantern_compresses_the_rim_and_adds_its_own_membrane_forces():
    forces = dome(SHELL, **LANTERN).solve()["membrane"]
    rim = math.asin(0.2)
    angles = np.radians(column(forces["sections"], "angle"))
    expected = (200 * (math.cos(rim) - np.cos(angles)) + 600 / (math.tau * 10)) / np.sin(angles) ** 2
    assert column(forces["sections"], "meridian_force") == approx(expected, rel=1e-5)
    assert forces["oculus_compression"] == approx(600 / math.tau / math.tan(rim))


def test_the_greatest_thrust_is_that_of_the_moments_about_the_foot():
    weight = 20 * (10.5**3 - 9.5**3) / 3
    moment = 20 * (10.5**4 - 9.5**4) / 4 * math.pi / 4
    assert dome()._study.lunes.greatest.thrust == approx((weight * 10.5 - moment) / 9.5, rel=1e-5)


@pytest.mark.parametrize("seed", [1, 4, 5, 6, 8, 9])
def test_a_limit_line_is_in_equilibrium_in_the_masonry_without_hoop_tension(seed):
    model = dome(**random_keys(seed))
    assert model.solve()["check"]["difference"] < 2e-4
    limits = model._study.lunes
    assert limits.least
    for line in filter(None, (limits.least, limits.greatest, limits.thinnest)):
        lune = line.lune
        hoop_forces = np.diff(line.thrusts, prepend=0.0)
        assert hoop_forces.min() > -1e-9
        heights = line.points[:, 1]
        levels = np.append(heights[0], (heights[:-1] + heights[1:]) / 2)
        of_hoops = np.cumsum(hoop_forces * levels) - line.thrusts * heights
        assert of_hoops == approx(lune.moments(line.points), abs=2e-3 * line.thrust * 10)
        for hinge in line.hinges:
            assert line.points[hinge.joint] == approx(getattr(lune, hinge.face)[hinge.joint], abs=1e-5)


def test_other_units_give_the_same_dome():
    limits = {"limits": {"friction": 0.6, "strength": "3 MPa"}}
    metric = dome(limits, **LANTERN)
    keys = {"span": "20 m", "rise": "10 m", "thickness": "1 m", "unit_weight": "20 kN/m3", "oculus": "4 m"}
    small = dome(limits | {"units": {"length": "mm", "force": "N"}}, lantern="600 kN", **keys)
    assert utilisations(small) == approx(utilisations(metric), rel=1e-6)
    assert small._study.lunes.least.thrust == approx(1000 * metric._study.lunes.least.thrust)


def test_a_heavier_lantern_never_helps_a_hemisphere():
    shares = [utilisations(dome(oculus=4.0, lantern=weight))["dome, thrust line"] for weight in (0, 500, 4000)]
    assert shares == sorted(shares)
    assert shares[0] < 1 < shares[-1]


def test_masonry_is_checked_by_lunes_unasked_and_a_shell_by_its_hoop_tension():
    assert verdict(dome(thickness=0.3))["holds"] is False
    shell = dome({"stresses": {"allowable_tension": 400.0, "allowable": 1000.0}}, thickness=0.1)
    assert utilisations(shell) == approx({"dome, compression": 0.2, "dome, tension": 0.5}, rel=1e-5)  # γ·R = 200
    assert "The dome once it has cracked: give [limits]." in verdict(shell)["not_checked"]
    assert not checks(dome(SHELL | {"limits": {}}, thickness=0.1))["dome, thrust line"]["holds"]


def test_a_dome_that_barely_stands_is_not_judged_by_its_membrane_stress():
    tables = {"limits": {"strength": 2000.0}, "stresses": {"allowable": 2000.0}}
    barely = utilisations(dome(tables, thickness=0.44))
    assert barely["dome, thrust line"] < 1 < barely["dome, crushing"] < barely["dome, compression"]
    fallen = utilisations(dome({"limits": {"friction": 0.6, "strength": 2000.0}}, thickness=0.3))
    assert fallen["dome, sliding"] == fallen["dome, crushing"] == math.inf
    flat = utilisations(dome(tables, rise=2.0, thickness=0.1))  # of radius 26, whose hoops are all compressed
    assert flat["dome, crushing"] == approx(20 * 26 / (1 + 24 / 26) / 2000, rel=0.01)


def test_the_check_of_the_thrust_line_is_the_published_thickness_over_the_real_one():
    assert utilisations(dome(thickness=0.8))["dome, thrust line"] == approx(0.4284 / 0.8, rel=2e-4)


@pytest.mark.parametrize(("eccentricity", "edge_over_mean"), [(0.1, 1 + 6 * 0.1), (0.3, 2 / (3 * 0.2))])
def test_the_base_joint_has_the_stresses_of_a_rectangle_without_tension(eccentricity, edge_over_mean):
    built = dome()._study
    lune = built.lunes.lune
    line = structs.replace(least_line(lune), points=lune.middle + 2 * eccentricity * (lune.extrados - lune.middle))
    demands = demands_of(built.structure.dome, line, built.membrane)
    mean = 20 * (10**2 + 1 / 12) / 10  # the weight of one radian over the area of its joint, which is 1 thick
    assert demands.edge_stress[-1] == approx(edge_over_mean * mean, rel=1e-4)
    assert demands.block_stress[-1] == approx(mean / (1 - 2 * eccentricity), rel=1e-4)


def test_the_thinnest_hemisphere_needs_the_friction_of_its_one_line():
    built = dome(thickness=0.42841)._study
    lune = built.lunes.lune
    line = least_line(lune)
    slips = np.arctan2(lune.weights, line.thrusts) - lune.stations * math.pi / 2
    demands = least_demands(built.structure.dome, lune, built.membrane, lambda demands: demands.friction.max())
    assert demands.friction.max() == approx(np.tan(np.abs(slips)).max(), rel=1e-3)
    assert demands.friction[-1] == approx(line.thrust / lune.weights[-1], rel=1e-3)
    assert not checks(dome({"limits": {"friction": 0.15}}))["dome, sliding"]["holds"]


@pytest.mark.parametrize(
    ("tables", "keys", "key"),
    [
        ({"limits": {"tilt": True}}, {}, "limits.tilt"),
        ({"stresses": {"tension": True}}, {}, "stresses.tension"),
        ({}, {"lantern": 100}, "dome.lantern"),
        ({}, {"oculus": 20}, "dome.oculus"),
        ({}, {"rise": 12}, "dome.rise"),
        ({}, {"radius": 12}, "dome.radius"),
        ({}, {"unit_weight": 0}, "dome.unit_weight"),
        ({}, {"thickness": 6}, "dome.thickness"),
        ({}, {"thickness": {"crown": 1, "law": "secant"}}, "dome.thickness.law"),
        ({}, {"shape": "ellipse", "rise": 2}, "dome.thickness"),
    ],
)
def test_what_a_dome_cannot_use_is_refused(tables, keys, key):
    with pytest.raises(gs.InputError) as refusal:
        dome(tables, **keys)
    assert refusal.value.key == key


def scaled(name):
    return lambda result: structs.replace(result, **{name: 1.01 * getattr(result, name)})


@pytest.mark.parametrize(
    ("plate", "module", "name", "change"),
    [
        ("lunes", limit_lines, "least_line", scaled("thrusts")),
        ("lunes", limit_lines, "greatest_line", scaled("thrusts")),
        ("lunes", study, "dome_limits", scaled("thickness_share")),
        ("membrane", study, "membrane_of", scaled("hoop_forces")),
        ("membrane", membrane, "_rings", lambda rings: (1.01 * rings[0], rings[1])),
    ],
)
def test_a_planted_error_is_seen(plate, module, name, change, monkeypatch):
    sound = getattr(module, name)
    monkeypatch.setattr(module, name, lambda *arguments: change(sound(*arguments)))
    with pytest.warns(gs.GraphostaticsWarning, match=f'on the plate "{plate}", the construction and the analytical'):
        dome().plate(plate)


@pytest.mark.parametrize("keys", [{"thickness": 0.2}, {"shape": "cone", "rise": 14.0}])
def test_the_lunes_of_a_dome_without_all_its_lines_are_drawn_cleanly(keys, tmp_path):
    dome(**keys).plate("lunes").save(tmp_path / "lunes.svg")
    assert Sheet((tmp_path / "lunes.svg").read_bytes()).faults() == []


def test_the_section_at_full_size_lies_about_its_axis():
    model = gallery_model(PLATES / "hemisphere.toml")
    (left, _), (right, _) = model.full_size()._figure.bounds
    assert (left, right) == approx((-10.45, 10.45))


def test_the_greatest_thrust_runs_level_out_of_a_thick_keystone():
    model = dome(shape="pointed", rise=8.0, radius=14.0, thickness={"crown": 1.5, "springing": 0.3})
    line = model._study.lunes.greatest
    assert line.thrusts == approx(line.thrust)
    assert line.points[:, 1].max() == approx(line.lune.intrados[:, 1].max(), abs=1e-3)
