"""What is said of a truss that is a mechanism: how it moves, and how it stands under each case."""

from collections.abc import Mapping

from graphostatics.drawing.translator import Translator
from graphostatics.geometry.plane import norm
from graphostatics.methods.truss.joint_by_joint import TrussForces
from graphostatics.structures.truss import TrussBridge
from graphostatics.structures.truss_mechanism import moving_joints
from graphostatics.studies.phrases import listed


def mechanism_sentences(say: Translator, bridge: TrussBridge, by_case: Mapping[str, TrussForces]) -> str:
    """The gravest first, since the findings may cut them short. Empty if the truss is no mechanism."""
    if bridge.truss.mechanism is None:
        return ""
    sentences = [*_stability_sentences(say, by_case), _movement_sentence(say, bridge)]
    name, forces = max(by_case.items(), key=lambda case: float(norm(case[1].unbalanced).max()))
    if forces.unbalanced.any():
        sentence = say(
            'Under "{case}", up to {force} {unit} at a joint is left unbalanced, which rounded coordinates explain.',
            case=say.case(name),
            force=say.short(float(norm(forces.unbalanced).max()), digits=2),
            unit=bridge.units.force,
        )
        sentences.append(sentence)
    return " ".join(sentences)


def _stability_sentences(say: Translator, by_case: Mapping[str, TrussForces]) -> list[str]:
    def cases_that_are(stability: str) -> str:
        return listed([f'"{say.case(name)}"' for name, forces in by_case.items() if forces.stability == stability])

    sentences = []
    if cases := cases_that_are("unstable"):
        sentences.append(say("Its equilibrium under {cases} is unstable: the least push upsets it.", cases=cases))
    if cases := cases_that_are("neutral"):
        sentences.append(say("Its equilibrium under {cases} is neutral: nothing brings it back.", cases=cases))
    if cases := cases_that_are("stable"):
        sentences.append(say("Its equilibrium under {cases} is stable, like a hanging chain's.", cases=cases))
    return sentences


def _movement_sentence(say: Translator, bridge: TrussBridge) -> str:
    truss = bridge.truss
    assert truss.mechanism is not None
    named, other_count = moving_joints(truss.mechanism.typical_movement)
    parts = [f"{truss.joint_names[joint]} {say.text(direction)}" for joint, direction in named]
    if other_count:
        parts.append(say("and {count} more joints", count=other_count))
    movement = ", ".join(parts)
    _, mode_count = truss.mechanism.modes.shape
    if mode_count == 1:
        return say("Any other load moves it: {movement}, or the reverse.", movement=movement)
    return say("Any other load moves it, in {count} ways, such as: {movement}.", count=mode_count, movement=movement)
