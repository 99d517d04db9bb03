"""What a report leaves out, since it says nothing true of this structure."""

from collections.abc import Mapping
from typing import Any

from graphostatics.structures.arch.bridge import ArchBridge
from graphostatics.structures.arch.stress_validation import refusal_to_redistribute
from graphostatics.structures.dome import DomeStructure
from graphostatics.structures.loads.load import DEAD
from graphostatics.structures.structure import Structure
from graphostatics.studies.traffic import traffic_of


def inapplicable_keys(structure: Structure) -> frozenset[tuple[str, str]]:
    """Those whose defaults mean nothing here, each after the name of the class that has it."""
    keys = set()
    if isinstance(structure, DomeStructure):
        keys |= {("Limits", "case"), ("Limits", "tilt"), ("Limits", "spreading"), ("StressCheck", "redistribute")}
    if isinstance(structure, ArchBridge):
        if structure.arch.tie or structure.viaduct:
            keys.add(("Limits", "spreading"))
        if refusal_to_redistribute(structure):
            keys.add(("StressCheck", "redistribute"))
    if traffic := traffic_of(structure):
        if not (isinstance(structure, ArchBridge) and structure.fill):
            keys.add(("Traffic", "dispersal"))
        if not any(vehicle.axles for vehicle in traffic.load_models(structure.units)):
            keys |= {("Traffic", "dispersal"), ("Traffic", "contact")}
    return frozenset(keys)


def without_lines_of_part_loads(results: Mapping[str, Any], structure: Structure) -> Mapping[str, Any]:
    """Forces add up, but lines of thrust and open joints do not. So a load that never acts alone has none."""
    if not isinstance(structure, ArchBridge):
        return results
    whole_loads = set(structure.standalone_cases)
    if structure.permanent == [DEAD] and DEAD not in structure.case_names:
        whole_loads |= set(structure.case_names)
    cases = {name: case if name in whole_loads else _without_line(case) for name, case in results["cases"].items()}
    shown = {**results, "cases": cases}
    if "stresses" in results:
        rows = [_without_opening_of_part_load(row) for row in results["stresses"]["table"]]
        shown["stresses"] = {**results["stresses"], "table": rows}
    return shown


def _without_line(case: Mapping[str, Any]) -> dict[str, Any]:
    sections = [{key: value for key, value in row.items() if key != "eccentricity"} for row in case["sections"]]
    return {**case, "sections": sections, "outside_kern": [], "outside_ring": []}


def _without_opening_of_part_load(row: Mapping[str, Any]) -> Mapping[str, Any]:
    """Under a whole load, a joint is open or else has a stress without tension."""
    is_part_load = row.get("open") is False and row["stress_cracked"] is None
    return {**row, "open": None} if is_part_load else row
