"""What the plane statics takes for granted of a skew barrel."""

from graphostatics.drawing.translator import Translator
from graphostatics.structures.skew import Skew
from graphostatics.studies.assumptions.assumption import Assumption


def of_skew(say: Translator, skew: Skew) -> Assumption:
    if skew.section == "face":
        sentence = say(
            "The skew barrel is taken as strips along its faces, on the skew span, that pass no force to one another. "
            "So are its abutments and piers. A bonded barrel spans more squarely, and loads its obtuse corners."
        )
        return Assumption(sentence, say("separate strips on the skew span"))
    sentence = say(
        "The skew barrel is taken as a square one, on its square span. That holds only in the middle of a long "
        "barrel: near its faces it spans further, and loads its obtuse corners."
    )
    return Assumption(sentence, say("a skew barrel on its square span"))
