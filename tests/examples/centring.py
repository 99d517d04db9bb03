"""The figures that Melan prints for hinges (§ 23) and for the centring (§ 31), from `plates/hinged-vault.toml`."""

import math
import tomllib
from functools import cache

from helpers import PLATES

import graphostatics as gs
from examples import Row

KG_PER_CM2 = 10.0  # in the file's t/m²
CM = 0.01


def solved(leave_out=(), **changes):
    """With the keys of some tables changed, and without the traffic."""
    tables = tomllib.loads((PLATES / "hinged-vault.toml").read_text("utf-8"))
    for name in ("traffic", "stresses", *leave_out):
        del tables[name]
    for name, keys in changes.items():
        tables[name] = tables[name] | keys if name in tables else keys
    tables["arch"]["sections"] = [0]
    return gs.build(tables).solve()


def hinges():
    left, crown, _ = solved(["centring"])["hinges"]
    P = left["force"]
    factor = left["pressure"] / math.sqrt(P * 300_000 * KG_PER_CM2 * (1 / 3.2 - 1 / 3.6))
    yield Row("Eq. 32: peak pressure, over √(P·E·(1/r₁ − 1/r₂))", 0.423, factor, 1e-3)
    yield Row("Width of the contact, over P/σ", 4 / math.pi, left["contact_width"] * left["pressure"] / P, 1e-6)

    # His travel is that of rigid halves. So the ring is all but unloaded, and its supports spread.
    loads = [{"spread": 0.05}, {"x": 15.5, "down": 1e-3}]
    left, crown, _ = solved(["centring", "loads", "fill"], arch={"unit_weight": 0}, loads=loads)["hinges"]
    yield Row("Travel at the crown, over that at a springing", 2, crown["travel"] / left["travel"], 1e-4)

    block = {"width": 0.68, "height": 0.3}
    pin = {"kind": "pin", "diameter": 0.1, "allowable": "250 kg/cm2", "block": block}
    results = solved(["centring", "hinges"], hinges=pin)
    left, _, _ = results["hinges"]
    P = left["force"]
    (check,) = (check for check in results["verdict"]["checks"] if check["part"] == "hinges")
    diameter = 0.1 * check["utilisation"]
    yield Row("Pin at 250 kg/cm²: its diameter in cm, over P in kg/cm", 0.004, diameter / CM / (P * 1000 * CM), 1e-6)
    yield Row("Abb. 131: the block's h², over P·b/s", 3 / 4, 0.3**2 * left["block_stress"] / (P * 0.68), 1e-6)


@cache
def flat_centring(kind):
    """Stones set dry, in a ring so flat that they press evenly. The sizes are for Melan's own stresses."""
    ring = {"rise": 0.31, "thickness": 1.0}
    frames = {"spacing": 1.5, "panels": 12, "friction_angle": 0, "lowering": {"kind": kind}}
    return solved(["hinges", "centring", "loads", "fill"], arch=ring, centring=frames)["centring"]


def centring():
    frame = flat_centring("wedges")["frame"]
    factor = (frame["lagging_depth"] / CM / 1.5) ** 2 / 2.3
    yield Row("Close lagging at 75 kg/cm²: h² in cm², over c²·γ·d₀ in t and m", 10, factor, 1e-6)

    ring = {"measured": "intrados", "span": 30.0, "rise": 5.0, "thickness": 1.0}
    cambers = [
        solved(["hinges", "centring", "loads"], arch=ring | {"rise": rise}, centring={})["centring"]["camber"]
        for rise in (5.0, 15.0)
    ]
    of_radius = (cambers[0] - cambers[1]) / (25 - 15)
    yield Row("Camber: its share of the radius", 0.0005, of_radius, 1e-4)
    yield Row("The same of the clear span", 0.003, (cambers[1] - 15 * of_radius) / 30, 1e-4)

    rib = frame["ribs"][6]
    section_modulus = rib["M"] / frame["allowable"]
    factor = 6 * section_modulus * 75 * KG_PER_CM2 / (2.3 * 1.5 * rib["length"] ** 2)
    yield Row("Abb. 239: a rib's b·h², over n·c·k²/s", 3 / 4, factor, 3e-3)

    for kind, name, stress in (
        ("wedges", "Wedges", 6),
        ("sand-boxes", "Sand boxes", 5),
        ("stools", "Zuffer's stools", 30),
        ("screws", "The cores of screws", 600),
    ):
        foot = flat_centring(kind)["frame"]["feet"][0]
        yield Row(f"{name}: stress on the area needed, kg/cm²", stress, foot["down"] / foot["area"] / KG_PER_CM2, 1e-6)
