"""The trial of a ring: the file with another `arch.thickness`, under the exact checks of its joints and stresses."""

import math
from functools import cached_property

from msgspec import structs

from graphostatics.drawing.translator import Translator
from graphostatics.errors import InputError
from graphostatics.methods.sizing.thickening import next_stride, rounded_up, thickened
from graphostatics.progress import tracked
from graphostatics.structures.arch.arch import Arch
from graphostatics.structures.arch.bridge import ArchBridge
from graphostatics.structures.arch.ring import Taper, Thicknesses
from graphostatics.structures.workload import products
from graphostatics.studies.arch.ring_checks import RingLimits, SpanCheck
from graphostatics.studies.arch.stresses import EdgeStresses
from graphostatics.studies.arch.study import ArchStudy

MOST_TRIALS = 12
MOST_SETBACKS = 2  # trials that come out worse than the one before: thickening does not help such a ring


def ring_checks(limits: RingLimits) -> list[SpanCheck]:
    """Those of the spans that have the thickness of [arch]."""
    viaduct = limits.bridge.viaduct
    checks = limits.opening_checks + limits.stress_checks
    return [check for check in checks if not (viaduct and viaduct.span_tables[check.span].thickness)]


class Trial:
    """Raises an InputError if the file cannot have that ring."""

    def __init__(self, given: ArchBridge, ring: Thicknesses) -> None:
        self.ring = ring
        self.study = ArchStudy(_with_ring(given, ring))
        self.stresses = self.study.topic(EdgeStresses)

    @cached_property
    def failures(self) -> list[SpanCheck]:
        """The cracked ring is slow to find, and so is asked only once the uncracked one holds."""
        uncracked = [check for check in ring_checks(self.stresses.uncracked) if not check.utilisation < 1]
        return uncracked or [check for check in ring_checks(self.stresses.limits) if not check.utilisation < 1]

    @property
    def utilisation(self) -> float:
        return max(check.utilisation for check in ring_checks(self.stresses.limits))

    def still_failing(self, say: Translator) -> list[str]:
        """The names of the checks of the whole verdict that fail with this ring."""
        return [check.name for check in self.study.checks(say) if not check.holds]

    def next_ring(self, stride: float) -> Thicknesses:
        spans = self.study.arches.spans
        failures = [(spans[each.span].bridge, each.peak, each.utilisation) for each in self.failures]
        return thickened(self.ring, failures, is_fixed=self.study.structure.clamped, stride=stride)


def _with_ring(given: ArchBridge, ring: Thicknesses) -> ArchBridge:
    """As if the user had typed it: behind a measured face, the axis moves with the thickness."""
    tables = structs.asdict(given.as_given(given))
    thickness = Taper(crown=ring.crown, haunch=ring.haunch, springing=ring.springing)
    tables["arch"] = Arch.from_given(**structs.asdict(tables["arch"]) | {"thickness": thickness})
    if given.sizing and given.sizing.traffic:
        tables["traffic"] = None  # it is made from the class again
    return ArchBridge.from_given(**tables)


def ring_that_holds(given: ArchBridge, first: Thicknesses) -> Trial | None:
    """The first ring, thickened until it holds; None if that fails. A file that takes long gets fewer trials."""
    if given.viaduct and all(span.thickness for span in given.viaduct.span_tables):
        return None
    workload = sum(product.share for product in products(given))
    trial_count = min(MOST_TRIALS, max(int(1 / workload), 1))
    ring = rounded_up(first)
    last_utilisation = math.inf
    setbacks = 0
    stride = 1.0
    for _ in tracked(range(trial_count), "Trying rings"):
        try:
            trial = Trial(given, ring)
            if not trial.failures:
                trial.still_failing(Translator())  # the rest of the bridge must be able to take that ring too
                return trial
        except InputError:  # such as a ring that is thicker than its radius, or than its pier has room for
            return None
        utilisation = max(check.utilisation for check in trial.failures)
        setbacks += utilisation > last_utilisation
        if setbacks == MOST_SETBACKS:
            return None
        stride = next_stride(stride, last_utilisation, utilisation)
        last_utilisation = utilisation
        ring = trial.next_ring(stride)
    return None
