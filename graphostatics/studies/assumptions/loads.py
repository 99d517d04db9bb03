"""The assumptions on the loads: how the traffic stands, which cases act together, and with which factors."""

from collections.abc import Iterator

from graphostatics.drawing.translator import Translator, formula
from graphostatics.structures.loads.cases import TRAFFIC, Loaded
from graphostatics.structures.loads.situations import unfactored
from graphostatics.structures.structure import Structure
from graphostatics.structures.traffic import Traffic
from graphostatics.studies.assumptions.assumption import Assumption
from graphostatics.studies.phrases import listed
from graphostatics.studies.traffic import stretch_in_words, traffic_of


def of_loads(say: Translator, structure: Loaded) -> Iterator[Assumption]:
    traffic = traffic_of(structure)
    if traffic:
        yield from _of_traffic(say, structure, traffic)
    yield from _of_cases(say, structure)
    if traffic and structure.combinations and not structure.envelopes:
        yield Assumption(
            say("No combination names the traffic, so it never has a factor of safety."),
            say("traffic in no combination"),
        )
    if structure.combinations:
        yield Assumption(
            say(
                "The loads are taken as they are, and in each combination. There is no factor of safety but those in "
                "the file."
            ),
            say("no safety factor but the file's"),
        )
    else:
        yield unfactored_loads(say)


def unfactored_loads(say: Translator) -> Assumption:
    return Assumption(
        say("The loads are taken as the file gives them, and no factor of safety is added."),
        say("no safety factor added"),
    )


def _of_traffic(say: Translator, structure: Structure, traffic: Traffic) -> Iterator[Assumption]:
    unit = structure.units.length
    if traffic.at is None:
        yield Assumption(
            say("The traffic stands where it is worst for each result, and is left off where it relieves.")
        )
    else:
        place = f"{formula('$x$')} = {say.short(structure.datum.x(traffic.at), digits=10)} {unit}"  # as it was given
        yield Assumption(
            say("The train stands at {place} and nowhere else. It is left off where it relieves.", place=place),
            say("the train at {place}", place=place),
        )
    if stretch := stretch_in_words(say, structure):
        sentence = say(
            "The traffic is kept to the stretch {stretch}. Spread loads are cut there, and an axle counts whole while "
            "its middle is on it.",
            stretch=stretch,
        )
        yield Assumption(sentence)
    if len(traffic.load_models(structure.units)) > 1:
        yield Assumption(say("The vehicles cross one at a time."))
    if traffic.factor != 1:
        factor = say.short(traffic.factor)
        yield Assumption(
            say("All the traffic is multiplied by {factor}.", factor=factor),
            say("traffic multiplied by {factor}", factor=factor),
        )
    yield Assumption(say("The traffic is a static, vertical load. Impact counts only as far as the file gives it."))
    if traffic.contact:
        contact = f"{say.short(traffic.contact)} {unit}"
        yield Assumption(say("Any axle bears on a length of {contact}.", contact=contact))
    if traffic.dispersal:
        angle = say.short(traffic.dispersal)
        yield Assumption(say("Any axle spreads through the fill at {angle}° from the vertical.", angle=angle))


def _of_cases(say: Translator, structure: Loaded) -> Iterator[Assumption]:
    """Of the loads as they are: a combination says for itself what acts in it."""

    def quoted(names: list[str]) -> str:
        return listed([say("the traffic") if name == TRAFFIC else f'"{say.case(name)}"' for name in names])

    situation = unfactored(structure)
    permanent = [name for name in situation.always if name in structure.case_names]
    if permanent and situation.groups:
        yield Assumption(say("Always acting: {cases}.", cases=quoted(permanent)))
    independent = []
    for group in situation.groups:
        if len(group) > 1:
            sentence = say("Acting one at a time, unless a combination joins them: {cases}.", cases=quoted(list(group)))
            yield Assumption(sentence)
        else:
            independent += [name for name in group if name != TRAFFIC]
    if independent:
        yield Assumption(
            say("Acting with any other loads, wherever that is worse: {cases}.", cases=quoted(independent))
        )
