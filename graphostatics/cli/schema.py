"""Print the JSON Schema of the structure file, for editors."""

import argparse

from graphostatics.cli.console import DONE
from graphostatics.files.results import as_json
from graphostatics.studies import KINDS, study_class


def add_arguments(command: argparse.ArgumentParser) -> None:
    """It has none."""


def run(options: argparse.Namespace) -> int:
    from graphostatics.files.schema import schema_of

    print(as_json(schema_of({kind: study_class(kind).description for kind in KINDS})))
    return DONE
