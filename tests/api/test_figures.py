"""Single figures, additions to them, and composed plates."""

import re

import numpy as np
import pytest
from helpers import PLATES, Sheet, gallery_model
from pytest import approx

import graphostatics as gs


@pytest.fixture
def plate():
    return gs.load(PLATES / "chauderon.toml").plate("elastic-weights")


def faults(sheet):
    """A funicular on its own has no rays beside it."""
    return [fault for fault in sheet.faults() if "parallel" not in fault]


def test_figures_have_melan_s_letters(plate):
    assert "".join(figure.letter for figure in plate.figures) == "abcdefghikl"
    assert plate.figure("d").name == "H-line"
    with pytest.raises(gs.InputError, match="no figure"):
        plate.figure("z")


def test_a_letter_goes_before_a_name_in_the_other_case():
    plate = gs.load(PLATES / "chauderon.toml").plate("influence-lines")
    assert [plate.figure(key).name for key in ("H", "h", "q", "B")] == ["H", "family", "Q", "M"]


# Between them these show every kind of figure. Where no plate is named, all are meant.
EVERY_FIGURE = {
    **dict.fromkeys(("chauderon", "forces", "portal-fixed", "fink-truss", "lutz-girder", "retaining-wall"), ()),
    **dict.fromkeys(("three-cases", "rampant-arch"), ("thrust-line",)),
    "ritter-vault": ("restraint",),
    "semicircle": ("limits", "centring"),
    "best-form": ("best-form", "sizing", "rules-of-thumb"),
    "village-bridge": ("collapse", "abutment"),
    "viaduct": ("viaduct", "pier"),
    "hoening-bridge": ("cable", "influence-lines"),
}


@pytest.mark.sweep
@pytest.mark.parametrize("file", EVERY_FIGURE)
def test_every_figure_stands_alone_with_a_tight_border(file):
    model = gallery_model(PLATES / f"{file}.toml")
    for plate in map(model.plate, EVERY_FIGURE[file] or model.plate_names):
        for index, name in enumerate(figure.name for figure in plate.figures):
            width = 160 if index % 2 or "table" in name else 80
            sheet = Sheet(plate.figure(name, width=width).render())
            ink = np.concatenate(
                [sheet.boxes().reshape(-1, 2), *(sheet.segments(layer).reshape(-1, 2) for layer in sheet.layers)]
            )
            assert sheet.size[0] == width
            assert max(ink[:, 1].min(), sheet.size[1] - ink[:, 1].max()) < 2.5, (plate.name, name)
            assert faults(sheet) == [], (plate.name, name)


def test_lettering_and_weights_do_not_shrink_with_the_figure(plate):
    small, large = (plate.figure("d", width=width).render().decode() for width in (80, 160))
    for pattern in (r'stroke-width="([\d.]+)"', r"matrix\(([\d.]+) 0"):
        assert set(re.findall(pattern, small)) == set(re.findall(pattern, large))


def test_a_figure_that_cannot_fit_says_what_it_needs():
    plate = gs.load(PLATES / "chauderon.toml").plate(scale=200)
    with pytest.raises(gs.InputError, match=r"It needs 1[89]0 mm"):
        plate.figure("a", width=80).render()


def test_inlined_figures_share_no_ids(plate):
    ids = re.findall(r' id="([^"]+)"', "".join(each._repr_svg_() for each in [plate, *plate.figures]))
    assert len(ids) == len(set(ids)) > 100


def test_a_user_s_line_and_label_are_drawn_to_scale(plate):
    plate.render()
    plate.figure("arch").add_line([(5, 1), (25, 1)], dashed=True).add_label("flood, $5", (15, 1))
    sheet = Sheet(plate.render())
    ratio = float(next(text for text in sheet.texts if text.startswith("Lengths")).split(":")[1])
    assert np.ptp(sheet.segments("annotations")[..., 0]) == approx(20_000 / ratio, abs=0.01)
    assert "flood, $5" in sheet.texts
    with pytest.raises(gs.InputError, match="finite"):
        plate.figure("arch").add_line([(0, 0), (1, np.nan)])


def test_a_plate_is_composed_from_the_figures_of_two_models(plate):
    other = gs.load(PLATES / "three-hinged-vault.toml").plate()
    rows = [[other.figure("a"), other.figure("b")], [plate.figure("d"), plate.figure("c")]]
    sheet = Sheet(gs.compose(rows, title="Two bridges", notes=["A note."], paper="A4").render())
    assert sheet.faults() == []
    assert {"Two bridges", "A note."} <= set(sheet.texts)
    assert sum(text.startswith("Lengths (") for text in sheet.texts) == 2


def test_the_command_lists_figures_and_writes_one(run, tmp_path):
    assert re.search(r"d +H-line +Thrust", run("figures", PLATES / "hillside-arch.toml")[1])
    assert (
        run("draw", PLATES / "hillside-arch.toml", "--plate", "elastic-weights", "--figure", "d", "--width", "80")[0]
        == 0
    )
    assert Sheet((tmp_path / "hillside-arch-elastic-weights-H-line.svg").read_bytes()).size[0] == 80
