"""A structure as it was understood: every value in the file's units, with the defaults filled in."""

from collections.abc import Iterator, Sequence
from typing import Any

from msgspec import Struct

from graphostatics.files.hints import choices_of, dimension_of, keys_of, resolved_dimension
from graphostatics.locale import Catalogue
from graphostatics.structures import quantities
from graphostatics.structures.loads.cases import Loaded
from graphostatics.structures.quantities import Dimension
from graphostatics.structures.structure import Part, Structure
from graphostatics.tables import Table

LONGEST_LIST = 400
NOT_DESCRIBED = ("format", "title", "drawing")
FILE = "file"  # the catalogue's context for the keys and the choices of the structure file
AMBIGUOUS = {
    ("Truss", "joints"): "file, of a truss",
    ("Frame", "beam"): "file, of a frame",
    ("Abutment", "allowable"): "file, of the ground",
    ("Pier", "allowable"): "file, of the ground",
    ("Wall", "allowable"): "file, of the ground",
}


def context_of(part: type[Part], key: str) -> str:
    """A few keys mean one thing in one table, and another in the next."""
    return AMBIGUOUS.get((part.__name__, key), FILE)


def described(structure: Structure, say: Catalogue) -> list[Table]:
    """A table for each table of the file."""
    describer = _Describer(structure, say)
    tables = []
    for name, key in keys_of(type(structure)).items():
        value = getattr(structure, key.attribute)
        if name in NOT_DESCRIBED or not value:
            continue
        if isinstance(value, list):
            tables.append(describer.list_table(name, value))
        elif rows := list(describer.rows("", value, key.hint, enclosing=None)):
            tables.append(Table(describer.title(name, f"[{name}]"), [say("key"), say("value")], rows, text_columns=2))
    return tables


class _Describer(Struct, frozen=True):
    structure: Structure
    say: Catalogue

    def word(self, word: str, context: str = FILE) -> str:
        return self.say.in_context(context, word)

    def title(self, name: str, as_written: str) -> str:
        """A translation keeps the table's name beside it, so that it can be found in the file."""
        word = self.word(name)
        return as_written if word == name else f"{word} {as_written}"

    def list_table(self, name: str, parts: Sequence[Any]) -> Table:
        """A row for each entry of a list of tables, such as the loads."""
        rows = [dict(self.rows("", part, Any, enclosing=None)) for part in parts[:LONGEST_LIST]]
        headings = list(dict.fromkeys(heading for row in rows for heading in row))
        title = self.title(name, f"[[{name}]]")
        if len(parts) > LONGEST_LIST:
            title = self.say("{title}, the first {shown} of {count}", title=title, shown=LONGEST_LIST, count=len(parts))
        cells = [[row.get(heading, "") for heading in headings] for row in rows]
        is_named = headings[0] in (self.word("case"), self.word("name"))
        return Table(title, headings, cells, text_columns=int(is_named))

    def rows(self, name: str, value: Any, hint: Any, enclosing: Dimension | None) -> Iterator[tuple[str, str]]:
        """Each single value with its name. `enclosing` is the enclosing key's dimension."""
        dimension = resolved_dimension(dimension_of(hint), enclosing)
        prefix = f"{name}." if name else ""
        if isinstance(value, Part):
            is_distributed = getattr(value, "start", None) is not None
            inner = quantities.LINE_LOAD if is_distributed else dimension
            for child, key in keys_of(type(value)).items():
                entry = getattr(value, key.attribute)
                if child in ("case", "about") and entry:
                    entry = self.say.case(entry)
                word = self.word(child, context_of(type(value), child))
                yield from self.rows(prefix + word, entry, key.hint, inner)
        elif isinstance(value, dict):
            for child, entry in value.items():
                yield from self.rows(prefix + self._case_name(child), entry, hint, enclosing)
        elif isinstance(value, list) and value and isinstance(value[0], Part):
            for number, entry in enumerate(value, 1):
                entry_name = f"{name}[{number}]"
                rows = list(self.rows(entry_name, entry, hint, enclosing))
                yield from rows or [(entry_name, "–")]
        elif isinstance(value, str):
            yield name, self.word(value) if value in choices_of(hint) else value
        elif value is not None:
            unit = self.structure.units.name(dimension) if dimension else ""
            yield name, f"{self._text(value)} {unit}".rstrip()

    def _case_name(self, name: str) -> str:
        """English keeps the user's own spelling of the traffic."""
        is_traffic = isinstance(self.structure, Loaded) and self.structure.means_traffic(name)
        word = self.word("traffic")
        return word if is_traffic and word != "traffic" else self.say.case(name)

    def _text(self, value: Any, is_inner: bool = False) -> str:
        say = self.say
        if isinstance(value, list | tuple):
            entries = [self._text(entry, is_inner=True) for entry in value[:LONGEST_LIST]]
            if len(value) > LONGEST_LIST:
                entries.append(say("… ({count} in all)", count=len(value)))
            text = say.separator.join(entries)
            return f"({text})" if is_inner else text
        if isinstance(value, bool):
            return say("true") if value else say("false")
        return say.decimals(f"{value:.10g}") if isinstance(value, float) else str(value)
