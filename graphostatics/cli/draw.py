"""Draw the plates of structure files."""

import argparse
from collections.abc import Iterator, Sequence
from functools import partial
from pathlib import Path

from graphostatics.api.batch import Outcome, Task, rendered_as
from graphostatics.api.model import Model
from graphostatics.api.output import Drawing, Output
from graphostatics.cli.batch import add_batch_flags, run_batch
from graphostatics.cli.options import add_drawing_flags, drawing_options
from graphostatics.errors import InputError
from graphostatics.files.inventory import structure_files
from graphostatics.render import require_format

FIGURE_WIDTH = 160  # millimetres


def add_arguments(command: argparse.ArgumentParser) -> None:
    add_batch_flags(command)
    command.add_argument(
        "-o", "--output", type=Path, default=Path(), metavar="DIR", help="where to write (default: here)"
    )
    command.add_argument(
        "-f",
        "--formats",
        type=_formats,
        default="svg",
        metavar="svg,pdf,png,dxf",
        help="one or more, parted by commas (default: svg)",
    )
    command.add_argument("--plate", action="append", metavar="NAME", help="only this plate; may be repeated")
    command.add_argument(
        "--figure",
        action="append",
        metavar="NAME",
        help="only this figure of the plate, by name or letter; may be repeated",
    )
    command.add_argument(
        "--width", type=_millimetres, metavar="MM", help=f"of a single figure (default: {FIGURE_WIDTH})"
    )
    command.add_argument(
        "--full-size", action="store_true", help="the structure, or --figure soffit, at 1:1, as SVG or DXF"
    )
    command.add_argument("--dpi", type=float, default=200, help="of PNG (default: 200)")
    command.add_argument("--editable-text", action="store_true", help="SVG lettering as text, not outlines")
    command.add_argument("--pixel-units", action="store_true", help="SVG units as 96-dpi pixels, not millimetres")
    command.add_argument("--watch", action="store_true", help="draw again whenever a file is saved")
    add_drawing_flags(command)


def _formats(text: str) -> list[str]:
    return text.lower().replace(" ", "").split(",")


def _millimetres(text: str) -> float:
    return float(text.removesuffix("mm"))


def _drawings(model: Model, options: argparse.Namespace) -> Iterator[tuple[str, Drawing]]:
    """Each drawing that the flags ask for, with its part of the file's name."""
    overrides = drawing_options(options)
    if options.full_size and options.figure:
        yield "full-size-soffit", model.full_size_soffit(**overrides)
        return
    if options.full_size:
        yield "full-size", model.full_size(**overrides)
        return
    width = FIGURE_WIDTH if options.width is None else options.width
    for name in _plate_names(model, options):
        plate = model.plate(name, **overrides)
        if options.figure:
            figures = [plate.figure(name_or_letter, width=width) for name_or_letter in options.figure]
            for figure in figures:
                yield f"{name}-{figure.name}", figure
        else:
            yield name, plate


def _plate_names(model: Model, options: argparse.Namespace) -> Sequence[str]:
    """Without --plate: all of them, or the first if figures are asked for."""
    if options.plate:
        return options.plate
    return model.plate_names[:1] if options.figure else model.plate_names


def _rendered_files(options: argparse.Namespace, model: Model) -> dict[str, bytes]:
    output = Output(dpi=options.dpi, editable_text=options.editable_text, pixel_units=options.pixel_units)
    return rendered_as(_drawings(model, options), options.formats, output)


def _print_paths(outcome: Outcome) -> None:
    for path in outcome.written:
        print(path)


def _check_flags(options: argparse.Namespace) -> None:
    if options.full_size and (options.plate or options.width is not None or options.figure not in (None, ["soffit"])):
        remedy = "Leave out --plate, --width, and any --figure but soffit."
        raise InputError("--full-size draws the structure, not a plate or a figure", remedy)
    if options.width is not None and not options.figure:
        raise InputError("--width is that of a single figure", "Add --figure, or use --paper.")
    if options.watch and options.summary:
        raise InputError("--watch never ends, so it has no summary", "Leave one of them out.")
    for format in options.formats:
        require_format(format)


def run(options: argparse.Namespace) -> int:
    _check_flags(options)
    task = Task(options.output, partial(_rendered_files, options), solve=bool(options.summary))
    if options.watch:
        from graphostatics.cli.watching import watch

        watch(task, options.files, _print_paths)
    return run_batch(options, task, structure_files(options.files), _print_paths)
