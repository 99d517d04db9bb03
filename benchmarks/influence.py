"""The moment influence lines of a fixed arch: 201 sections by 199 load positions, from its description."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

import numpy as np

import graphostatics as gs
from benchmarks.timing import Row, medians, shown

SPAN = 30.0
RISE = 6.0
DEPTH = 0.8
MODULUS = 3e7
X = np.linspace(0, SPAN, 201)
Y = 4 * RISE * X * (SPAN - X) / SPAN**2


def ours() -> Any:
    arch = {"supports": "fixed", "shape": "parabola", "span": SPAN, "rise": RISE, "thickness": DEPTH}
    return gs.build({"arch": arch}).influence_lines("M", X, X[1:-1])


def _by_statics(reactions: Any) -> Any:
    """All the sections' moments from the left reaction, which spares a peer the reading of every element."""
    thrust, lift, moment = np.transpose(reactions)
    return np.outer(X, lift) - np.outer(Y, thrust) - moment - np.maximum(X[:, None] - X[1:-1], 0)


def opensees() -> Any:
    """At its best: one factorisation, and one element's forces read for each position."""
    from openseespy import opensees as ops

    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    for node, (x, y) in enumerate(zip(X.tolist(), Y.tolist(), strict=True)):
        ops.node(node, x, y)
    for node in (0, 200):
        ops.fix(node, 1, 1, 1)
    ops.geomTransf("Linear", 1)
    for node in range(200):
        ops.element("elasticBeamColumn", node + 1, node, node + 1, DEPTH, MODULUS, DEPTH**3 / 12, 1)
    ops.timeSeries("Constant", 1)
    ops.system("ProfileSPD")
    ops.numberer("Plain")
    ops.constraints("Plain")
    ops.integrator("LoadControl", 1.0)
    ops.algorithm("Linear", "-factorOnce")
    ops.analysis("Static")
    reactions = []
    for node in range(1, 200):
        ops.pattern("Plain", node, 1)
        ops.load(node, 0.0, -1.0, 0.0)
        ops.analyze(1)
        reactions.append(ops.eleForce(1)[:3])
        ops.remove("loadPattern", node)
    return _by_statics(reactions)


def pynite() -> Any:
    from Pynite import FEModel3D

    model = FEModel3D()
    model.add_material("stone", MODULUS, MODULUS / 2.4, 0.2, 0.0)
    model.add_section("ring", DEPTH, DEPTH**3 / 12, DEPTH**3 / 12, 1.0)
    for node, (x, y) in enumerate(zip(X.tolist(), Y.tolist(), strict=True)):
        model.add_node(str(node), x, y, 0.0)
        held = node in (0, 200)
        model.def_support(str(node), held, held, True, True, True, held)
    for node in range(200):
        model.add_member(f"m{node}", str(node), str(node + 1), "stone", "ring")
    names = [str(node) for node in range(1, 200)]
    for name in names:
        model.add_node_load(name, "FY", -1.0, name)
        model.add_load_combo(name, {name: 1.0})
    model.analyze_linear(check_stability=False)
    left = model.nodes["0"]
    return _by_statics([(left.RxnFX[name], left.RxnFY[name], left.RxnMZ[name]) for name in names])


def _keep(found: list[Any], peer: Callable[[], Any]) -> None:
    found[:] = [peer()]


def figures() -> Iterator[Row]:
    for name, peer, turns, rounds in (("OpenSeesPy", opensees, 15, 5), ("PyNite", pynite, 1, 1)):
        found: list[Any] = []
        # Each is run several times in a row, as it would be in use, and the rows take turns.
        batches = [
            (medians(ours, rounds=30)[0], medians(partial(_keep, found, peer), rounds=rounds, warm_up=rounds > 1)[0])
            for _ in range(turns)
        ]
        (own, other) = np.median(batches, axis=0)
        apart = np.abs(found[0] - ours()).max() / np.abs(ours()).max()
        measured = f"{shown(own)} against {shown(other)}; they differ by {100 * apart:.1g} %"
        yield f"Influence lines, against {name}", measured, f"{float(f'{other / own:.3g}'):,g} times as fast"
