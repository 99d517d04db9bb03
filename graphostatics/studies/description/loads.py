"""The loads in words and tables: what they are, and which act together."""

from collections.abc import Iterator, Mapping

from graphostatics.drawing.report.document import Part, ReportTable
from graphostatics.drawing.translator import Translator
from graphostatics.structures.arch.bridge import ArchBridge
from graphostatics.structures.concrete.concrete import ConcreteStructure
from graphostatics.structures.dome import DomeStructure
from graphostatics.structures.forces import ForceSystem
from graphostatics.structures.frame import PortalFrame
from graphostatics.structures.frame.placing import is_placed_by_height
from graphostatics.structures.loads.cases import TRAFFIC, Loaded
from graphostatics.structures.loads.load import DEAD, FORCES, THERMAL, Load
from graphostatics.structures.quantities import FORCE, LENGTH, LINE_LOAD, Dimension
from graphostatics.structures.structure import Structure, Units
from graphostatics.structures.substructure.wall import RetainingWall
from graphostatics.structures.suspension import SuspensionBridge
from graphostatics.structures.traffic import Traffic
from graphostatics.structures.vehicles import TRAILING_LENGTH, LoadModel
from graphostatics.studies.description.input_tables import InputTables
from graphostatics.studies.description.input_words import case_name, reads_as_traffic
from graphostatics.studies.description.numbers import with_unit
from graphostatics.studies.traffic import traffic_of


def load_parts(structure: Structure, say: Translator) -> list[Part]:
    tables = InputTables.of(structure, say)
    parts: list[Part] = [_own_weight(structure, say)]
    if isinstance(structure, ForceSystem):
        parts.append(tables.of_list(say("Forces"), structure.loads))
    if not isinstance(structure, Loaded):
        return parts

    parts += _load_tables(structure, tables)
    if traffic := traffic_of(structure):
        parts += _traffic_parts(structure.as_given(traffic), tables)
        parts += _remarks_on_namesakes(structure, say)
    if structure.durations or set(structure.case_names) - {DEAD}:
        parts.append(_cases_table(structure, say))
    if structure.combinations:
        rows = [[name, _sum_of(structure.factors(name), say)] for name in structure.combinations]
        parts.append(
            ReportTable(say("Combinations"), [say("Name"), say("Loads and their factors")], rows, (True, True))
        )
    return parts


def _own_weight(structure: Structure, say: Translator) -> str:
    match structure:
        case ArchBridge() if structure.has_weight:
            return say("The dead load is the weight of all that has a unit weight above, and any load in that case.")
        case PortalFrame() if structure.backfill:
            return say("The loads are those of the backfill, and any that are listed here. The frame has no weight.")
        case RetainingWall():
            return say(
                "The loads are the pressure of the backfill, and whatever weight, surcharge or water is given above."
            )
        case DomeStructure():
            return say("The only load is the dome's own weight, with that of any lantern.")
        case SuspensionBridge():
            return say("The cable alone carries the dead load that is given above. All other loads are added to it.")
        case ConcreteStructure():
            return say("The loads are the moments and the shears that are given above.")
        case ForceSystem():
            return say("Each force is given by its two parts, and by a point on its line of action.")
    return say("The structure has no weight of its own, but for what is listed here as a load.")


def _load_tables(structure: Loaded, tables: InputTables) -> Iterator[ReportTable]:
    say = tables.say
    loads = [structure.as_given(load) for load in structure.loads]
    spread = [load for load in loads if load.start is not None]
    on_posts = [load for load in spread if _is_per_height(structure, load)]
    on_span = [load for load in spread if not _is_per_height(structure, load)]
    by_title = {
        say("Point loads"): [load for load in loads if load.is_force and load.start is None],
        say("Distributed loads, per horizontal length"): on_span,
        say("Temperature, shrinkage and movements of the supports"): [load for load in loads if not load.is_force],
    }
    for title, alike in by_title.items():
        if alike:
            yield tables.of_list(title, alike)
    if on_posts:
        table = tables.of_list(say("Distributed loads on the posts, per height"), on_posts)
        headings = [heading.replace(say("$x$"), say("$y$")) for heading in table.headings]
        yield ReportTable(table.title, headings, table.rows, table.holds_words)


def _is_per_height(structure: Loaded, load: Load) -> bool:
    return isinstance(structure, PortalFrame) and is_placed_by_height(structure.outline, load)


def _traffic_parts(traffic: Traffic, tables: InputTables) -> Iterator[Part]:
    say = tables.say
    if traffic.at is None:
        yield say("The traffic runs both ways, and is placed where it is worst for each result.")
    else:
        yield say("The train stands at one place, with its other axles to the right of the first.")
    yield from tables.of_part(say("Traffic"), traffic)
    if traffic.model:
        vehicles = traffic.load_models(tables.units)
        standard = vehicles[: len(vehicles) - len(traffic.vehicles or ())]
        rows = [
            [say.text(vehicle.name or traffic.models[0]), _vehicle_words(vehicle, tables.units, say)]
            for vehicle in standard
        ]
        title = say("Vehicles of the load models, before any factor")
        yield ReportTable(title, [say("Vehicle"), say("Loads")], rows, (True, True))


def _remarks_on_namesakes(structure: Loaded, say: Translator) -> Iterator[str]:
    for name in structure.case_names:
        if reads_as_traffic(say, name):
            yield say(
                'In quotes, "{name}" is the load case of that name, and not the moving traffic. '
                "A combination that names it has that case.",
                name=name,
            )


def _vehicle_words(vehicle: LoadModel, units: Units, say: Translator) -> str:
    """In the report's units, whatever those of its standard are."""

    def number(value: float, dimension: Dimension) -> str:
        return say.short(value * vehicle.units.in_si(dimension) / units.in_si(dimension))

    def measure(value: float, dimension: Dimension) -> str:
        return with_unit(number(value, dimension), units.name(dimension))

    sentences = []
    if vehicle.axles:
        axles = say.separator.join(number(axle, FORCE) for axle in vehicle.axles)
        sentences.append(say("Axle loads {loads}.", loads=with_unit(axles, units.force)))
    if vehicle.spacing:
        ranges = zip(vehicle.spacing, vehicle.widest_spacing or vehicle.spacing, strict=True)
        spacings = ["–".join(number(bound, LENGTH) for bound in dict.fromkeys(bounds)) for bounds in ranges]
        sentences.append(say("Spacings {spacings}.", spacings=with_unit(say.separator.join(spacings), units.length)))
    if vehicle.is_endless:
        sentences.append(say("The last group of axles may be repeated any number of times."))
    if vehicle.uniform:
        sentences.append(say("Uniform load {load}.", load=measure(vehicle.uniform, LINE_LOAD)))
    if vehicle.clear is not None:
        sentences.append(say("It keeps {gap} from the axles.", gap=measure(vehicle.clear, LENGTH)))
    for start, end, intensity in vehicle.patches:
        load = measure(intensity, LINE_LOAD)
        begin = measure(start, LENGTH)
        if end >= TRAILING_LENGTH:
            sentences.append(say("{load} from {start} behind its front onwards.", load=load, start=begin))
        else:
            finish = measure(end, LENGTH)
            sentences.append(say("{load} from {start} to {end} behind its front.", load=load, start=begin, end=finish))
    if vehicle.separable:
        sentences.append(say("An axle that relieves is left off."))
    return " ".join(sentences)


def _cases_table(structure: Loaded, say: Translator) -> ReportTable:
    rows = [[case_name(say, name), _when_it_acts(structure, name, say)] for name in structure.case_names]
    title = say("Which loads act together, apart from any combination")
    return ReportTable(title, [say("Load case"), say("Acts")], rows, (True, True))


def _when_it_acts(structure: Loaded, name: str, say: Translator) -> str:
    """As `situations.unfactored` groups the cases."""
    if name in structure.permanent:
        return say("always")
    case = structure.cases[name]
    if name in structure.variable or not case.has((*FORCES, *THERMAL)):
        return say("together with any other loads, where that is worse")
    if not case.has(FORCES):
        return say("where that is worse, but with no other such case of temperature")
    if structure.has_traffic:
        return say("where that is worse, but instead of the traffic and of any other such case of forces")
    return say("where that is worse, but with no other such case of forces")


def _sum_of(factors: Mapping[str, float], say: Translator) -> str:
    terms = []
    for name, factor in factors.items():
        words = say("traffic") if name == TRAFFIC else case_name(say, name)
        sign = "−" if factor < 0 else "+"
        terms.append(f"{sign} {say.short(abs(factor), digits=6)} × {words}")
    return " ".join(terms).removeprefix("+ ")
