"""The server's guards, its slow work, and the command that runs it."""

import asyncio
import http.client
import json
import os
import signal
import socket
import subprocess
import sys
import time
from urllib.parse import urlsplit

import pytest
from boards import board_of, served

from graphostatics.board.guard import LARGEST_REQUEST
from graphostatics.board.worker import Stopped, Worker

BEAM = "[beam]\nspans = [10]\n[[loads]]\nx = 2\ndown = 30\n"


class Client:
    def __init__(self, address):
        parts = urlsplit(address)
        self.port = parts.port
        self.token = parts.query.removeprefix("token=")

    def ask(self, path, body=None, **headers):
        connection = http.client.HTTPConnection("127.0.0.1", self.port, timeout=30)
        headers = {"Content-Type": "application/json"} | {
            key.replace("_", "-"): value for key, value in headers.items()
        }
        connection.request("GET" if body is None else "POST", path, body, headers)
        with connection.getresponse() as response:
            return response.status, response.read(), response.headers

    def post(self, name, /, **body):
        return json.loads(self.ask(f"/{self.token}/{name}", json.dumps(body))[1])


@pytest.fixture(scope="module")
def board(tmp_path_factory):
    return board_of(tmp_path_factory.mktemp("board"), BEAM)


@pytest.fixture(scope="module")
def client(board):
    with served(board) as address:
        yield Client(address)


def test_nothing_is_answered_without_the_token(client):
    near_miss = client.token[:-1]
    for path in ("/", "/?token=", f"/?token={near_miss}", "/?token=%ff%C3%A4", "/board.js", f"/{near_miss}/board.js"):
        assert client.ask(path)[0] == 403, path
    for path in ("/step", "//step", f"/x/step?token={client.token}", f"/{near_miss}/findings", "/x/download"):
        assert client.ask(path, b'{"type": "look"}')[0] == 403, path
    assert client.ask(f"/?token={client.token}")[0] == 200
    assert len(client.token) >= 32


def test_another_host_or_origin_is_refused_even_with_the_token(client):
    def status(**headers):
        return client.ask(f"/{client.token}/step", b'{"type": "look"}', **headers)[0]

    own = f"127.0.0.1:{client.port}"
    for host in ("other.invalid", f"other.invalid:{client.port}", "127.0.0.1", f"{own}.other.invalid", ""):
        assert status(Host=host) == 403, host
    for origin in (
        "http://other.invalid",
        "null",
        "http://127.0.0.1:1",
        f"https://{own}",
        f"http://{own}.other.invalid",
    ):
        assert status(Origin=origin) == 403, origin
    assert status(Origin=f"http://{own}") == status(Host=f"localhost:{client.port}") == 200


def test_a_request_is_bounded_and_must_be_what_the_page_sends(client):
    path = f"/{client.token}/step"
    padded = b'{"type": "look"}' + b" " * LARGEST_REQUEST
    assert client.ask(path, padded)[0] == 413
    assert client.ask(path, iter([padded]))[0] == 413  # in chunks, without a length
    assert client.ask(path, b'{"type": "look"}', Content_Type="text/plain")[0] == 415
    for body in (
        b"",
        b"\xff",
        b"[" * 10_000,
        b'{"type": "eval"}',
        b'{"type": "save", "path": "other.toml"}',
        b'{"type": "drag", "handle": "load-1", "by": [1e999, 0]}',
        b'{"type": "look", "size": [1e9, 1e9]}',
        b'{"type": "choose", "name": "effect", "option": -1}',
    ):
        assert client.ask(path, body)[0] == 400, body[:40]
    assert "no longer" in client.post("step", type="act", name="nothing")["fault"]
    assert "no plate" in client.post("download", plate="../plate", format="svg")["fault"]


def test_only_the_page_s_own_files_are_served(client):
    for name in ("..%2Fserver.py", "..", "index.html", "bridge.toml"):
        assert client.ask(f"/{client.token}/{name}")[0] == 404
    status, _, headers = client.ask(f"/{client.token}/board.js")
    assert (status, headers["Content-Type"]) == (200, "text/javascript")
    assert "default-src 'none'" in headers["Content-Security-Policy"]


def test_a_step_for_an_older_picture_is_refused(client, board):
    answer = client.post("step", type="drop", handle="load-1", by=[20, 0], revision=board.revision - 1)
    assert "changed meanwhile" in answer["fault"]
    assert not board.state.changes


def test_a_job_that_is_no_longer_wanted_is_stopped_and_the_next_gets_a_new_process():
    async def work():
        worker = Worker()
        first = await worker.run(os.getpid)
        asked = iter([True])
        with pytest.raises(Stopped):
            await worker.run(time.sleep, 600, is_wanted=lambda: next(asked, False))
        with pytest.raises(ProcessLookupError):
            os.kill(first, 0)
        with pytest.raises(RuntimeError, match="ZeroDivisionError"):
            await worker.run(divmod, 1, 0)
        await worker.stop()

    asyncio.run(work())


@pytest.mark.parametrize(("ending", "status"), [(signal.SIGINT, 130), (signal.SIGTERM, 0)])
def test_the_command_listens_on_this_machine_alone_and_ends_cleanly(ending, status, tmp_path):
    path = tmp_path / "beam.toml"
    path.write_text(BEAM)
    command = [sys.executable, "-m", "graphostatics", "board", path.name, "--no-browser"]

    def as_in_a_terminal():
        os.setsid()
        signal.signal(signal.SIGINT, signal.default_int_handler)

    process = subprocess.Popen(
        command, cwd=tmp_path, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True, preexec_fn=as_in_a_terminal
    )
    try:
        address = process.stdout.readline().strip()
        assert address.startswith("http://127.0.0.1:")
        client = Client(address)
        with socket.socket() as other_address:  # of this machine: it would be taken, were the board to listen on all
            other_address.bind(("127.0.0.2", client.port))
        client.post("step", type="type", handle="load-1", field=0, text="4", revision=1)
        assert client.post("findings")["headline"].startswith("Verdict")
    finally:
        os.killpg(process.pid, ending)
        _, messages = process.communicate(timeout=30)  # which waits for the workers too, since they share the pipe
    assert process.returncode == status
    assert messages.splitlines()[1:] == ["note: not saved to beam.toml: loads[1].x = 4 (was 2)"]
    assert [(each.name, each.read_text()) for each in tmp_path.iterdir()] == [("beam.toml", BEAM)]


def test_a_bad_file_and_a_port_that_is_taken_are_errors(run, tmp_path):
    (tmp_path / "beam.toml").write_text(BEAM)
    with socket.create_server(("127.0.0.1", 0)) as taken:
        status, output, messages = run("board", "beam.toml", "--no-browser", "--port", taken.getsockname()[1])
    assert (status, output) == (2, "")
    assert "--port" in messages
    assert run("board", "missing.toml", "--no-browser")[0] == 2
