"""Boards for the tests: on their own, or served from a thread."""

import asyncio
import contextlib
import queue
import threading

import numpy as np
from helpers import ROOT

from graphostatics.board import jobs
from graphostatics.board.board import Board
from graphostatics.board.server import serving
from graphostatics.board.state import State


def starter_text(kind):
    return (ROOT / "graphostatics" / "starters" / f"{kind}.toml").read_text("utf-8")


def board_of(folder, text):
    """Of a starter, or of a file with this text."""
    path = folder / "bridge.toml"
    path.write_text(text if "=" in text else starter_text(text), "utf-8")
    return Board(path)


def readings(board):
    return {reading.label: reading.value for reading in board.picture.scene.readings}


def choose(board, name, option):
    (choice,) = (each for each in board.picture.scene.choices if each.name == name)
    board.choose(name, list(choice.options).index(option))


def press(board, action):
    state = board.state
    board.go_to(State(state.source, state.changes, jobs.view_after(state, action)))


def drag(board, handle, right=0.0, up=0.0):
    """By so much in the units of the handle's figure."""
    figure = board.picture.handle(handle).figure
    board.drop(handle, np.array([right, up]) * board.picture.layout.placements[figure].factors)


@contextlib.contextmanager
def served(board):
    """Gives its address."""
    started = queue.Queue()

    async def until_stopped():
        stopped = asyncio.Event()
        async with serving(board) as address:
            started.put((address, asyncio.get_running_loop(), stopped))
            await stopped.wait()

    thread = threading.Thread(target=asyncio.run, args=[until_stopped()])
    thread.start()
    address, loop, stopped = started.get(timeout=30)
    try:
        yield address
    finally:
        loop.call_soon_threadsafe(stopped.set)
        thread.join()
