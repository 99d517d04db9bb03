"""How a plate shares out its sheet: the force polygon, the notes, the order of the letters, and small figures."""

import numpy as np
import pytest
from helpers import PLATES, Sheet, arch, checks, gallery_model, masonry, starter
from pytest import approx
from reading_order import in_reading_order, lettered_cells

import graphostatics as gs

LORRY = {"case": "lorry", "x": 5, "down": 90}
FILL = {"fill": {"depth": 0.5, "unit_weight": 18.0}}


def size_of(sheet, layer, keep=lambda path: True):
    return np.ptp(sheet.segments(layer, keep).reshape(-1, 2), axis=0)


def notes_panel(sheet):
    """Left, top, right and bottom. Its left edge is the one heavy upright rule of the notes."""
    rules = sheet.segments("notes", lambda path: float(path.get("stroke-width")) > 0.3)
    (edge,) = rules[np.ptp(rules[..., 1], axis=1) > 1]
    return edge[0, 0], edge[:, 1].min(), sheet.size[0] - 11, edge[:, 1].max()


@pytest.mark.parametrize("supports", ["fixed", "three-hinged"])
@pytest.mark.parametrize(
    "form",
    [
        {"shape": "parabola", "span": 14.0, "rise": 0.6},
        {"shape": "circle", "rise": 10.0},
        {"shape": "pointed", "rise": 16.0},
        {"shape": "parabola", "rise": 30.0},
    ],
    ids=lambda form: f"{form['shape']}-{form['rise']:g}",
)
def test_the_force_polygon_of_any_arch_is_110_mm_on_a3(form, supports):
    model = arch(supports, [LORRY], FILL | {"limits": {}}, unit_weight=23.0, **form)
    for name, key in (("thrust-line", "true"), ("limits", "line")):
        sheet = Sheet(model.plate(name).render())
        assert sheet.size == [420, 297]
        assert size_of(sheet, "rays", lambda path, key=key: path.get("data-pair").startswith(key)).max() >= 110
        assert sheet.faults() == []


def test_the_force_polygon_gives_way_to_a_fixed_scale_before_the_paper_does():
    model = gallery_model(PLATES / "chauderon.toml")
    sheet = Sheet(model.plate(scale=100).render())
    assert sheet.size == [420, 297]
    assert "Lengths  1:100" in sheet.texts
    assert size_of(sheet, "rays").max() < 110


def test_letters_out_of_order_are_noticed():
    assert in_reading_order(lettered_cells("a b / c b / d #", "abcd"))
    assert in_reading_order(lettered_cells("a c / b d", "abcd"))
    assert not in_reading_order(lettered_cells("b / a", "ab"))
    assert not in_reading_order(lettered_cells("a a / c c / b #", "abc"))


def test_all_plates_lie_on_their_side_and_no_panel_of_notes_is_mostly_empty():
    for golden in sorted((PLATES.parent / "golden_svgs").glob("*.svg")):
        sheet = Sheet(golden.read_bytes())
        assert sheet.size == [420, 297], golden.name
        left, top, right, bottom = notes_panel(sheet)
        lines = sheet.segments("notes").reshape(-1, 2, 2)
        is_between_columns = np.ptp(lines[..., 1], axis=1) > 0.99 * (bottom - top)
        edges = np.unique([*lines[is_between_columns, 0, 0], right])
        boxes = sheet.boxes()
        boxes = boxes[(boxes[:, 0] > left) & (boxes[:, 1] > top)]
        # The share of the columns' height that lies within 3 mm of a line of text.
        levels = np.linspace(top, bottom, 100)[:, None]
        is_near = (levels > boxes[:, 1] - 3) & (levels < boxes[:, 3] + 3)
        column = np.searchsorted(edges, boxes[:, 0])
        filled = [is_near[:, column == index].any(axis=1).mean() for index in range(1, len(edges))]
        assert np.mean(filled) > 0.65, golden.name


def test_a_plate_stands_upright_only_when_asked():
    model = gallery_model(PLATES / "retaining-wall.toml")
    assert Sheet(model.plate("stability", orientation="portrait").render()).size == [297, 420]


@pytest.mark.parametrize("language", ["en", "de"])
def test_on_a4_the_notes_take_at_most_a_quarter_and_keep_the_verdict(language):
    model = starter("arch")
    for name in model.plate_names:
        sheet = Sheet(model.plate(name, paper="A4", language=language).render())
        left, top, right, bottom = notes_panel(sheet)
        assert sheet.size == [297, 210]
        assert (right - left) * (bottom - top) < 0.25 * 297 * 210, name
        if name in ("stresses", "limits", "collapse") and language == "en":
            assert "Verdict: holds in all that was checked" in sheet.texts


def test_a_narrow_figure_spends_its_width_on_the_arch_and_leaves_its_ring_white():
    plate = starter("arch").plate("thrust-line")
    narrow, wide = (Sheet(plate.figure("arch", width=width).render()) for width in (80, 250))
    assert size_of(narrow, "structure")[0] > 64
    assert "kern" in wide.layers
    assert "kern" not in narrow.layers
    assert {"P₂", "7"} <= set(wide.texts)
    assert not {"P₂", "7"} & set(narrow.texts)
    assert len(narrow.segments("thrust-line")) > 100
    assert [fault for fault in narrow.faults() if "parallel" not in fault] == []


def test_the_kern_and_the_axis_are_named_at_their_own_lines():
    sheet = Sheet(masonry().plate().figure("eccentricity").render())
    levels = {}
    for text, box in zip(sheet.texts, sheet.boxes(), strict=True):
        levels.setdefault(text, []).append((box[1] + box[3]) / 2)
    kern_lines = np.unique(sheet.segments("kern")[..., 1].round(1))
    assert sorted(levels["kern"]) == approx(kern_lines, abs=0.3)
    assert levels["axis"] == approx([kern_lines.mean()], abs=0.3)


@pytest.mark.parametrize("axle", [60, 6000])
def test_the_diagram_of_factors_has_its_axis_and_a_line_at_one(axle):
    model = masonry(tables={"traffic": {"axles": [axle]}, "limits": {}}, rise=4.0)
    factor = model.solve()["limits"]["collapse"]["factor"]
    assert (factor > 1) == (axle == 60)
    sheet = Sheet(model.plate("collapse").figure("factors").render())
    (at_one,) = sheet.segments("axes", lambda path: path.get("stroke-dasharray"))
    base = sheet.segments("axes", lambda path: not path.get("stroke-dasharray"))[1]
    lowest = sheet.segments("diagrams")[..., 1].max()
    assert (base[0, 1] - lowest) / (base[0, 1] - at_one[0, 1]) == approx(factor, rel=0.02)
    assert {"0", "1", "x in m", "10"} <= set(sheet.texts)


def test_figures_that_are_composed_may_still_stand_upright():
    plate = gallery_model(PLATES / "chauderon.toml").plate()
    tall = gs.compose([plate.figure(name) for name in ("arch", "eccentricity", "moments", "forces")], paper="A4")
    assert Sheet(tall.render()).size == [210, 297]


@pytest.mark.parametrize("width", [45, 80, 200])
def test_a_short_ruler_has_fewer_numbers_and_keeps_its_ends(width):
    sheet = Sheet(gallery_model(PLATES / "semicircle.toml").plate().figure("moments", width=width).render())
    boxes = sheet.boxes()
    on_ruler = boxes[np.abs(boxes[:, 3] - boxes[sheet.texts.index("10.00"), 3]) < 0.5]
    on_ruler = on_ruler[np.argsort(on_ruler[:, 0])]
    assert len(on_ruler) >= 3
    assert (on_ruler[1:, 0] - on_ruler[:-1, 2]).min() > 2.5


def test_the_stresses_are_drawn_at_the_joint_that_opens_widest_too():
    model = starter("arch")
    where = checks(model)["ring, joints"]["where"].removeprefix("at ")
    assert any(figure.caption.endswith(where) for figure in model.plate("stresses").figures)


def test_a_scale_that_is_too_large_is_named_once():
    model = gallery_model(PLATES / "semicircle.toml")
    with pytest.raises(gs.InputError, match=r"on A4 at 1:20\. It needs"):
        model.plate(scale=20, paper="A4").render()


@pytest.mark.parametrize(
    ("file", "name", "paper"), [("three-cases", "thrust-line", "A3"), ("village-bridge", "stresses", "A4")]
)
def test_a_tight_fit_of_the_first_release_still_fits(file, name, paper):
    model = gs.load(PLATES.parent / "tests" / "released" / "format-1" / "plates" / f"{file}.toml")
    sheet = Sheet(model.plate(name, scale=100, paper=paper).render())
    assert "Lengths  1:100" in sheet.texts
    assert sheet.faults() == []
