"""The thrust line down through a body, and what it does to the base (Melan, Abb. 182, 189 and 193)."""

from collections.abc import Mapping, Sequence
from functools import cached_property

import numpy as np
from msgspec import Struct

from graphostatics.geometry.funicular import ForcePolygon, Funicular, Resultant
from graphostatics.geometry.plane import ORIGIN, Array, array, dot, norm, normal, turning
from graphostatics.methods.substructure.bed_joints import LimitName, edge_pressure
from graphostatics.methods.substructure.body_loads import Action
from graphostatics.structures.substructure.body import Body


class Use(Struct, frozen=True):
    """How near a case comes to a limit, at the joint that is worst off."""

    utilisation: float  # infinite where it has no bound
    y: float  # of that joint's middle


class Base(Struct, frozen=True):
    """A factor is None where nothing acts against it; the pressure, where the body lifts off or tips over."""

    N: float
    T: float  # to the right
    eccentricity: float | None  # to the right of the middle
    pressure: float | None
    least_pressure: float
    bearing_length: float
    friction_needed: float | None
    sliding_factor: float | None
    overturning_factor: float | None
    holds: bool  # the whole body, not its base alone


class LineOfResistance(Struct, frozen=True, eq=False, dict=True):
    """One case. The pole lies at the start of the force polygon, so each ray is the resultant so far."""

    name: str
    body: Body
    joints: Array  # the two ends of each, down to the base
    actions: Sequence[Action]
    parts: Sequence[Action]  # the same forces, before those of one kind on one course are gathered
    uses: Mapping[LimitName, Use]

    @cached_property
    def funicular(self) -> Funicular:
        points, vectors = (
            array([getattr(each, key) for each in self.actions]).reshape(-1, 2) for key in ("point", "vector")
        )
        return Funicular(ForcePolygon.of(points, vectors), Resultant(ORIGIN, 0.0))

    @cached_property
    def sides(self) -> list[int]:
        """The one that crosses each joint."""
        return [sum(each.course <= course for each in self.actions) for course in range(len(self.joints))]

    @cached_property
    def centres(self) -> Array:
        """Of pressure on each joint; NaN where it has no compression."""
        middles, rays = self.joints.mean(axis=1), self.funicular.rays[self.sides]
        pressed = -dot(rays, self.body.up)
        shifts = self.funicular.about(middles, np.array(self.sides)) / np.where(pressed > 0, pressed, np.nan)
        return middles + shifts[:, None] * self.body.along

    @cached_property
    def base(self) -> Base:
        body, ray, (left, right) = self.body, self.funicular.rays[-1], self.joints[-1]
        pressed, pushed, length = -float(dot(ray, body.up)), float(dot(ray, body.along)), float(norm(right - left))
        tipping = min(self._overturning(left, -1), self._overturning(right, 1))
        overturning = None if np.isinf(tipping) else tipping
        if pressed <= 0:
            return Base(pressed, pushed, None, None, 0.0, 0.0, None, 0.0, overturning, False)
        e, mean = float(dot(self.centres[-1] - (left + right) / 2, body.along)), pressed / (length * body.width)
        bearing = min(length, max(3 * (length / 2 - abs(e)), 0.0))
        least = mean * max(1 - 6 * abs(e) / length, 0.0)
        greatest = float(edge_pressure(array(pressed), array(pressed * e), array(length), body.width))
        pressure = greatest if np.isfinite(greatest) else None
        needed = abs(pushed) / pressed
        sliding = body.keys.friction / needed if body.keys.friction and needed > 1e-9 else None
        return Base(pressed, pushed, e, pressure, least, bearing, needed, sliding, overturning, self.utilisation <= 1)

    def _overturning(self, edge: Array, clockwise: int) -> float:
        """The moments that hold the body over those that turn it about an edge, each force split at its point."""
        points, vectors = (
            array([getattr(each, key) for each in self.parts]).reshape(-1, 2) for key in ("point", "vector")
        )
        moments = clockwise * np.concatenate([turning(points - edge, vectors * way) for way in np.eye(2)])
        turns, holds = moments[moments > 0].sum(), -moments[moments < 0].sum()
        return float(holds / turns) if turns > 1e-6 * holds else np.inf

    @property
    def utilisation(self) -> float:
        return max(use.utilisation for use in self.uses.values())

    @property
    def severity(self) -> tuple[float, float]:
        """Sorts the cases: by the greatest utilisation, and then by the sum of those that have a bound."""
        bounded = sum(use.utilisation for use in self.uses.values() if np.isfinite(use.utilisation))
        return float(f"{self.utilisation:.5g}"), float(f"{bounded:.5g}")


def by_course(parts: Sequence[Action]) -> list[Action]:
    """From the top down, with those of one kind on one course gathered."""
    groups: dict[tuple[int, str], list[Action]] = {}
    for each in sorted(parts, key=lambda each: each.course):
        groups.setdefault((each.course, each.symbol), []).append(each)
    return [_gathered(group) for group in groups.values()]


def _gathered(group: Sequence[Action]) -> Action:
    points, vectors = array([each.point for each in group]), array([each.vector for each in group])
    total, middle = vectors.sum(axis=0), np.average(points, axis=0, weights=norm(vectors))
    point = middle + normal(total) * turning(points - middle, vectors).sum() / dot(total, total)
    return Action(group[0].course, group[0].symbol, point, total)


def arch_action(symbol: str, force: Resultant, near: Array) -> list[Action]:
    """What an arch puts on the top course, at the point of its line that is nearest to the springing."""
    if not force.magnitude:
        return []
    return [Action(0, symbol, near + normal(force.vector) * force.about(near) / force.magnitude**2, force.vector)]
