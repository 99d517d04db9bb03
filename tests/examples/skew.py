"""Melan's table of the greatest rise of a skew barrel with straight courses (§ 28)."""

import tomllib

from helpers import PLATES

import graphostatics as gs
from examples import Row

PRINTED = {20: 0.5, 30: 0.35, 40: 0.28, 50: 0.23, 60: 0.19}  # f/l, by the skew


def greatest_rise():
    tables = tomllib.loads((PLATES / "skew-barrel.toml").read_text("utf-8"))
    del tables["fill"], tables["arch"]["unit_weight"]  # the courses do not depend on the loads
    tables["arch"] |= {"supports": "three-hinged", "rise": 2.0}
    for angle, printed in PRINTED.items():
        tables["skew"]["angle"] = angle
        ours = gs.build(tables).solve()["skew"]["greatest_rise_ratio"]
        yield Row(f"Greatest f/l for straight courses, on a skew of {angle}°", printed, ours, 0.005 / printed)
