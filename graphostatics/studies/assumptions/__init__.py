"""What the model takes for granted of one structure. Each assumption is stated only where it is true."""

from collections.abc import Callable, Iterable
from typing import Any

from graphostatics.drawing.translator import Translator
from graphostatics.studies.assumptions import arch, concrete, structures
from graphostatics.studies.assumptions.assumption import Assumption
from graphostatics.studies.study import Study

BY_KIND: dict[str, Callable[[Translator, Any], Iterable[Assumption]]] = {
    "arch": arch.of_arch,
    "frame": structures.of_frame,
    "beam": structures.of_beam,
    "truss": structures.of_truss,
    "suspension": structures.of_suspension_bridge,
    "wall": structures.of_wall,
    "dome": structures.of_dome,
    "concrete": concrete.of_section,
    "forces": structures.of_forces,
}


def assumptions_of(study: Study[Any], kind: str, say: Translator) -> list[Assumption]:
    return list(BY_KIND[kind](say, study.structure))
