"""Runs the benchmarks that are named, or all of them, and prints a table of figures."""

import os
import platform
import sys

from benchmarks import beams, board, commands, growth, influence, inventory, plate

BENCHMARKS = {
    "influence": influence.figures,
    "cold": plate.cold,
    "commands": commands.figures,
    "beam": beams.cold,
    "envelope": beams.growth,
    "warm": plate.warm,
    "growth": growth.figures,
    "board": board.figures,
    "inventory": inventory.figures,
}

if unknown := set(sys.argv[1:]) - BENCHMARKS.keys():
    sys.exit(f"there is no benchmark {unknown.pop()}; use: {', '.join(BENCHMARKS)}")
print(f"Python {platform.python_version()}, {platform.system()} {platform.machine()}, {os.cpu_count()} cores\n")
print("| Work | Measured | Ratio |\n|---|---|--:|")
for name in sys.argv[1:] or BENCHMARKS:
    try:
        for row in BENCHMARKS[name]():
            print(f"| {' | '.join(row)} |", flush=True)
    except ImportError as error:
        print(f"| {name} | needs {error.name}: pip install -e '.[benchmarks]' | |")
