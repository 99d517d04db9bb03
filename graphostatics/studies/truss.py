"""The study of a truss."""

from functools import cached_property

import numpy as np
from msgspec import structs

from graphostatics.crosschecks.truss import bar_forces
from graphostatics.drawing.plate import Plate
from graphostatics.drawing.translator import Translator
from graphostatics.errors import GeometryError, warn
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.figures.truss import cremona_plate
from graphostatics.geometry.plane import norm
from graphostatics.methods.truss.cremona import Cremona, cremona
from graphostatics.methods.truss.joint_by_joint import TrussForces, loaded_bars, truss_forces
from graphostatics.results.record import rows_of
from graphostatics.results.truss import BarForce, TrussCase, TrussResults, TrussSupport
from graphostatics.structures.truss import TrussBridge
from graphostatics.studies.crosscheck import relative_difference
from graphostatics.studies.study import Plates, Study
from graphostatics.studies.verdict import Omission, not_offered

MOST_DRAWN, MOST_TABLED = 2, 5


class TrussStudy(Study[TrussBridge]):
    description = TrussBridge
    record = TrussResults

    def caption(self, say: Translator) -> str:
        truss = self.structure.truss
        return say("Truss of {bars} bars and {joints} joints", bars=len(truss.bars), joints=len(truss.joints))

    @cached_property
    def _forces(self) -> dict[str, TrussForces]:
        return truss_forces(self.structure)

    def omissions(self, say: Translator) -> list[Omission]:
        subject = say("the strength and the buckling of the bars")
        return [not_offered(say, subject), not_offered(say, say("the joints and the supports"))]

    @cached_property
    def _difference(self) -> float:
        found = list(self._forces.values())
        differences = []
        for forces, tensions, reactions in zip(
            found, *bar_forces(self.structure, [each.case for each in found]), strict=True
        ):
            least = 0.1 * float(np.abs(forces.loads).max())
            differences += [
                relative_difference(forces.tensions, tensions, least),
                relative_difference(forces.reactions, reactions, least),
            ]
        return max(differences)

    def differences(self) -> dict[str, float]:
        return {"cremona": self._difference}

    def results(self, say: Translator) -> TrussResults:
        return TrussResults(cases={name: self._case_results(forces) for name, forces in self._forces.items()})

    def _case_results(self, forces: TrussForces) -> TrussCase:
        truss = self.structure.truss
        starts, ends = zip(*truss.bars, strict=True)
        bars = rows_of(BarForce, start=starts, end=ends, length=norm(truss.runs), tension=forces.tensions)
        for index, bending in loaded_bars(self.structure, forces).items():
            bars[index] = structs.replace(bars[index], **bending)
        right, up = forces.reactions[[truss.index(name) for name in truss.supports]].T
        return TrussCase(supports=rows_of(TrussSupport, joint=list(truss.supports), right=right, up=up), bars=bars)

    def plates(self) -> Plates:
        return {"cremona": self._cremona}

    def _cremona(self, options: PlateOptions) -> Plate:
        say, (names, remarks), drawn = (
            options.say,
            options.chosen_cases(self.structure, MOST_DRAWN),
            list[tuple[TrussForces, Cremona | None]](),
        )
        for forces in (self._forces[name] for name in names):
            try:
                drawn.append((forces, cremona(self.structure.truss, forces)))
            except GeometryError as error:
                drawn.append((forces, None))
                warn(f'the truss has no Cremona diagram for "{forces.case.name}": {error.cause}. {error.remedy}')
                remarks.append(say("{case} has no diagram: {why}.", case=say.case(forces.case.name), why=error.cause))
            for index, bent in list(loaded_bars(self.structure, forces).items())[:4]:
                moment = say.equals("$M$", bent["M"], options.units.moment)
                remarks.append(
                    say(
                        "{case}: {bar} also bends, with {moment}.",
                        case=say.case(forces.case.name),
                        bar=self.structure.truss.bar_name(index),
                        moment=moment,
                    )
                )
        tabled = {name: self._forces[name] for name in list(dict.fromkeys([*names, *self._forces]))[:MOST_TABLED]}
        numbers = say("the bar forces and the reactions")
        remarks.append(self.agreement(options, "cremona", numbers, self._difference))
        return cremona_plate(options, self.structure, drawn, tabled, remarks)
