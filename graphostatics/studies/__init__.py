"""A study ties one structure's methods to its results, its verdict and its plates."""

from collections.abc import Callable, Mapping
from typing import Any, TypeAlias

from graphostatics.errors import InputError, suggest
from graphostatics.files.decoding import tidy
from graphostatics.files.structure_file import StructureFile
from graphostatics.files.tabulating import Tabulator
from graphostatics.locale import ENGLISH, Catalogue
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


def _forces() -> StudyClass:
    from graphostatics.studies.forces import ForcesStudy

    return ForcesStudy


# The table that marks a file as being of a kind, and the study of that kind. Each is imported when it is asked for.
KINDS: dict[str, Callable[[], StudyClass]] = {
    "arch": _arch,
    "frame": _frame,
    "beam": _beam,
    "truss": _truss,
    "suspension": _suspension,
    "wall": _wall,
    "forces": _forces,
}


def study_class(kind: str) -> StudyClass:
    return KINDS[kind]()


def kind_of(file: StructureFile) -> str:
    names = {tidy(str(name)) for name in file.tables}
    kinds = [kind for kind in KINDS if kind in names]
    if len(kinds) > 1:
        raise InputError(f"the file has both [{kinds[0]}] and [{kinds[1]}]", "Give each its own file.", kinds[1])
    if not kinds:
        for name in file.tables:
            if (remedy := suggest(str(name), KINDS)).endswith("?"):
                raise InputError("this key is unknown here", remedy, str(name))
        raise InputError("the file describes no structure", f"Add one of: {', '.join(f'[{kind}]' for kind in KINDS)}.")
    return kinds[0]


def tabulator_for(results: Mapping[str, Any], language: str = ENGLISH) -> Tabulator:
    keys = keys_of_results(study_class(results["kind"]).record)
    return Tabulator(Units(**results["units"]), keys, Catalogue(language))
