"""Published values beside ours. `python tests/published.py` rewrites the table in docs/validation.md."""

import re
import tomllib
from functools import cache

import numpy as np
from examples import Row, concrete, sizing, skew
from examples.centring import centring, hinges
from examples.frame import frames
from helpers import CLASSICAL, PLATES, ROOT, arch, column, dead, spread, suspension

import graphostatics as gs
from graphostatics.methods.arch.cracking import cracked
from graphostatics.methods.masonry.collapse import collapse
from graphostatics.methods.masonry.least_masonry import StandingProgram
from graphostatics.methods.masonry.stonework import Stonework
from graphostatics.structures.beam.beam import Timbers
from graphostatics.structures.loads.load import Load
from graphostatics.structures.loads.strains import free_strain
from graphostatics.structures.member.section import CrossSections, Outline, Reinforcement

PAGE = ROOT / "docs" / "validation.md"


def ritter_factors(c, n):
    """c₀ and λ of his eq. 19 and 20."""
    model = arch(shape="quartic", c=c, area=1e12, inertia={"crown": 0.01, "law": "ritter", "n": max(n, 1e-9)})
    return model.solve()["elastic_centre"]["y"] / 4, 4**2 * 20 / 0.01 / model._study.weights.redundants["H"].flexibility


def ritter_shrinkage(bottom, top, share):
    """k and k′ of his eq. 42 and 43, for steel in per cent."""
    steel = Reinforcement(top=top / 100, bottom=bottom / 100, cover=0.05, modular_ratio=10)
    strain = free_strain(
        Load(shrinkage=1.0, uncracked=share), 1.0, CrossSections(Outline.rectangle(1), np.ones(1), steel), 0.0
    )
    centroid = (share**2 / 2 + 0.095 * bottom + 0.005 * top) / (share + (top + bottom) / 10)
    return -strain.strain_at(centroid)[0], strain.curvature[0]


def closed_forms():
    half = [spread(0, 10, 1.0)]
    fixed = arch("fixed", half, **CLASSICAL).solve()
    left = fixed["cases"]["dead"]["reactions"]["left"]
    yield Row("Fixed parabola: height of the elastic centre, over f", 2 / 3, fixed["elastic_centre"]["y"] / 4, 1e-4)
    yield Row("The same, half-span load: X₁ over pl", 1 / 32, (left["V"] - 7.5) / 20, 1e-4)
    yield Row("The same: springing moment over pl²", -1 / 64, left["M"] / 400, 1e-4)
    quarter = dead(arch("three-hinged", half, sections=[5]))["sections"][0]["M"]
    yield Row("Three-hinged parabola, half-span load: quarter moment over pl²", 1 / 64, quarter / 400, 1e-9)
    warm = dead(arch("fixed", [{"temperature": 1}], modulus=1e5, expansion=1e-5, **CLASSICAL))["reactions"]["left"]
    yield Row("Fixed parabola, warmed: H·f² over EωT·J (§ 7)", 45 / 4, warm["H"] * 16 / 0.01, 1e-4)


def chauderon():
    model = gs.load(PLATES / "chauderon.toml")
    results = model.solve()
    thrust = {name: case["reactions"]["left"]["H"] for name, case in results["cases"].items()}
    yield Row("Height of the elastic centre, m", 4.195, results["elastic_centre"]["y"], 0.008)
    yield Row("H under dead load, t", 94.32, thrust["dead"], 0.02)
    yield Row("H under 1 t/m, t", 21.51, thrust["live"], 0.01)
    yield Row("H under 20 K, t", 17.96, thrust["warm"], 0.05)
    x = np.linspace(0, 29.22, 2001)
    lines = model.influence_lines("M", [14.61, 18.6, 29.22], x)
    for name, line, values in zip(
        ("crown", "point 2", "springing"), lines, ((4.734, -2.555), (6.05, -5.148), (25.402, -18.052)), strict=True
    ):
        yield Row(f"Greatest traffic moment, {name}, t·m", values[0], np.trapezoid(np.maximum(line, 0), x), 0.07)
        yield Row(f"Least traffic moment, {name}, t·m", values[1], np.trapezoid(np.minimum(line, 0), x), 0.07)
    # Two layers of steel with his area and his inertia.
    steel = Reinforcement(top=0.0038, bottom=0.0038, cover=0.53 - (0.016324 / 0.0836) ** 0.5, modular_ratio=11)
    found = cracked(
        CrossSections(Outline.rectangle(0.9), np.array([1.06]), steel), np.array([107.13]), np.array([-58.375])
    )
    yield Row("Cracked section 6: neutral axis, m", 0.483, found.depth[0], 0.002)
    yield Row("Cracked section 6: concrete, kg/cm²", 51.2, found.compression[0] / 10, 0.003)


def ritter():
    for c, n, c0, factor in ((0, 1, 0.6667, 11.25), (0.2, 0.5, 0.7451, 17.03), (0.5, 0.1, 0.8395, 35.01)):
        ours = ritter_factors(c, n)
        yield Row(f"c₀ for c = {c}, n = {n}", c0, ours[0], 1e-4)
        yield Row(f"λ for c = {c}, n = {n}", factor, ours[1], 5e-4)
    k, turn = ritter_shrinkage(1.0, 0.5, 0.9)
    yield Row("k for μ = 1 %, μ′ = 0.5 %, ξ = 0.9", 0.86, k, 0.006)
    yield Row("k′ for the same", 0.28, turn, 0.018)
    keys = {"loads": [{"temperature": 1}], "modulus": 1e5, "expansion": 1e-5, **CLASSICAL}
    soft = {"springing_stiffness": 1e-9, "footing": {"down": 4 / 3}}
    thrusts = [dead(arch(**keys, **more))["reactions"]["left"]["H"] for more in (soft, {})]
    yield Row("Least share of H left on free footings, a = f/3 (corrected)", 0.082, thrusts[0] / thrusts[1], 0.006)


def masonry():
    ring = {"shape": "circle", "span": 2.0, "rise": 1.0, "thickness": 0.1075, "unit_weight": 20.0}
    limits = arch(tables={"limits": {}}, **ring).solve()["limits"]
    hinge = limits["lines"]["thinnest"]["hinges"][3]
    yield Row(
        "Milankovitch: least thickness of the semicircle, over its radius", 0.10748, limits["least_thickness"], 1e-4
    )
    yield Row("The same: hinge from the crown, degrees", 54.5, np.degrees(np.arctan2(hinge["x"] - 1, hinge["y"])), 2e-3)
    for degrees, least in ((30, 0.00152531), (60, 0.0228489), (70, 0.0412613), (80, 0.0686505), (90, 0.107478)):
        angle = np.radians(degrees)
        ring = {"shape": "circle", "span": 2 * np.sin(angle), "rise": 1 - np.cos(angle), "unit_weight": 20.0}
        bridge = arch(thickness=least, **ring)._structure
        ours = least * StandingProgram.of_ring(bridge, bridge.cases["dead"]).least_thickness_share
        yield Row(f"Cocchetti, Colasante and Rizzi: least t/R at a half-angle of {degrees}°", least, ours, 1e-4)


@cache
def prestwood_load(passive):
    """At collapse, in kN."""
    tables = tomllib.loads((PLATES / "prestwood.toml").read_text("utf-8"))
    tables["fill"]["passive"] = passive
    study = gs.build(tables)._study
    ring = Stonework.of_ring(study.structure, study.structure.cases["dead"])
    return 228 * collapse(ring, study.moving_load).factor


def prestwood():
    """The models fall short of the test, and are not tuned to it. The tests of collapse hold their own values."""
    for passive in (0.33, 0.5, 1):
        load = prestwood_load(passive)
        yield Row(f"Load at collapse, kN, with crushing and `passive` = {passive}", 228, load, 0.45)


def tilt_and_spreading():
    ring = {"shape": "circle", "span": 19.615706, "rise": 8.049097, "thickness": 1.5, "unit_weight": 22}
    tilt = arch(tables={"limits": {"tilt": True}}, voussoirs=7, **ring).solve()["limits"]["tilt"]
    yield Row("Oppenheim's seven stones over 157.5°: acceleration, over g", 0.37, tilt["acceleration"], 1e-3)
    spread = gs.load(PLATES / "ochsendorf-model.toml").solve()["limits"]["spreading"]["at_collapse"]
    yield Row("Ochsendorf's model: each support's movement, by Coccia and others, mm", 32.24, spread / 2, 2e-4)
    yield Row("The same, in the test, mm", 30, spread / 2, 0.08)


def domes():
    results = gs.load(PLATES / "hemisphere.toml").solve()
    least = results["limits"]["least_thickness"] / 10
    yield Row("Hemisphere without hoop tension: least t/R (Nodargi and Bisegna)", 0.04284, least, 1e-4)
    yield Row("The same (Heyman)", 0.042, least, 0.025)
    (zero,) = results["membrane"]["hoop_zeros"]
    yield Row("Hemisphere: the hoop force changes sign, degrees from the crown", 51.8, zero["angle"], 1e-3)


def cooper_e80():
    traffic = {"model": "Cooper E80", "at": 17, "factor": 0.5}
    tables = {"units": {"length": "ft", "force": "kip"}, "beam": {"spans": [60], "sections": [30]}, "traffic": traffic}
    (section,) = gs.build(tables).solve()["envelope"]["sections"]
    yield Row("Cooper E80, third wheel at the middle of 60 ft, kip·ft a rail", 2391, section["M_max"], 5e-4)


def hartmann():
    for count, share in ((2, 0.57), (3, 0.27)):
        yield Row(
            f"Share of the solid inertia, {count} timbers", share, Timbers(count=count, width=1, depth=1).share, 0.011
        )


def hoening():
    x = np.arange(0.0, 301.0, 2.0)

    def solved(start, end, down, warming, more=(), **keys):
        loads = [spread(start, end, down), {"temperature": warming}, *more]
        model = suspension([load | {"case": "live"} for load in loads], sections=x, about="live", **keys)
        case = model.solve()["cases"]["live"]
        return case["H_added"], column(case["sections"], "M"), column(case["sections"], "deflection"), model

    for name, given, pull, sinking in (
        ("5 t/m on the main span, +30 K", (0, 300, 5, 30), 1474.78, 1.2016),
        ("5 t/m on the main span, −30 K", (0, 300, 5, -30), 1639.73, 0.4831),
        ("5 t/m on all spans, −30 K", (-90, 390, 5, -30), 1691.8, 0.2677),
        ("2.5 t/m on the main span, +30 K", (0, 300, 2.5, 30), 709.88, 0.8031),
        ("2.5 t/m on the main span, −30 K", (0, 300, 2.5, -30), 861.94, 0.0744),
    ):
        added, moments, down, _ = solved(*given)
        yield Row(f"{name}: added pull, t", pull, added, 0.015)
        # His parabola's factor, 15.2 for 16, accounts for 5 %; a centimetre more is left to the small differences.
        yield Row("The same: deflection at mid-span, m", sinking, down[75], 0.05 + 0.01 / sinking)
    added, moments, down, _ = solved(150, 300, 5, 30)
    yield Row("5 t/m on the right half, +30 K: added pull, t", 718.85, added, 0.015)
    yield Row("The same: greatest moment, t·m", 1770, moments.max(), 0.015)
    yield Row("The same: greatest deflection, m", 1.48, down.max(), 0.05)
    added, moments, down, model = solved(180, 300, 5, 30, [{"x": 240, "down": 35}])
    yield Row("5 t/m from 180 m, 35 t at 240 m, +30 K: added pull, t", 522.4, added, 0.015)
    yield Row("The same: moment at 240 m, t·m", 2440.35, moments[120], 0.015)
    yield Row("The same: deflection there, m", 1.3567, down[120], 0.05)
    yield Row(
        "About that state: influence of a load at 240 m on the pull",
        35.4 / 35,
        model.influence_lines("H", [0], [240])[0, 0],
        0.05,
    )
    yield Row("The same on the moment there, m", 11.2368, model.influence_lines("M", [240], [240])[0, 0], 0.05)
    added, moments, down, _ = solved(180, 390, 5, 13.5, continuous=True)
    yield Row("Continuous girder, 5 t/m from 180 m to the end, +13.5 K: added pull, t", 487.14, added, 0.015)
    yield Row("The same: moment over the tower, t·m", -4160, moments[-1], 0.015)
    yield Row("The same: greatest moment at his points, every 30 m, t·m", 1724, moments[::15].max(), 0.015)
    yield Row("The same: greatest deflection, m", 0.93, down.max(), 0.05)


GROUPS = {
    "Melan's closed forms": closed_forms,
    "Melan's appendix: the Chauderon bridge": chauderon,
    "Melan, § 23: hinges": hinges,
    "Melan, § 31: the centring": centring,
    "Melan: reinforced concrete in bending": concrete.rows,
    "Frames: closed forms": frames,
    "Ritter": ritter,
    "Masonry": masonry,
    "Melan's best form and first sizes": sizing.rows,
    "Prestwood bridge, loaded until it fell": prestwood,
    "Tilt and spreading supports": tilt_and_spreading,
    "Melan's skew barrels": skew.greatest_rise,
    "Domes": domes,
    "Vehicles": cooper_e80,
    "Hartmann": hartmann,
    "Hoening": hoening,
}


@cache
def rows(group):
    return list(GROUPS[group]())


def table():
    lines = ["| Quantity | Published | Ours | Difference |", "|---|--:|--:|--:|"]
    for group in GROUPS:
        lines.append(f"| **{group}** | | | |")
        for row in rows(group):
            off = round(100 * (row.ours / row.published - 1), 2) + 0.0
            lines.append(
                f"| {row.quantity} | {row.published:.6g} | {row.ours:.5g} | {off:+.2f} % |".replace("+0.00", "0.00")
            )
    return "\n".join(lines) + "\n"


if __name__ == "__main__":
    PAGE.write_text(
        re.sub(r"(?m)^\| Quantity \| Published.*\n(\|.*\n)*", lambda _: table(), PAGE.read_text("utf-8")), "utf-8"
    )
