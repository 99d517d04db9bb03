"""Random frames against the stiffness method, which shares nothing with either of the library's routes."""

from itertools import pairwise, product

import numpy as np
import pytest
from helpers import column
from pytest import approx

import graphostatics as gs

MODULUS = 2e7
EXPANSION = 1e-5
DEPTH = 0.5
HELD = {"fixed": [0, 1, 2], "hinged": [0, 1], "roller": [1]}
PAIRS = [pair for pair in product(HELD, repeat=2) if pair != ("roller", "roller")]
SHAPES = {
    "pitched": [(0, 0), (0, 5), (6, 7), (12, 5), (12, 1)],
    "inward": [(0, 0), (2, 4), (9, 4.5), (10.5, -1)],
    "outward": [(0, 0), (-1.5, 4), (9, 4), (8, 0)],
    "L": [(0, 0), (0, 4), (6, 4)],
    "single": [(0, 0), (7, 2)],
    "stepped": [(0, 0), (0, 3), (4, 3), (4, 5), (9, 5), (9, 0)],
    "hanging": [(0, 0), (0, -3), (7, -3), (7, 1)],
    "folded": [(0, 0), (0, 6), (8, 6), (8, 4), (3, 3), (3, 1), (10, 0)],
}


def element(chord, inertia, area):
    """Its stiffness in its own axes, and the rotation into them. Moments and rotations are anticlockwise."""
    L = np.hypot(*chord)
    c, s = chord / L
    k = np.zeros((6, 6))
    k[np.ix_([0, 3], [0, 3])] = area / L * np.array([[1, -1], [-1, 1]])
    bending = [[12, 6 * L, -12, 6 * L], [6 * L, 4 * L * L, -6 * L, 2 * L * L]]
    bending += [[-12, -6 * L, 12, -6 * L], [6 * L, 2 * L * L, -6 * L, 4 * L * L]]
    k[np.ix_([1, 2, 4, 5], [1, 2, 4, 5])] = inertia / L**3 * np.array(bending)
    return MODULUS * k, np.kron(np.eye(2), [[c, s, 0], [-s, c, 0], [0, 0, 1]])


def nodal(L, t, along, across, couple=0.0):
    """The loads at both ends that stand for a force and a couple at the share t of an element."""
    shapes = np.array([1 - 3 * t**2 + 2 * t**3, L * t * (1 - t) ** 2, 3 * t**2 - 2 * t**3, L * t * t * (t - 1)])
    slopes = np.array([6 * t * (t - 1) / L, 1 - 4 * t + 3 * t * t, 6 * t * (1 - t) / L, t * (3 * t - 2)])
    loads = np.zeros(6)
    loads[[0, 3]] = along * (1 - t), along * t
    loads[[1, 2, 4, 5]] = across * shapes + couple * slopes
    return loads


def solved(corners, inertia, area, supports, forces, warming, movement):
    """N, Q and M at both ends of each member, and the deflections there. Without `supports`, the line is closed.

    `forces` are (member, share, force, clockwise couple), and `warming` is a temperature and a gradient.
    """
    count = len(corners) - 1
    size = 3 * (count + bool(supports))
    stiffness, loads, elements = np.zeros((size, size)), np.zeros(size), []
    for member, chord in enumerate(np.diff(corners, axis=0)):
        k, turn = element(chord, inertia[member], area[member])
        strained = np.array([area[member] * warming[0], 0, -inertia[member] * warming[1] / DEPTH]) * MODULUS * EXPANSION
        own = np.concatenate([-strained, strained])
        for _, share, force, couple in (each for each in forces if each[0] == member):
            own += nodal(np.hypot(*chord), share, *turn[:2, :2] @ force, -couple)
        at = np.arange(3 * member, 3 * member + 6) % size
        stiffness[np.ix_(at, at)] += turn.T @ k @ turn
        loads[at] += turn.T @ own
        elements.append((k, turn, own, at))
    left, right = supports or ("hinged", "roller")
    free = np.setdiff1d(np.arange(size), [*HELD[left], *(size - 3 + np.array(HELD[right]))])
    moved = np.zeros(size)
    moved[0] = -movement[0]  # on a roller, it is free and is solved for
    moved[-2] = -movement[1]
    moved[free] = 0
    moved[free] = np.linalg.solve(stiffness[np.ix_(free, free)], (loads - stiffness @ moved)[free])
    ends = np.array([(k @ turn @ moved[at] - own) * (1, 1, -1, -1, -1, 1) for k, turn, own, at in elements])
    return ends.reshape(-1, 3), np.array([-moved[at][[1, 4]] for *_, at in elements]).ravel()


def spread_forces(member, length, start, end, first, last):
    """Gauss's rule is exact for a linear load on the cubic shapes."""
    places, weights = np.polynomial.legendre.leggauss(3)
    for t, weight in zip((places + 1) / 2, weights / 2, strict=True):
        yield member, start + t * (end - start), (first + t * (last - first)) * weight * length * abs(end - start), 0.0


def random_loads(random, points):
    """On each member a force with a couple, and a varying load; as the file has them, and as `solved` takes them."""
    given, forces = [], []
    for member, (start, end) in enumerate(pairwise(points)):
        along = int(start[0] == end[0])
        share, *shares = random.uniform(0.05, 0.95, 3)
        shares.sort(reverse=bool(end[along] < start[along]))
        place, begins, ends = (start[along] + each * (end[along] - start[along]) for each in (share, *shares))
        force, first, last = random.uniform(-10, 10, (3, 2))
        couple = random.uniform(-20, 20)
        given.append({"member": member + 1, "xy"[along]: place, "right": force[0], "down": -force[1], "moment": couple})
        intensities = {"right": [first[0], last[0]], "down": [-first[1], -last[1]]}
        given.append({"member": member + 1, "from": begins, "to": ends, **intensities})
        forces.append((member, share, force, couple))
        forces += spread_forces(member, abs(end[along] - start[along]), *shares, first, last)
    return given, forces


def compare(seed, shape, supports):
    random = np.random.default_rng(seed)
    points = np.array(SHAPES[shape]) * random.uniform(0.6, 1.5, 2) + random.uniform(-50, 50, 2)
    count = len(points) - 1
    inertia, area = random.uniform(0.002, 0.02, count + 1), random.uniform(0.05, 0.4, count + 1)
    frame = {"points": points, "inertia": inertia[:-1], "area": area[:-1], "depth": DEPTH}
    given, forces = random_loads(random, points)
    warming, movement = random.uniform(-3, 3, 2), random.uniform(-3e-4, 3e-4, 2)
    given.append({"temperature": warming[0], "gradient": warming[1]})
    corners = points
    if supports:
        frame["supports"] = supports
        given.append({"spread": movement[0], "settlement": movement[1]})
    else:
        frame["floor"] = {"inertia": inertia[-1], "area": area[-1], "depth": DEPTH}
        corners = np.vstack([points, points[:1]])
        forces += ground_forces(corners, forces)
        movement *= 0
    model = gs.build({"frame": frame | {"modulus": MODULUS, "expansion": EXPANSION}, "loads": given})
    results = model.solve()
    ends = results["cases"]["dead"]["ends"]
    expected, deflections = solved(corners, inertia, area, supports, forces, warming, movement)
    for key, values in zip(("N", "Q", "M", "deflection"), (*expected.T, deflections), strict=True):
        assert column(ends, key) == approx(values, abs=2e-4 * np.abs(values).max() + 1e-8), key
    assert column(ends, "x")[::2] == approx(corners[:-1, 0])
    assert results["check"]["difference"] < 3e-4
    return model


def ground_forces(corners, forces):
    """Three forces on the floor, whose sizes are solved for."""
    floor = len(corners) - 2

    def resultant(parts):
        total = np.zeros(3)
        for member, share, force, couple in parts:
            x, y = corners[member] + share * (corners[member + 1] - corners[member]) - corners[0]
            total += (*force, y * force[0] - x * force[1] + couple)
        return total

    right, up = np.eye(2)
    shapes = [list(spread_forces(floor, 1.0, 0, 1, *ends)) for ends in ((right, right), (up, 0 * up), (0 * up, up))]
    sizes = np.linalg.solve(np.transpose([resultant(shape) for shape in shapes]), -resultant(forces))
    return [
        (floor, t, size * force, 0.0) for size, shape in zip(sizes, shapes, strict=True) for _, t, force, _ in shape
    ]


@pytest.mark.parametrize(("seed", "supports"), list(enumerate(PAIRS)))
def test_every_pair_of_supports_on_some_shape(seed, supports):
    compare(seed, list(SHAPES)[seed], supports)


@pytest.mark.filterwarnings("ignore:.*pull on the floor")
def test_a_closed_box():
    compare(seed=8, shape="outward", supports=None)
