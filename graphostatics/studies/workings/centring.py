"""The workings of the centring's checks."""

from graphostatics.drawing.figure import Figure
from graphostatics.drawing.translator import column_heading
from graphostatics.figures.centring.frame import frame_figure
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.figures.workings.places import Place, draw_place
from graphostatics.geometry.plane import DOWN, Array, dot
from graphostatics.locale import Message
from graphostatics.methods.centring.sizes import CentringSizes
from graphostatics.structures.arch.bridge import ArchBridge
from graphostatics.structures.quantities import AREA, FORCE, LENGTH, MOMENT, STRESS
from graphostatics.studies.centring.checks import LIMIT_NAMES, Piece, PieceCheck
from graphostatics.studies.working import Working
from graphostatics.studies.workings.calculation import Calculation, table_of

TITLES: dict[Piece, Message] = {
    "lagging": Message("Lagging of the centring"),
    "ribs": Message("Ribs of the centring"),
    "struts": Message("Struts of the centring"),
    "lowering": Message("Lowering gear of the centring"),
}


def centring_working(options: PlateOptions, bridge: ArchBridge, sizes: CentringSizes, check: PieceCheck) -> Working:
    say = options.say
    sheet = Calculation(options)
    work_out = {"lagging": _lagging, "ribs": _rib, "struts": _strut, "lowering": _lowering_gear}[check.piece]
    work_out(sheet, sizes, check)
    sheet.given("σₐ", say("Allowable stress"), check.allowable, STRESS)
    sheet.conclude("{σ}/{σₐ}", check.utilisation)
    return sheet.working(say(TITLES[check.piece]), _figure(options, bridge, sizes, check))


def _lagging(sheet: Calculation, sizes: CentringSizes, check: PieceCheck) -> None:
    say = sheet.say
    lagging = sizes.centring.lagging
    assert lagging is not None
    pitch = lagging.width + lagging.gap
    sheet.add(say("A board is a simple beam from frame to frame, under the stone that was set last (Melan, §~31)."))
    sheet.given("n", say("Greatest pressure"), sizes.pressure, STRESS)
    sheet.given("c", say("Spacing of the frames"), sizes.spacing, LENGTH)
    sheet.given("e", say("From the middle of one board to that of the next"), pitch, LENGTH)
    sheet.given("b", say("Width of the timber"), lagging.width, LENGTH)
    sheet.given("h", say("Depth of the timber"), lagging.depth, LENGTH)
    sheet.derive("σ", "3·{n}·{e}·{c}²/(4·{b}·{h}²)", check.stress, STRESS)


def _rib(sheet: Calculation, sizes: CentringSizes, check: PieceCheck) -> None:
    say = sheet.say
    rib = sizes.centring.rib
    assert rib is not None
    sheet.add(say("A rib is a simple beam under the pressure curve, and may be a strut too (Melan, Abb.~239)."))
    sheet.given("M", say("Greatest moment"), float(sizes.rib_moments[check.number]), MOMENT)
    sheet.given("S", say("Greatest compression"), float(sizes.rib_compressions[check.number]), FORCE)
    sheet.given("b", say("Width of the timber"), rib.width, LENGTH)
    sheet.given("h", say("Depth of the timber"), rib.depth, LENGTH)
    sheet.derive("σ", "{S}/({b}·{h}) + 6·{M}/({b}·{h}²)", check.stress, STRESS)


def _strut(sheet: Calculation, sizes: CentringSizes, check: PieceCheck) -> None:
    say = sheet.say
    forces = sizes.forces
    area = sizes.centring.strut_area
    assert area is not None
    bar = len(sizes.ribs) + check.number
    sheet.add(say("Each joint's load is resolved alone, and the bar's forces are added (Melan, Abb.~250)."))
    _add_shares(sheet, sizes, "S", abs(forces.by_load[:, bar]))
    sheet.given("F", say("Area of the timber"), area, AREA)
    sheet.derive("σ", "{S}/{F}", check.stress, STRESS)


def _lowering_gear(sheet: Calculation, sizes: CentringSizes, check: PieceCheck) -> None:
    say = sheet.say
    lowering = sizes.centring.lowering
    assert lowering is not None
    assert lowering.area is not None
    sheet.add(say("The gear takes the vertical force on its foot, from all the loads that press on that."))
    _add_shares(sheet, sizes, "D", dot(sizes.forces.on_feet[:, check.number], DOWN))
    sheet.given("F", say("Area on which the gear bears"), lowering.area, AREA)
    sheet.derive("σ", "{D}/{F}", check.stress, STRESS)


def _add_shares(sheet: Calculation, sizes: CentringSizes, symbol: str, by_load: Array) -> None:
    """A table of the loads that add to a force, and their sum. The loads on the springings, if any, come last."""
    say = sheet.say
    forces = sizes.forces
    frame = forces.frame
    places = [*(resolution.joint + 1 for resolution in forces.resolutions), 0, -1]
    shares = {place: share for place, share in zip(places, by_load.tolist(), strict=False) if share > 0}
    like = sum(shares.values())
    unit = sheet.options.units.force
    term = f"Δ{symbol}"
    columns = {
        say("Node"): [frame.names[frame.on_intrados[place]] for place in shares],
        column_heading("$N$", unit): sheet.column([forces.loads[place] for place in shares], like),
        column_heading(f"Δ${symbol}$", unit): sheet.column(list(shares.values()), like),
    }
    if shares:
        sheet.add(table_of("", columns))
    sheet.total(symbol, term, list(shares.values()), FORCE, like)


def _figure(options: PlateOptions, bridge: ArchBridge, sizes: CentringSizes, check: PieceCheck) -> Figure:
    frame = sizes.forces.frame
    figure = frame_figure(options.with_free_scales(), bridge, sizes.forces)
    if check.piece == "lagging":
        return figure
    if check.piece == "lowering":
        point = frame.points[frame.feet[check.number]]
    else:
        first_bar = 0 if check.piece == "ribs" else len(frame.ribs)
        point = frame.segments[first_bar + check.number].mean(axis=0)
    draw_place(figure, Place(point, options.say(LIMIT_NAMES[check.piece]), DOWN))
    return figure
