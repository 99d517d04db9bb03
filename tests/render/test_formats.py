"""SVG, DXF, PDF and PNG as other programs will read them."""

import csv
import io
import os
import subprocess
import sys

import ezdxf
import numpy as np
import pypdf
import pytest
from helpers import PLATES, SVG, Sheet, arch
from pytest import approx

import graphostatics as gs
from graphostatics.files.spreadsheets import spreadsheets
from graphostatics.studies import tabulator_for

AWKWARD = r"=1<2 & %%d \P $x$ {a}^J \U+0041"
VAULT = PLATES / "three-hinged-vault.toml"


def dxf(drawing):
    return ezdxf.read(io.StringIO(drawing.render("dxf").decode()))


def test_dxf_has_the_sheet_s_layers_lines_and_text():
    plate = gs.load(VAULT).plate(style="colour")
    document = dxf(plate)
    sheet = Sheet(plate.render())
    audit = document.audit()
    space = document.modelspace()
    assert (audit.errors, audit.fixes) == ([], [])
    assert (document.units, document.header["$LWDISPLAY"]) == (ezdxf.units.MM, 1)
    assert {entity.dxf.layer for entity in space} == set(sheet.layers)
    assert sorted(text.dxf.text for text in space.query("TEXT")) == sorted(sheet.texts)
    rays = space.query('LINE[layer=="rays"]')
    assert {(ray.dxf.linetype, ray.dxf.lineweight) for ray in rays} == {("Continuous", 18), ("DASHED", 18)}
    lengths = np.hypot(*np.diff(sheet.segments("rays"), axis=1)[:, 0].T)
    assert [ray.dxf.start.distance(ray.dxf.end) for ray in rays] == approx(lengths, abs=1e-3)


@pytest.mark.parametrize(("unit", "code", "millimetres"), [("m", 6, 1000), ("ft", 2, 304.8), ("mm", 4, 1)])
def test_full_size_is_in_the_file_s_own_coordinates(unit, code, millimetres):
    drawing = arch("three-hinged", tables={"units": {"length": unit}}, unit_weight=20).full_size()
    document = dxf(drawing)
    sheet = Sheet(drawing.render())
    assert (document.units, document.audit().fixes) == (code, [])
    (line,) = document.modelspace().query('LWPOLYLINE[layer=="thrust-line"]')
    assert np.array(line.get_points("xy"))[[0, 64, -1]].ravel() == approx([0, 0, 10, 4, 20, 0], abs=1e-5)
    assert sheet.segments("thrust-line")[63, 1] == approx([10, -4], abs=1e-4)
    assert sheet.size[0] / float(sheet.root.get("viewBox").split()[2]) == approx(millimetres, rel=1e-5)


def test_svg_on_request_has_editable_text_or_pixel_units():
    plate = gs.load(VAULT).plate()
    plain, editable, pixels = (
        Sheet(plate.render(**keys)) for keys in ({}, {"editable_text": True}, {"pixel_units": True})
    )
    assert ["".join(text.itertext()) for text in editable.root.iter(SVG + "text")] == plain.texts
    assert pixels.size == plain.size
    assert pixels.segments("rays") == approx(plain.segments("rays") * 96 / 25.4, abs=1e-3)


def test_pdf_is_vector_and_has_the_sheet_s_size(cairo):
    (page,) = pypdf.PdfReader(
        io.BytesIO(gs.load(VAULT).plate(paper="Letter", orientation="landscape").render("pdf"))
    ).pages
    assert (page.mediabox.width, page.mediabox.height) == approx((792, 612), abs=0.01)
    assert len(page.images) == 0
    assert "Three-hinged vault under fill" in page.extract_text()


def test_a_user_s_text_stays_text_in_every_output(cairo, tmp_path):
    model = arch(loads=[{"case": AWKWARD, "x": 5, "down": 1}], tables={"title": AWKWARD})
    plate = model.plate()
    assert AWKWARD in Sheet(plate.render()).texts
    assert AWKWARD in [
        "".join(text.itertext()) for text in Sheet(plate.render(editable_text=True)).root.iter(SVG + "text")
    ]
    assert AWKWARD in [text.plain_text() for text in dxf(plate).modelspace().query("TEXT MTEXT")]
    assert AWKWARD in pypdf.PdfReader(io.BytesIO(plate.render("pdf"))).pages[0].extract_text()
    results = model.solve()
    sections = spreadsheets(tabulator_for(results), results)["sections"]
    assert next(csv.DictReader(sections.decode("utf-8-sig").splitlines()))["case"] == "'" + AWKWARD
    model.report(tmp_path / "report.html")
    assert "<h1>=1&lt;2 &amp; %%d" in (tmp_path / "report.html").read_text("utf-8")


def test_fresh_processes_write_the_same_bytes(cairo, tmp_path):
    for seed in "12":
        flags = ["-f", "svg,pdf,png,dxf", "--plate", "thrust-line", "--dpi", "60", "-o", seed]
        command = [sys.executable, "-m", "graphostatics", "draw", VAULT, *flags]
        subprocess.run(
            command, cwd=tmp_path, env=os.environ | {"PYTHONHASHSEED": seed, "TZ": f"UTC+{seed}"}, check=True
        )
    first, second = ({path.name: path.read_bytes() for path in (tmp_path / seed).iterdir()} for seed in "12")
    assert len(first) == 4
    assert [name for name in first if first[name] != second[name]] == []


def test_without_cairo_only_pdf_and_png_fail_and_say_how_to_get_it(run, tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "cairosvg", None)
    assert (
        run("draw", PLATES / "forces.toml", "-f", "svg,dxf")[0]
        == run("report", PLATES / "forces.toml", "-o", "r.html")[0]
        == 0
    )
    for format in ("pdf", "png"):
        status, _, message = run("draw", PLATES / "forces.toml", "-f", f"svg,{format}", "-o", "out")
        assert status == 2
        assert all(words in message for words in ("apt install libcairo2", "brew install cairo", "Windows"))
    assert not (tmp_path / "out").exists()
