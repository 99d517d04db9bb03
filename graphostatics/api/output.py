"""What all drawings can do: be written, and show themselves in a notebook."""

from os import PathLike
from pathlib import Path
from typing import ClassVar, TypedDict, Unpack

from graphostatics.drawing.marks import Sheet
from graphostatics.files.output import write_all
from graphostatics.files.structure_file import StructureFile
from graphostatics.render import FORMATS, rendered, require_format


class Output(TypedDict, total=False):
    dpi: float  # of a PNG
    editable_text: bool  # SVG lettering as text, not outlines
    pixel_units: bool  # SVG units as 96-dpi pixels, not millimetres


def format_of(path: str | PathLike[str]) -> str:
    return Path(path).suffix[1:].lower()


def notebook_svg(content: bytes) -> str:
    """A notebook may be dark, and is narrower than a sheet."""
    style = '<svg style="background:#fff;max-width:100%;height:auto" '
    return content.decode().replace("<svg ", style, 1)


class Drawing:
    """Something drawn: a plate, a figure, or a structure at full size. It shows itself in a notebook."""

    _formats: ClassVar[tuple[str, ...]] = FORMATS

    def __init__(self, file: StructureFile) -> None:
        self._file = file

    def _lay_out(self) -> Sheet:
        raise NotImplementedError

    def render(self, format: str = "svg", **output: Unpack[Output]) -> bytes:
        """Renders the drawing. The same drawing always gives the same bytes.

        Args:
            format: "svg", "pdf", "png" or "dxf"; at full size, "svg" or "dxf".
            **output: `dpi`, the dots per inch of a PNG (200); `editable_text`, for SVG lettering as text and not as
                outlines; `pixel_units`, for SVG units as 96-dpi pixels and not as millimetres.

        Returns:
            The content of a file in that format.

        Raises:
            InputError: If the format is another, or a fixed scale does not fit the paper.
            OutputError: If PDF or PNG is asked for, and the cairo library is missing.

        Examples:
            >>> b"<svg" in gs.load("plates/forces.toml").plate().render("svg")
            True
        """
        require_format(format, self._formats)
        with self._file.locating_errors():
            return rendered(self._lay_out(), format, **output)

    def save(self, path: str | PathLike[str], **output: Unpack[Output]) -> None:
        """Writes the drawing to a file, whole or not at all.

        Args:
            path: Its ending names the format.
            **output: As for `render`.

        Raises:
            InputError: As for `render`.
            OutputError: If the file cannot be written.

        Examples:
            >>> gs.load("plates/forces.toml").plate().save("forces.svg", editable_text=True)
        """
        write_all({Path(path): self.render(format_of(path), **output)}, self._file.inputs)

    def _repr_svg_(self) -> str:
        return notebook_svg(self.render())
