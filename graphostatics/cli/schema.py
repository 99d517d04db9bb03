"""Print the JSON Schema of the structure file, for editors, or that of the results."""

import argparse

from graphostatics.cli.console import DONE, as_json
from graphostatics.studies import KINDS, study_class


def add_arguments(command: argparse.ArgumentParser) -> None:
    command.add_argument("--results", action="store_true", help="of what solve --json prints for one file")


def run(options: argparse.Namespace) -> int:
    from graphostatics.files.schema import schema_of
    from graphostatics.results.schema import results_schema

    studies = {kind: study_class(kind) for kind in KINDS}
    if options.results:
        schema = results_schema({kind: study.results_class for kind, study in studies.items()})
    else:
        schema = schema_of({kind: study.structure_class for kind, study in studies.items()})
    print(as_json(schema))
    return DONE
