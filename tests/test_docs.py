"""The docs are current and their examples run; the schema and the API are what they promise."""

import json
import os
import re
import shlex
import shutil
import subprocess
import sys
import tomllib

import jsonschema
import pages
import pytest
from helpers import PLATES, ROOT, Sheet

CONTRIBUTING = ROOT / "CONTRIBUTING.md"
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page):
    return re.findall(r"(?ms)^```(\w+)\n(.*?)^```", page.read_text("utf-8"))


@pytest.mark.parametrize("place", pages.MADE)
def test_what_is_made_from_the_code_is_current(place):
    """So no key is missing from the file's page, and no public name or signature changes unseen."""
    assert (ROOT / place).read_text("utf-8") == pages.MADE[place](), "run: python tests/pages.py"


@pytest.mark.sweep
@pytest.mark.parametrize(
    "page", [page for page in PAGES if blocks(page) and page.stem != "performance"], ids=lambda page: page.stem
)
def test_the_examples_run(page, run, tmp_path, cairo):
    shutil.copytree(PLATES, tmp_path / "plates")
    names = {}
    statuses = []
    own = os.environ | {"PYTEST_ADDOPTS": ""}
    for language, text in blocks(page):
        if file := re.match(r"# (\w+\.\w+)\n", text):
            (tmp_path / file[1]).write_text(text, "utf-8")
        elif language == "python":
            exec(text, names)
            statuses.append(0)
        else:
            for program, *arguments in map(shlex.split, text.splitlines()):
                if program == "graphostatics":
                    status, _, err = run(*arguments)
                    statuses.append(err if status or "warning" in err else 0)
                elif program == "pytest":
                    statuses.append(
                        subprocess.run(
                            [sys.executable, "-m", "pytest", *arguments], env=own, capture_output=True
                        ).returncode
                    )
    assert set(statuses) == {0}


def test_the_plate_of_the_contributing_page_can_be_added_as_it_says(tmp_path):
    shutil.copytree(ROOT / "graphostatics", tmp_path / "graphostatics")
    for language, text in blocks(CONTRIBUTING):
        if language == "python":
            (tmp_path / re.match(r"# (\S+)\n", text)[1]).write_text(text, "utf-8")
    with (tmp_path / "graphostatics" / "studies" / "arch" / "topics.py").open("a", encoding="utf-8") as topics:
        topics.write("    from graphostatics.studies.arch.thickness import Thickness\n    yield Thickness\n")
    draw = [sys.executable, "-m", "graphostatics", "draw", PLATES / "chauderon.toml", "--plate", "thickness"]
    subprocess.run([*draw, "-o", "out"], cwd=tmp_path, check=True)
    sheet = Sheet((tmp_path / "out" / "chauderon-thickness.svg").read_bytes())
    assert "Thickness of the ring" in sheet.texts
    assert sheet.faults() == []


@pytest.mark.parametrize("page", [CONTRIBUTING, ROOT / "docs" / "architecture.md"], ids=lambda page: page.stem)
def test_the_files_that_a_page_names_exist(page):
    named = set(re.findall(r"`((?:\w+/)+(?:\w+\.py)?)`", page.read_text("utf-8")))
    assert named
    assert [name for name in named if not ((ROOT / name).exists() or (ROOT / "graphostatics" / name).exists())] == []


@pytest.mark.parametrize("page", [*PAGES, CONTRIBUTING], ids=lambda page: page.stem)
def test_links_lead_somewhere(page):
    links = re.findall(r'(?:\]\(|src=")([^)"#]+)', page.read_text("utf-8"))
    assert [link for link in links if not (page.parent / link).exists()] == []


def test_the_schema_takes_our_files_and_refuses_faults(run):
    schema = json.loads(run("schema")[1])
    jsonschema.Draft7Validator.check_schema(schema)
    valid = jsonschema.Draft7Validator(schema).is_valid
    files = [*PLATES.glob("*.toml"), *(ROOT / "graphostatics" / "starters").glob("*.toml")]
    assert [path.name for path in files if not valid(tomllib.loads(path.read_text("utf-8")))] == []
    arch = {"supports": "fixed", "points": {"file": "a.dxf", "layer": "axis"}, "thickness": "40 cm"}
    assert valid({"arch": arch, "loads": [{"file": "loads.csv", "case": "live"}]})
    assert not any(valid({"arch": arch | fault}) for fault in ({"spam": 1}, {"supports": "glued"}, {"width": -1}))
