"""The empirical rules that Melan lists for the crown (§ 19), for abutments and piers (§ 26) and for viaducts (§ 27).

They hold in metres alone, and each was drawn from one kind of bridge. A rule gives no size outside its range.
"""

import math
from typing import Literal, NamedTuple

import numpy as np

from graphostatics.geometry.plane import Array, array, clockwise_moment, norm
from graphostatics.locale import Message
from graphostatics.methods.sizing.design import rise_of, thicknesses_of
from graphostatics.structures.arch.bridge import ArchBridge
from graphostatics.structures.quantities import LINE_LOAD, STRESS
from graphostatics.structures.sizing import TONNES_AND_METRES
from graphostatics.structures.structure import Units
from graphostatics.structures.substructure.abutments import Abutment, Pier

Part = Literal["crown", "abutment", "pier", "span"]

KILOGRAMS_AND_CENTIMETRES = Units(length="cm", force="kg")
CROWN_STATIONS = array([[0.44, 0.47, 0.5], [0.5, 0.53, 0.56]])  # to either side, since the crown may have a kink
STRAIGHT = 1e-3  # over the span: a smaller curvature is none
JUST_UNDER = 1e-9  # of an abutment's height
# Of the clear rise over the clear span:
SEMICIRCLE = (0.45, 0.55)
SEGMENT = (0.22, 0.33)
# In metres:
LEAST_RAILWAY_SPAN = 30
LONGEST_SMALL_VAULT = 16
LOW_ABUTMENT = 2
USUAL_VIADUCT_SPANS = (8, 25)
# The standard viaducts of the Austrian State Railways (Abb. 135): the clear span, the crown and the pier.
STANDARD_VIADUCTS = array([(6, 0.66, 1.3), (8, 0.74, 1.6), (10, 0.82, 2.0), (24, 1.38, 4.8)])

STATE_RAILWAYS = Message("Austrian State Railways")
MELAN = "Melan"
VAULTS = Message("masonry vaults")
RIVER_PIERS = Message("river piers")
VIADUCTS = Message("semicircular viaducts, 8 to 25 m clear")
STANDARD = Message("semicircular railway viaducts, 6 to 24 m clear")
FROM_TABLE = Message("from their table")


class Rule(NamedTuple):
    part: Part
    name: str
    formula: str  # or a Message, if it is in words
    meant_for: str
    size: float | None  # None outside its range
    given: float | None = None  # that part of the file's bridge


class Opening(NamedTuple):
    """Under the intrados, in metres."""

    span: float
    rise: float

    def is_shaped(self, ratios: tuple[float, float]) -> bool:
        flattest, steepest = ratios
        return flattest <= self.rise / self.span <= steepest

    def is_semicircle_of(self, shortest: float, longest: float) -> bool:
        return self.is_shaped(SEMICIRCLE) and shortest <= round(self.span, 6) <= longest


def rules_of_thumb(bridge: ArchBridge) -> list[Rule]:
    """In the file's units. A tied arch has none for abutments, and only a viaduct has those for piers and spans."""
    metres = bridge.units.metres
    left, crown, right = bridge.ring.joints(array([0.0, 0.5, 1.0])).intrados * metres
    opening = Opening(span=float(right[0] - left[0]), rise=float(crown[1] - (left[1] + right[1]) / 2))

    given_crown = thicknesses_of(bridge).crown
    rules = [rule._replace(given=given_crown) for rule in _for_crown(bridge, opening)]
    if not bridge.arch.tie:
        rules += _for_abutments(bridge, opening)
    if bridge.viaduct:
        rules += _for_piers(bridge, opening, bridge.viaduct.pier)
        rules.append(_for_span(bridge, opening, bridge.viaduct.pier))
    return [rule._replace(size=None if rule.size is None else rule.size / metres) for rule in rules]


def _for_crown(bridge: ArchBridge, opening: Opening) -> list[Rule]:
    span = bridge.span * bridge.units.metres
    radius = _intrados_radius(bridge)

    def heinzerling(least: float, share: float, material: str) -> Rule:
        size = least + share * radius if radius else None
        return Rule("crown", "Heinzerling", f"{least:.2f} + {share} $r$", material, size)

    is_road = bridge.sizing is not None and bridge.sizing.traffic not in (None, "railway")
    railway_crown = 0.1 + 0.0325 * span if span > LEAST_RAILWAY_SPAN and not is_road else None
    rules = [
        Rule("crown", "Perronet", "0.33 + 0.035 $l$", VAULTS, perronet_crown(span)),
        Rule("crown", "Dejardin", "0.3 + 0.045 $l$", VAULTS, 0.3 + 0.045 * span),
        Rule("crown", "Desnoyers", "0.15 + 0.176 √$l$", VAULTS, 0.15 + 0.176 * math.sqrt(span)),
        Rule("crown", "Rankine", "0.191 √$r$", VAULTS, 0.191 * math.sqrt(radius) if radius else None),
        heinzerling(0.4, 0.025, Message("ashlar")),
        heinzerling(0.43, 0.028, Message("hard brick")),
        heinzerling(0.48, 0.032, Message("rubble")),
        Rule("crown", "Schwarz", "0.2 + $l$ $Q$/(21 $f$ $s$)", VAULTS, _schwarz_crown(bridge)),
        Rule("crown", STATE_RAILWAYS, "0.1 + 0.0325 $l$", Message("railway bridges over 30 m"), railway_crown),
    ]
    if bridge.viaduct:
        standard_crown, _ = _standard_viaduct(opening)
        rules.append(Rule("crown", STATE_RAILWAYS, FROM_TABLE, STANDARD, standard_crown))
    return rules


def perronet_crown(span: float) -> float:
    """Both in metres."""
    return 0.33 + 0.035 * span


def _intrados_radius(bridge: ArchBridge) -> float | None:
    """At the crown, in metres; None where the intrados is straight or hollow there, or too rough to tell."""
    first, middle, last = bridge.ring.joints(CROWN_STATIONS.T.ravel()).intrados.reshape(3, 2, 2)
    double_areas = clockwise_moment(middle - first, last - middle)
    curvatures = 2 * double_areas / (norm(middle - first) * norm(last - middle) * norm(last - first))
    curvature = float(curvatures.mean())
    if bridge.arch.is_noisy or curvature * bridge.span < STRAIGHT:
        return None
    return bridge.units.metres / curvature


def _schwarz_crown(bridge: ArchBridge) -> float | None:
    """Q is half the permanent load, in tonnes on a metre of width, and s the allowable stress in kg/cm²."""
    units = bridge.units
    _, upward = bridge.loading(bridge.permanent_case, bridge.fine_stations).vectors.T
    weight = -float(upward.sum())
    rise = rise_of(bridge)
    if not bridge.stresses.allowable or bridge.arch.section or weight <= 0 or rise <= 0:
        return None
    half_weight = weight / 2 / bridge.arch.width * units.in_si(LINE_LOAD) / TONNES_AND_METRES.in_si(LINE_LOAD)
    allowable = bridge.stresses.allowable * units.in_si(STRESS) / KILOGRAMS_AND_CENTIMETRES.in_si(STRESS)
    return 0.2 + bridge.span * half_weight / (21 * rise * allowable)


def _standard_viaduct(opening: Opening) -> tuple[float, float] | tuple[None, None]:
    """The crown and the pier."""
    spans, crowns, piers = STANDARD_VIADUCTS.T
    if not opening.is_semicircle_of(spans[0], spans[-1]):
        return None, None
    return float(np.interp(opening.span, spans, crowns)), float(np.interp(opening.span, spans, piers))


def _for_abutments(bridge: ArchBridge, opening: Opening) -> list[Rule]:
    """The width at the springing (Abb. 190). Of two abutments, the higher is sized and the thinner is given."""
    springings = bridge.ring.joints(array([0.0, 1.0]))
    _, intrados_levels = (springings.intrados - springings.points).T
    levels = dict(zip(("left", "right"), intrados_levels.tolist(), strict=True))
    bodies = [_width_and_height(abutment, levels[side]) for side, abutment in bridge.abutments.items()]
    given = min((width for width, _ in bodies), default=None)
    height = max((height for _, height in bodies), default=0.0) * bridge.units.metres
    for_height = 0.004 * max(height - LOW_ABUTMENT, 0.0)

    def rule(share: float, ratios: tuple[float, float], meant_for: str) -> Rule:
        applies = opening.is_shaped(ratios) and round(opening.span, 6) <= LONGEST_SMALL_VAULT
        size = 0.8 + (share + for_height) * opening.span if applies else None
        formula = f"0.8 + {share} $l$ + 0.004 ($h$ − 2) $l$" if for_height else f"0.8 + {share} $l$"
        return Rule("abutment", MELAN, formula, meant_for, size, given)

    return [
        rule(0.13, SEMICIRCLE, Message("rubble semicircles up to 16 m clear")),
        rule(0.2, SEGMENT, Message("rubble segments that rise a quarter, up to 16 m clear")),
    ]


def _width_and_height(abutment: Abutment, springing_level: float) -> tuple[float, float]:
    """Its width just under the springing of the intrados, and its height up to there."""
    import shapely

    corners: Array = array(abutment.outline)
    (left, base), (right, top) = corners.min(axis=0), corners.max(axis=0)
    level = float(np.clip(springing_level, base, top))
    cut_level = level - JUST_UNDER * (level - base)  # an edge may lie along the level itself
    cut = shapely.Polygon(corners).intersection(shapely.LineString([(left, cut_level), (right, cut_level)]))
    return float(cut.length), level - float(base)


def _for_piers(bridge: ArchBridge, opening: Opening, pier: Pier) -> list[Rule]:
    """The thickness at the springings."""
    span = opening.span
    winkler = 0.2 + 0.04 * span + 0.06 * pier.height * bridge.units.metres
    share = 0.35 if pier.standing else 0.2
    usual_name = Message("Usual for a standing pier") if pier.standing else Message("Usual")
    usual = share * span if opening.is_semicircle_of(*USUAL_VIADUCT_SPANS) else None
    _, standard = _standard_viaduct(opening)
    rules = [
        Rule("pier", Message("Winkler, at least"), "0.2 + 0.04 $l$ + 0.06 $h$", RIVER_PIERS, winkler),
        Rule("pier", Message("Usual, from"), "0.1 $l$", RIVER_PIERS, 0.1 * span),
        Rule("pier", Message("Usual, up to"), "0.15 $l$", RIVER_PIERS, 0.15 * span),
        Rule("pier", usual_name, f"{share} $l$", VIADUCTS, usual),
        Rule("pier", STATE_RAILWAYS, FROM_TABLE, STANDARD, standard),
    ]
    return [rule._replace(given=pier.thickness) for rule in rules]


def _for_span(bridge: ArchBridge, opening: Opening, pier: Pier) -> Rule:
    """The clear span that is cheapest for the viaduct's height, from the foot of its piers to the road."""
    metres = bridge.units.metres
    _, summit_level = bridge.summit
    cover = bridge.fill.depth if bridge.fill else 0.0
    height = (pier.height + float(summit_level) + cover) * metres
    size = 6 + 0.4 * height if opening.is_shaped(SEMICIRCLE) else None
    meant_for = Message("semicircular railway viaducts of rubble")
    return Rule("span", MELAN, "6 + 0.4 $h$", meant_for, size, given=opening.span / metres)
