"""From the study of each kind of structure to its constructions as objects."""

from typing import Any

from graphostatics.api.constructing.arch import ArchConstructions
from graphostatics.api.constructing.base import Constructions
from graphostatics.api.constructing.concrete import ConcreteConstructions
from graphostatics.api.constructing.dome import DomeConstructions
from graphostatics.api.constructing.forces import ForcesConstructions
from graphostatics.api.constructing.frame import FrameConstructions
from graphostatics.api.constructing.girders import BeamConstructions, SuspensionConstructions
from graphostatics.api.constructing.truss import TrussConstructions
from graphostatics.api.constructing.wall import WallConstructions

# By the keys of `studies.KINDS`.
CONSTRUCTIONS: dict[str, type[Constructions[Any]]] = {
    "arch": ArchConstructions,
    "frame": FrameConstructions,
    "beam": BeamConstructions,
    "truss": TrussConstructions,
    "suspension": SuspensionConstructions,
    "wall": WallConstructions,
    "dome": DomeConstructions,
    "concrete": ConcreteConstructions,
    "forces": ForcesConstructions,
}
