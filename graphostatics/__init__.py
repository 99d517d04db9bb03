"""Graphic statics: a structure in, its construction plates out. What this module exports is the public API."""

from importlib import import_module
from typing import TYPE_CHECKING

from graphostatics.errors import GeometryError, GraphostaticsError, GraphostaticsWarning, InputError, OutputError
from graphostatics.version import VERSION as __version__

if TYPE_CHECKING:
    from graphostatics.api.batch import Outcome, draw_files, solve_files
    from graphostatics.api.compare import compare
    from graphostatics.api.composing import compose, draw
    from graphostatics.api.constructions.cremona import CremonaDiagram
    from graphostatics.api.constructions.elastic_weights import ElasticWeights
    from graphostatics.api.constructions.influence_line import InfluenceLine
    from graphostatics.api.constructions.mechanism import Mechanism
    from graphostatics.api.constructions.thrust_line import Hinge, LimitLines, ThrustLine
    from graphostatics.api.model import Model, build, load
    from graphostatics.api.output import Drawing
    from graphostatics.api.plate import Figure, Plate
    from graphostatics.geometry.funicular import Force, ForcePolygon, Funicular, Resultant
    from graphostatics.geometry.plane import Line
else:
    # The rest is imported on first use, since pytest loads this package into every run.
    _MODULES = {
        "api.batch": ("Outcome", "draw_files", "solve_files"),
        "api.compare": ("compare",),
        "api.composing": ("compose", "draw"),
        "api.constructions.cremona": ("CremonaDiagram",),
        "api.constructions.elastic_weights": ("ElasticWeights",),
        "api.constructions.influence_line": ("InfluenceLine",),
        "api.constructions.mechanism": ("Mechanism",),
        "api.constructions.thrust_line": ("Hinge", "LimitLines", "ThrustLine"),
        "api.model": ("Model", "build", "load"),
        "api.output": ("Drawing",),
        "api.plate": ("Figure", "Plate"),
        "geometry.funicular": ("Force", "ForcePolygon", "Funicular", "Resultant"),
        "geometry.plane": ("Line",),
    }

    def __getattr__(name: str) -> object:
        for module, names in _MODULES.items():
            if name in names:
                return globals().setdefault(name, getattr(import_module(f"{__name__}.{module}"), name))
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    def __dir__() -> list[str]:
        return __all__


__all__ = [
    "CremonaDiagram",
    "Drawing",
    "ElasticWeights",
    "Figure",
    "Force",
    "ForcePolygon",
    "Funicular",
    "GeometryError",
    "GraphostaticsError",
    "GraphostaticsWarning",
    "Hinge",
    "InfluenceLine",
    "InputError",
    "LimitLines",
    "Line",
    "Mechanism",
    "Model",
    "Outcome",
    "OutputError",
    "Plate",
    "Resultant",
    "ThrustLine",
    "__version__",
    "build",
    "compare",
    "compose",
    "draw",
    "draw_files",
    "load",
    "solve_files",
]
