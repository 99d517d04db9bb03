"""The plate `rules-of-thumb`: the crown by each rule, drawn beside the file's, and the table of all the rules."""

from collections.abc import Sequence

from msgspec import structs

from graphostatics.drawing import lettering, pens
from graphostatics.drawing.figure import Figure
from graphostatics.drawing.plate import Plate
from graphostatics.drawing.translator import formula
from graphostatics.figures.arch import elevation
from graphostatics.figures.parts.options import MELAN, PlateOptions
from graphostatics.figures.parts.table_figure import table_figure
from graphostatics.figures.sizing.tables import DIGITS, NO_VALUE
from graphostatics.geometry.plane import LEFT, RIGHT, Array, array, xy
from graphostatics.locale import Message
from graphostatics.methods.sizing.design import thicknesses_of
from graphostatics.methods.sizing.rules_of_thumb import Rule
from graphostatics.structures.arch.bridge import ArchBridge
from graphostatics.tables import Table

# The preferred sizes on the sheet, in millimetres.
ARCH_WIDTH = 190.0
CROWNS_WIDTH = 230.0
LEAST_CROWNS_WIDTH = 130.0  # which leaves room for the names
LINE = 3.6  # of lettering
NAME_ROOM = 22.0  # beside the ends of a level

# Of the thickest crown:
STONE_WIDTH = 0.24
STONE_SPACING = 0.42

PARTS = {
    "crown": Message("crown"),
    "abutment": Message("abutment"),
    "pier": Message("pier"),
    "span": Message("clear span"),
}
ARRANGEMENTS = (
    "arch arch / crowns crowns / table #",
    "arch # / crowns # / table #",
    "arch crowns / table #",
    "arch / crowns / table",
)


def rules_plate(options: PlateOptions, bridge: ArchBridge, rules: Sequence[Rule], sized_crown: float | None) -> Plate:
    say = options.say
    arch = Figure("arch", say("The arch"), options.lengths(ARCH_WIDTH))
    elevation.draw_arch(arch, bridge, kern=False)
    elevation.draw_dimensions(arch, bridge, options)
    remarks = [
        say("A rule of thumb is no limit: it neither passes nor fails a bridge."),
        say(
            "These are rules of 1911, not of a present code, and they hold in metres. One without a size is out of "
            "its range, or needs what the file does not give."
        ),
        say(
            "For the crown, $l$ and $f$ are those of the axis, $r$ is the radius of the intrados, $Q$ half the "
            "permanent load in t/m, and $s$ the allowable stress in kg/cm². Elsewhere $l$ is the clear span, and $h$ "
            "the height of the abutment, the pier or the viaduct."
        ),
    ]
    crowns = _crowns_figure(options, rules, thicknesses_of(bridge).crown, sized_crown)
    table = table_figure("table", _table(options, rules, sized_crown))
    return Plate(say("Rules of thumb"), [arch, crowns, table], ARRANGEMENTS, remarks=remarks, source=MELAN + "135, 190")


def _crowns_figure(options: PlateOptions, rules: Sequence[Rule], given: float, sized: float | None) -> Figure:
    """A keystone for each rule, with the number of its row; and across them, the file's crown and the sized one."""
    say = options.say
    crowns = {number: rule.size for number, rule in enumerate(rules, 1) if rule.part == "crown" and rule.size}
    thickest = max(given, sized or 0.0, *crowns.values())
    scale = structs.replace(options.with_free_scales().lengths(CROWNS_WIDTH, LEAST_CROWNS_WIDTH), name=say("Crowns"))
    figure = Figure("crowns", say("The crown by each rule"), scale)
    half_width = STONE_WIDTH * thickest / 2
    spacing = STONE_SPACING * thickest

    for place, (number, size) in enumerate(crowns.items(), 1):
        left = place * spacing - half_width
        right = place * spacing + half_width
        stone = array([(left, 0.0), (right, 0.0), (right, size), (left, size)])
        figure.line(stone, pens.OUTLINE, closed=True)
        figure.hatch(stone)
        middle = place * spacing
        figure.label(str(number), (middle, 0.0), toward=(0, -1), strict=True)
        figure.reserve_room((middle, 0.0), offset=(0, -2 * LINE))
        author = say.text(rules[number - 1].name)
        figure.label(
            author, (middle, 0.0), (0, -1), offset=(0, -LINE), size=lettering.SMALL, optional=True, strict=True
        )
        figure.label(say.number(size, thickest, DIGITS), (middle, size), size=lettering.SMALL)

    ends = array([0.0, (len(crowns) + 1) * spacing])
    left_end, right_end = ends
    figure.line(xy(ends, 0.0), pens.BASE)

    def draw_level(name: str, level: float, pen: pens.Pen, named_end: float, outward: Array) -> None:
        figure.line(xy(ends, level), pen)
        figure.reserve_room((named_end, level), offset=NAME_ROOM * outward)
        text = f"{name}: {say.number(level, thickest, DIGITS)}"
        figure.label(text, (named_end, level), toward=outward, size=lettering.SMALL, pen=pen)

    draw_level(say("in the file"), given, pens.THIN_CURVE.in_series(1), left_end, LEFT)
    if sized:
        draw_level(say("sized"), sized, pens.THIN_CURVE, right_end, RIGHT)
    return figure


def _table(options: PlateOptions, rules: Sequence[Rule], sized_crown: float | None) -> Table:
    say = options.say
    rows = []
    for number, rule in enumerate(rules, 1):
        greatest = max(max(other.size or 0.0, other.given or 0.0) for other in rules if other.part == rule.part)
        sizes = (rule.size, sized_crown if rule.part == "crown" else None, rule.given)
        cells = [NO_VALUE if size is None else say.number(size, greatest, DIGITS) for size in sizes]
        written = say(rule.formula) if isinstance(rule.formula, Message) else say.decimals(formula(rule.formula))
        rows.append([f"{number}  {say(PARTS[rule.part])}", say.text(rule.name), say(rule.meant_for), written, *cells])
    words = [say("Part"), say("Rule"), say("Meant for"), say("In metres")]
    sizes_in_unit = [f"{name}\n{options.units.length}" for name in (say("By rule"), say("Sized"), say("Given"))]
    return Table(say("The rules beside the sizes"), [*words, *sizes_in_unit], rows, text_columns=len(words))
