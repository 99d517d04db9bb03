"""What every plate must be: true to scale, legible and on its sheet."""

import io
import re

import numpy as np
import pytest
from helpers import PLATES, Sheet, arch, arches, dead
from hypothesis import given, settings
from PIL import Image
from pytest import approx

import graphostatics as gs

PAPERS = {
    "A4": [210, 297],
    "Letter": [215.9, 279.4],
    "A3": [297, 420],
    "A2": [420, 594],
    "A1": [594, 841],
    "A0": [841, 1189],
}


def stated(sheet, name):
    return float(
        next(re.search(r"(?:1:|1 cm = )([\d.]+)", text)[1] for text in sheet.texts if text.startswith(name + "  1"))
    )


@pytest.mark.parametrize("paper", ["A4", "A3", "A0"])
@pytest.mark.parametrize("name", ["three-hinged-vault", "chauderon", "hillside-arch"])
def test_a_ruler_gets_the_thrust_back(name, paper):
    model = gs.load(PLATES / f"{name}.toml")
    sheet = Sheet(model.plate("thrust-line", paper=paper).render())
    ((pole, vertex),) = sheet.segments("rays", lambda path: path.get("data-pair") == "true-0")
    assert abs(vertex[0] - pole[0]) / 10 * stated(sheet, "Forces") == approx(
        dead(model)["reactions"]["left"]["H"], rel=0.002
    )


def test_a_ruler_gets_the_span_and_the_influence_of_h_back():
    sheet = Sheet(arch("fixed", [{"x": 10, "down": 1}]).plate("elastic-weights").render())
    line = sheet.segments("strings", lambda path: path.get("data-pair", "").startswith("w-polygon")).reshape(-1, 2)
    metres = stated(sheet, "Lengths") / 1000
    unit = float(next(text for text in sheet.texts if text.startswith("mm₂ =")).split()[2])
    assert np.ptp(line[:, 0]) * metres == approx(20, rel=1e-4)
    thrust = dead(arch("fixed", [{"x": 10, "down": 1}]))["reactions"]["left"]["H"]
    assert np.ptp(line[:, 1]) * metres / unit == approx(thrust, rel=0.002)


@pytest.mark.sweep
@settings(max_examples=16)
@given(arches())
def test_plates_of_made_up_arches_are_clean(tables):
    model = gs.build(tables)
    for name in model.plate_names:
        assert Sheet(model.plate(name).render()).faults() == [], name


@pytest.mark.sweep
@pytest.mark.parametrize("paper", PAPERS)
def test_every_paper_holds_every_plate_in_german_too(paper):
    for file in ("chauderon", "portal-fixed", "three-cases", "ritter-vault")[: 4 if paper in ("A4", "Letter") else 2]:
        model = gs.load(PLATES / f"{file}.toml")
        for name in model.plate_names:
            sheet = Sheet(model.plate(name, paper=paper, language="de").render())
            assert sorted(sheet.size) == PAPERS[paper]
            assert sheet.faults() == [], (file, name)
            assert "Die Konstruktion" in sheet.texts or paper in ("A4", "Letter")
            assert any(text.startswith("Längen") for text in sheet.texts)


def test_a_fixed_scale_is_kept_or_the_paper_is_named():
    model = gs.load(PLATES / "chauderon.toml")
    assert stated(Sheet(model.plate(scale=50).render()), "Lengths") == 50
    with pytest.raises(gs.InputError, match=r"does not fit on A4 at 1:50\. It needs A[01]"):
        model.plate(scale=50, paper="A4").render()


def test_ink_is_black_and_colour_is_not():
    model = gs.load(PLATES / "hillside-arch.toml")
    ink, colour = (set(re.findall(rb'"#[0-9a-f]{6}"', model.plate(style=s).render())) for s in ("ink", "colour"))
    assert ink == {b'"#000000"', b'"#ffffff"'}
    assert len(colour) > 4


def test_the_plate_says_where_the_line_leaves_the_ring():
    model = arch("three-hinged", [{"x": 5, "down": 10}])
    assert dead(model)["outside_ring"]
    assert any("leaves the ring" in text for text in Sheet(model.plate().render()).texts)


@pytest.mark.parametrize(
    "loads",
    [
        [{"x": 0, "down": -5}, {"x": 3, "down": 5}],
        [{"x": 0, "down": 5}, {"x": 0, "down": -5}],
        [{"x": 1, "y": 2, "right": 5}],
        [{"x": 0, "right": 5}, {"x": 1}, {"x": 2, "y": 1, "down": 5}],
    ],
)
def test_a_couple_a_balance_and_a_zero_force_can_be_drawn(loads):
    assert Sheet(gs.build({"forces": {}, "loads": loads}).plate().render()).faults() == []


def test_a_missing_glyph_is_warned_of():
    with pytest.warns(gs.GraphostaticsWarning, match="橋"):
        arch(tables={"title": "橋"}).plate().render()


def test_png_has_true_size(cairo):
    image = Image.open(
        io.BytesIO(gs.load(PLATES / "forces.toml").plate(orientation="landscape").render("png", dpi=127))
    )
    assert image.size == (2100, 1485)
    assert image.info["dpi"] == approx((127, 127), abs=0.1)
