"""A study ties one structure's methods to its results, its verdict and its plates."""

from collections.abc import Callable, Mapping
from typing import Any, TypeAlias

from graphostatics.errors import InputError, suggest
from graphostatics.files.key_paths import normalised_key
from graphostatics.files.structure_file import StructureFile
from graphostatics.files.tabulating import Tabulator
from graphostatics.results.keys import keys_of_results
from graphostatics.structures.structure import Units
from graphostatics.studies.study import Study

StudyClass: TypeAlias = type[Study[Any]]


def _arch() -> StudyClass:
    from graphostatics.studies.arch.study import ArchStudy

    return ArchStudy


def _frame() -> StudyClass:
    from graphostatics.studies.frame import FrameStudy

    return FrameStudy


def _beam() -> StudyClass:
    from graphostatics.studies.beam.study import BeamStudy

    return BeamStudy


def _truss() -> StudyClass:
    from graphostatics.studies.truss import TrussStudy

    return TrussStudy


def _suspension() -> StudyClass:
    from graphostatics.studies.suspension import SuspensionStudy

    return SuspensionStudy


def _wall() -> StudyClass:
    from graphostatics.studies.substructure.wall import WallStudy

    return WallStudy


def _dome() -> StudyClass:
    from graphostatics.studies.dome.study import DomeStudy

    return DomeStudy


def _concrete() -> StudyClass:
    from graphostatics.studies.concrete.study import ConcreteStudy

    return ConcreteStudy


def _forces() -> StudyClass:
    from graphostatics.studies.forces import ForcesStudy

    return ForcesStudy


# For each kind of structure: the table that marks its file, and a function that imports its study when it is needed.
KINDS: dict[str, Callable[[], StudyClass]] = {
    "arch": _arch,
    "frame": _frame,
    "beam": _beam,
    "truss": _truss,
    "suspension": _suspension,
    "wall": _wall,
    "dome": _dome,
    "concrete": _concrete,
    "forces": _forces,
}


def study_class(kind: str) -> StudyClass:
    import_study = KINDS[kind]
    return import_study()


def kind_of(file: StructureFile) -> str:
    """The kind of structure that a file describes. It must have exactly one of the tables in KINDS."""
    table_names = {normalised_key(str(name)) for name in file.tables}
    kinds = [kind for kind in KINDS if kind in table_names]
    if not kinds:
        raise _no_structure_error(file)
    if len(kinds) > 1:
        first, second = kinds[:2]
        remedy = "Call it [beam.concrete]." if (first, second) == ("beam", "concrete") else "Give each its own file."
        raise InputError(f"the file has both [{first}] and [{second}]", remedy, second)
    return kinds[0]


def _no_structure_error(file: StructureFile) -> InputError:
    """Points to a table that looks like a misspelt kind, if there is one."""
    for name in file.tables:
        remedy = suggest(str(name), KINDS)
        has_close_match = remedy.endswith("?")
        if has_close_match:
            return InputError("this key is unknown here", remedy, str(name))
    tables = ", ".join(f"[{kind}]" for kind in KINDS)
    return InputError("the file describes no structure", f"Add one of: {tables}.")


def tabulator_for(results: Mapping[str, Any]) -> Tabulator:
    """A `Tabulator` that knows the keys and the units of these results."""
    study = study_class(results["kind"])
    keys = keys_of_results(study.results_class)
    return Tabulator(Units(**results["units"]), keys)
