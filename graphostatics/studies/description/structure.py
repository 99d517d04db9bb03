"""The structure in words and tables."""

from collections.abc import Iterator, Mapping
from typing import Any

from graphostatics.drawing.report.document import Part, ReportTable
from graphostatics.drawing.translator import Translator
from graphostatics.files.hints import keys_of
from graphostatics.structures.arch.bridge import ArchBridge
from graphostatics.structures.beam.beam import BeamBridge
from graphostatics.structures.concrete.concrete import ConcreteStructure
from graphostatics.structures.dome import DomeStructure
from graphostatics.structures.frame import PortalFrame
from graphostatics.structures.frame.table import Frame
from graphostatics.structures.quantities import LENGTH
from graphostatics.structures.structure import Structure
from graphostatics.structures.substructure.wall import RetainingWall
from graphostatics.structures.suspension import SuspensionBridge
from graphostatics.structures.truss import Truss, TrussBridge
from graphostatics.studies.description.input_tables import InputTables
from graphostatics.studies.description.input_words import capitalised, choice_for, word_for
from graphostatics.studies.description.numbers import heading_over, with_unit
from graphostatics.studies.frame import words as frame_words

NOT_DESCRIBED = ("format", "title", "units", "drawing")  # they bear on no result
OF_THE_LOADS = ("loads", "cases", "combinations", "traffic")
OF_THE_ANALYSIS = ("stresses", "sizing", "limits", "centring")


def structure_parts(structure: Structure, results: Mapping[str, Any], say: Translator) -> list[Part]:
    """What is built: every table of the file that belongs to no other chapter."""
    elsewhere = (*NOT_DESCRIBED, *OF_THE_LOADS, *OF_THE_ANALYSIS)
    keys = [key for key in keys_of(type(structure)) if key not in elsewhere]
    sentences = [*_sentences(structure, results, say), axes_sentence(structure, say)]
    return [" ".join(sentences), *_tables(structure, keys, say)]


def analysis_tables(structure: Structure, say: Translator) -> list[ReportTable]:
    """The allowable values, and what else the file asks of the analysis."""
    return list(_tables(structure, [key for key in keys_of(type(structure)) if key in OF_THE_ANALYSIS], say))


def subtitle(structure: Structure, caption: str, say: Translator) -> str:
    """The plates' caption of a viaduct is that of one arch."""
    if isinstance(structure, ArchBridge) and structure.viaduct:
        return say("Viaduct of {count} spans · {arch}", count=len(structure.viaduct.span_tables), arch=caption)
    return caption


def axes_sentence(structure: Structure, say: Translator) -> str:
    """From where x and y count."""
    match structure:
        case ArchBridge(arch=arch) if not (arch.counts_as_measured and arch.points):
            ends = {
                "axis": say("the left end of the axis"),
                "intrados": say("the left springing of the intrados"),
                "extrados": say("the left springing of the extrados"),
            }
            origin = ends[arch.measured if arch.counts_as_measured else "axis"]
            return say("$x$ runs to the right and $y$ up, from {origin}.", origin=origin)
        case BeamBridge() if structure.kinds[0] == "free":
            return say("$x$ runs to the right from the start of the first span.")
        case PortalFrame(frame=Frame(points=None)) | BeamBridge():
            return say("$x$ runs to the right from the left support, and $y$ up from it.")
        case SuspensionBridge():
            return say("$x$ runs to the right from the left tower.")
        case RetainingWall():
            return say("$x$ runs to the right, towards the earth, and $y$ up from the foot of the wall.")
        case ConcreteStructure():
            return say("The depth $x$ of the neutral axis counts from the compressed face.")
        case DomeStructure():
            return say("Distances count from the dome's axis, and $y$ up from its base.")
    return say("$x$ runs to the right and $y$ up, from the origin of the given points.")


def _tables(structure: Structure, keys: list[str], say: Translator) -> Iterator[ReportTable]:
    tables = InputTables.of(structure, say)
    for key in keys:
        value = getattr(structure, keys_of(type(structure))[key].attribute)
        title = capitalised(say.text(word_for(type(structure), key)))
        if isinstance(value, Truss):
            yield from _truss_tables(value, tables)
        elif value is not None:
            for part in value if isinstance(value, list) else [value]:
                yield from tables.of_part(title, structure.as_given(part))


def _truss_tables(truss: Truss, tables: InputTables) -> list[ReportTable]:
    say = tables.say
    lengths = tables.numbers(LENGTH)
    x, y = (lengths.column(column) for column in zip(*truss.joints.values(), strict=True))
    neighbours: dict[str, list[str]] = {name: [] for name in truss.joints}
    for first, second in truss.bars:
        neighbours[first].append(second)
        neighbours[second].append(first)
    rows = []
    for index, name in enumerate(truss.joints):
        support = say.text(choice_for("supports", truss.supports[name])) if name in truss.supports else ""
        rows.append([name, x[index], y[index], ", ".join(neighbours[name]), support])
    coordinates = [heading_over(symbol, lengths.unit.name) for symbol in (say("$x$"), say("$y$"))]
    headings = [say("Node"), *coordinates, say("Bars to the nodes"), say("Support")]
    return [ReportTable(say("Nodes, bars and supports"), headings, rows, (True, False, False, True, True))]


def _sentences(structure: Structure, results: Mapping[str, Any], say: Translator) -> Iterator[str]:
    def length(value: float) -> str:
        return with_unit(say.short(value), structure.units.length)

    match structure:
        case ArchBridge():
            yield from _arch_sentences(structure, results["geometry"], say)
        case PortalFrame():
            yield from frame_words.sentences(say, structure)
        case BeamBridge() if not structure.is_simply_supported:
            yield say(
                "A straight beam is {length} long. Its supports are listed from the left, one for each end of a span.",
                length=length(structure.length),
            )
        case BeamBridge():
            yield say(
                "A beam rests on {count} simple supports. The first and the last are {length} apart.",
                count=len(structure.beam.spans) + 1,
                length=length(sum(structure.beam.spans)),
            )
        case TrussBridge():
            yield say(
                "A statically determinate plane truss has {bars} bars, which are pinned at {nodes} nodes.",
                bars=len(structure.truss.bars),
                nodes=len(structure.truss.joints),
            )
        case SuspensionBridge():
            yield say(
                "An anchored cable hangs over a span of {span} with a sag of {sag}, and is stiffened by a girder.",
                span=length(structure.suspension.span),
                sag=length(structure.suspension.sag),
            )
        case RetainingWall():
            yield say(
                "A wall retains {height} of earth, which lies to its right. All forces are per length of the wall.",
                height=length(structure.wall.height),
            )
        case DomeStructure():
            yield say(
                "A dome stands on a circular base. Its middle surface has a diameter of {span} and a rise of {rise}.",
                span=length(structure.dome.span),
                rise=length(structure.dome.rise),
            )
        case ConcreteStructure():
            yield say("One cross-section of reinforced concrete is bent by given moments.")
        case _:
            yield say("Forces in one plane are reduced to their resultant by a funicular polygon.")


def _arch_sentences(bridge: ArchBridge, geometry: Mapping[str, float], say: Translator) -> Iterator[str]:
    def length(value: float) -> str:
        return with_unit(say.number(value, like=geometry["span"]), bridge.units.length)

    yield {
        "three-hinged": say("The arch has three hinges, and is statically determinate."),
        "two-hinged": say("The arch is hinged at both springings."),
        "one-hinged": say("The arch is built in at both springings, and has one hinge between them."),
        "fixed": say("The arch is built in at both springings."),
    }[bridge.arch.supports]
    yield say(
        "Its axis has a span of {span} and a rise of {rise}; the clear span is {clear}.",
        span=length(geometry["span"]),
        rise=length(geometry["rise"]),
        clear=length(geometry["clear_span"]),
    )
    if bridge.hinge is not None and bridge.arch.hinge_x is None:
        yield say("The crown hinge is at mid-span.")
    if bridge.arch.tie:
        yield say("A tie takes the thrust.")
    if bridge.viaduct:
        count = len(bridge.viaduct.span_tables)
        yield say(
            "The viaduct is a row of {count} such arches on piers, but for what is listed for a span.", count=count
        )
        yield say("The place of a joint counts within its own span, and that of the traffic along the whole row.")
    if bridge.arch.section is None:
        width = with_unit(say.short(bridge.arch.width), bridge.units.length)
        yield say("A strip {width} wide is analysed, and all loads and forces are totals on that strip.", width=width)
    else:
        yield say("The arch is a bar in one plane, with the file's cross-section. The loads are totals on it.")
    if bridge.abutment or bridge.viaduct:
        yield say("A pier or an abutment has the ring's material and width, but for what is listed for it.")
    if bridge.abutment and not bridge.arch.counts_as_measured:
        yield say("An abutment's coordinates count from its end of the axis, with $x$ towards the span.")
    if bridge.abutment and not isinstance(bridge.abutment, list) and not bridge.abutment.side:
        yield say("The right abutment mirrors the left one.")
