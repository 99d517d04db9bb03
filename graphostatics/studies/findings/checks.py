"""The checks in the findings: what the governing one is, and a table with the worst on top."""

import re
from collections.abc import Sequence

from msgspec import Struct

from graphostatics.drawing.translator import Translator
from graphostatics.studies.findings.detail import Detail
from graphostatics.studies.verdict import Check, Verdict
from graphostatics.tables import Table

LONG_PLACE = 24  # characters: a longer one is not repeated in the next row


class Group(Struct, frozen=True):
    """The checks that share a row, with the worst first."""

    checks: Sequence[Check]

    @property
    def worst(self) -> Check:
        return self.checks[0]

    @property
    def failing(self) -> int:
        return sum(not check.holds for check in self.checks)

    def name(self, say: Translator) -> str:
        name = self.worst.name
        count = len(self.checks)
        if count == 1:
            return name
        if self.failing > 1:
            return say("{name} ({failing} of {count} fail)", name=name, failing=self.failing, count=count)
        return say("{name} (worst of {count})", name=name, count=count)


def governing_sentence(verdict: Verdict) -> str:
    check = verdict.governing
    if check is None:
        return ""
    say = verdict.say
    return say("Governing: {name}; utilisation {used}.", name=check.name, used=check.utilisation_text(say))


def blocks(verdict: Verdict, length_unit: str, detail: Detail) -> list[str | Table]:
    say = verdict.say
    groups = _groups(verdict, detail)
    table = _table(say, groups[: detail.rows], length_unit, detail)

    governing = groups[0].worst
    sentences = [governing_sentence(verdict), _meanings(say).get(governing.limit, "")]
    _, _, loads_in_table, _ = table.rows[0]
    if governing.under != loads_in_table:
        sentences.append(say("It governs under {loads}.", loads=detail.sentence(governing.under)))
    return [" ".join(sentences), table, *_without_a_row(say, groups[detail.rows :], detail)]


def _meanings(say: Translator) -> dict[str, str]:
    """What each check is, by the name of its limit."""
    collapse = say("This compares the traffic with that which would bring the masonry down.")
    tilt = say("This compares the sideways acceleration to be borne with that at which the masonry falls.")
    spreading = say("This compares the spread of the supports with that at which the ring falls.")
    may_slide = " " + say("Its joints may slide as well as open.")
    return {
        say("joints"): say(
            "This says how near the line of thrust comes to a face of the ring: at 1, a joint is open right through."
        ),
        say("compression"): say("This compares the greatest compressive stress with the allowable one."),
        say("tension"): say("This compares the greatest tensile stress with the allowable one."),
        say("steel"): say("This compares the greatest stress in the steel with the allowable one."),
        say("shear"): say("This compares the shear with that which the concrete and any stirrups may take."),
        say("bond"): say("This compares the bond stress of the stretched bars with the allowable one."),
        say("crushing"): say("This compares the stress where a joint bears with the masonry's strength."),
        say("thrust line"): say("This compares the least thickness that holds a line of thrust with the real one."),
        say("sliding"): say("This compares the friction that is needed with that which there is."),
        say("collapse"): collapse,
        say("collapse with sliding"): collapse + may_slide,
        say("tilt"): tilt,
        say("tilt with sliding"): tilt + may_slide,
        say("spreading"): spreading,
        say("spreading with sliding"): spreading + may_slide,
        say("tipping"): say("This says how near the resultant comes to an edge of the base: at 1, the body tips over."),
        say("bed joints"): say(
            "This says how near the resultant comes to an edge of a bed joint: at 1, the masonry above it tips over."
        ),
        say("ground pressure"): say("This compares the greatest pressure on the ground with the allowable one."),
        say("back pressure"): say(
            "This compares the pressure on the back face, once the friction is used up, with the allowable one."
        ),
        **dict.fromkeys(
            (say("lagging"), say("ribs"), say("struts"), say("lowering gear")),
            say("This compares the greatest stress in that part of the centring with the allowable one."),
        ),
        say("pressure"): say("This compares the greatest pressure in a hinge with the allowable one."),
        say("contact"): say("This says how near a rolling hinge's contact comes to the edge of its face."),
        say("gap"): say("This says how far the open joint beside the lead closes: at 1, its edges touch."),
        say("block"): say("This compares the bending stress in a hinge's block with the allowable one."),
        say("parting"): say("A hinge can only push, and the loads would pull it apart."),
        say("slack"): say("This part can only pull, and the loads would make it push."),
    }


def _groups(verdict: Verdict, detail: Detail) -> list[Group]:
    """The worst first."""
    ranked = verdict.worst_first
    if not detail.groups_parts:
        return [Group([check]) for check in ranked]
    alike: dict[tuple[str, str], list[Check]] = {}
    for check in ranked:
        alike.setdefault((_kind_of_part(verdict.say, check), check.limit), []).append(check)
    return [Group(checks) for checks in alike.values()]


def _kind_of_part(say: Translator, check: Check) -> str:
    """The same for all spans, for all piers, and for both abutments."""
    if check.part == say("right abutment"):
        return say("left abutment")
    return check.unnumbered_part


def _table(say: Translator, groups: Sequence[Group], length_unit: str, detail: Detail) -> Table:
    rows = []
    place_above = ""
    for group in groups:
        check = group.worst
        is_repeated = check.where == place_above and len(check.where) > LONG_PLACE
        where = say("as above") if is_repeated else check.where
        loads = detail.name(_without_position(say, check.under, length_unit))
        used = check.utilisation_text(say)
        rows.append([group.name(say), where, loads, used if check.holds else say("FAILS~{used}", used=used)])
        place_above = check.where
    return Table(say("Checks"), [say("Check"), say("Where"), say("Under"), say("Utilisation")], rows, text_columns=3)


def _without_position(say: Translator, loads: str, unit: str) -> str:
    """From "traffic (HB: axles at 3; 4.8 m)" to "traffic (HB)"."""
    gap = "\0"
    axles = say("axles at {x} {unit}", x=gap, unit=unit)
    uniform = say("uniform from {x} {unit}", x=gap, unit=unit)
    part = f"(?:{re.escape(axles)}|{re.escape(uniform)})".replace(gap, "[^():]*?")
    position = f"{part}(?:, {part})?"
    loads = re.sub(rf" \({position}\)", "", loads)
    return re.sub(rf": {position}\)", ")", loads)


def _without_a_row(say: Translator, groups: Sequence[Group], detail: Detail) -> list[str]:
    """A paragraph that counts the checks without a row, and names those that fail; none if it has them all."""
    if not groups:
        return []
    count = sum(len(group.checks) for group in groups)
    failing = sum(group.failing for group in groups)
    used = groups[0].worst.utilisation_text(say)
    if not failing:
        return [say("Further checks: {count}, all holding, with utilisations up to {used}.", count=count, used=used)]
    names = [f"{group.name(say)} {group.worst.utilisation_text(say)}" for group in groups if group.failing]
    if len(names) > detail.failing_named:
        names[detail.failing_named :] = [say("and others")]
    paragraph = say(
        "Further checks: {count}, with {failing} FAILING: {names}.",
        count=count,
        failing=failing,
        names="; ".join(names),
    )
    return [paragraph]
