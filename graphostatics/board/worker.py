"""A process that does one job at a time, so that slow work never holds up a drag, and can be stopped.

A job and its answer are pickled, and sent over the process's own pipes with their length before them.
"""

import asyncio
import contextlib
import os
import pickle
import sys
import time
from collections.abc import Callable
from typing import Any, TypeVar

from graphostatics.errors import GraphostaticsError, warnings_collected

T = TypeVar("T")
LENGTH_BYTES = 8
WORTH_WAITING = 1.0  # seconds: a job is not stopped sooner, since a new process takes about as long to start
NICENESS = 10


class Stopped(Exception):
    """The job was given up before it was done."""


class Worker:
    """Its process is started with its first job."""

    def __init__(self) -> None:
        self._process: asyncio.subprocess.Process | None = None
        self._turn = asyncio.Lock()

    async def run(self, job: Callable[..., T], *arguments: Any, is_wanted: Callable[[], bool] = lambda: True) -> T:
        """Waits for its turn. The job is not begun, and is stopped if it takes long, once it is no longer wanted."""
        async with self._turn:
            if not is_wanted():
                raise Stopped
            started = time.monotonic()
            exchange = asyncio.ensure_future(self._exchange(pickle.dumps((job, arguments))))
            try:
                while not exchange.done():
                    await asyncio.wait([exchange], timeout=0.1)
                    if not (exchange.done() or is_wanted()) and time.monotonic() - started > WORTH_WAITING:
                        raise Stopped
                answer, error = exchange.result()
            except BaseException:
                exchange.cancel()
                await self.stop()
                raise
        if error:
            raise error
        result: T = answer
        return result

    async def _exchange(self, request: bytes) -> tuple[Any, Exception | None]:
        process = self._process = self._process or await _started()
        assert process.stdin is not None and process.stdout is not None
        try:
            process.stdin.write(_framed(request))
            await process.stdin.drain()
            length = int.from_bytes(await process.stdout.readexactly(LENGTH_BYTES))
            answer: tuple[Any, Exception | None] = pickle.loads(await process.stdout.readexactly(length))
        except (asyncio.IncompleteReadError, ConnectionError):
            raise GraphostaticsError("the process that computes this has ended", "Try again.") from None
        return answer

    async def stop(self) -> None:
        process, self._process = self._process, None
        if process is not None:
            with contextlib.suppress(ProcessLookupError):
                process.kill()
            await process.communicate()


async def _started() -> asyncio.subprocess.Process:
    """It finds its modules where this process does, and is out of reach of the terminal's Ctrl-C."""
    apart: dict[str, Any] = {"start_new_session": True}
    if sys.platform == "win32":
        import subprocess

        apart = {"creationflags": subprocess.CREATE_NEW_PROCESS_GROUP}
    return await asyncio.create_subprocess_exec(
        *(sys.executable, "-P", "-m", __name__),
        stdin=asyncio.subprocess.PIPE,
        stdout=asyncio.subprocess.PIPE,
        env=os.environ | {"PYTHONPATH": os.pathsep.join(sys.path), "OPENBLAS_NUM_THREADS": "1"},
        **apart,
    )


def _framed(content: bytes) -> bytes:
    return len(content).to_bytes(LENGTH_BYTES) + content


def _work() -> None:
    """Until the board has gone."""
    if hasattr(os, "nice"):
        os.nice(NICENESS)
    answers = os.fdopen(os.dup(sys.stdout.fileno()), "wb")
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())  # so that no library's print can garble an answer
    while header := sys.stdin.buffer.read(LENGTH_BYTES):
        job, arguments = pickle.loads(sys.stdin.buffer.read(int.from_bytes(header)))
        answer: tuple[Any, Exception | None]
        try:
            with warnings_collected():  # the findings have them
                answer = job(*arguments), None
        except GraphostaticsError as error:
            answer = None, error
        except Exception as error:
            answer = None, RuntimeError(f"{type(error).__name__}: {error}")
        answers.write(_framed(pickle.dumps(answer)))
        answers.flush()


if __name__ == "__main__":
    try:
        _work()
    except BrokenPipeError:
        os._exit(0)  # Python's own exit would try that pipe once more
