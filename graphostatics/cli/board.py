"""Open a structure on a drawing board in the browser, where it can be dragged."""

import argparse
import sys
from pathlib import Path

from graphostatics.cli.console import DONE, print_message

HIGHEST_PORT = 65535


def add_arguments(command: argparse.ArgumentParser) -> None:
    command.add_argument("file", type=Path, metavar="FILE")
    command.add_argument("--no-browser", action="store_true", help="only print the address")
    command.add_argument("--port", type=_port, default=0, metavar="N", help="on 127.0.0.1; by default a free one")
    command.epilog = 'The first line of the output is the address. Only "Save" writes to the file. Ctrl-C ends it.'


def _port(text: str) -> int:
    if not (text.isdecimal() and int(text) <= HIGHEST_PORT):
        raise argparse.ArgumentTypeError(f"give a whole number up to {HIGHEST_PORT}")
    return int(text)


def run(options: argparse.Namespace) -> int:
    import threading
    import webbrowser

    from graphostatics.board.board import Board
    from graphostatics.board.server import serve

    def announce(address: str) -> None:
        print(address, flush=True)
        print("The board is at this address. Ctrl-C ends it.", file=sys.stderr, flush=True)
        if not options.no_browser:  # opening some browsers waits until they are closed
            threading.Thread(target=webbrowser.open, args=[address], daemon=True).start()

    board = Board(options.file)
    try:
        serve(board, options.port, announce)
    finally:
        if unsaved := board.document.unsaved_changes(board.state):
            print_message("note", f"not saved to {options.file}: {'; '.join(unsaved)}")
    return DONE
