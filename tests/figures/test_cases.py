"""Several load cases on the plates of an arch: their loads, their peaks, and the plate that shows them apart."""

import numpy as np
import pytest
import shapely
from helpers import PLATES, Sheet, arch, gallery_model, spread
from pytest import approx

SPAN = 20.0
DEAD = spread(0, SPAN, 10.0)


def lengths_ratio(sheet, name="Lengths"):
    return float(next(text for text in sheet.texts if text.startswith(f"{name}  1:")).partition(":")[2])


@pytest.mark.parametrize("supports", ["three-hinged", "two-hinged"])
def test_a_second_case_has_its_load_and_its_peaks(supports):
    """On half of a parabola, q gives the moments ±q·l²/64 at the quarters, if the axis keeps its length."""
    model = arch(supports, [DEAD, spread(0, SPAN / 2, 8.0, case="crowd")], area=1e6)
    texts = Sheet(model.plate().render()).texts
    assert "II: 8 kN/m" in texts
    peaks = sorted(float(text[4:].replace("−", "-")) for text in texts if text[:4] == "II: " and "kN" not in text)
    assert peaks == approx([-8 * SPAN**2 / 64, 8 * SPAN**2 / 64], abs=0.1)


def test_a_second_case_s_point_load_stands_over_its_place():
    model = arch("two-hinged", [DEAD, {"case": "lorry", "x": 6, "down": 60}])
    sheet = Sheet(model.plate().figure("arch", width=250).render())
    (shaft,) = sheet.segments("loads", lambda path: float(path.get("stroke-width")) == 0.5)
    left_springing = sheet.segments("thrust-line")[0, 0, 0]
    assert (shaft[0, 0] - left_springing) * lengths_ratio(sheet) / 1000 == approx(6, abs=0.02)
    assert "II: 60 kN" in sheet.texts


def test_spread_loads_that_overlap_are_summed_and_directions_are_written():
    loads = [spread(0, 12, 5.0, case="mixed"), spread(8, 20, -2.0, case="mixed")]
    texts = Sheet(arch("fixed", [DEAD, *loads]).plate().render()).texts
    assert {"II: 5 kN/m", "II: 3 kN/m", "II: ↑2 kN/m"} <= set(texts)


def test_a_combination_shows_its_loads_with_their_factors():
    tables = {"combinations": {"uls": {"dead": 1.0, "lorry": 1.5}}}
    texts = Sheet(arch("fixed", [DEAD, {"case": "lorry", "x": 6, "down": 60}], tables).plate().render()).texts
    assert "II: 90 kN" in texts


def test_more_than_two_cases_get_an_arch_each():
    assert "cases" not in arch("fixed", [DEAD, spread(0, 5, 1.0, case="crowd")]).plate_names
    model = gallery_model(PLATES / "chauderon.toml")
    plate = model.plate("cases")
    assert [figure.caption for figure in plate.figures if figure.letter] == [
        "I  dead",
        "II  dead + live",
        "III  dead + warm",
        "IV  dead + cold",
    ]
    cases = model.solve()["cases"]
    at_springing = cases["dead"]["reactions"]["left"]["M"] + cases["warm"]["reactions"]["left"]["M"]
    assert f"{at_springing:.2f}" in Sheet(plate.figure("moments-3").render()).texts

    construction = Sheet(model.plate("thrust-line").render())
    pairs = {path.get("data-pair").rpartition("-")[0] for path in construction.layers["rays"]}
    assert pairs == {"true"}


def test_cases_that_the_user_names_stay_together_where_no_plate_shows_them_apart():
    tables = {"combinations": {"uls": {"dead": 1.35, "lorry": 1.5}}}
    model = arch("fixed", [DEAD, {"case": "lorry", "x": 6, "down": 60}], tables)
    assert "cases" not in model.plate_names
    sheet = Sheet(model.plate(cases=["dead", "lorry", "uls"]).render())
    assert len(np.unique([path.get("data-pair").rpartition("-")[0] for path in sheet.layers["rays"]])) == 3


def test_of_many_cases_the_worst_are_drawn():
    light = [{"case": f"cart {number}", "x": 2 * number, "down": 1} for number in range(1, 8)]
    model = arch("fixed", [DEAD, *light, {"case": "crane", "x": 5, "down": 200}])
    assert model.plate("cases").figure("case-2").caption == "II  dead + crane"
    assert "II dead + crane" in Sheet(model.plate("thrust-line").render()).texts


def test_a_combination_is_spelt_out_and_its_temperature_is_written():
    loads = [DEAD, {"case": "warm", "temperature": 10}, spread(0, 5, 1.0, case="crowd")]
    tables = {"combinations": {"summer": {"dead": 0.9, "warm": 1.5}, "busy": {"dead": 1, "crowd": 1}}}
    plate = arch("fixed", loads, tables, modulus=1e7, expansion=1e-5).plate("cases")
    assert plate.figure("case-2").caption == "II  summer: 0.9 dead + 1.5 warm"
    assert any(text.split() == ["temperature", "+15", "K"] for text in Sheet(plate.render()).texts)


def test_lost_mortar_is_drawn_and_the_kern_is_said_to_be_that_of_whole_joints():
    model = arch("fixed", [DEAD], lost_mortar=[{"face": "intrados", "depth": 0.2}], unit_weight=22.0)
    text = " ".join(Sheet(model.plate("thrust-line").render()).texts)
    assert "lost mortar" in text
    assert "those of whole joints" in text


def test_no_leader_strikes_through_a_value():
    sheet = Sheet(gallery_model(PLATES / "chauderon.toml").plate().figure("moments", width=110).render())
    leaders = shapely.linestrings(sheet.segments("labels"))
    assert len(leaders) > 1
    assert not shapely.intersects(leaders[:, None], shapely.box(*sheet.boxes().T)).any()
