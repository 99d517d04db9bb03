"""Redoes a working from its printed numbers alone, as a checking engineer would."""

import math
import re

import pytest

from graphostatics.drawing.lettering import plain
from graphostatics.studies.working import Equation
from graphostatics.tables import Table, utilisation_text

NUMBER = re.compile(r"−?\d+(?:[.,]\d+)?(?:e[−+]\d+)?")
TO_PYTHON = str.maketrans({"·": "*", "−": "-", ",": ".", "²": "**2", "√": "sqrt", "∞": "inf"})
PRECISION = 5e-4  # relative: five digits are printed, and a formula has several numbers


def calculated(numbers):
    expression = re.sub(r"\|(.+?)\|", r"abs(\1)", numbers.translate(TO_PYTHON))
    return eval(expression, {"__builtins__": {}, "abs": abs, "sqrt": math.sqrt, "inf": math.inf})


def first_number(text):
    return float(NUMBER.match(text)[0].translate(TO_PYTHON))


def equations(working):
    return [block for block in working.blocks if isinstance(block, Equation)]


def values(working):
    """Of all that is given or derived, by symbol."""
    found = {}
    for block in working.blocks:
        if isinstance(block, Equation):
            found[plain(block.symbols).partition(" = ")[0]] = first_number(block.result)
        elif isinstance(block, Table) and block.headings[1] == "Symbol":
            found |= {plain(symbol): first_number(value) for _, symbol, value in block.rows}
    return found


def tables_with(working, symbol):
    """Those that have such a column. Each row is a dict of its numbers, by the first word of their heading."""
    for table in working.blocks:
        names = [plain(heading).split()[0] for heading in getattr(table, "headings", []) if heading]
        if symbol in names and len(names) == len(table.headings):
            first = table.text_columns
            yield [dict(zip(names[first:], map(first_number, row[first:]), strict=True)) for row in table.rows]


def _redo_work(rows):
    """The last column is the work."""
    works = [list(row.values())[-1] for row in rows]
    force = max(math.hypot(row["V"], row.get("H", 0)) for row in rows)
    movement = max(math.hypot(row["v"], row.get("u", 0)) for row in rows)
    products = [row["V"] * row["v"] + row.get("H", 0) * row.get("u", 0) for row in rows]
    assert products == pytest.approx(works, abs=2e-4 * force * movement)


def redo(check, working):
    """Fails unless each equation gives its result, and the last one the check's utilisation."""
    steps = equations(working)
    if check.utilisation == math.inf:
        assert working.blocks[-1].endswith(("has no bound.", "unbegrenzt."))
    else:
        *steps, last = steps
        assert last is working.blocks[-1]
        assert calculated(last.numbers) == pytest.approx(check.utilisation, rel=PRECISION, abs=2e-5), last
        verdict = utilisation_text(check.utilisation)
        assert last.result.replace(",", ".").endswith(f"{verdict} ≤ 1" if check.holds else f"{verdict} > 1"), last
    for rows in tables_with(working, "V"):
        _redo_work(rows)
    for step in steps:
        result = first_number(step.result)
        decimals = len(NUMBER.match(step.result)[0].translate(TO_PYTHON).partition(".")[2])
        last_digit = 10.0 ** -max(decimals, 5)
        assert calculated(step.numbers) == pytest.approx(result, rel=PRECISION, abs=last_digit), step
