"""A structure that has been read, to be solved and drawn."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal, Unpack

import numpy as np
from msgspec import structs
from numpy.typing import ArrayLike

from graphostatics.api.options import Options, plate_options_for, sheet_setup_for
from graphostatics.api.output import Drawing
from graphostatics.api.plate import FullSize, Plate
from graphostatics.drawing.figure import Figure as RecordedFigure
from graphostatics.drawing.lettering import plain
from graphostatics.drawing.plate import SheetSetup
from graphostatics.drawing.translator import Translator
from graphostatics.errors import GraphostaticsError, InputError, suggest, warn
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.files.structure_file import StructureFile
from graphostatics.files.units import stress_unit
from graphostatics.geometry.plane import Array, array
from graphostatics.results.common import Conclusion, Crosscheck, Heading, PlateDifference, UnitNames
from graphostatics.results.record import as_plain
from graphostatics.structures.structure import Structure
from graphostatics.studies import kind_of, study_class, tabulator_for

if TYPE_CHECKING:
    from graphostatics.api.constructing.base import Constructions
    from graphostatics.api.constructions.cremona import CremonaDiagram
    from graphostatics.api.constructions.elastic_weights import ElasticWeights
    from graphostatics.api.constructions.influence_line import InfluenceLine
    from graphostatics.api.constructions.mechanism import Mechanism
    from graphostatics.api.constructions.thrust_line import LimitLines, ThrustLine
    from graphostatics.studies.findings import Findings

IN_ENGLISH = Translator()


class Model:
    """A valid structure with its loads. Make one with `load` or `build`.

    Its numbers are in the file's units of length and force. Each construction is carried out once, when it is first
    needed. A notebook shows its findings.
    """

    def __init__(self, file: StructureFile) -> None:
        self._file = file
        self._warned: set[str] = set()
        with file.locating_errors():
            file.require_known_format()
            self._kind = kind_of(file)
            study = study_class(self._kind)
            self._study = study(file.build(study.structure_class))

    def __repr__(self) -> str:
        return f"<Model {self._kind} {self.title!r}>"

    def _repr_html_(self) -> str:
        """A notebook shows the findings, or else why there are none."""
        from graphostatics.studies.findings.findings import html_without_findings

        try:
            findings = self._findings(self._results(IN_ENGLISH))
        except GraphostaticsError as error:
            return html_without_findings(self.title, f"No verdict: {error}")
        return findings.html(": ".join(filter(None, [self.title, self._study.caption(IN_ENGLISH)])))

    @property
    def title(self) -> str:
        """The file's `title`, or else its name without the ending."""
        path = self._file.path
        return self._structure.title or (path.stem if path else "")

    @property
    def plate_names(self) -> list[str]:
        """The names of the plates that apply to this structure."""
        with self._file.locating_errors():
            return list(self._study.plates())

    def solve(self) -> dict[str, Any]:
        """Works out all the results, and the verdict.

        Returns:
            What `graphostatics solve --json` prints, as plain dicts and lists in the file's units.
                [The results](results.md) lists every key with its unit and sign.

        Raises:
            InputError: If the structure cannot be computed.

        Examples:
            A parabola under a uniform load has the thrust q·l²/(8·f).

            >>> arch = {"supports": "three-hinged", "shape": "parabola", "span": 20, "rise": 5, "thickness": 0.5}
            >>> model = gs.build({"arch": arch, "loads": [{"from": 0, "to": 20, "down": 10}]})
            >>> round(model.solve()["cases"]["dead"]["reactions"]["left"]["H"], 3)
            100.0
        """
        results = self._results(IN_ENGLISH)
        self._warn_once()
        return results

    def findings(self) -> str:
        """Says whether the structure holds, and why, in at most 30 lines.

        Returns:
            What `graphostatics check` prints: the verdict, the checks, the assumptions, and what was not checked.
                With nothing to check, the reactions and the greatest forces.

        Raises:
            InputError: If the structure cannot be computed.

        Examples:
            >>> print(gs.load("plates/retaining-wall.toml").findings().splitlines()[0])
            Verdict: holds in all that was checked.
        """
        return self._findings(self.solve()).text()

    def summary(self) -> str:
        """Solves the structure, for a person to read.

        Returns:
            What `graphostatics solve` prints: the results as tables with their units, every check, and the findings.

        Examples:
            >>> model = gs.build({"beam": {"spans": [6]}, "loads": [{"x": 2, "down": 30}]})
            >>> print(model.summary().partition("\\n\\n")[0])
            Case dead, supports
               x [m]  V [kN]  M [kN·m]
                   0  20.000         0
              6.0000  10.000         0
        """
        return self._summary(self.solve())

    def influence_lines(self, effect: str, sections: ArrayLike, positions: ArrayLike) -> Array:
        """The ordinates of influence lines, for an arch, a frame, a beam or a suspension bridge.

        Args:
            effect: "M" or "Q"; for an arch also "N", "H", "M_upper_kern" or "M_lower_kern"; for a suspension bridge
                "M" or "H". For each of them also "V", the upward force of the support at that x; and for a beam
                "M_fixing", the moment of a fixed one.
            sections: The x of each section, in the unit of length.
            positions: The x of each place of the unit load, which acts down.

        Returns:
            A row for each section and a column for each position: a length for a moment, and a plain number for a
                force. The signs are those of [the results](results.md).

        Raises:
            InputError: If the structure has no such line, or an x lies off the span.

        Examples:
            >>> beam = gs.build({"beam": {"spans": [8]}})
            >>> beam.influence_lines("M", sections=[4], positions=[2, 4, 6]).round(3).tolist()
            [[1.0, 2.0, 1.0]]
        """
        with self._file.locating_errors():
            return self._study.influence_table(effect, np.ravel(array(sections)), np.ravel(array(positions)))

    def thrust_line(self, case: str = "dead", *, span: int | None = None) -> "ThrustLine":
        """Constructs the line of pressure of an arch, a frame, a wall or a dome; a cable; or the funicular of forces.

        Args:
            case: A case on its own or a combination, as in the results; or a sum of them, such as "dead + lorry".
            span: The number of an arch in a viaduct, from 1. It then stands on its piers, and x counts along the row.
                Without it, the arch is that of `[arch]` on firm springings.

        Returns:
            The line, with its funicular and its force polygon.

        Raises:
            InputError: If this kind of structure has none, or there is no such case or span.
            GeometryError: If no force passes through the structure in that case.

        Examples:
            A parabola under a uniform load has the thrust q·l²/(8·f), and Z lies at a quarter of the span.

            >>> arch = {"supports": "three-hinged", "shape": "parabola", "span": 20, "rise": 5, "thickness": 0.5}
            >>> line = gs.build({"arch": arch, "loads": [{"from": 0, "to": 20, "down": 10}]}).thrust_line("dead")
            >>> line.pole.round(3).tolist(), line.Z.round(3).tolist()
            ([-100.0, -100.0], [5.0, 5.0])
        """
        with self._constructing() as constructions:
            return constructions.thrust_line(case, span)

    def influence_line(self, effect: str, x: float | None = None, *, span: int | None = None) -> "InfluenceLine":
        """Constructs one influence line of an arch, a beam, a frame's beam or a suspension bridge.

        Args:
            effect: As for `influence_lines`; for a frame "M", "N", "Q", "H", "V" or "M_foot".
            x: Of the section; for V and M_foot, of the support. H needs none.
            span: As for `thrust_line`. The line then reaches over the whole row.

        Returns:
            The line, which can be called with the x of a load.

        Raises:
            InputError: If the structure has no such line, or the section lies off the span.

        Examples:
            >>> arch = {"supports": "three-hinged", "shape": "parabola", "span": 20, "rise": 5, "thickness": 0.5}
            >>> line = gs.build({"arch": arch}).influence_line("M", 5)
            >>> round(line(10), 3), round(line.divides[0], 3)
            (-1.25, 8.0)
        """
        with self._constructing() as constructions:
            return constructions.influence_line(effect, x, span)

    def elastic_weights(self) -> "ElasticWeights":
        """Constructs the elastic centre of an arch or a frame, and the funiculars of its elastic weights.

        Returns:
            The centre, the axis, and a funicular for each redundant.

        Raises:
            InputError: If this kind of structure has none.

        Examples:
            >>> list(gs.load("plates/chauderon.toml").elastic_weights().funiculars)
            ['H', 'X1', 'X2']
        """
        with self._constructing() as constructions:
            return constructions.elastic_weights()

    def limit_lines(self) -> "LimitLines":
        """Constructs the limit thrust lines of a masonry arch under `limits.case`, or of a dome.

        Returns:
            Those of the least and the greatest thrust, and of the thinnest masonry.

        Raises:
            InputError: If the structure is of another kind, or is no masonry.

        Examples:
            >>> least = gs.load("plates/semicircle.toml").limit_lines().least
            >>> [hinge.face for hinge in least.hinges]
            ['intrados', 'extrados', 'intrados']
        """
        with self._constructing() as constructions:
            return constructions.limit_lines()

    def mechanism(self, under: Literal["traffic", "tilt"] = "traffic") -> "Mechanism":
        """Constructs the mechanism in which a masonry arch or a whole viaduct collapses, with `limits.case` on it.

        Args:
            under: The traffic in its worst position, or a sideways acceleration.

        Returns:
            The mechanism of `limits.collapse` or of `limits.tilt` in the results. A joint may slide sooner: the verdict
                says so.

        Raises:
            InputError: If the structure is of another kind, is no masonry, or has no traffic.
            GeometryError: If the masonry does not stand at all, or no mechanism forms.

        Examples:
            >>> len(gs.load("plates/village-bridge.toml").mechanism().hinges)
            4
        """
        with self._constructing() as constructions:
            return constructions.mechanism(under)

    def cremona(self, case: str = "dead") -> "CremonaDiagram":
        """Constructs the Cremona diagram of a truss.

        Args:
            case: As for `thrust_line`.

        Returns:
            The point of each space, and the line of each bar.

        Raises:
            InputError: If the structure is no truss, or there is no such case.
            GeometryError: If the truss has no diagram in that case.

        Examples:
            >>> joints = {"A": [0, 0], "B": [8, 0], "C": [4, 3]}
            >>> bars = [["A", "B"], ["A", "C"], ["C", "B"]]
            >>> truss = {"joints": joints, "bars": bars, "supports": {"A": "pin", "B": "roller"}}
            >>> diagram = gs.build({"truss": truss, "loads": [{"joint": "C", "down": 30}]}).cremona()
            >>> round(diagram.tensions["A", "B"], 3)
            20.0
        """
        with self._constructing() as constructions:
            return constructions.cremona(case)

    def plate(self, name: str | None = None, **options: Unpack[Options]) -> Plate:
        """Constructs one plate.

        Args:
            name: One of `plate_names`; the first by default.
            **options: Keys of the file's [`[drawing]`](file.md#drawing), which they override: `paper`, `orientation`,
                `style`, `language`, `scale` (100 for 1:100), `force_scale` (force per centimetre), `cases`, and
                `section` (an x).

        Returns:
            The plate, ready to be saved.

        Raises:
            InputError: If there is no such plate, or an option is wrong.

        Examples:
            >>> model = gs.load("plates/three-hinged-vault.toml")
            >>> model.plate("thrust-line", paper="A2", language="de").name
            'thrust-line'
        """
        plate_options = plate_options_for(self._structure, options)
        say = plate_options.say
        study = self._study
        with self._file.locating_errors():
            plates = study.plates()
            name = name or next(iter(plates))
            if name not in plates:
                raise InputError(f'this structure has no plate "{name}"', suggest(name, plates))
            plate = plates[name](plate_options)
            self._warn_once()
            verdict = study.verdict(say).paragraphs if name in study.plates_with_verdict else []
            plate = structs.replace(plate, remarks=[*study.all_notes(say), *plate.remarks], verdict=verdict)
            return Plate(name, plate, self._sheet_setup(plate_options), self._file)

    def full_size(self, **options: Unpack[Options]) -> Drawing:
        """Draws the structure with its thrust lines at 1:1, to be laid over a survey in CAD.

        Args:
            **options: As for `plate`. A `scale` is not used.

        Returns:
            A drawing for SVG or DXF, in the file's unit of length and in its site coordinates.

        Examples:
            >>> gs.load("plates/three-hinged-vault.toml").full_size().save("vault.dxf")
        """
        return self._at_full_size(self._study.full_size, self._study.origin, options)

    def full_size_soffit(self, **options: Unpack[Options]) -> Drawing:
        """Draws the unrolled soffit of a skew barrel with its courses at 1:1, for CAD.

        Args:
            **options: As for `plate`. A `scale` is not used.

        Returns:
            A drawing for SVG or DXF, in the file's unit of length, from the near end of the left impost.

        Raises:
            InputError: If the file has no `[skew]`.

        Examples:
            >>> gs.load("plates/skew-barrel.toml").full_size_soffit().save("soffit.dxf")
        """
        return self._at_full_size(self._study.full_size_soffit, (0.0, 0.0), options)

    def _at_full_size(
        self, draw: Callable[[PlateOptions], RecordedFigure], origin: tuple[float, float], options: Options
    ) -> Drawing:
        plate_options = plate_options_for(self._structure, options)
        unscaled = structs.replace(plate_options.drawing, scale=None)
        plate_options = structs.replace(plate_options, drawing=unscaled)
        with self._file.locating_errors():
            self._warn_once()
            return FullSize(draw(plate_options), self._sheet_setup(plate_options), origin, self._file)

    def report(self, path: str | PathLike[str], **options: Unpack[Options]) -> None:
        """Writes the calculation report: the findings, the input, each check worked out, every plate, and the results.

        Args:
            path: Of the file, ending in `.pdf` or `.html`. It is written whole or not at all.
            **options: As for `plate`.

        Raises:
            InputError: If the ending is another, or an option is wrong.
            OutputError: If the file cannot be written.

        Examples:
            >>> gs.load("plates/fink-truss.toml").report("truss.html", language="de")
        """
        from graphostatics.api.report import write_report

        write_report(self, Path(path), options)

    @property
    def _structure(self) -> Structure:
        structure: Structure = self._study.input_structure
        return structure

    @contextmanager
    def _constructing(self) -> Iterator["Constructions[Any]"]:
        from graphostatics.api.constructing import CONSTRUCTIONS

        with self._file.locating_errors():
            yield CONSTRUCTIONS[self._kind](self._study)
            self._warn_once()

    def _results(self, say: Translator) -> dict[str, Any]:
        from graphostatics.results.keys import keys_of_results
        from graphostatics.results.noise import zero_the_noise

        units = self._structure.units
        with self._file.locating_errors():
            stress, _ = stress_unit(units)
            unit_names = UnitNames(length=units.length, force=units.force, stress=stress)
            heading = Heading(title=self.title, kind=self._kind, units=unit_names)
            structures_own = self._study.results(say)
            conclusion = Conclusion(
                check=self._crosscheck(),
                verdict=self._study.verdict(say).results(),
                notes=[*self._plain_notes(say), *self._study.result_notes(say)],
                warnings=self._warnings(say),
            )
            results: dict[str, Any] = as_plain(heading, say) | as_plain(structures_own, say) | as_plain(conclusion, say)
        zero_the_noise(results, keys_of_results(self._study.results_class))
        return results

    def _findings(self, results: Mapping[str, Any]) -> "Findings":
        from graphostatics.studies.findings import findings_of

        with self._file.locating_errors():
            return findings_of(self._study, results, IN_ENGLISH)

    def _summary(self, results: Mapping[str, Any]) -> str:
        tables = tabulator_for(results).text(results)
        return f"{tables}\n\n{self._findings(results).text(one_line_verdict=True)}"

    def _crosscheck(self) -> Crosscheck:
        differences = self._study.differences()
        plates = []
        for plate, difference in differences.items():
            self._study.note_difference(plate, difference)
            plates.append(PlateDifference(plate=plate, difference=difference))
        return Crosscheck(difference=max(differences.values()), plates=plates)

    def _sheet_setup(self, plate_options: PlateOptions) -> SheetSetup:
        return sheet_setup_for(plate_options, self.title, self._study.caption(plate_options.say))

    def _notes(self, say: Translator) -> list[str]:
        return [*map(say.text, self._file.notes), *self._study.all_notes(say)]

    def _plain_notes(self, say: Translator = IN_ENGLISH) -> list[str]:
        """With the study's symbols as ordinary letters."""
        return [*map(say.text, self._file.notes), *map(plain, self._study.all_notes(say))]

    def _warnings(self, say: Translator) -> list[str]:
        return [*map(say.text, self._file.warnings), *self._study.warnings(say)]

    def _warn_once(self) -> None:
        for warning in self._warnings(IN_ENGLISH):
            if warning not in self._warned:
                self._warned.add(warning)
                warn(warning)


def load(path: str | PathLike[str]) -> Model:
    """Reads a structure file.

    Args:
        path: Of a [structure file](file.md). The files that it names are sought beside it.

    Returns:
        The structure, checked and ready to be solved and drawn.

    Raises:
        InputError: If the file cannot be read or has a fault. The message names the place, the cause and the remedy.

    Examples:
        >>> gs.load("plates/fink-truss.toml").plate_names
        ['cremona']
    """
    return Model(StructureFile.read(Path(path)))


def build(tables: Mapping[str, Any]) -> Model:
    """Makes a model without a file.

    Args:
        tables: The keys of a [structure file](file.md), as dicts and lists. Bare numbers are in metres and
            kilonewtons, unless `units` says otherwise; text such as "40 cm" carries its own unit.

    Returns:
        The structure, checked and ready to be solved and drawn.

    Raises:
        InputError: If a key or a value has a fault.

    Examples:
        >>> arch = {"supports": "fixed", "shape": "circle", "span": 12, "rise": 3, "thickness": "60 cm"}
        >>> gs.build({"title": "Mill bridge", "arch": arch})
        <Model arch 'Mill bridge'>
    """
    return Model(StructureFile(tables))
