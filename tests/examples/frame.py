"""Frames for which Melan gives no worked example: closed forms, from the files of the gallery."""

import tomllib

from helpers import PLATES

import graphostatics as gs
from examples import Row


def _tables(name):
    return tomllib.loads((PLATES / f"{name}.toml").read_text("utf-8"))


def frames():
    frame = _tables("portal-hinged")["frame"] | {"modulus": 2e7, "expansion": 1e-5}
    warmed = gs.build({"frame": frame, "loads": [{"temperature": 20}]}).solve()["cases"]["dead"]
    height = frame["height"]
    inertia = frame["beam"]["inertia"]
    kappa = 1 + 2 / 3 * height / frame["span"] * inertia / frame["posts"]["inertia"]
    thrust = warmed["reactions"]["left"]["H"]
    yield Row("Hinged feet, warmed: H·κh² over EJωt", 1, thrust * kappa * height**2 / (2e7 * inertia * 20e-5), 1e-6)

    side = 4.0
    section = _tables("box-culvert")["frame"]["floor"]
    box = {"span": side, "height": side, "beam": section, "posts": section, "floor": section}
    whole = {"from": 0, "to": side}
    loads = [whole | {"down": 1}, whole | {"post": "left", "right": 1}, whole | {"post": "right", "right": -1}]
    pressed = gs.build({"frame": box, "loads": loads}).solve()["cases"]["dead"]
    yield Row("Square box under p all round: corner moment over pl²", -1 / 12, pressed["ends"][0]["M"] / side**2, 1e-4)
    yield Row("The same: moment in the floor's middle over pl²", 1 / 24, pressed["members"][3]["M_max"] / side**2, 1e-4)
