"""What the appendices of a report say: the results, the crosscheck, the signs, the input and the program."""

from collections.abc import Mapping, Sequence
from typing import Any

from graphostatics.drawing.report.document import Chapter, Listing, Part, ReportTable, Section
from graphostatics.drawing.translator import Translator
from graphostatics.files.structure_file import StructureFile
from graphostatics.files.transcript import named_files, transcript
from graphostatics.results.keys import keys_of_results
from graphostatics.structures.structure import Structure
from graphostatics.studies.crosscheck import SMALLEST_STATED, TOLERABLE_DIFFERENCE
from graphostatics.studies.description.relevance import without_lines_of_part_loads
from graphostatics.studies.description.result_tables import result_sections
from graphostatics.studies.description.structure import axes_sentence
from graphostatics.studies.study import Study
from graphostatics.version import VERSION


def results_appendix(letter: str, study: Study[Any], results: Mapping[str, Any], say: Translator) -> Chapter:
    shown = without_lines_of_part_loads(results, study.structure)
    sections = result_sections(shown, keys_of_results(study.results_class), study.structure.units, say)
    dashes = say("A dash stands for a value that does not exist, or that has no bound.")
    of_the_row = say(
        "The forces in the row, the stresses, the collapse, the tilt, the piers and the abutments are those of the "
        "viaduct. All other tables are of one arch on firm springings."
    )
    remarks = [of_the_row, dashes] if "viaduct" in results else [dashes]
    return Chapter(letter, say("Tables of results"), remarks, sections)


def crosscheck_appendix(letter: str, results: Mapping[str, Any], plates: Mapping[str, str], say: Translator) -> Chapter:
    """`plates` has the number and the heading of each, by its name."""
    route = say(
        "The results are read from the constructions. Each plate names those of its numbers that were found again "
        "by analysis, which shares only the description of the structure."
    )
    measure = say(
        "The difference is a share of the greatest result. Up to {percent}~% the two routes count as agreeing.",
        percent=say.short(100 * TOLERABLE_DIFFERENCE),
    )
    rows = []
    for row in results["check"]["plates"]:
        difference = row["difference"]
        is_stated = difference >= SMALLEST_STATED
        percent = say.number(100 * difference, digits=2) if is_stated else f"< {say.short(100 * SMALLEST_STATED)}"
        agrees = say("yes") if difference <= TOLERABLE_DIFFERENCE else say("NO")
        rows.append([plates[row["plate"]], percent, agrees])
    headings = [say("Plate"), say("Difference") + "\n%", say("Agrees")]
    table = ReportTable(say("Construction against analysis"), headings, rows, (True, False, False))
    return Chapter(letter, say("Independent check of the constructions"), [f"{route} {measure}", table])


def signs_appendix(letter: str, structure: Structure, kind: str, say: Translator) -> Chapter:
    units = structure.units
    in_units = say(
        "Lengths are in {length} and forces in {force}, unless another unit is given.",
        length=units.length,
        force=units.force,
    )
    return Chapter(letter, say("Signs and units"), [f"{axes_sentence(structure, say)} {in_units}", *_signs(kind, say)])


def _signs(kind: str, say: Translator) -> list[str]:
    loads = say("Loads are positive down and to the right.")
    reactions = say("At a support, $H$ pushes inward and $V$ up; $M$ is the bending moment there.")
    bending = say("$M$ is positive when it stretches the underside or the inside. Deflections are positive down.")
    shear = say("$Q$ is the force of the left part on the right part, across the axis, and is positive up or outward.")
    compression = say("$N$ and stresses are positive in compression.")
    tension = say("The force in a tie, a cable or a truss's bar is positive in tension.")
    ring = say("The eccentricity $e$ of a line of thrust is positive towards the extrados.")
    base = say("On a base, $N$ is positive down, and $T$ and the eccentricity $e$ are positive to the right.")
    membrane = say(
        "Membrane forces and stresses are positive in compression. At the base, $H$ pushes inward and $V$ up."
    )
    of_beam = say("A reaction $V$ is positive up, and a couple or a fixing moment clockwise.")
    by_kind = {
        "arch": [f"{loads} {reactions}", f"{bending} {shear}", f"{compression} {tension}", f"{ring} {base}"],
        "frame": [f"{loads} {reactions}", f"{bending} {shear} {compression}"],
        "beam": [f"{loads} {of_beam}", f"{bending} {shear}"],
        "truss": [f"{loads} {tension}"],
        "suspension": [f"{loads} {tension}", bending],
        "wall": [base],
        "dome": [membrane],
        "concrete": [f"{bending} {compression}"],
    }
    return by_kind.get(kind, [loads])


def input_appendix(letter: str, file: StructureFile, long_tables: Sequence[ReportTable], say: Translator) -> Chapter:
    listing = Listing(transcript(file))
    if file.path:
        sections = [Section(say("The input file"), [say("The file {name} reads:", name=file.path.name), listing])]
    else:
        sections = [Section(say("The input"), [say("The structure was built in Python, from these keys:"), listing])]

    parts: list[Part] = []
    for named in named_files(file):
        size = say("{name} has {size} bytes, and the SHA-256 checksum:", name=named.name, size=named.size)
        parts += [size, Listing(named.checksum)]
        if named.text:
            parts += [say("The file {name} reads:", name=named.name), Listing(named.text)]
    if parts:
        sections.append(Section(say("The files that it names"), parts))
    if long_tables:
        sections.append(Section(say("Long tables of the input"), long_tables))
    return Chapter(letter, say("Input"), sections=sections)


def program_appendix(letter: str, say: Translator) -> Chapter:
    words = say(
        "This report was made with graphostatics, version {version}. It bears no date of its own: "
        "the same input gives the same report.",
        version=VERSION,
    )
    return Chapter(letter, say("Program"), [words])
