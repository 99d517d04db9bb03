"""The limits on products of a file's sizes, which keep its work within a minute and 1 GB.

Each limit is the product at which that part of the work alone takes so much, on one core of a busy server. The parts
add up, and so do the shares that a file takes of the limits.
"""

import math
from collections import Counter
from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING, Any, NamedTuple

from graphostatics.errors import InputError
from graphostatics.structures.loads.cases import Loaded
from graphostatics.structures.loads.load import Load
from graphostatics.structures.structure import Structure

if TYPE_CHECKING:  # a file imports only its own kind of structure
    from graphostatics.structures.arch.bridge import ArchBridge
    from graphostatics.structures.beam.beam import BeamBridge
    from graphostatics.structures.frame import PortalFrame
    from graphostatics.structures.suspension import SuspensionBridge
    from graphostatics.structures.train import Train

# Each product's limit, by the kind of structure.
SECTIONS_BY_CASES = {"arch": 160_000, "viaduct": 160_000, "beam": 550_000, "frame": 550_000, "suspension": 550_000}
LOADS_IN_CASES = {"arch": 1_500_000, "viaduct": 1_500_000, "beam": 2_500_000, "truss": 1_500_000, "suspension": 60_000}
SECTIONS_BY_AXLES = {
    "arch": 1_200_000,
    "viaduct": 480_000,
    "beam": 1_400_000,
    "frame": 1_000_000,
    "suspension": 250_000,
}
SECTIONS_BY_AXLES_BY_ENVELOPES = {"arch": 4_000_000, "viaduct": 4_000_000}
VARIABLE_CASES_IN_COMBINATIONS = {"arch": 45_000, "viaduct": 45_000, "suspension": 9_000}
MEMBERS_BY_CASES = 14_000
FRAME_ENVELOPES = 800_000  # sections times cases times combinations with traffic

# What else counts as so many sections:
SEARCHED_JOINTS = 100  # in each span of an arch
MOST_JOINTS_AT_LOADS = 500
DRAWN_SECTIONS = 75  # of a suspension bridge's envelope
DRAWN_IN_SPAN = 12  # of a beam's envelope, which is drawn however few sections are reported
# And as so many axles:
ANY_TRAIN = 80  # placing a train, however short
UNIFORM_LOAD = 40  # placing that alone
LOAD_ON_CABLE = 2  # each of the file's loads, under which a suspension bridge is solved anew for each extreme
UNCUT_SPAN = 8  # each axle of a train that is tried all along a beam, for each span
SPANS_IN_REACH = (4, 40)  # the least and the most that count in that
SPREAD_LOAD_ON_CABLE = 4  # counts as so many loads
COUPLES_AS_MEMBER = 20  # on a frame, so many cut its division as finely as one more member does

FEWER_SECTIONS = 'Give fewer "sections" or "divisions"'


class Product(NamedTuple):
    """One product of a file's sizes."""

    sizes: dict[str, int]  # by what each counts
    limit: int
    remedy: str

    @property
    def value(self) -> int:
        return math.prod(self.sizes.values())

    @property
    def share(self) -> float:
        return self.value / self.limit

    def __str__(self) -> str:
        terms = " × ".join(f"{size:,} {what}" for what, size in self.sizes.items())
        return f"{terms} = {self.value:,}" if len(self.sizes) > 1 else terms


def require_bearable_workload(structure: Structure, *further: Product) -> None:
    """Raises an InputError that names the product which takes the greatest share of its limit.

    The `further` products are those that only an analysis can count.
    """
    greatest_first = sorted([*products(structure), *further], key=lambda product: -product.share)
    if sum(product.share for product in greatest_first) <= 1:
        return
    greatest, *others = greatest_first
    cause = f"this file may take over a minute or 1 GB: it counts {greatest}, and the limit is {greatest.limit:,}"
    if greatest.share <= 1:
        rest = math.ceil(100 * sum(product.share for product in others))
        cause += f", less {rest} % for its other work, above all {others[0]}"
    raise InputError(cause, greatest.remedy)


def products(structure: Structure) -> list[Product]:
    """All that are limited for its kind of structure."""
    for table, products_of in PRODUCTS.items():
        if hasattr(structure, table):
            return list(products_of(structure))
    return []


def _of_arch(bridge: "ArchBridge") -> Iterator[Product]:
    kind = "viaduct" if bridge.viaduct else "arch"
    spans = len(bridge.viaduct.span_tables) if bridge.viaduct else 1
    reported = bridge.arch.divisions + 1 if bridge.arch.sections is None else len(bridge.arch.sections)
    sections = reported + SEARCHED_JOINTS * spans
    fewer_sections = 'Give fewer "sections" or spans' if bridge.viaduct else FEWER_SECTIONS
    yield _sections_by_cases(bridge, kind, sections, fewer_sections)
    yield _loads_in_cases(bridge, kind, lambda load: spans if load.case in bridge.permanent else 1)
    yield _variable_cases(bridge, kind, spans)
    trains = _trains(bridge)
    if trains:
        point_loads = len({load.x for load in bridge.loads if load.x is not None})
        sections += min(point_loads, MOST_JOINTS_AT_LOADS)
        yield _sections_by_axles(kind, sections, sum(map(_counted_axles, trains)), fewer_sections)
        sizes = {
            "sections": sections,
            "axles": sum(len(train.axles) for train in trains),
            "combinations with traffic": len(bridge.envelopes),
        }
        yield Product(sizes, SECTIONS_BY_AXLES_BY_ENVELOPES[kind], "Split the combinations among several files.")


def _of_beam(beam: "BeamBridge") -> Iterator[Product]:
    sections = len(beam.sections) + len(beam.supports)
    if beam.beam.concrete:
        sections += beam.beam.concrete.searched_sections(len(beam.supports), len(beam.loads))
    yield _sections_by_cases(beam, "beam", sections)
    yield _loads_in_cases(beam, "beam")
    least_spans, most_spans = SPANS_IN_REACH
    spans = min(max(len(beam.beam.spans), least_spans), most_spans)
    axles = 0
    for train in _trains(beam):
        axles += _counted_axles(train)
        if train.at is None and not train.is_plain:
            axles += UNCUT_SPAN * spans * (len(train.axles) + train.patches[:, :2].size)
    fewer_sections = 'Give fewer "sections", "divisions" or spans'
    yield _sections_by_axles("beam", max(sections, DRAWN_IN_SPAN * len(beam.beam.spans)), axles, fewer_sections)


def _of_frame(frame: "PortalFrame") -> Iterator[Product]:
    yield _sections_by_cases(frame, "frame", len(frame.frame.sections or ()), 'Give fewer "sections"')
    members = frame.outline.member_count + sum(1 for load in frame.loads if load.moment) // COUPLES_AS_MEMBER
    sizes = {"members": members, "cases and combinations": len(frame.case_names) + len(frame.combinations)}
    yield Product(sizes, MEMBERS_BY_CASES, "Give fewer points or couples, or split the cases among several files.")
    if frame.traffic:
        from graphostatics.structures.frame.validation import searched_sections

        sections = searched_sections(frame)
        axles = sum(map(_counted_axles, frame.traffic.trains(frame.units)))
        yield _sections_by_axles("frame", sections, axles, 'Give fewer "sections" or points')
        sizes = {"sections": sections, "cases": len(frame.case_names) + 5, "combinations": len(frame.envelopes)}
        yield Product(sizes, FRAME_ENVELOPES, "Split the combinations among several files.")


def _of_truss(truss: Loaded) -> Iterator[Product]:
    yield _loads_in_cases(truss, "truss")


def _of_suspension(bridge: "SuspensionBridge") -> Iterator[Product]:
    fewer_sections = 'Give fewer "sections"'
    yield _sections_by_cases(bridge, "suspension", len(bridge.sections), fewer_sections)
    yield _loads_in_cases(bridge, "suspension", lambda load: 1 if load.start is None else SPREAD_LOAD_ON_CABLE)
    yield _variable_cases(bridge, "suspension")
    if bridge.traffic:
        sections = len(bridge.sections) * (1 + len(bridge.envelopes)) + DRAWN_SECTIONS
        axles = sum(map(_counted_axles, _trains(bridge))) + LOAD_ON_CABLE * len(bridge.loads)
        yield _sections_by_axles("suspension", sections, axles, f"{fewer_sections}, loads or combinations")


# By the table that marks a kind of structure.
PRODUCTS: dict[str, Callable[[Any], Iterator[Product]]] = {
    "arch": _of_arch,
    "beam": _of_beam,
    "frame": _of_frame,
    "truss": _of_truss,
    "suspension": _of_suspension,
}


def _sections_by_cases(structure: Loaded, kind: str, sections: int, fewer_sections: str = FEWER_SECTIONS) -> Product:
    sizes = {"sections": sections, "cases and combinations": len(structure.case_names) + len(structure.combinations)}
    return Product(sizes, SECTIONS_BY_CASES[kind], f"{fewer_sections}, or split the cases among several files.")


def _loads_in_cases(structure: Loaded, kind: str, counts_as: Callable[[Load], int] = lambda _: 1) -> Product:
    """A load counts in its case, and again in each combination of that case which is solved as a whole."""
    by_case: Counter[str] = Counter()
    for load in structure.loads:
        by_case[load.case] += counts_as(load)
    count = by_case.total()
    for name in structure.combinations.keys() - structure.envelopes:
        count += sum(by_case[case] for case in structure.factors(name))
    remedy = "Join neighbouring loads, or split the combinations among several files."
    return Product({"loads in all its cases and combinations": count}, LOADS_IN_CASES[kind], remedy)


def _variable_cases(structure: Loaded, kind: str, spans: int = 1) -> Product:
    variable = set(structure.variable)
    count = sum(len(variable & factors.keys()) for factors in structure.combinations.values())
    sizes = {"spans": spans} if spans > 1 else {}
    sizes["variable cases in all its combinations"] = count
    return Product(sizes, VARIABLE_CASES_IN_COMBINATIONS[kind], "Split the combinations among several files.")


def _sections_by_axles(kind: str, sections: int, axles: int, fewer_sections: str = FEWER_SECTIONS) -> Product:
    sizes = {"sections": sections, "axles": axles}
    remedy = f"{fewer_sections}, or fewer axles or vehicles; a train counts for {ANY_TRAIN} axles more than it has."
    return Product(sizes, SECTIONS_BY_AXLES[kind], remedy)


def _trains(structure: "ArchBridge | BeamBridge | SuspensionBridge") -> list["Train"]:
    return structure.traffic.trains(structure.units) if structure.traffic else []


def _counted_axles(train: "Train") -> int:
    is_only_uniform = not len(train.axles) and not len(train.patches)
    return UNIFORM_LOAD if is_only_uniform else ANY_TRAIN + len(train.axles)
