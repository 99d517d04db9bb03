"""A structure that has been read, to be solved and drawn."""

from collections.abc import Mapping
from os import PathLike
from pathlib import Path
from typing import Any, Unpack

import numpy as np
from msgspec import structs
from numpy.typing import ArrayLike

from graphostatics.api.options import Options, plate_options_for, sheet_setup_for
from graphostatics.api.output import Drawing, format_of
from graphostatics.api.plate import FullSize, Plate
from graphostatics.drawing.lettering import plain
from graphostatics.drawing.plate import SheetSetup
from graphostatics.drawing.translator import Translator
from graphostatics.errors import InputError, suggest, warn
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.files.output import write_all
from graphostatics.files.structure_file import StructureFile
from graphostatics.files.units import stress_unit
from graphostatics.geometry.plane import Array, array
from graphostatics.render import require_format
from graphostatics.results.common import Conclusion, Crosscheck, Heading, PlateDifference, UnitNames
from graphostatics.results.record import as_plain
from graphostatics.structures.structure import Structure
from graphostatics.studies import kind_of, study_class, tabulator_for
from graphostatics.studies.crosscheck import agreement


class Model:
    """A valid structure with its loads. Make one with `load` or `build`."""

    def __init__(self, file: StructureFile) -> None:
        self._file, self._warned = file, set[str]()
        with file.placing_faults():
            file.require_known_format()
            self._kind = kind_of(file)
            study = study_class(self._kind)
            self._study = study(file.build(study.description))

    def __repr__(self) -> str:
        return f"<Model {self._kind} {self.title!r}>"

    @property
    def title(self) -> str:
        return self._structure.title or (self._file.path.stem if self._file.path else "")

    @property
    def plate_names(self) -> list[str]:
        """The plates that apply to this structure."""
        with self._file.placing_faults():
            return list(self._study.plates())

    def solve(self) -> dict[str, Any]:
        """The results, as `graphostatics solve --json` prints them."""
        results = self._results(Translator())
        self._warn()
        return results

    def _results(self, say: Translator) -> dict[str, Any]:
        units = self._structure.units
        with self._file.placing_faults():
            names = UnitNames(length=units.length, force=units.force, stress=stress_unit(units)[0])
            heading = Heading(title=self.title, kind=self._kind, units=names)
            own = self._study.results(say)
            conclusion = Conclusion(
                check=self._crosscheck(),
                verdict=self._study.verdict(say).results(),
                notes=[*self._file.notes, *map(plain, self._study.notes(say))],
                warnings=[*self._file.warnings, *self._study.warnings(say)],
            )
            return as_plain(heading, say) | as_plain(own, say) | as_plain(conclusion, say)

    def summary(self) -> str:
        """The results as readable tables, and then the verdict."""
        results = self.solve()
        return tabulator_for(results).text(results)

    def influence_lines(self, effect: str, sections: ArrayLike, positions: ArrayLike) -> Array:
        """The effect at each section's x (rows) of a unit load down at each position's x (columns).

        Effects are "M" and "Q" and, for an arch, "N", "H", "M_upper_kern" and "M_lower_kern".
        """
        with self._file.placing_faults():
            return self._study.influence_table(effect, np.ravel(array(sections)), np.ravel(array(positions)))

    def plate(self, name: str | None = None, **options: Unpack[Options]) -> Plate:
        """A plate by its name; the first one by default. The options override the file's [drawing]."""
        plate_options = plate_options_for(self._structure, options)
        with self._file.placing_faults():
            plates = self._study.plates()
            name = name or next(iter(plates))
            if name not in plates:
                raise InputError(f'this structure has no plate "{name}"', suggest(name, plates))
            plate = plates[name](plate_options)
            self._warn()
            verdict = self._study.verdict(plate_options.say).paragraphs if name in self._study.concluding else []
            plate = structs.replace(
                plate, remarks=[*self._study.notes(plate_options.say), *plate.remarks], verdict=verdict
            )
            return Plate(name, plate, self._sheet_setup(plate_options), self._file)

    def full_size(self, **options: Unpack[Options]) -> Drawing:
        """The structure with its thrust lines at 1:1, in the file's length unit and site coordinates."""
        plate_options = plate_options_for(self._structure, options)
        plate_options = structs.replace(plate_options, drawing=structs.replace(plate_options.drawing, scale=None))
        with self._file.placing_faults():
            self._warn()
            return FullSize(
                self._study.full_size(plate_options), self._sheet_setup(plate_options), self._study.origin, self._file
            )

    def report(self, path: str | PathLike[str], **options: Unpack[Options]) -> None:
        """Writes the calculation report as PDF or HTML, by the path's ending."""
        from graphostatics.api.report import REPORT_FORMATS, rendered_report, report_of
        from graphostatics.drawing.report import ShownPlate
        from graphostatics.files.describing import described

        require_format(format_of(path), REPORT_FORMATS)
        plate_options = plate_options_for(self._structure, options)
        say = plate_options.say
        plates = [self.plate(name, **options) for name in self.plate_names]
        with self._file.placing_faults():
            shown = [ShownPlate(each._plate.heading, each._lay_out(), each._plate.steps) for each in plates]
            verdict = self._study.verdict(say)
        results = self._results(say)
        self._warn()
        headings = {each.name: each._plate.heading for each in plates}
        for row in results["check"]["plates"]:
            row["plate"] = headings[row["plate"]]
        route = say(
            "The results are read from the constructions. Each plate names those of its numbers that were found again "
            "by analysis, which shares only the description of the structure."
        )
        worst = agreement(say, say("the worst of them"), results["check"]["difference"])
        report = report_of(
            self._sheet_setup(plate_options),
            verdict.chapter,
            described(self._structure, say),
            shown,
            tabulator_for(results, say.language).tables(results),
            [*map(say.text, self._file.notes), *self._study.notes(say), route, worst],
            results["warnings"],
        )
        write_all({Path(path): rendered_report(report, format_of(path))}, self._file.inputs)

    def _crosscheck(self) -> Crosscheck:
        differences = self._study.differences()
        for plate, difference in differences.items():
            self._study.note_difference(plate, difference)
        plates = [PlateDifference(plate=plate, difference=difference) for plate, difference in differences.items()]
        return Crosscheck(difference=max(differences.values()), plates=plates)

    def _sheet_setup(self, plate_options: PlateOptions) -> SheetSetup:
        return sheet_setup_for(plate_options, self.title, self._study.caption(plate_options.say))

    @property
    def _structure(self) -> Structure:
        structure: Structure = self._study.given
        return structure

    @property
    def _notes(self) -> list[str]:
        return [*map(str, self._file.notes), *map(plain, self._study.notes(Translator()))]

    def _warn(self) -> None:
        """Raises each warning that has not been raised yet."""
        for warning in [*map(str, self._file.warnings), *self._study.warnings(Translator())]:
            if warning not in self._warned:
                self._warned.add(warning)
                warn(warning)


def load(path: str | PathLike[str]) -> Model:
    """Reads a structure file."""
    return Model(StructureFile.read(Path(path)))


def build(tables: Mapping[str, Any]) -> Model:
    """Makes a model from the keys of a structure file, given as dicts and lists."""
    return Model(StructureFile(tables))
