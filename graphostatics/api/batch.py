"""Drawing and solving many files, here or on any executor."""

from collections import deque
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import partial
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeAlias, Unpack

from msgspec import Struct, structs

from graphostatics.api.model import Model
from graphostatics.api.options import Options
from graphostatics.api.output import Drawing, Output
from graphostatics.errors import GraphostaticsError, warnings_collected
from graphostatics.files.inventory import output_stems, structure_files
from graphostatics.files.output import write_all
from graphostatics.files.structure_file import StructureFile
from graphostatics.render import require_format

if TYPE_CHECKING:
    from concurrent.futures import Executor, Future

Paths: TypeAlias = Iterable[str | PathLike[str]] | str | PathLike[str]
# From a model to the files that it gives, by the endings of their names.
Maker: TypeAlias = Callable[[Model], Mapping[str, bytes]]
IN_FLIGHT = 256  # enough to keep a cluster busy, and few enough to keep memory level


class Outcome(Struct, frozen=True, kw_only=True):
    """What became of one structure file in `draw_files` or `solve_files`.

    Attributes:
        path: Of the structure file.
        error: The message that names the fault; None if all went well.
        written: The files that were written for it.
        results: From `solve_files`, what `Model.solve` gives; otherwise None.
        warnings: What was used as given, but deserves a second look.
        notes: What was done to the input that a reader must know.
        inputs: The structure file, and the files that it names.
    """

    path: Path
    error: str | None = None
    written: Sequence[Path] = ()
    results: dict[str, Any] | None = None
    warnings: Sequence[str] = ()
    notes: Sequence[str] = ()
    inputs: Sequence[Path] = ()


class ToldOutcome(Outcome, frozen=True, kw_only=True):
    """With the text that the command prints of the file."""

    text: str


def findings_text(model: Model, results: Mapping[str, Any]) -> str:
    return model._findings(results).text()


def summary_text(model: Model, results: Mapping[str, Any]) -> str:
    return model._summary(results)


class Task(Struct, frozen=True):
    """What to do with each file. It is sent to other processes, so it holds plain data and named functions."""

    folder: Path = Path()
    make: Maker | None = None
    solve: bool = False
    tabulate: Callable[[dict[str, Any]], Mapping[str, bytes]] | None = None  # as `make`, but from the results
    tell: Callable[[Model, Mapping[str, Any]], str] | None = None  # from the results to the text of a ToldOutcome

    def __call__(self, path: Path, stem: Path) -> Outcome:
        file = StructureFile({}, path)
        with warnings_collected() as warnings:
            try:
                file = StructureFile.read(path)
                outcome = self._carried_out(file, path, stem)
            except GraphostaticsError as error:
                outcome = Outcome(path=path, error=str(error) if error.source else f"{path}: {error}")
            except Exception as error:  # one file must not stop an inventory
                message = f"{path}: graphostatics failed on this file ({error!r}). Please report it with the file."
                outcome = Outcome(path=path, error=message)
        return structs.replace(outcome, warnings=warnings, inputs=file.inputs)

    def _carried_out(self, file: StructureFile, path: Path, stem: Path) -> Outcome:
        model = Model(file)
        results = model.solve() if self.solve else None
        contents = dict(self.make(model)) if self.make else {}
        if results and self.tabulate:
            contents |= self.tabulate(results)
        files = {self.folder / f"{stem}-{ending}": content for ending, content in contents.items()}
        write_all(files, file.inputs)
        outcome = Outcome(path=path, written=list(files), results=results, notes=model._plain_notes())
        if results and self.tell:
            return ToldOutcome(**structs.asdict(outcome), text=self.tell(model, results))
        return outcome


def run(task: Task, paths: Sequence[Path], executor: "Executor | None" = None) -> Iterator[Outcome]:
    """In the order of the paths."""
    work = zip(paths, output_stems(paths), strict=True)
    if executor is None:
        yield from (task(path, stem) for path, stem in work)
        return
    pending: deque[Future[Outcome]] = deque()
    try:
        for path, stem in work:
            pending.append(executor.submit(task, path, stem))
            if len(pending) >= IN_FLIGHT:
                yield pending.popleft().result()
        while pending:
            yield pending.popleft().result()
    finally:
        for future in pending:
            future.cancel()


def rendered_as(drawings: Iterable[tuple[str, Drawing]], formats: Sequence[str], output: Output) -> dict[str, bytes]:
    """The content of each drawing in each format, by the ending of its file's name."""
    contents = {}
    for name, drawing in drawings:
        for format in formats:
            contents[f"{name}.{format}"] = drawing.render(format, **output)
    return contents


def _plates(names: Sequence[str], formats: Sequence[str], options: Options, model: Model) -> dict[str, bytes]:
    plates = ((name, model.plate(name, **options)) for name in names or model.plate_names)
    return rendered_as(plates, formats, output={})


def _as_list(names: Sequence[str] | None) -> list[str]:
    """One name alone is not taken for a sequence of letters."""
    return [names] if isinstance(names, str) else list(names or ())


def draw_files(
    paths: Paths,
    folder: str | PathLike[str],
    *,
    formats: Sequence[str] = ("svg",),
    plates: Sequence[str] | None = None,
    executor: "Executor | None" = None,
    **options: Unpack[Options],
) -> list[Outcome]:
    """Writes the plates of many structure files, as `graphostatics draw` does. A bad file does not stop the others.

    Args:
        paths: Structure files, or folders that stand for the `.toml` files in and under them.
        folder: Where the plates go, each as `<file>-<plate>.<format>`. It is made if need be.
        formats: Any of "svg", "pdf", "png" and "dxf".
        plates: The names of the plates to draw; all that apply by default.
        executor: Does the work, if given. Its workers must see the same files.
        **options: As for `Model.plate`.

    Returns:
        What became of each file, in order.

    Raises:
        InputError: If a format is unknown, or a folder holds no structure file.

    Examples:
        >>> [outcome] = gs.draw_files("plates/fink-truss.toml", "out", formats=["svg", "dxf"])
        >>> [path.name for path in outcome.written]
        ['fink-truss-cremona.svg', 'fink-truss-cremona.dxf']
    """
    formats = _as_list(formats)
    for format in formats:
        require_format(format)
    task = Task(Path(folder), partial(_plates, _as_list(plates), formats, options))
    return list(run(task, structure_files(paths), executor))


def solve_files(paths: Paths, *, executor: "Executor | None" = None) -> Iterator[Outcome]:
    """Solves many structure files. A bad file does not stop the others.

    Args:
        paths: Structure files, or folders that stand for the `.toml` files in and under them.
        executor: Does the work, if given. Its workers must see the same files.

    Returns:
        What became of each file, with its `results`: in order and one at a time, so that memory stays level.

    Raises:
        InputError: If a folder holds no structure file.

    Examples:
        >>> good, bad = gs.solve_files(["plates/fink-truss.toml", "missing.toml"])
        >>> good.results["kind"], good.error, bad.results
        ('truss', None, None)
    """
    return run(Task(solve=True), structure_files(paths), executor)
