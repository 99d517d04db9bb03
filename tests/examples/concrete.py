"""Melan's examples of reinforced concrete in bending, in kg and cm."""

import tomllib

from helpers import PLATES

import graphostatics as gs
from examples import Row


def _tables(name):
    return tomllib.loads((PLATES / f"{name}.toml").read_text("utf-8"))


def _solved(name, table, **keys):
    """A section alone, with the keys of a table in that file. One that is changed to None is left out."""
    concrete = {key: value for key, value in (table | keys).items() if value is not None}
    return gs.build({"units": _tables(name)["units"], "concrete": concrete}).solve()["concrete"]


def rib(**keys):
    """The section of plates/t-beam.toml, with the area of its bars as he rounds it."""
    without_bars = {"bottom": 95.4, "stirrups": None, "allowable_bond": None, "moments": [7_853_900]}
    return _solved("t-beam", _tables("t-beam")["beam"]["concrete"] | without_bars, **keys)


def slab(**keys):
    """That of plates/reinforced-slab.toml, whose steel is to be found."""
    return _solved("reinforced-slab", _tables("reinforced-slab")["concrete"], bottom=None, top=None, **keys)


def sections():
    (found,) = rib()["bending"]
    yield Row("T-beam of § 16: neutral axis, cm", 38.76, found["neutral_axis"], 2e-4)
    yield Row("The same: moment of inertia, 10⁶ cm⁴", 9.702006, found["inertia"] / 1e6, 1e-6)
    yield Row("The same: concrete, kg/cm²", 31.4, found["stress_concrete"], 2e-3)
    yield Row("The same: steel, kg/cm²", 840, -found["stress_steel"], 1e-3)
    yield Row("The same with μ = 0.4: tension in the concrete, kg/cm²", 19.00, found["stress_tension"], 1e-3)
    flange = {"width": 150, "thickness": 15}
    (found,) = rib(width=30, depth=100, flange=flange, cover=10, bottom=80, moments=[5_120_000])["bending"]
    yield Row("T-beam of Abb. b: concrete, kg/cm²", 32.4, found["stress_concrete"], 2e-3)
    yield Row("The same: steel, kg/cm²", 781, -found["stress_steel"], 1e-3)
    # His eq. 10 and 11 are straight lines that he fitted to the least steel, which is 1.219 and 1.512 exactly.
    least = slab(depth=20, cover=2, moments=[306_200])["needed"]["steel"]["least"]
    yield Row("Slab of 20 cm, least steel: at the bottom, %", 1.22, least["bottom"] / 20, 0.005)
    yield Row("The same: at the top, %", 1.52, least["top"] / 20, 0.006)


def stirrups():
    shears = rib(lever_arm=80, shears=[24_100, 20_700, 17_300, 13_900])["shear"]
    for found, printed in zip(shears, (35.3, 24.7, 14.1, 3.4), strict=True):
        name = f"Stirrups and bent bars in a metre under Q = {found['Q']:,.0f} kg, cm²"
        yield Row(name, printed, 100 * found["stirrups_needed"], 0.05 / printed)


def charts():
    needed = slab(depth=None, cover=2.5, moments=[306_200], allowable=35, allowable_steel=755)["needed"]
    area = needed["steel"]["least"]["bottom"]
    yield Row("Slab by Abb. 38: steel, % of b·h′", 0.95, area / needed["effective_depth"], 0.005)
    yield Row("The same: depth to the steel, cm", 22.3, needed["effective_depth"], 0.004)
    yield Row("The same: steel, cm²", 21.2, area, 0.004)
    steel = slab()["needed"]["steel"]
    yield Row(
        "Opposite moments by Abb. 96, where the curves cross: bottom, %", 2.11, steel["crossing"]["bottom"] / 30, 0.003
    )
    # He read these two off the chart.
    yield Row("The same: top, %", 0.623, steel["crossing"]["top"] / 30, 0.01)
    yield Row("The same with equal steel: each face, %", 1.16, steel["equal"]["top"] / 30, 0.01)


def rows():
    yield from sections()
    yield from stirrups()
    yield from charts()
