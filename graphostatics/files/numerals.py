"""Numbers as spreadsheets write them, with either decimal mark and with or without groups of thousands."""

import re
from collections.abc import Iterable

from msgspec import Struct

from graphostatics.errors import InputError

_NUMERAL = re.compile(
    r"""
    (?P<digits> [+-]? (?:
        \d{1,3} (?:[ '’]\d{3})+ (?:[.,]\d*)?  # thousands parted by spaces or apostrophes
        | [.,]? \d [\d.,]*                    # digits with any points and commas
    ))
    (?P<exponent> [eE][+-]?\d+ )?
    [ ]?
    (?P<suffix> [^\d.,] .{0,30} )?
    """,
    re.ASCII | re.VERBOSE,
)
# A whole number whose thousands are parted by that mark.
_THOUSANDS = {mark: re.compile(rf"[+-]?[1-9]\d{{0,2}}(?:[{mark}]\d{{3}})+") for mark in ".,"}
_OTHER_MARK = {".": ",", ",": "."}


class Numeral(Struct, frozen=True):
    """The text of a cell that begins with a number."""

    digits: str  # with the sign and all marks
    exponent: str
    suffix: str  # what follows the number, such as its unit


def split_numeral(cell: str) -> Numeral | None:
    text = cell.replace("−", "-").removeprefix("'")  # an apostrophe makes a spreadsheet keep a number as text
    match = _NUMERAL.fullmatch(text)
    return Numeral(*match.groups(default="")) if match else None


def is_number(cell: str | float) -> bool:
    """Whether the cell holds a number and nothing else."""
    if isinstance(cell, float):
        return True
    numeral = split_numeral(cell)
    return numeral is not None and not numeral.suffix and not numeral.digits.endswith(",")


def parse_number(cell: str, decimal_mark: str) -> tuple[float, str] | None:
    """The cell's number and the text after it, or None if it is no number with this decimal mark."""
    numeral = split_numeral(cell)
    if numeral is None:
        return None
    whole, _, decimals = numeral.digits.partition(decimal_mark)
    thousands_mark = _OTHER_MARK[decimal_mark]
    if thousands_mark in whole and not _THOUSANDS[thousands_mark].fullmatch(whole):
        return None
    if decimals and not decimals.isdigit():
        return None
    ungrouped = re.sub(r"[^0-9+-]", "", whole)
    return float(f"{ungrouped}.{decimals or 0}{numeral.exponent}"), numeral.suffix


class _Example(Struct, frozen=True, order=True):
    line: int
    cell: str


class _Evidence(Struct, frozen=True):
    """What the cells of a table say about its decimal mark. Each mark has the first cell that shows it."""

    certain: dict[str, _Example]  # it must be the decimal mark, as the comma in 1,5
    ambiguous: dict[str, _Example]  # it may part decimals or thousands, as the comma in 1,250
    has_bare_hundreds: bool  # beside a bare 750, a 1.250 is likely to be 1250


def _evidence(cells: Iterable[tuple[int, str]]) -> _Evidence:
    certain: dict[str, _Example] = {}
    ambiguous: dict[str, _Example] = {}
    has_bare_hundreds = False
    for line, cell in cells:
        numeral = split_numeral(cell)
        if numeral is None:
            continue
        digits = numeral.digits
        last_mark = max(".,", key=digits.rfind)
        if last_mark not in digits:
            has_bare_hundreds |= len(digits.lstrip("+-")) == 3
        elif numeral.exponent or not _THOUSANDS[last_mark].fullmatch(digits):
            certain.setdefault(last_mark, _Example(line, cell))
        elif digits.count(last_mark) > 1:  # it parts thousands, as in 1.250.000
            certain.setdefault(_OTHER_MARK[last_mark], _Example(line, cell))
        else:
            ambiguous.setdefault(last_mark, _Example(line, cell))
    return _Evidence(certain, ambiguous, has_bare_hundreds)


def detect_decimal_mark(cells: Iterable[tuple[int, str]], delimiter: str, source: str) -> str:
    """The decimal mark of a table, from its cells and their line numbers. A table that leaves it open is refused."""
    evidence = _evidence(cells)
    if len(evidence.certain) > 1:
        earlier, later = sorted(evidence.certain.values())
        cause = f'"{later.cell}" has another decimal mark than "{earlier.cell}"'
        raise InputError(cause, "Use one.", source=f"{source}:{later.line}")
    if evidence.certain:
        return _certain_mark(evidence, source)
    if evidence.ambiguous:
        return _customary_mark(evidence, delimiter, source)
    return "."


def _certain_mark(evidence: _Evidence, source: str) -> str:
    """The one mark that is certain, unless the other may mark decimals too."""
    (mark,) = evidence.certain
    with_other_mark = evidence.ambiguous.get(_OTHER_MARK[mark])
    example = evidence.certain[mark].cell
    # One mark for decimals and the other for thousands is plain where both stand in one number.
    other_parts_thousands = evidence.has_bare_hundreds or ("." in example and "," in example)
    if with_other_mark and not other_parts_thousands:
        raise _ambiguity_error(with_other_mark, source)
    return mark


def _customary_mark(evidence: _Evidence, delimiter: str, source: str) -> str:
    """Where no cell decides, the delimiter may: spreadsheets write semicolons where the comma marks decimals."""
    marks = set(evidence.ambiguous)
    has_semicolons = delimiter == ";"
    if marks == {"."} and not (has_semicolons and evidence.has_bare_hundreds):
        return "."
    if marks == {","} and has_semicolons and not evidence.has_bare_hundreds:
        return ","
    raise _ambiguity_error(min(evidence.ambiguous.values()), source)


def _ambiguity_error(example: _Example, source: str) -> InputError:
    return InputError(
        f'the mark in "{example.cell}" can stand for decimals or for thousands',
        'Say which marks decimals, as in { file = "…", decimal = "," }.',
        source=f"{source}:{example.line}",
    )
