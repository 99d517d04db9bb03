"""The study of a truss."""

from functools import cached_property

import numpy as np
from msgspec import structs

from graphostatics.crosschecks.truss import bar_forces
from graphostatics.drawing.figure import Figure
from graphostatics.drawing.plate import Plate
from graphostatics.drawing.translator import Translator
from graphostatics.errors import GeometryError, warn
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.figures.truss.cremona import DrawnCase, cremona_plate
from graphostatics.geometry.plane import norm
from graphostatics.methods.truss.cremona import cremona
from graphostatics.methods.truss.joint_by_joint import TrussForces, truss_forces
from graphostatics.methods.truss.loaded_bars import loaded_bars
from graphostatics.results.record import rows_of
from graphostatics.results.truss import BarForce, MechanismAtRest, TrussCase, TrussResults, TrussSupport
from graphostatics.structures.truss import TrussBridge
from graphostatics.studies.crosscheck import relative_difference
from graphostatics.studies.study import Plates, Study
from graphostatics.studies.truss_mechanism import mechanism_sentences
from graphostatics.studies.verdict import Omission, cannot_be_checked

MOST_CASES_DRAWN = 2
MOST_CASES_TABLED = 5
MOST_BENDING_REMARKS = 4  # for each drawn case


class TrussStudy(Study[TrussBridge]):
    structure_class = TrussBridge
    results_class = TrussResults

    def caption(self, say: Translator) -> str:
        truss = self.structure.truss
        return say("Truss of {bars} bars and {joints} joints", bars=len(truss.bars), joints=len(truss.joints))

    @cached_property
    def _forces(self) -> dict[str, TrussForces]:
        return truss_forces(self.structure)

    def omissions(self, say: Translator) -> list[Omission]:
        other_loads = Omission(say("any other load, which moves the truss"), say("brace it with more bars"))
        return [
            *([other_loads] if self.structure.truss.mechanism else []),
            cannot_be_checked(say, say("the strength and the buckling of the bars")),
            cannot_be_checked(say, say("the joints and the supports")),
        ]

    def warnings(self, say: Translator) -> list[str]:
        warnings = super().warnings(say)
        if sentences := mechanism_sentences(say, self.structure, self._forces):
            warnings.insert(0, say("the truss is a mechanism. {sentences}", sentences=sentences))
        return warnings

    @cached_property
    def _difference(self) -> float:
        """Of the method of joints from the method of tension coefficients: the greatest in any case."""
        constructed = list(self._forces.values())
        tensions_by_case, reactions_by_case = bar_forces(self.structure, [forces.case for forces in constructed])
        differences = []
        for forces, tensions, reactions in zip(constructed, tensions_by_case, reactions_by_case, strict=True):
            floor = 0.1 * float(np.abs(forces.loads).max())
            differences += [
                relative_difference(forces.tensions, tensions, floor),
                relative_difference(forces.reactions, reactions, floor),
            ]
        return max(differences)

    def differences(self) -> dict[str, float]:
        return {"cremona": self._difference}

    def results(self, say: Translator) -> TrussResults:
        return TrussResults(cases={name: self._case_results(forces) for name, forces in self._forces.items()})

    def _case_results(self, forces: TrussForces) -> TrussCase:
        truss = self.structure.truss
        support_joints = [truss.joint_index(name) for name in truss.supports]
        right, up = forces.reactions[support_joints].T
        supports = rows_of(TrussSupport, joint=list(truss.supports), right=right, up=up)

        bars = rows_of(
            BarForce,
            start=[start for start, _ in truss.bars],
            end=[end for _, end in truss.bars],
            length=norm(truss.bar_vectors),
            tension=forces.tensions,
        )
        for loaded in loaded_bars(self.structure, forces):
            bars[loaded.bar] = structs.replace(
                bars[loaded.bar], M=loaded.M, tension_max=loaded.tension_max, tension_min=loaded.tension_min
            )
        results = TrussCase(supports=supports, bars=bars)
        if forces.stability:
            unbalanced = float(norm(forces.unbalanced).max())
            results.mechanism = MechanismAtRest(equilibrium=forces.stability, unbalanced=unbalanced)
        return results

    def unchecked_overview(self, options: PlateOptions) -> Figure:
        """Under the loads that give the greatest force in a bar."""
        from graphostatics.studies.findings.unchecked.truss import of_truss
        from graphostatics.studies.workings.unchecked import truss_overview

        loads = of_truss(options.say, self.structure).worst_loads
        return truss_overview(options, self.structure, loads) if loads else super().unchecked_overview(options)

    def plates(self) -> Plates:
        return {"cremona": self._cremona_plate}

    def _cremona_plate(self, options: PlateOptions) -> Plate:
        say = options.say
        drawn_names, remarks = options.chosen_cases(self.structure, MOST_CASES_DRAWN)
        if sentences := mechanism_sentences(say, self.structure, self._forces):
            remarks.append(say("The truss is a mechanism, and can move as dotted. {sentences}", sentences=sentences))
        drawn = []
        for name in drawn_names:
            forces = self._forces[name]
            try:
                diagram = cremona(self.structure.truss, forces)
            except GeometryError as error:
                diagram = None
                warn(f'the truss has no Cremona diagram for "{forces.case.name}": {error.cause}. {error.remedy}')
                remarks.append(say("{case} has no diagram: {why}.", case=say.case(forces.case.name), why=error.cause))
            drawn.append(DrawnCase(forces, diagram))
            remarks += self._bending_remarks(options, forces)

        drawn_ones_first = list(dict.fromkeys([*drawn_names, *self._forces]))
        tabled = {name: self._forces[name] for name in drawn_ones_first[:MOST_CASES_TABLED]}
        compared = say("the bar forces and the reactions")
        remarks.append(self.agreement_remark(options, "cremona", compared, self._difference))
        return cremona_plate(options, self.structure, drawn, tabled, remarks)

    def _bending_remarks(self, options: PlateOptions, forces: TrussForces) -> list[str]:
        say = options.say
        return [
            say(
                "{case}: {bar} also bends, with {moment}.",
                case=say.case(forces.case.name),
                bar=self.structure.truss.bar_name(loaded.bar),
                moment=say.equals("$M$", loaded.M, options.units.moment),
            )
            for loaded in loaded_bars(self.structure, forces)[:MOST_BENDING_REMARKS]
        ]
