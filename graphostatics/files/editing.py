"""Changing values in the text of a structure file, and nothing else: comments, order, encoding and line ends stay."""

import tomllib
from collections.abc import MutableMapping, Sequence
from typing import Any

import tomlkit
from tomlkit.exceptions import TOMLKitError
from tomlkit.items import Table

from graphostatics.errors import OutputError
from graphostatics.files.key_paths import Changes, KeyPath, Written, normalised_key, spelt_as_in, with_changes
from graphostatics.files.passages import Passage, passages_of
from graphostatics.files.structure_file import StructureFile
from graphostatics.files.text import byte_order_mark


def edited_content(file: StructureFile, changes: Changes) -> bytes:
    """The bytes of the file with these changes. They are read back, so that they are sure to say what is meant."""
    if not changes:
        return file.content
    mark = byte_order_mark(file.content)
    errors = "strict" if file.encoding.startswith("utf") else "surrogateescape"  # a code page may have gaps
    as_written = file.content.removeprefix(mark).decode(file.encoding, errors)
    line_end = "\r\n" if "\r\n" in as_written else "\n"
    meant = with_changes(file.tables, changes)
    assert file.path is not None

    # A file that is TOML only once its odd spaces are plain is saved with plain ones.
    for text in (as_written.replace("\r\n", "\n"), file.text):
        try:
            content = mark + _edited_text(text, changes).replace("\n", line_end).encode(file.encoding, errors)
            if StructureFile.of_content(content, file.path).tables == meant:
                return content
        except (TOMLKitError, ValueError, LookupError, TypeError):
            continue
    remedy = "Copy the changed values into it by hand."
    raise OutputError("the values cannot be set without changing something else", remedy, source=str(file.path))


def _edited_text(text: str, changes: Changes) -> str:
    """Passage by passage, since tomlkit would gather the entries of a list that other tables stand between."""
    tomllib.loads(text)  # which is stricter
    passages = passages_of(text)
    documents = {}
    for path, value in changes.items():
        index = _passage_with(path, passages)
        passage = passages[index]
        if index not in documents:
            documents[index] = tomlkit.parse(passage.text)
            if documents[index].as_string() != passage.text:
                raise ValueError("tomlkit would rewrite this table")
        _set(documents[index], (*passage.own_path, *path[len(passage.path) :]), value)
    edited = {index: document.as_string() for index, document in documents.items()}
    return "".join(edited.get(index, each.text) for index, each in enumerate(passages))


def _passage_with(path: KeyPath, passages: Sequence[Passage]) -> int:
    """The index of the innermost table on the way to this value."""
    steps = tuple(normalised_key(step) if isinstance(step, str) else step for step in path)
    on_the_way = [index for index, each in enumerate(passages) if steps[: len(each.path)] == each.path]
    return max(on_the_way, key=lambda index: len(passages[index].path))


def _set(table: Any, path: KeyPath, value: Written) -> None:
    *outer_steps, last = path
    for step in outer_steps:
        table = table[_index(table, step)]
    key = _index(table, last)
    if isinstance(table, Table) and isinstance(key, str) and key not in table:
        _add_line(table, f"{key} = {tomlkit.item(value).as_string()}")
    else:
        table[key] = value


def _add_line(table: Table, line: str) -> None:
    """Right after the table's last key. tomlkit would put it behind the comments that lead to the next table."""
    last: Any = table.item(list(table)[-1]) if table else table
    indent = last.trivia.indent if table else ""
    last.trivia.trail = last.trivia.trail.removesuffix("\n") + f"\n{indent}{line}\n"


def _index(table: Any, step: str | int) -> str | int:
    if isinstance(step, int):
        return step - 1
    assert isinstance(table, MutableMapping)
    return spelt_as_in(table, step)
