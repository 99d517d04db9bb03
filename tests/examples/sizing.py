"""Melan's examples of the best form and of the first sizes (§ 18 to § 20), in tonnes and metres."""

import tomllib
from functools import cache
from itertools import pairwise

import numpy as np
from helpers import PLATES

import graphostatics as gs
from examples import Row

DOEBERNEY_AXIS = {"shape": "quartic", "c": 0.163}  # his eq. 8


def changed(name, arch=(), **tables):
    """The results of a file in plates/ with other keys in [arch] and other tables; None removes one."""
    given = tomllib.loads((PLATES / f"{name}.toml").read_text("utf-8"))
    given["arch"] |= {"sections": [0.0], "divisions": 2, **dict(arch)}
    return gs.build({key: table for key, table in (given | tables).items() if table is not None}).solve()


def parabolic_load(span, at_crown, at_springing, pieces=50):
    """The load of his eq. 10. Each piece has the parabola's mean, but the two at the crown have its value there."""
    ends = np.linspace(-1, 1, 2 * pieces + 1).tolist()
    loads = []
    for start, end in pairwise(ends):
        share = (start**2 + start * end + end**2) / 3 if abs(start + end) > 2 / pieces else 0.0
        down = at_crown + share * (at_springing - at_crown)
        loads.append({"from": span * (start + 1) / 2, "to": span * (end + 1) / 2, "down": down})
    return loads


@cache
def road_vault():
    sizing = {"traffic": "very heavy road", "crown_radius": 30.75}
    return changed("road-vault", {"thickness": {"crown": 0.75, "law": "secant"}}, sizing=sizing)


@cache
def railway_arch(allowable):
    """With his permanent load, the ring's weight included."""
    ring = {"span": 50.0, "rise": 8.7, "thickness": {"crown": 1.35, "haunch": 2.0, "springing": 1.85}, "unit_weight": 0}
    return changed(
        "best-form",
        ring | {"shape": "quartic", "c": 0.381},  # his eq. 8
        fill=None,
        loads=parabolic_load(50.0, 1.35 * 2.2 + 0.8 * 1.8, 10.37 * 2.2 + 0.8 * 1.8),
        traffic={"uniform": 2.56},
        stresses={"allowable": allowable},
        sizing={"whole_span": 1.93},
    )["sizing"]


@cache
def doeberney_with_bars():
    bars = {"top": 0.006, "bottom": 0.006, "cover": 0.045, "modular_ratio": 15}
    return changed(
        "doeberney",
        DOEBERNEY_AXIS | {"reinforcement": bars},
        ribs=None,
        sizing={"whole_span": 1.0, "crown_radius": 45.8},
    )["sizing"]


@cache
def doeberney_with_ribs():
    return changed("doeberney", DOEBERNEY_AXIS)["sizing"]


@cache
def hinged_ribs():
    """He gives the radius of this arch, and not its loads."""
    ring = {
        "supports": "three-hinged",
        "shape": "parabola",
        "span": 60.6,
        "rise": 12.0,
        "thickness": {"crown": 0.8, "haunch": 1.2, "springing": 1.0},
        "reinforcement": {"top": 0.00696, "bottom": 0.00696, "cover": 0.09, "modular_ratio": 10},
    }
    return changed(
        "doeberney",
        ring,
        loads=[{"from": 0, "to": 60.6, "down": 0.54}],
        ribs={"share": 0.5},
        traffic={"uniform": 1.5},
        stresses={"allowable": 400, "allowable_steel": 10_000},
        sizing={"whole_span": 1.3, "crown_radius": 49.4},
    )["sizing"]


def rows():
    thrust = changed("best-form", {"thickness": {"crown": 0.5, "law": "secant"}}, sizing=None)["form"]["H"]
    yield Row("§ 18: H of the best form by his eq. 3, t", 37.62, thrust, 0.05)
    yield Row("The same by his eq. 7, t", 40.83, thrust, 0.05)

    vault = road_vault()["sizing"]
    yield Row("§ 19, road vault: p by eq. 15, t/m²", 1.03, vault["whole_span"], 1e-3)
    yield Row("The same: p₁, t/m²", 1.62, vault["half_span"], 2e-3)
    yield Row("The same: radius by his eq. 6, m", 30.75, road_vault()["form"]["crown_radius"], 0.03)
    yield Row("The same, with his radius: crown by eq. 18, m", 0.729, vault["thickness"]["crown"], 1e-3)
    yield Row("The same by eq. 20, m", 0.757, vault["thickness"]["crown_no_tension"], 2e-3)  # he rounds p₁ up

    railway = railway_arch(300)
    yield Row("§ 19, three-hinged railway arch: radius by eq. 10, m", 58.0, railway["crown_radius"], 1e-3)
    yield Row("The same: haunch by eq. 21, m", 2.11, railway["thickness"]["haunch"], 2e-3)
    yield Row("The same by eq. 22 (corrected), m", 1.72, railway["thickness"]["haunch_no_tension"], 3e-3)
    yield Row("The same: H under the full load, t", 367.7, railway["H"], 1e-3)
    yield Row("The same: force at the springing, t", 490, railway["springing_force"], 1e-3)
    yield Row("The same: springing at 27 kg/cm², m", 1.82, railway_arch(270)["thickness"]["springing"], 3e-3)

    bars = doeberney_with_bars()
    yield Row("§ 20, Döberney: radius by eq. 10, m", 45.8, doeberney_with_ribs()["crown_radius"], 3e-3)
    yield Row("The same, with his radius and 2 % of steel: d′ by eq. 25, m", 0.797, bars["steel"]["depth"], 7e-3)
    yield Row("The same: steel by eq. 26, %", 2.2, bars["steel"]["percent_compression"], 0.025)

    ribs = doeberney_with_ribs()["steel"]
    yield Row("Döberney, with a third of the ring on ribs: least steel by eq. 30, %", 1.53, ribs["percent_ribs"], 5e-3)
    yield Row("The same, with 1.6 % of steel: d′ by eq. 25, m", 0.746, ribs["depth"], 3e-3)
    yield Row("The same: steel by eq. 26, %", 1.62, ribs["percent_compression"], 0.013)

    hinged = hinged_ribs()["steel"]
    yield Row("§ 20, three hinges and ribs, with his radius: d′ by eq. 28, m", 1.291, hinged["depth"], 6e-3)
    # He calls these two "about".
    yield Row("The same: compression in the steel by eq. 31, t/m²", 8000, hinged["rib_stress"], 0.025)
    yield Row("The same: tension by eq. 29, t/m²", 6500, hinged["tensile_stress"], 0.025)
