"""The plate `elastic-weights`: Melan's Abb. 15, and Abb. 24 for an arch with hinges."""

from collections.abc import Sequence

import numpy as np

from graphostatics.drawing import lettering, pens
from graphostatics.drawing.figure import Figure
from graphostatics.drawing.plate import Plate
from graphostatics.drawing.translator import formula
from graphostatics.figures.arch import elevation
from graphostatics.figures.member import weight_polygons as weight_figures
from graphostatics.figures.member.weight_polygons import (
    funicular_figure,
    horizontal_funicular_figure,
    polygon_figure,
    project_down,
    weight_scale,
)
from graphostatics.figures.parts.diagrams import diagram_under, peaks
from graphostatics.figures.parts.options import MELAN, PlateOptions
from graphostatics.figures.parts.polygons import draw_centre, draw_point
from graphostatics.geometry.plane import RIGHT, Array, array, merged, normal, unit, xy
from graphostatics.methods.member import weight_polygons
from graphostatics.methods.member.elastic_weights import ElasticWeights
from graphostatics.methods.member.influence import moment_shares, reaction_lines
from graphostatics.methods.member.weight_polygons import WeightFunicular
from graphostatics.structures.arch.bridge import ArchBridge
from graphostatics.tables import Table

ARRANGEMENTS = {
    "fixed": [
        "w-polygon arch centre H-unit / w-polygon H-line centre-polygon unit-polygon / w1-polygon X1-line # # / "
        "w2-polygon M-line # # / w2-polygon V-lines # #",
        "centre-polygon arch centre / w-polygon H-line H-unit / w1-polygon X1-line unit-polygon / "
        "w2-polygon M-line unit-polygon / w2-polygon V-lines .",
    ],
    "one-hinged": [
        "w-polygon arch H-unit unit-polygon / w-polygon H-line H-unit unit-polygon / w1-polygon X1-line # # / "
        "w1-polygon M-line # # / . V-lines # #",
        ". arch H-unit / w-polygon H-line unit-polygon / w1-polygon X1-line . / . M-line . / . V-lines .",
    ],
    "two-hinged": ["w-polygon arch H-unit / w-polygon H-line unit-polygon / w-polygon M-line unit-polygon"],
}


def elastic_weights_plate(
    options: PlateOptions, bridge: ArchBridge, weights: ElasticWeights, remarks: Sequence[str]
) -> Plate:
    sheet = _Figures(options, bridge, weights)
    if bridge.arch.supports == "fixed":
        sheet.centre()
    sheet.thrust()
    if bridge.clamped:
        sheet.shear()
    sheet.moment()
    if bridge.clamped:
        sheet.reactions()
    return Plate(
        options.say("Influence lines by elastic weights"),
        sheet.figures,
        ARRANGEMENTS[bridge.arch.supports],
        sheet.steps,
        [Table("", [options.say("Result"), "", ""], sheet.rows, names=2)],
        remarks,
        MELAN + ("15" if bridge.arch.supports == "fixed" else "24"),
        unlettered=["arch"],
    )


class _Figures:
    def __init__(self, options: PlateOptions, bridge: ArchBridge, weights: ElasticWeights) -> None:
        self.options, self.say, self.bridge, self.weights = options, options.say, bridge, weights
        self.points = weight_polygons.drawn_points(weights, bridge.drawn_stations)
        self.span = bridge.span
        self.steps: list[str] = []
        self.rows: list[list[str]] = []
        self.arch = self._arch()
        self.figures = [self.arch]
        self.above, self.above_points = self.arch, self.points
        # Melan doubles the ordinates of the moments, which only a flat arch leaves room for.
        self.times = 2 if np.ptp(self.points[:, 1]) < 0.33 * self.span else 1
        self.w2 = weight_scale(options, "w″")

    def step(self, phrase: str, /, **values: object) -> int:
        """{a}, {b} and so on are the letters of the next figures."""
        letters = dict(zip("abcd", "abcdefghiklmnop"[len(self.figures) - 1 :], strict=False))
        self.steps.append(self.say(phrase, **letters, **values))
        return len(self.steps)

    def result(self, name: str, symbol: str, value: str) -> None:
        self.rows.append([name, formula(symbol), value])

    def length(self, value: float) -> str:
        return f"{self.say.number(value, self.span / 10)} {self.options.units.length}"

    def _arch(self) -> Figure:
        figure = Figure("arch", self.say("The arch and its division"), self.options.lengths(200.0))
        figure.margin = array([4.0, 4.0])
        elevation.draw_arch(figure, self.bridge, fill=False, kern=False)
        joints = self.bridge.ring.joints(self.bridge.drawn_stations)
        extra = (len(self.points) - len(joints.points)) // 2
        at = np.vstack([self.points[:extra], joints.extrados, self.points[len(self.points) - extra :]])
        elevation.number_points(figure, at, np.pad(normal(joints.tangents), ((extra, extra), (0, 0)), "edge"))
        figure.dots(self.points, 0.3, fill="ink")
        elevation.draw_dimensions(figure, self.bridge, self.options, rise=False)
        figure.step = 1
        x = array([-0.03, 1.03]) * self.span
        figure.line(xy(x, self.weights.axis.height(x)), pens.AXIS.but(weight=0.25))
        for end, side in zip(x, (-1, 1), strict=True):
            figure.label("X", xy(end, self.weights.axis.height(end)), (side, 0))
        if self.bridge.clamped:
            centre = self.weights.centre
            figure.line(xy(centre[0], array([0.0, self.bridge.summit[1]])), pens.AXIS.but(weight=0.25))
            if self.bridge.hinge is None:
                draw_centre(figure, centre, "S")
                elevation.draw_ellipse(figure, self.weights, self.options)
            else:
                figure.label("C", centre, (1, -1), clear=1.6)
        return figure

    def _hang(
        self, name: str, caption: str, line: WeightFunicular, key: str, step: int, hatched: bool = True
    ) -> Figure:
        figure = funicular_figure(name, caption, self.arch, line, key, step, hatched)
        self._project(figure, line.funicular.corners)
        return figure

    def _project(self, figure: Figure, corners: Array) -> None:
        project_down(figure, self.above, self.above_points, corners)
        self.above, self.above_points = figure, corners

    def _polygon(self, name: str, symbol: str, line: WeightFunicular, step: int) -> Figure:
        caption = self.say("Weights {symbol}", symbol=lettering.italic(symbol))
        scale = self.w2 if symbol == "w″" else weight_scale(self.options, symbol)
        return polygon_figure(self.options, name, caption, scale, line.funicular, step)

    def _rotation_line(self) -> WeightFunicular:
        total = self.weights.redundants["X2"].unit
        return weight_polygons.weight_funicular(self.weights, "X2", self.points, total / self.times)

    def centre(self) -> None:
        say, weights = self.say, self.weights
        step = self.step(
            "Give each point its weight $w$″ = Δ$s$/$J$. Acting sideways ({a}), the weights have a funicular ({b}) "
            "whose outer sides meet level with the elastic centre S; acting down (k), they give its vertical."
        )
        funicular = weight_polygons.centre_funicular(weights, self._rotation_line())
        meet = funicular.resultant_point()
        caption = say("$w$″ sideways")
        polygon = polygon_figure(self.options, "centre-polygon", caption, self.w2, funicular, step, RIGHT)
        caption = say("Height of S")
        figure = horizontal_funicular_figure(
            "centre", caption, self.arch, funicular, polygon.name, array([meet, meet]), RIGHT, step, projected=False
        )
        figure.project(self.arch, weights.centre[None], meet[None])
        draw_point(figure, meet, "", (0, -1))
        figure.dimension(xy(meet[0], 0.0), meet, self.options.length("$t$₀", meet[1], self.span / 10), 0.0, axis=1)
        figure.line(xy(figure.bounds[:, 0], 0.0), pens.BASE)
        self.figures += [polygon, figure]
        name = say("Elastic centre S")
        self.result(
            name, "$x$, $t$₀", f"{say.number(weights.centre[0], self.span / 10)}; {self.length(weights.centre[1])}"
        )

    def _axis_words(self) -> str:
        if not self.bridge.clamped:
            return self.say("the chord XX")
        if not self.weights.slope:
            return self.say("the level axis XX")
        self.result(self.say("Slope of XX"), "tan $τ$", self.say.number(self.weights.slope, 0.1))
        return self.say("the conjugate axis XX, which slopes so that the weights $w$′ have no moment about it")

    def thrust(self) -> None:
        say, weights = self.say, self.weights
        closing = say(" The hinge takes the weight that closes the polygon.")
        step = self.step(
            "With $y$ the height above {axis}, hang the weights $w$ = $y$·Δ$s$/$J$ from the points ({a}).{closing} "
            "Their funicular ({b}) is the influence line of the thrust $H$. Side $i$ ends under point $i$.",
            axis=self._axis_words(),
            closing=closing if self.bridge.hinge else "",
        )
        distance = weight_polygons.distance_for(
            weights, "H", 0.15 * self.span, 0.24 * self.span, weight_figures.near_round
        )
        line = weight_polygons.weight_funicular(weights, "H", self.points, distance)
        polygon = self._polygon("w-polygon", "w", line, step)
        caption = say("Thrust $H$ = $ζ$ / $mm$₂")
        figure = self._hang("H-line", caption, line, polygon.name, step)
        self._ordinate(figure, line, "$ζ$")
        self.figures += [polygon, figure]

        step = self.step(
            "The same weights along XX ({a}) cut $mm$₁ from it ({b}). The axial weights Δ$s$/$F$ add $c$₁, "
            "and the curve between the points adds $c$₂: $mm$₂ stands for the unit load."
        )
        found, along = weight_polygons.sideways(weights, line), unit(weights.axis.direction)
        caption = say("$w$ along XX")
        turned = polygon_figure(self.options, "unit-polygon", caption, polygon.scales[0], found.funicular, step, along)
        caption = say("The unit of $H$")
        figure = horizontal_funicular_figure(
            "H-unit", caption, self.arch, found.funicular, turned.name, array([found.m, found.m1]), along, step
        )
        weight_figures.draw_unit(self.options, figure, found, weights.axis)
        self.figures += [turned, figure]
        parts = found.axial_correction, found.correction - found.axial_correction
        self.result(
            say("Axial strain; curve"), "$c$₁, $c$₂", f"{say.number(parts[0], self.span / 10)}; {self.length(parts[1])}"
        )
        self.result(say("Correction"), "$c$ = $m$₁$m$₂", self.length(found.correction))
        greatest = weights.line("H").max() * line.unit / found.unit
        self.result(say("Thrust of a unit load"), "max $H$", say.number(greatest))

    def _ordinate(self, figure: Figure, line: WeightFunicular, symbol: str) -> None:
        corners = line.funicular.corners
        deepest = corners[np.argmin(np.round(corners[:, 1] / self.span, 9))]
        figure.dimension(
            xy(deepest[0], 0.0), deepest, self.options.length(symbol, -deepest[1], self.span / 10), 0.0, axis=1
        )

    def shear(self) -> None:
        weights = self.weights
        step = self.step(
            "With $x$ counted to the left of {centre}, the weights $w$′ = $x$·Δ$s$/$J$ ({a}) give the line of $X$₁ "
            "({b}). At a quarter of the span its first side cuts off $nn$₀, a quarter of its unit.",
            centre="C" if self.bridge.hinge else "S",
        )
        distance = weight_polygons.distance_for(
            weights, "X1", 0.14 * self.span, 0.5 * self.span, weight_figures.near_round
        )
        line = weight_polygons.weight_funicular(weights, "X1", self.points, distance)
        polygon = self._polygon("w1-polygon", "w′", line, step)
        figure = self._hang("X1-line", formula("$X$₁ = $ζ$′ / (4·$nn$₀)"), line, polygon.name, step)
        x = self.points[0, 0] + np.ptp(self.points[:, 0]) / 4
        n0, n = xy(x, 0.0), xy(x, line.funicular.side(0).height(x))
        figure.segments(array([[line.funicular.corners[0], n]]), pens.THIN_STRING, [f"{polygon.name}-0"])
        figure.segments(array([[n0, n]]), pens.CONSTRUCTION.but(weight=0.35))
        draw_point(figure, n0, formula("$n$₀"), (0, 1))
        draw_point(figure, n, formula("$n$"), (-1, -0.3))
        figure.label(self.options.length("$nn$₀", -n[1], self.span / 10), n0 + 0.85 * (n - n0), (1, 0))
        self.figures += [polygon, figure]

    def moment(self) -> None:
        say, bridge = self.say, self.bridge
        wanted = self.options.drawing.section
        index = int(np.abs(np.round(self.points[:, 0] / self.span, 6) - 0.24).argmin())
        section = self.points[index] if wanted is None else bridge.axis.point(bridge.axis.station(wanted))
        name = say("point {i}", i=index) if wanted is None else self.options.given("$x$", wanted)
        times = say(", doubled") if self.times == 2 else ""
        caption = say("Moment $M$ at {name}{times}", name=name, times=times)
        if bridge.arch.supports == "fixed":
            step = self.step(
                "The weights $w$″ with the pole distance {p} ({a}) give $X$₂ as a length ({b}, thin). Add $H$·$y$ and "
                "$X$₁·$x$ of the section, and take the sum from the simple beam's triangle 𝔐: the hatched rest is the "
                "influence area of $M$.",
                p=formula("½Σ$w$″" if self.times == 2 else "Σ$w$″"),
            )
            line = self._rotation_line()
            self.figures.append(self._polygon("w2-polygon", "w″", line, step))
            figure = self._hang("M-line", caption, line, "w2-polygon", step, hatched=False)
            corners = line.funicular.corners
            figure.label(
                formula("$X$₂"), corners[[2 * len(corners) // 3, 3 * len(corners) // 4]], (0, -1), pen=pens.STRING
            )
        else:
            step = self.step(
                "Take {terms} of the section from the simple beam's triangle 𝔐: the hatched rest is the influence "
                "area of $M$ ({a}).",
                terms=formula("$H$·$y$ + $X$₁·$x$ + 𝔐(C)" if bridge.clamped else "$H$·$y$"),
            )
            figure = Figure("M-line", caption, self.arch.scales[0])
            figure.under, figure.step = self.arch, step
            figure.line(xy(self.points[[0, -1], 0], 0.0), pens.BASE)
            self._project(figure, xy(self.points[:, 0], 0.0))
        self._influence_area(figure, section, name)
        self.arch.step = step
        self.arch.dots(section, 0.7, fill="ink")
        self.figures.append(figure)

    def _influence_area(self, figure: Figure, section: Array, name: str) -> None:
        say, lines = self.say, reaction_lines(self.weights)
        left, right = self.points[[0, -1], 0]
        x = merged(
            lines.x[::5], lines.x[-1:], section[:1], self.points[:, 0].clip(0, self.span), apart=1e-9 * self.span
        )
        moments = np.interp(x, lines.x, lines.summed(moment_shares(section))) - np.maximum(section[0] - x, 0)
        beam = np.minimum((x - left) * (right - section[0]), (section[0] - left) * (right - x)) / (right - left)
        triangle, rest = xy(x, -self.times * beam), xy(x, -self.times * (beam - moments))
        figure.line(triangle[[0, int(np.argmax(beam)), -1]], pens.CURVE.but(weight=0.35))
        figure.line(rest, pens.CURVE)
        figure.area(rest, triangle, moments)
        figure.label("𝔐", triangle[np.argmax(beam)], (-1, -0.4))
        for i in peaks(moments, ends=False):
            outer = min(rest[i], triangle[i], key=lambda point: point[1])
            figure.label(say.number(moments[i], self.span / 10, 4), outer, (0.4, -1), size=lettering.SMALL)
        areas = [float(np.trapezoid(part, x)) for part in (np.maximum(moments, 0), np.minimum(moments, 0))]
        text = "; ".join(self.options.column(areas)) + f" {self.options.units.length}²"
        self.result(say("Areas of $M$ at {name}", name=name), "+, −", text)

    def reactions(self) -> None:
        say, lines = self.say, reaction_lines(self.weights)
        step = self.step(
            "The vertical reactions ({a}) are the simple beam's (dashed), plus and minus $X$₁{tilt}.",
            tilt=formula(" + $H$·tan~$τ$") if self.weights.slope else "",
        )
        scale = self.options.ordinates(say("Reactions"), "", 22.0)
        figure = diagram_under(self.arch, "V-lines", say("Vertical reactions"), scale)
        figure.step, figure.margin = step, array([4.0, 3.0])
        x, left = np.append(lines.x[:-1:5], self.span), np.append(lines.V[:-1:5], lines.V[-1])
        figure.line(array([(0, -1), (0, 0), (self.span, 0), (self.span, -1)]), pens.BASE)
        figure.segments(
            array([[(0, -1), (self.span, 0)], [(0, 0), (self.span, -1)]]), pens.CONSTRUCTION.but(linetype="dashed")
        )
        for values, symbol, at in ((left, "$V$₁", len(x) // 4), (1 - left, "$V$₂", 3 * len(x) // 4)):
            figure.line(xy(x, -values), pens.CURVE)
            figure.label(formula(symbol), (x[at], -values[at]), (0, -1))
        figure.label("1", (0, -0.5), (-1, 0), size=lettering.SMALL)
        self._project(figure, xy(self.points[:, 0], 0.0))
        self.figures.append(figure)
