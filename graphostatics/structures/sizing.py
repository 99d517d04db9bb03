"""The table [sizing], and Melan's uniform loads for each class of traffic (§ 19, eq. 15)."""

from typing import TYPE_CHECKING, Annotated, Any, Literal, NamedTuple

from graphostatics.errors import InputError
from graphostatics.structures.quantities import LINE_LOAD, NOT_NEGATIVE, STRESS, Size
from graphostatics.structures.structure import Part, Units
from graphostatics.structures.traffic import Traffic

if TYPE_CHECKING:
    from graphostatics.structures.arch.bridge import ArchBridge

TrafficClass = Literal["light road", "heavy road", "very heavy road", "railway"]
TONNES_AND_METRES = Units(length="m", force="t")  # the only units in which Melan's empirical rules hold


class ClassLoad(NamedTuple):
    """The coefficients of p = (a + b/l)·(1 + u)/(c + d·u)."""

    a: float
    b: float
    c: float
    d: float


CLASS_LOADS: dict[TrafficClass, ClassLoad] = {
    "light road": ClassLoad(0.5, 4, 0.2, 3),
    "heavy road": ClassLoad(0.5, 10, 0.2, 3),
    "very heavy road": ClassLoad(0.5, 20, 0.2, 3),
    "railway": ClassLoad(5, 30, 2.5, 4),
}


class Sizing(Part, frozen=True, kw_only=True):
    """Asks for Melan's first sizes of an arch, and for the rules of thumb. It may be empty.

    whole_span: What `traffic.uniform` falls to when it covers the whole span. No check takes this lighter load.
    traffic: Instead of [traffic]: the class for Melan's uniform loads. That for half the span is then checked.
    crown_radius: Of the mean load's thrust line, if it is known from another design; read off that line when absent.
    """

    whole_span: Annotated[float, LINE_LOAD, NOT_NEGATIVE] | None = None
    traffic: TrafficClass | None = None
    crown_radius: Size | None = None

    def __post_init__(self) -> None:
        if self.traffic and self.whole_span is not None:
            raise InputError("the class of traffic gives this already", 'Remove it, or "traffic".', "whole_span")


def class_load(traffic_class: TrafficClass, loaded_length: float, cover: float, units: Units) -> float:
    """The load per area that stands for a class of traffic on that length of road, under that depth of fill."""
    a, b, c, d = CLASS_LOADS[traffic_class]
    length = loaded_length * units.metres
    depth = cover * units.metres
    tonnes_per_square_metre = (a + b / length) * (1 + depth) / (c + d * depth)
    return tonnes_per_square_metre * TONNES_AND_METRES.in_si(STRESS) / units.in_si(STRESS)


def checked_traffic(tables: dict[str, Any]) -> Traffic | None:
    """The traffic of an arch's file that has [sizing]. Raises an InputError if that names a load beyond it."""
    sizing: Sizing = tables["sizing"]
    traffic: Traffic | None = tables.get("traffic")
    if sizing.traffic:
        return _traffic_of_class(tables, sizing.traffic)
    if sizing.whole_span is None:
        return traffic
    if not (traffic and traffic.uniform):
        remedy = 'Give the load for a part of the span as "uniform" in [traffic], or remove the key.'
        raise InputError("there is no uniform traffic for it to lighten", remedy, "sizing.whole_span")
    if sizing.whole_span > traffic.uniform:
        remedy = 'Give the greater of the two loads as "uniform" in [traffic].'
        raise InputError("this is more than the traffic that is checked", remedy, "sizing.whole_span")
    return traffic


def _traffic_of_class(tables: dict[str, Any], traffic_class: TrafficClass) -> Traffic:
    """The [traffic] that `sizing.traffic` stands for: its load for half the span, which may lie on any stretches.

    In a viaduct it is the load for the shortest span under the least cover, which no span's own load exceeds.
    """
    if tables.get("traffic"):
        remedy = "Remove this key, or [traffic]."
        raise InputError("[traffic] says already what crosses the arch", remedy, "sizing.traffic")
    if not tables.get("fill"):
        raise InputError("Melan's loads depend on the cover over the crown", "Add [fill].", "sizing.traffic")
    arch = tables["arch"]
    spans = [float(arch.axis.end[0])]
    covers = [tables["fill"].depth]
    if tables.get("viaduct"):
        from graphostatics.structures.arch.bridge import ArchBridge
        from graphostatics.structures.substructure.viaduct import RowLayout

        unloaded = ArchBridge(arch=arch, fill=tables["fill"])
        for each in RowLayout(unloaded, tables["viaduct"]).arches:
            assert each.fill is not None
            spans.append(each.span)
            covers.append(each.fill.depth)
    per_area = class_load(traffic_class, min(spans) / 2, min(covers), tables.get("units") or Units())
    return Traffic(uniform=per_area * arch.width)


def whole_span_share(bridge: "ArchBridge") -> float:
    """p/p₁: how much of the uniform traffic is taken where it covers the whole span."""
    sizing = bridge.sizing
    if not (sizing and bridge.traffic and bridge.traffic.uniform):
        return 1.0
    if sizing.whole_span is not None:
        return sizing.whole_span / bridge.traffic.uniform
    if sizing.traffic and bridge.fill:
        per_area = class_load(sizing.traffic, bridge.span, bridge.fill.depth, bridge.units)
        return per_area * bridge.arch.width / bridge.traffic.uniform
    return 1.0
