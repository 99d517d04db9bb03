"""Serves one board on this machine alone, until it is stopped."""

import asyncio
import contextlib
import logging
import os
import secrets
import signal
import socket
from collections.abc import AsyncIterator, Callable
from importlib.resources import files
from typing import Any

import msgspec
from aiohttp import web

from graphostatics.board import requests
from graphostatics.board.answers import Answers, fault_in_words
from graphostatics.board.board import Board
from graphostatics.board.guard import HOST, LARGEST_REQUEST, add_headers, guard
from graphostatics.drawing.font import FONTS, font_path
from graphostatics.errors import InputError

PAGE = files("graphostatics.board") / "page"
# Not the system's own, which Windows may have wrong.
CONTENT_TYPES = {"css": "text/css", "js": "text/javascript", "ttf": "font/ttf"}
SHUTDOWN_PATIENCE = 0.2  # seconds, for the requests that are under way


def serve(board: Board, port: int, announce: Callable[[str], None]) -> None:
    """`announce` is given the address. Returns on SIGTERM, and raises KeyboardInterrupt on Ctrl-C."""

    async def until_stopped() -> None:
        stopped = asyncio.Event()
        with contextlib.suppress(NotImplementedError):  # on Windows
            asyncio.get_running_loop().add_signal_handler(signal.SIGTERM, stopped.set)
        async with serving(board, port) as address:
            announce(address)
            await stopped.wait()

    asyncio.run(until_stopped())


@contextlib.asynccontextmanager
async def serving(board: Board, port: int = 0) -> AsyncIterator[str]:
    """Gives the address, with its token. With the port 0, a free one is taken."""
    with _listener(port) as listener:
        _, port = listener.getsockname()
        token = secrets.token_urlsafe(24)
        answers = Answers(board)
        silent = logging.Logger("board", level=logging.CRITICAL)  # a malformed request is no cause for a traceback
        application = _application(answers, token, port)
        runner = web.AppRunner(application, access_log=None, logger=silent, shutdown_timeout=SHUTDOWN_PATIENCE)
        await runner.setup()
        try:
            await web.SockSite(runner, listener).start()
            yield f"http://{HOST}:{port}/?token={token}"
        finally:
            await runner.cleanup()
            await answers.close()


def _listener(port: int) -> socket.socket:
    try:
        return socket.create_server((HOST, port))
    except OSError as error:
        cause = f"cannot listen on port {port}: {os.strerror(error.errno) if error.errno else error}"
        raise InputError(cause, "Give another with --port, or leave it out for a free one.") from None


def _application(answers: Answers, token: str, port: int) -> web.Application:
    assets = {entry.name: entry.read_bytes() for entry in PAGE.iterdir() if _ending(entry.name) in CONTENT_TYPES}
    assets["lettering.ttf"] = font_path(FONTS[0]).read_bytes()  # that of the plates
    index = (PAGE / "index.html").read_text("utf-8").replace("{token}", token)

    async def page(request: web.Request) -> web.Response:
        return web.Response(text=index, content_type="text/html")

    async def asset(request: web.Request) -> web.Response:
        name = request.match_info["name"]
        if name not in assets:
            raise web.HTTPNotFound
        return web.Response(body=assets[name], content_type=CONTENT_TYPES[_ending(name)])

    async def step(request: web.Request) -> web.Response:
        return _json(await answers.step(await _decoded(request, requests.AnyStep)))

    async def findings(request: web.Request) -> web.Response:
        return _json(await answers.findings())

    async def download(request: web.Request) -> web.Response:
        wanted = await _decoded(request, requests.Download)
        try:
            return web.Response(body=await answers.download(wanted), content_type="application/octet-stream")
        except Exception as error:
            return _json({"fault": fault_in_words(error)})

    application = web.Application(middlewares=[guard(token, port)], client_max_size=LARGEST_REQUEST)
    application.on_response_prepare.append(add_headers)
    application.add_routes(
        [
            web.get("/", page),
            web.post("/{token}/step", step),
            web.post("/{token}/findings", findings),
            web.post("/{token}/download", download),
            web.get("/{token}/{name}", asset),
        ]
    )
    return application


def _ending(name: str) -> str:
    return name.rpartition(".")[2]


async def _decoded(request: web.Request, kind: Any) -> Any:
    try:
        return msgspec.json.decode(await request.read(), type=kind)
    except (msgspec.DecodeError, UnicodeError, RecursionError) as error:
        raise web.HTTPBadRequest(text=f"The board cannot read this request: {error}") from None


def _json(value: object) -> web.Response:
    # A phrase that can be translated is a str of another class.
    return web.Response(body=msgspec.json.encode(value, enc_hook=str), content_type="application/json")
