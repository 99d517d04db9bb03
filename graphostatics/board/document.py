"""The file on disk: noticing that it has changed, reading it again, and saving to it."""

from hashlib import sha256
from pathlib import Path

from graphostatics.api.model import Model
from graphostatics.board.state import State
from graphostatics.errors import InputError
from graphostatics.files.editing import edited_content
from graphostatics.files.output import rewrite
from graphostatics.files.stamps import stamps_of
from graphostatics.files.structure_file import LARGEST_FILE, StructureFile
from graphostatics.files.text import read_bytes


class Conflict(Exception):
    """Saving would overwrite what somebody else has written. `digest` names that content."""

    def __init__(self, digest: str) -> None:
        super().__init__(digest)
        self.digest = digest


class Document:
    """It knows which state the file on disk holds, as long as nobody else has written to it."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self._stamps = stamps_of([path])
        self._content: bytes | None = None  # as it was last read or written
        self._state: State | None = None  # that which it describes; None if it describes no structure

    def has_changed(self) -> bool:
        """Whether it has been touched since it was last read, or a table that it names."""
        return stamps_of(self._stamps) != self._stamps

    def read(self) -> StructureFile:
        """Raises an InputError if it describes no structure."""
        # The stamps are from before the reading, so that a save during it is not missed.
        self._stamps = stamps_of(self._stamps)
        file = StructureFile.read(self.path)
        try:
            Model(file)
        finally:
            self._stamps = stamps_of(file.inputs) | {self.path: self._stamps[self.path]}
        return file

    def is_as_last_seen(self, file: StructureFile) -> bool:
        """Whether a file that has been read again has the same text; the tables that it names may differ."""
        return file.content == self._content

    def is_untouched(self, file: StructureFile) -> bool:
        """The same, and with the same tables."""
        seen = self._state
        return seen is not None and self.is_as_last_seen(file) and file.named_contents == seen.source.named_contents

    def take(self, file: StructureFile) -> None:
        """From now on, the board shows this reading of it."""
        self._content = file.content
        self._state = State(file)

    def holds(self, state: State) -> bool:
        return self._state is not None and self._state.version == state.version

    def unsaved_changes(self, state: State) -> list[str]:
        """In words."""
        is_same_reading = self._state is not None and self._state.source is state.source
        return state.changes_in_words(since=self._state if is_same_reading else None)

    def save(self, state: State, overwrite: str = "") -> None:
        """Raises a Conflict if it would undo another's change, unless that is the one that `overwrite` names."""
        content = edited_content(state.source, state.changes)
        on_disk = self._on_disk()
        is_ours = self._state is not None and self._state.source is state.source and on_disk == self._content
        digest = "none" if on_disk is None else sha256(on_disk).hexdigest()
        if not (is_ours or on_disk == content or overwrite == digest):
            raise Conflict(digest)
        if on_disk != content:
            rewrite(self.path, content)
        self._content = content
        self._state = state

    def _on_disk(self) -> bytes | None:
        try:
            return read_bytes(self.path, LARGEST_FILE)
        except InputError:
            return None
