"""The workings of collapse under traffic and under tilt: the virtual work of the mechanism that the search found."""

import math
from collections.abc import Callable, Sequence

import numpy as np
from msgspec import Struct

from graphostatics.drawing.figure import Figure
from graphostatics.drawing.lettering import italic
from graphostatics.drawing.translator import Translator, column_heading
from graphostatics.figures.masonry.construction import smooth_pressure_line
from graphostatics.figures.masonry.mechanism import HINGE_LETTERS
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.figures.workings.places import Place
from graphostatics.figures.workings.scene import BodyLine, Scene, scene_figure
from graphostatics.geometry.plane import array
from graphostatics.methods.masonry.block_work import BlockLoad, LoadKind, VirtualWork, virtual_work
from graphostatics.methods.masonry.collapse_state import CollapseState
from graphostatics.methods.masonry.linear_program import ThrustLineProgram
from graphostatics.methods.masonry.stonework import Stonework
from graphostatics.methods.traffic.position import Position
from graphostatics.structures.quantities import MOMENT
from graphostatics.structures.substructure.viaduct_loads import RowLoads
from graphostatics.studies.workings.calculation import DIGITS, Calculation, digits_for, table_of
from graphostatics.tables import Table

WORK_SYMBOLS: dict[LoadKind, str] = {"standing": "W₀", "moving": "W₁", "passive": "W₂"}
MOST_HINGES_MARKED = 16
NO_FORCE = 1e-7  # of the greatest


def member_name(say: Translator, stonework: Stonework, member: int) -> str:
    """Of a ring or a pier, by its index among the rings and then the piers."""
    ring_count = len(stonework.arches)
    if member < ring_count:
        return say("span {n}", n=member + 1)
    return say("pier {number}", number=member - ring_count + 1)


def span_beside(stonework: Stonework, member: int) -> int:
    return member % len(stonework.arches)


def hinge_names(count: int) -> Sequence[str]:
    return HINGE_LETTERS[:count] if count <= len(HINGE_LETTERS) else [str(number + 1) for number in range(count)]


class Mechanism(Struct, frozen=True, eq=False):
    """A collapse, with its virtual work."""

    state: CollapseState
    factor: float  # on the moving load
    work: VirtualWork

    @classmethod
    def of(cls, state: CollapseState, factor: float, moving: RowLoads, friction: float | None) -> "Mechanism":
        """The state has only the turns of the joints, so its linear program is solved once more."""
        program = ThrustLineProgram(state.stonework, moving)
        return cls(state, factor, virtual_work(program, program.greatest_load_factor(friction)))

    def work_out(self, sheet: Calculation, moving_load: str, has_friction: bool) -> None:
        """Derives the factor λ on the `moving_load`, which is its name in the table."""
        say = sheet.say
        joints = self.work.joints
        loads = self.work.loads
        greatest = max(abs(load.work) for load in loads)
        moving_work = sum(load.work for load in loads if load.kind == "moving")
        sheet.digits = digits_for(min(self.factor, 1.0) * moving_work, of=len(loads) * greatest)

        if has_friction and not self._slides:
            sheet.add(say("That is enough: the joints turn before any of them slides."))
        sheet.add(self._explanation(say))
        sheet.add(self._joint_table(sheet))
        names = {"standing": say("standing load"), "moving": moving_load, "passive": say("resistance of the fill")}
        sheet.add(self._load_table(sheet, names.__getitem__, greatest))

        term = "($V$·$v$ + $H$·$u$)" if self._has_sideways_loads else "$V$·$v$"
        kinds = {load.kind for load in loads} | {"standing"}
        for kind, symbol in WORK_SYMBOLS.items():
            if kind in kinds:
                sheet.total(symbol, term, [load.work for load in loads if load.kind == kind], MOMENT, greatest)
        resisting = "−{W₀}"
        if self._crushes:
            sheet.total("D", "$D$ᵢ", [joint.crushing for joint in joints], MOMENT, like=0.0)
            resisting = "{D} − {W₀}"
        if "passive" in kinds:
            resisting += " − {W₂}"
        if resisting.count("{") > 1:
            resisting = f"({resisting})"
        sheet.derive("λ", f"{resisting}/{{W₁}}", self.factor, like=self.factor * 10 ** (sheet.digits - DIGITS))

    @property
    def _crushes(self) -> bool:
        return any(joint.crushing for joint in self.work.joints)

    @property
    def _slides(self) -> bool:
        return any(joint.slip for joint in self.work.joints)

    @property
    def _has_sideways_loads(self) -> bool:
        vectors = np.abs([load.vector for load in self.work.loads])
        return bool(vectors[:, 0].max() > NO_FORCE * vectors.max())

    def _explanation(self, say: Translator) -> str:
        sentences = [
            say(
                "Virtual work confirms $λ$. Let the joints give way as in the next table. The one after has the "
                "resultant of each load on each block, $V$ down, and the movement of its point, $v$ down."
            )
        ]
        if self._has_sideways_loads:
            sentences.append(say("$H$ and $u$ are to the right."))
        if self._crushes:
            sentences.append(
                say("A hinge turns about the inner edge of its crushed zone, which takes up the work $D$ᵢ.")
            )
        if self._slides:
            sentences.append(
                say(
                    "A joint that slides is taken to open by the friction times its slip, and so takes up no work. "
                    "Real joints open less, and may slide at a lower factor. A positive slip moves the part at the "
                    "left towards the extrados."
                )
            )
        return " ".join(sentences)

    def _joint_table(self, sheet: Calculation) -> Table:
        say = sheet.say
        options = sheet.options
        units = options.units
        joints = self.work.joints
        length = self.state.stonework.length
        x, y = array([joint.point for joint in joints]).T
        columns = {
            say("Joint"): hinge_names(len(joints)),
            column_heading("$x$", units.length): sheet.positions(options.datum.x(x), length),
            column_heading("$y$", units.length): sheet.positions(options.datum.y(y), length),
            say("turn"): sheet.column([joint.rotation for joint in joints], like=1.0),
        }
        if self._slides:
            columns[f"{say('slip')}\n{units.length}"] = sheet.column([joint.slip for joint in joints], like=0.0)
        if self._crushes:
            columns[column_heading("$D$ᵢ", units.moment)] = sheet.column([joint.crushing for joint in joints], 0.0)
        title = say("The joints that give way; a positive turn opens the intrados")
        if self.state.piers:
            title += say(", or the left face of a pier")
        return table_of(title, columns)

    def _load_table(self, sheet: Calculation, name_of: Callable[[LoadKind], str], greatest_work: float) -> Table:
        say = sheet.say
        options = sheet.options
        units = options.units
        length = self.state.stonework.length
        loads = sorted(self.work.loads, key=lambda load: WORK_SYMBOLS[load.kind])
        x, y = array([load.point for load in loads]).T
        right, up = array([load.vector for load in loads]).T
        rightwards, upwards = array([load.movement for load in loads]).T
        force = float(np.hypot(right, up).max())
        movement = float(np.hypot(rightwards, upwards).max())

        quantities = [
            ("$x$", units.length, options.datum.x(x), length),
            ("$V$", units.force, -up, force),
            ("$v$", units.length, -upwards, movement),
        ]
        if self._has_sideways_loads:
            quantities += [
                ("$y$", units.length, options.datum.y(y), length),
                ("$H$", units.force, right, force),
                ("$u$", units.length, rightwards, movement),
            ]
        columns = {
            say("Load"): [f"{name_of(load.kind)}, {italic(WORK_SYMBOLS[load.kind])}" for load in loads],
            say("Block"): [self._block_name(say, load) for load in loads],
        }
        for symbol, unit, values, like in quantities:
            cells = sheet.positions(values, like) if symbol in ("$x$", "$y$") else sheet.column(values.tolist(), like)
            columns[column_heading(symbol, unit)] = cells
        columns[f"{say('work')}\n{units.moment}"] = sheet.column([load.work for load in loads], greatest_work)
        return table_of(say("The loads on the blocks that move"), columns, text_columns=2)

    def _block_name(self, say: Translator, load: BlockLoad) -> str:
        """Such as "A–B"; in a row, with its span or its pier."""
        names = hinge_names(len(self.work.joints))
        first, second = (None if end is None else names[end] for end in load.between)
        parts = [member_name(say, self.state.stonework, load.member)] if self.state.piers else []
        if first and second:
            parts.append(say("at {place}", place=first) if first == second else f"{first}–{second}")
        elif first:
            parts.append(say("beyond {joint}", joint=first))
        elif second:
            is_pier = load.member >= len(self.state.rings)
            parts.append(say("above {joint}", joint=second) if is_pier else say("up to {joint}", joint=second))
        return ", ".join(parts)

    def figure(self, options: PlateOptions, caption: str, drawn: Stonework, position: Position | None) -> Figure:
        """The thrust line at collapse, with the joints that give way. `drawn` has the loads that are shown."""
        state = self.state
        joints = self.work.joints
        places = []
        for name, joint in zip(hinge_names(len(joints)), joints, strict=True):
            text = options.say("{joint} slides", joint=name) if joint.slip else name
            places.append(Place(joint.point, text, joint.outwards, is_hinge=not joint.slip))
        by_movement = np.argsort([-math.hypot(joint.rotation, joint.slip) for joint in joints], kind="stable")

        row = state.stonework.row
        body_lines = []
        for index, pier in enumerate(state.piers):
            assert row is not None
            body_lines.append(BodyLine(pier.origin + row.pier_body(index).outline, pier.origin + pier.centres))
        scene = Scene(
            stonework=drawn,
            line_in=lambda index: smooth_pressure_line(state.stonework.arches[index], state.rings[index]),
            span=span_beside(state.stonework, joints[len(joints) // 2].member),
            position=position,
            places=[places[index] for index in sorted(by_movement[:MOST_HINGES_MARKED])],
            body_lines=body_lines,
        )
        return scene_figure(options, caption, scene)
