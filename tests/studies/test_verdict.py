"""The verdict, and all that speaks from it."""

import csv
import math
import re

import pytest
from helpers import PLATES, Sheet, arch, checks, masonry, spread, verdict

import graphostatics as gs
from graphostatics.drawing.translator import Translator
from graphostatics.files.verdict_text import verdict_cells, verdict_text
from graphostatics.results.record import as_plain
from graphostatics.studies.verdict import Check, Verdict, cannot_be_checked, needs_key

SLIDING = """
title = "Sliding abutment"
arch = { supports = "fixed", shape = "circle", span = 12, rise = 2, thickness = 0.7, unit_weight = 22 }
fill = { depth = 0.4, unit_weight = 18 }
stresses = { allowable = "4 MPa" }
abutment = { outline = [[0.3, 0.4], [-4.4, 0.4], [-4.4, -2], [0.3, -2]], friction = 0.3, side = "left" }
"""


def verdict_of(*utilisations, language="en"):
    """A verdict with a check for each utilisation, named "ring, c0" and so on, and with two omissions."""
    say = Translator(language)
    ring_checks = [
        Check(
            part="ring",
            limit=f"c{index}",
            utilisation=utilisation,
            where=f"at {index}",
            under=f"load {index}",
            working=None,
        )
        for index, utilisation in enumerate(utilisations)
    ]
    omissions = [cannot_be_checked(say, "buckling"), needs_key(say, "the steel", "a key")]
    return Verdict(say, ring_checks, omissions)


def results_of(*utilisations):
    """Such a verdict as the dict in the results."""
    return as_plain(verdict_of(*utilisations).results(), Translator())


@pytest.mark.parametrize(
    ("utilisations", "holds", "greatest", "governing"),
    [
        ((), None, None, None),
        ((0.0,), True, 0.0, "ring, c0"),
        ((0.5, 1.0, 0.7), True, 1.0, "ring, c1"),
        ((0.5, 0.50001), True, 0.50001, "ring, c0"),
        ((0.5, 0.501), True, 0.501, "ring, c1"),
        ((1.0, 1.00001), False, 1.00001, "ring, c1"),
        ((3.0, math.inf, 0.2), False, None, "ring, c1"),
    ],
)
def test_it_holds_only_if_every_check_does(utilisations, holds, greatest, governing):
    results = results_of(*utilisations)
    assert (results["holds"], results["utilisation"], results["governing"]) == (holds, greatest, governing)


def test_its_results():
    assert results_of(0.25, math.inf) == {
        "holds": False,
        "utilisation": None,
        "governing": "ring, c1",
        "checks": [
            {
                "name": "ring, c0",
                "part": "ring",
                "utilisation": 0.25,
                "holds": True,
                "where": "at 0",
                "under": "load 0",
            },
            {
                "name": "ring, c1",
                "part": "ring",
                "utilisation": None,
                "holds": False,
                "where": "at 1",
                "under": "load 1",
            },
        ],
        "not_checked": ["Buckling: no key checks this.", "The steel: give a key."],
    }


def test_its_words_on_a_plate():
    omitted = "Not checked: buckling; the steel."
    assert verdict_of().paragraphs == ["Verdict: none, as nothing was checked", omitted]
    assert verdict_of(0.5).paragraphs == [
        "Verdict: holds in all that was checked",
        "Governing: ring, c0, at 0; utilisation 0.50.",
        omitted,
    ]
    assert verdict_of(2.0, 0.5, math.inf, 1.5).paragraphs[:2] == [
        "Verdict: DOES NOT HOLD",
        "Governing: ring, c2, at 2; utilisation unbounded. Failing too: ring, c0; ring, c3.",
    ]
    assert verdict_of(*[2.0] * 9).paragraphs[1].endswith("ring, c5; ring, c6; and 2 more.")
    assert verdict_of(*[2.0] * 8, language="de").paragraphs[1].endswith("ring, c6; und 1 weitere.")
    assert verdict_of(1.001).paragraphs[1].endswith("utilisation 1.01.")


def test_its_words_in_german():
    assert verdict_of(language="de").headline == "Urteil: keines, da nichts nachgewiesen ist"
    assert verdict_of(0.5, language="de").headline == "Urteil: hält in allem, was nachgewiesen ist"
    german = verdict_of(1.5, 0.5, math.inf, language="de")
    assert german.paragraphs == [
        "Urteil: HÄLT NICHT",
        "Maßgebend: ring, c2, at 2; Ausnutzung unbegrenzt. Ebenfalls nicht erfüllt: ring, c0.",
        "Nicht nachgewiesen: buckling; the steel.",
    ]
    assert [str(omission) for omission in german.omissions] == [
        "Buckling: kein Schlüssel weist das nach.",
        "The steel: dazu fehlt a key.",
    ]


def test_its_words_on_a_terminal():
    omitted = ["Not checked:", "  Buckling: no key checks this.", "  The steel: give a key."]
    assert verdict_text(results_of()).splitlines() == omitted
    assert verdict_text(results_of(0.5, math.inf)).splitlines() == [
        "Every check:",
        "  ring, c0       0.50  holds  at 0; load 0",
        "  ring, c1  unbounded  FAILS  at 1; load 1",
        *omitted,
    ]


def test_its_cells_in_the_summary():
    omitted = "Buckling: no key checks this. The steel: give a key."
    assert verdict_cells(None) == [None] * 5
    assert verdict_cells({"verdict": results_of()}) == [None, None, None, "", omitted]
    assert verdict_cells({"verdict": results_of(1 / 3)}) == [True, 0.3333333333, "ring, c0", "", omitted]
    failing = verdict_cells({"verdict": results_of(2.0, 0.5, math.inf)})
    assert failing == [False, "unbounded", "ring, c2", "ring, c0; ring, c2", omitted]


def test_plates_report_solve_and_summary_all_tell_of_a_sliding_abutment(run, tmp_path):
    (tmp_path / "mill.toml").write_text(SLIDING, "utf-8")
    status, out, _ = run("solve", "mill.toml", "--summary", "all.csv")
    assert status == 0
    assert out.split("\n\n")[-1].startswith("Verdict: DOES NOT HOLD. Governing: left abutment, sliding;")
    (row,) = csv.DictReader((tmp_path / "all.csv").read_text("utf-8-sig").splitlines())
    assert (row["stresses_hold"], row["holds"], row["failing"]) == ("True", "False", "left abutment, sliding")

    model = gs.load(tmp_path / "mill.toml")
    for name in ("stresses", "abutment"):
        assert "Verdict: DOES NOT HOLD" in Sheet(model.plate(name).render()).texts
    model.report(tmp_path / "mill.html")
    assert ">Verdict: DOES NOT HOLD.</p>" in (tmp_path / "mill.html").read_text("utf-8")


def not_checked(model, language="en"):
    return model._study.verdict(Translator(language)).results().not_checked


STEEL = {"top": 1e-3, "cover": 0.05, "modular_ratio": 15}
BLOCK = {"outline": [[0.3, 0.4], [-4.4, 0.4], [-4.4, -2], [0.3, -2]]}
BUCKLING = "Buckling and snap-through: no key checks this."


def test_what_is_not_checked_on_plain_masonry():
    assert not_checked(masonry()) == [
        "Compression in the ring: give stresses.allowable.",
        "Moving loads: give [traffic].",
        "Collapse and sliding of the ring: give [limits].",
        "Rings that separate, and spandrel walls: no key checks this.",
        "The abutments: give [abutment].",
        BUCKLING,
    ]
    tables = {"stresses": {"allowable": 4000}, "limits": {}, "abutment": BLOCK | {"side": "left"}}
    assert not_checked(masonry(tables=tables)) == [
        "Sliding in the ring: give limits.friction.",
        "Crushing at the hinges: give limits.strength.",
        "Rings that separate, and spandrel walls: no key checks this.",
        "Sliding of the abutments: give abutment.friction.",
        "The ground under the abutments: give abutment.allowable.",
        "Sliding in the bed joints of the abutments: no key checks this.",
        "Earth pressure on the abutments: give [backfill].",
        "Moving loads: give [traffic].",
        "The other abutment: give [abutment].",
        BUCKLING,
    ]


def test_what_is_not_checked_on_rings_that_are_no_masonry():
    tie = {"area": 0.01, "modulus": 2e8}
    omissions = not_checked(masonry(supports="three-hinged", area=0.6, tie=tie, hangers=[4, 8]))
    assert [re.split("[:,]", omission)[0] for omission in omissions] == [
        "Compression in the ring",
        "Tension in the ring",
        "Open joints",
        "Shear in the ring",
        "The stress in the tie",
        "Moving loads",
        "The supports",
        "The deck and its columns or hangers",
        "Buckling and snap-through",
    ]
    assert omissions[2].endswith("for masonry, give stresses.tension = false.")
    omissions = not_checked(masonry(tables={"stresses": {"allowable": 4000, "tension": True}}, reinforcement=STEEL))
    assert omissions[:2] == [
        "Tension against a limit of its own: give stresses.allowable_tension.",
        "The steel: give stresses.allowable_steel.",
    ]
    stresses = {"allowable": 4000, "allowable_tension": 500, "allowable_steel": 1e5, "tension": True}
    assert not_checked(masonry(tables={"stresses": stresses}, reinforcement=STEEL))[0].startswith("Shear")


def test_cases_that_are_kept_apart_are_named():
    loads = [{"case": name, "x": 3, "down": 5} for name in ("cart", "lorry")]
    assert not_checked(masonry(loads))[-1].startswith('"cart" and "lorry" acting together: they are taken as altern')
    assert not_checked(masonry(loads, {"cases": {"cart": "variable"}}))[-1] == BUCKLING
    beam = gs.build({"beam": {"spans": [8]}, "loads": loads[:1], "traffic": {"axles": [5]}})
    assert not_checked(beam)[-1].startswith('"cart" and the traffic acting together')


@pytest.mark.parametrize("name", ["fink-truss", "portal-fixed", "timber-beam", "forces"])
def test_without_a_check_there_is_no_verdict(name):
    results = gs.load(PLATES / f"{name}.toml").solve()["verdict"]
    assert results["holds"] is None
    assert results["checks"] == []
    assert "strength" in results["not_checked"][0].lower()


def test_an_arch_without_loads_has_no_verdict():
    results = verdict(arch())
    assert (results["holds"], results["not_checked"][0]) == (None, "The ring under any load: give arch.unit_weight.")


def test_a_support_that_lifts_is_named():
    tables = {"beam": {"spans": [6], "overhangs": [0, 2]}, "loads": [spread(0, 6, 1.0)], "traffic": {"axles": [30]}}
    assert "support 1, which lifts with 7.000 kN under dead + traffic" in not_checked(gs.build(tables))[1]


def test_where_and_under_which_loads_a_check_governs():
    tables = {"traffic": {"axles": [20], "uniform": 2}, "combinations": {"uls": {"dead": 1.35, "traffic": 1.5}}}
    model = arch("three-hinged", [spread(0, 20, 50.0)], tables | {"stresses": {"allowable": 4000}}, area=0.6)
    check = checks(model)["ring, compression"]
    x = re.fullmatch(r"at x = (\d\.\d\d) m", check["where"])[1]
    assert re.fullmatch(
        rf"uls: 1.35 dead \+ 1.5 traffic \(axles at {x} m, uniform from 0 to 7.\d\d m\)", check["under"]
    )


def test_a_centring_that_fails_does_not_lower_the_class_that_may_cross():
    centring = {"spacing": 1.5, "panels": 4, "bays": 2, "allowable": 7000, "strut_area": "5 cm2"}
    found = verdict(masonry(tables={"traffic": {"model": "CS 454"}, "centring": centring}, thickness=2.0, rise=3.0))
    without = verdict(masonry(tables={"traffic": {"model": "CS 454"}}, thickness=2.0, rise=3.0))
    assert found["governing"] == "centring, struts"
    assert (found["holds"], found["rating"]["heaviest"]) == (False, without["rating"]["heaviest"])
    assert without["rating"]["heaviest"] is not None
