"""The reactions and the greatest forces of a structure, as a sentence and a table."""

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from msgspec import Struct

from graphostatics.drawing.translator import Translator
from graphostatics.methods.loads.arrangement import Arrangement
from graphostatics.methods.loads.greatest import EffectAlong, Greatest
from graphostatics.structures.loads.cases import Loaded
from graphostatics.structures.loads.situations import Situation
from graphostatics.structures.quantities import FORCE, LINE_LOAD
from graphostatics.studies.findings.detail import Detail
from graphostatics.studies.phrases import describe_loads
from graphostatics.tables import Table

NOISE = 1e-6  # of the greatest force, or of its moment on the whole length
MOST_SUPPORTS = 4  # of more than these, only the one with the greatest reaction gets a row


class Row(NamedTuple):
    """One greatest force, before its number is written."""

    name: str
    where: str
    found: Greatest
    is_moment: bool = False
    is_named_by_sense: bool = False  # as a tension is, so that its sign would only confuse
    is_per_length: bool = False


class Forces(Struct, frozen=True):
    """The words are translated."""

    say: Translator
    sentence: str  # on the reactions; empty if no load is permanent
    rows: Sequence[Sequence[str]] = ()
    worst_loads: Arrangement | None = None  # those that a report's first picture shows

    def blocks(self, detail: Detail) -> list[str | Table]:
        say = self.say
        blocks: list[str | Table] = [detail.sentence(self.sentence)] if self.sentence else []
        if self.rows:
            headings = [say("Greatest"), say("Where"), say("Under"), say("Value")]
            rows = [[name, detail.name(where), detail.name(loads), value] for name, where, loads, value in self.rows]
            blocks.append(Table(say("Greatest forces"), headings, rows, text_columns=3))
        return blocks


def written(say: Translator, structure: Loaded, rows: Sequence[Row], length: float) -> list[list[str]]:
    """The cells of the rows. One whose force is only rounding noise, on a structure so long, is left out."""

    def as_force(row: Row) -> float:
        if row.is_per_length:
            return abs(row.found.value) * length
        return abs(row.found.value) / (length if row.is_moment else 1.0)

    noise = NOISE * max(map(as_force, rows), default=0.0)
    units = structure.units
    cells = []
    for row in rows:
        if as_force(row) > noise:
            arrangement = row.found.arrangement
            vehicle = say.text(arrangement.position.vehicle) if arrangement.position else ""
            size = abs(row.found.value) if row.is_named_by_sense else row.found.value
            unit = units.moment if row.is_moment else units.name(LINE_LOAD if row.is_per_length else FORCE)
            value = f"{say.number(size)} {unit}"
            cells.append([row.name, row.where, describe_loads(say, structure, arrangement, vehicle), value])
    return cells


def worst_loads(rows: Sequence[Row]) -> Arrangement:
    """Those of the greatest moment; or, where nothing bends, of the greatest force."""
    moments = [row.found for row in rows if row.is_moment and row.found.value]
    return max(moments or [row.found for row in rows], key=lambda found: abs(found.value)).arrangement


def of_that_sign(found: Greatest, sign: int) -> Greatest:
    """With the value 0, and so without a row, if the force never has the sign."""
    return found if sign * found.value > 0 else found._replace(value=0.0)


def greater_in_size(one: Greatest, other: Greatest) -> Greatest:
    """Of equals, the one that lies first."""
    first, second = sorted((one, other), key=lambda found: found.place)
    return second if abs(second.value) > abs(first.value) * (1 + NOISE) else first


def bending_rows(
    say: Translator, moments: EffectAlong, situations: Sequence[Situation], where: Callable[[float], str]
) -> Iterable[Row]:
    for name, sign in ((say("sagging moment"), 1), (say("hogging moment"), -1)):
        found = of_that_sign(moments.greatest(situations, sign), sign)
        yield Row(name, where(found.place), found, is_moment=True)


def loads_vary(situations: Sequence[Situation]) -> bool:
    """If they do not, the reactions under the permanent load are the only ones."""
    return len(situations) > 1 or bool(situations[0].groups)


def permanent_cases(structure: Loaded) -> list[str]:
    """Those that have any load."""
    return [name for name in structure.permanent if name in structure.case_names]


def reactions_sentence(say: Translator, structure: Loaded, reactions: str) -> str:
    loads = say.case(structure.permanent_case.name)
    return say("Reactions under {loads}: {reactions}.", loads=loads, reactions=reactions)
