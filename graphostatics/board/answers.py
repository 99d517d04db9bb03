"""Carries out what the page asks of a board, and says what it is to show."""

import asyncio
from typing import Any

from graphostatics.board import jobs, requests
from graphostatics.board.board import Board
from graphostatics.board.document import Conflict
from graphostatics.board.state import State
from graphostatics.board.worker import Stopped, Worker
from graphostatics.errors import GraphostaticsError, InputError, suggest
from graphostatics.geometry.plane import array

MOST_FINDINGS_KEPT = 100


class Answers:
    def __init__(self, board: Board) -> None:
        self.board = board
        self._finder = Worker()  # for the findings, which nobody waits for
        self._helper = Worker()  # for what the user has asked for
        self._findings: dict[str, asyncio.Task[dict[str, Any]]] = {}  # by version

    async def close(self) -> None:
        for task in self._findings.values():
            task.cancel()
        await asyncio.gather(*self._findings.values(), return_exceptions=True)
        await self._finder.stop()
        await self._helper.stop()

    async def step(self, step: requests.AnyStep) -> dict[str, Any]:
        """A step that fails gets its message, and the last good picture."""
        board = self.board
        answer: dict[str, Any] = {}
        try:
            answer["message"] = await self._carry_out(step)
        except Conflict as conflict:
            answer["conflict"] = conflict.digest
        except Stopped:
            answer["message"] = "The board has changed since that was asked for."
        except Exception as error:
            answer["fault"] = fault_in_words(error)
        if isinstance(step, requests.Look) and step.revision == board.revision:
            return answer

        is_moving = type(step) is requests.Drag and board.moving is not None
        picture = board.moving if is_moving and board.moving else board.picture
        return answer | {
            "picture": picture.for_page(step.layers),
            "revision": board.revision,
            "file": board.document.path.name,
            "fileFault": board.file_fault,
            "isSaved": board.document.holds(picture.state),
            "canUndo": board.can_undo,
            "canRedo": board.can_redo,
        }

    async def _carry_out(self, step: requests.AnyStep) -> str:
        """Gives a message, or none."""
        board = self.board
        if isinstance(step, requests.Drag | requests.Type | requests.Save) and step.revision != board.revision:
            raise InputError("the board has changed meanwhile", "Try again.")
        match step:
            case requests.Look():
                message = board.follow_file()
                if step.size:
                    board.resize(step.size)
                return message
            case requests.Nudge():
                board.nudge(step.handle, array(step.by))
            case requests.Drop():
                board.drop(step.handle, array(step.by))
            case requests.Drag():
                board.drag(step.handle, array(step.by))
            case requests.Cancel():
                board.moving = None
            case requests.Type():
                board.type_in(step.handle, step.field, step.text)
            case requests.Choose():
                board.choose(step.name, step.option)
            case requests.Act():
                await self._act(step.name)
            case requests.Undo():
                board.undo()
            case requests.Redo():
                board.redo()
            case requests.Save():
                board.save(step.overwrite)
                return f"Saved to {board.document.path.name}."
        return ""

    async def _act(self, name: str) -> None:
        board = self.board
        state = board.state
        action = board.picture.scene.action(name)
        if not action.is_slow:
            with state.file.locating_errors():
                board.go_to(action.run())
            return

        changes_before = board.changes_of_state

        def is_wanted() -> bool:
            return board.changes_of_state == changes_before

        view = await self._helper.run(jobs.view_after, state, name, is_wanted=is_wanted)
        if not is_wanted():
            raise Stopped
        board.go_to(State(state.source, state.changes, view))

    async def findings(self) -> dict[str, Any]:
        """Of the present state, once they are found. They name their version; none if the board has moved on."""
        state = self.board.state
        if state.version not in self._findings:
            self._findings[state.version] = asyncio.create_task(self._find(state))
        for version in list(self._findings)[:-MOST_FINDINGS_KEPT]:
            if self._findings[version].done() and version != state.version:
                del self._findings[version]
        return await asyncio.shield(self._findings[state.version])

    async def _find(self, state: State) -> dict[str, Any]:
        try:
            found = await self._finder.run(
                jobs.findings, state, is_wanted=lambda: self.board.state.version == state.version
            )
        except Stopped:
            del self._findings[state.version]
            return {"version": None}
        except Exception as error:
            found = {"holds": None, "headline": "No verdict.", "blocks": [fault_in_words(error)]}
        return {"version": state.version, **found}

    async def download(self, wanted: requests.Download) -> bytes:
        names = [jobs.BOARD_PLATE, *self.board.picture.plate_names]
        if wanted.plate not in names:
            raise InputError(f'this structure has no plate "{wanted.plate}"', suggest(wanted.plate, names))
        return await self._helper.run(jobs.plate, self.board.state, wanted.plate, wanted.format)


def fault_in_words(error: Exception) -> str:
    """Without the file and the line, which do not yet hold the value."""
    if not isinstance(error, GraphostaticsError):
        return f"This is a fault of graphostatics, not of your structure: {type(error).__name__}: {error}"
    key = f"{error.key} = {error.value}" if error.value else error.key
    cause = f"{key}: {error.cause}" if key else error.cause[:1].upper() + error.cause[1:]
    return f"{cause}. {error.remedy}".rstrip()
