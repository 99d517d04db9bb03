"""Limit thrust lines, collapse, the best form and the centring."""

import math

import numpy as np
import pytest
from helpers import Sheet, arch, column, dead, spread
from pytest import approx

from graphostatics.methods.masonry.linear_program import ThrustLineProgram

RING = {"shape": "circle", "span": 10.0, "rise": 5.0, "unit_weight": 20.0}
SEGMENT = {"shape": "circle", "span": 10.0, "rise": 2.5, "thickness": 0.45, "unit_weight": 22.0}
FILL = {"depth": 0.4, "unit_weight": 18.0}


def limits(*arguments, more=None, keys=None, **arch_keys):
    model = arch(*arguments, tables={"limits": keys or {}, **(more or {})}, **arch_keys)
    results = model.solve()
    assert results["check"]["difference"] < 2e-4
    return results["limits"], model


def test_the_least_semicircle_is_milankovitch_s():
    found, _ = limits(thickness=0.5374, **RING)
    assert found["least_thickness"] / 5 == approx(0.10748, abs=1e-5)
    angles = [math.degrees(math.atan2(each["x"] - 5, each["y"])) for each in found["lines"]["thinnest"]["hinges"]]
    assert angles == approx([-90, -54.5, 0, 54.5, 90], abs=0.1)
    assert found["H_min"] == approx(found["H_max"], rel=1e-3)


def test_the_least_thrust_is_the_greatest_that_any_haunch_hinge_asks_for():
    inner = 4.625
    outer = 5.375
    angles = np.linspace(0.1, 1.5, 5000)
    weights = 20 * (outer**2 - inner**2) / 2 * angles
    moments = 20 * (outer**3 - inner**3) / 3 * (1 - np.cos(angles))
    thrusts = (weights * inner * np.sin(angles) - moments) / (outer - inner * np.cos(angles))
    for divisions in (4, 31):
        assert limits(thickness=0.75, divisions=divisions, **RING)[0]["H_min"] == approx(thrusts.max(), rel=1e-5)


@pytest.mark.parametrize(
    ("keys", "words", "empty"),
    [
        ({"thickness": 0.3, **RING}, "No thrust line fits", "H_min"),
        ({"rise": 0.4, "thickness": 1.0, "unit_weight": 20}, "The thrust has no upper limit", "H_max"),
        ({"loads": [spread(0, 20, 5.0)]}, "the axis is a thrust line", "thickness_factor"),
        ({"loads": [spread(0, 20, -5.0)], "thickness": 0.2}, "No thrust line fits", "least_thickness"),
    ],
)
@pytest.mark.filterwarnings("ignore:.*snap through")
def test_no_line_and_no_limit_are_results(keys, words, empty):
    found, model = limits(more={"traffic": {"axles": [10]}}, **keys)
    assert found[empty] is None
    assert words in " ".join(found["verdicts"])
    for name in ("limits", "collapse"):
        assert Sheet(model.plate(name).render()).faults() == []


def test_built_hinges_leave_one_line():
    found, model = limits("three-hinged", **SEGMENT)
    assert [found["H_min"], found["H_max"]] == approx([dead(model)["reactions"]["left"]["H"]] * 2, rel=1e-5)


def test_sliding():
    needed = limits(thickness=0.5374, **RING)[0]["lines"]["thinnest"]["friction_needed"]
    assert needed == approx(0.396, abs=0.001)  # H over half the weight, at the springing
    assert [
        limits(thickness=0.54, keys={"friction": mu}, **RING)[0]["stands_with_friction"] for mu in (0.38, 0.41)
    ] == [False, True]


def sinking(hinges, x):
    """Of the mechanism, under each x of the axis. Its three blocks turn about A, an instant centre, and D."""
    points = np.array([(each["x"], each["y"]) for each in hinges])
    turns = np.linalg.svd(np.vstack([np.ones(4), points.T]))[2][-1]
    normals = np.array([5.0, -3.75])  # all the joints pass through the circle's centre
    passed = np.arctan2(*(points - normals).T)[:, None] < x[0] - 1e-7
    return (turns[:, None] * passed * (x[1] - points[:, :1])).sum(axis=0)


def test_the_collapse_factor_is_that_of_virtual_work_on_its_own_mechanism():
    found = limits(more={"traffic": {"axles": [10.0]}}, **SEGMENT)[0]["collapse"]
    assert [each["face"] for each in found["hinges"]] in (["intrados", "extrados"] * 2, ["extrados", "intrados"] * 2)
    half = math.asin(0.8)
    (load,) = found["axles"]
    angles = (np.arange(20_000) + 0.5) / 10_000 * half - half
    weights = (
        22
        * 0.45
        * 6.25
        * half
        / 10_000
        * sinking(found["hinges"], (angles, 5 + (6.25 + 0.45**2 / 75) * np.sin(angles)))
    )
    at = math.asin((load - 5) / 6.25)
    under = max(
        (sinking(found["hinges"], (np.array([at + side]), np.array([load])))[0] for side in (-1e-5, 1e-5)), key=abs
    )
    assert found["factor"] == approx(-weights.sum() / (10 * under), rel=1e-3)


@pytest.mark.parametrize(
    "traffic", [{"axles": [20.0, 8.0], "spacing": [1.5]}, {"uniform": 5.0}, {"uniform": 3.0, "axles": [15.0]}]
)
def test_no_other_position_collapses_the_arch_sooner(traffic):
    factor = limits(more={"traffic": traffic, "fill": FILL}, **SEGMENT)[0]["collapse"]["factor"]

    def fits(share, x):
        axles = zip((x, x - 1.5), traffic.get("axles", ()), strict=False)
        loads = [{"x": at, "down": share * factor * size} for at, size in axles if at >= 0]
        loads += [spread(0, x + 1.5, share * factor * traffic["uniform"])] if "uniform" in traffic else []
        bridge = arch(loads=loads, tables={"fill": FILL}, **SEGMENT)._structure
        return ThrustLineProgram.of_ring(bridge, bridge.cases["dead"]).fits()

    places = np.linspace(1.6, 4.4, 8)
    assert all(fits(0.995, x) for x in places)
    assert not all(fits(1.1, x) for x in places)


def test_the_best_form_has_no_moment_and_lies_between_melan_s_approximations():
    tables = {"fill": {"depth": 0.5, "unit_weight": 1.8}, "traffic": {"uniform": 1.0}, "units": {"force": "t"}}
    keys = {"shape": "thrust-line", "rise": 5.0, "thickness": {"crown": 0.5, "law": "secant"}, "unit_weight": 2.4}
    results = arch(
        "three-hinged",
        [spread(0, 20, 0.5, case="half")],
        tables | {"combinations": {"mean": {"dead": 1, "half": 1}}},
        **keys,
    ).solve()
    assert 37.62 < results["form"]["H"] < 40.83
    assert np.abs(column(results["cases"]["mean"]["sections"], "eccentricity")).max() < 1e-4
    assert 0.909 < 5 - results["form"]["setting_out"][4]["y"] < 1.0


def test_the_best_form_of_plain_loads_is_the_known_curve():
    def heights(loads=(), **keys):
        rows = arch("fixed", loads, shape="thrust-line", **keys).solve()["form"]["setting_out"]
        return column(rows, "x"), column(rows, "y")

    x, y = heights([spread(0, 20, 3.0)])
    assert y == approx(0.04 * x * (20 - x), abs=1e-4)
    x, y = heights([{"x": 5, "down": 10}, {"x": 15, "down": 10}])
    assert y == approx(np.minimum(4, 0.8 * np.minimum(x, 20 - x)), abs=1e-3)
    x, y = heights(rise=10 * (math.cosh(1) - 1), thickness=0.02, unit_weight=20)
    assert y == approx(10 * (math.cosh(1) - np.cosh(x / 10 - 1)), abs=1e-3)


@pytest.mark.parametrize(("rise", "thickness"), [(2.0, 0.5), (9.0, 1.5), (16.0, 0.8)])
def test_the_best_form_settles_for_flat_and_tall_arches(rise, thickness):
    model = arch(shape="thrust-line", rise=rise, thickness=thickness, unit_weight=22, tables={"fill": FILL})
    assert model.solve()["check"]["difference"] < 1e-4
    assert Sheet(model.plate("best-form").render()).faults() == []


def test_the_pressure_on_the_centring():
    results = arch(thickness=0.75, divisions=18, tables={"centring": {"friction_angle": 20}}, **RING).solve()
    slopes = np.radians(np.abs(np.linspace(-90, 90, 19)))
    expected = np.maximum(15 * np.cos(slopes + math.radians(20)) / math.cos(math.radians(20)), 0)
    assert column(results["centring"]["sections"], "pressure") == approx(expected, abs=1e-6)
