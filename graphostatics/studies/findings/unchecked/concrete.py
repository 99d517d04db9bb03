"""The stresses of a reinforced section that has nothing to hold them against."""

from graphostatics.drawing.translator import Translator
from graphostatics.files.units import stress_unit
from graphostatics.methods.concrete.bending import Limit
from graphostatics.studies.concrete.study import ConcreteStudy
from graphostatics.studies.findings.unchecked.forces import Forces


def of_section(say: Translator, study: ConcreteStudy) -> Forces:
    units = study.structure.units
    unit, unit_size = stress_unit(units)
    sentences = [
        say(
            "Under {moment}, the concrete has {concrete} and the steel {steel}.",
            moment=say.equals("$M$", demand.value, units.moment),
            concrete=f"{say.number(demand.stress(Limit.COMPRESSION) / unit_size)} {unit}",
            steel=f"{say.number(demand.stress(Limit.STEEL) / unit_size)} {unit}",
        )
        for demand in study.concrete.worst_moments
    ]
    return Forces(say, " ".join(sentences))
