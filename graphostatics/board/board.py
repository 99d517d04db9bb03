"""The board of one file: its picture, the drag that is under way, and the states that undo and redo go through."""

from pathlib import Path

from msgspec import structs

from graphostatics.board.document import Document
from graphostatics.board.picture import Picture
from graphostatics.board.scene import gone
from graphostatics.board.state import State, View
from graphostatics.errors import GraphostaticsError
from graphostatics.files.structure_file import StructureFile
from graphostatics.geometry.plane import Array

FIRST_SIZE = (260.0, 160.0)  # mm, until the page says how much room it has
MOST_STATES = 500
NUDGES = (1, 2, 4, 8, 16, 32, 64, 128)  # times a key's step: the first that changes anything is taken


class Board:
    """A step that fails raises its error, and leaves the board as it was.

    Attributes:
        picture: Of the present state, at rest.
        moving: The last good picture of the drag that is under way, if there is one.
        revision: Counts the changes of `picture`, and of whether it is saved.
        changes_of_state: Counts those of them that are steps.
        file_fault: Why the file on disk cannot be shown, if it cannot.
    """

    def __init__(self, path: Path) -> None:
        self.document = Document(path)
        file = self.document.read()
        self.document.take(file)
        self._size = FIRST_SIZE
        self.picture = Picture.at_rest(State(file), self._size, earlier=None)
        self.moving: Picture | None = None
        self.revision = 1
        self.changes_of_state = 0
        self.file_fault = ""
        self._earlier: list[State] = []
        self._later: list[State] = []

    @property
    def state(self) -> State:
        return self.picture.state

    @property
    def can_undo(self) -> bool:
        return bool(self._earlier)

    @property
    def can_redo(self) -> bool:
        return bool(self._later)

    @property
    def is_saved(self) -> bool:
        return self.document.holds(self.state)

    def _show(self, state: State, size: tuple[float, float] | None = None) -> None:
        self.picture = Picture.at_rest(state, size or self._size, self.picture)
        self._size = size or self._size
        self.moving = None
        self.revision += 1
        self.changes_of_state += size is None

    def go_to(self, state: State) -> None:
        """A step that can be undone."""
        before = self.state
        if state is before:
            return
        self._show(state)
        self._earlier = [*self._earlier, before][-MOST_STATES:]
        self._later = []

    def undo(self) -> None:
        self._go_back(self._earlier, self._later)

    def redo(self) -> None:
        self._go_back(self._later, self._earlier)

    def _go_back(self, taken_from: list[State], added_to: list[State]) -> None:
        if taken_from:
            before = self.state
            self._show(taken_from[-1])
            taken_from.pop()
            added_to.append(before)

    def resize(self, size: tuple[float, float]) -> None:
        if size != self._size:
            self._show(self.state, size)

    def drag(self, handle: str, by: Array) -> None:
        """`by` is the whole way since the handle was taken, in millimetres (right, up)."""
        state = self.picture.dragged(handle, by)
        self.moving = None if state is self.state else self.picture.moved_to(state)

    def drop(self, handle: str, by: Array) -> None:
        """Where that is impossible, the drag ends at its last good picture."""
        last_good, self.moving = self.moving, None
        try:
            self.go_to(self.picture.dragged(handle, by))
        except GraphostaticsError:
            if last_good:
                self.go_to(last_good.state)
            raise

    def nudge(self, handle: str, step: Array) -> None:
        """By a key's step in millimetres; or further, to the next place that the handle can take."""
        for times in NUDGES:
            state = self.picture.dragged(handle, times * step)
            if state is not self.state:
                self.go_to(state)
                return

    def type_in(self, handle: str, field: int, text: str) -> None:
        self.go_to(self.picture.typed(handle, field, text))

    def choose(self, name: str, option: int) -> None:
        for choice in self.picture.scene.choices:
            if choice.name == name and option < len(choice.options):
                self.go_to(choice.with_option(option))
                return
        raise gone()

    def save(self, overwrite: str = "") -> None:
        self.document.save(self.state, overwrite)
        self.file_fault = ""
        self.revision += 1

    def follow_file(self) -> str:
        """Reads the file again if it has changed on disk. Gives a sentence on that, or none."""
        if not self.document.has_changed():
            return ""
        fault = self.file_fault
        try:
            self.file_fault = ""
            file = self.document.read()
            return "" if self.document.is_untouched(file) else self._reload(file)
        except GraphostaticsError as error:
            self.file_fault = f"The file on disk has changed, and cannot be shown. {error}"
            return ""
        finally:
            self.revision += self.file_fault != fault

    def _reload(self, file: StructureFile) -> str:
        """Changes that were not saved stay if only a table has changed. Otherwise undo brings them back."""
        was_saved = self.is_saved
        only_tables_differ = self.document.is_as_last_seen(file) and self.state.source.content == file.content
        changes = self.state.changes if only_tables_differ else {}
        view = structs.replace(self.state.viewed(passive=None, pole=None).view, position=None, factor=1.0)
        try:
            self.go_to(State(file, changes, view))
        except GraphostaticsError:  # the view, or a change, may not suit the new structure
            changes = {}
            self.go_to(State(file, changes, View()))
        self.document.take(file)
        if was_saved or changes:
            return "The file has changed on disk, and was read again."
        return "The file has changed on disk, and was read again. Undo brings back your unsaved changes."
