"""The verdict's words for each part, in both languages."""

import re

import pytest
from helpers import arch, masonry

from graphostatics.drawing.translator import Translator
from graphostatics.results.record import as_plain

BLOCK = {"outline": [[0.3, 0.4], [-4.4, 0.4], [-4.4, -2], [0.3, -2]], "side": "left"}
STEEL = {"top": 1e-3, "bottom": 1e-3, "cover": 0.05, "modular_ratio": 15}
ROW = {"spans": 2, "pier": {"height": 4, "thickness": 3}}


def told(model, language):
    """Its checks with every number as #, and what was not checked."""
    say = Translator(language)
    found = as_plain(model._study.verdict(say).results(), say)
    checks = [re.sub(r"−?\d+([.,]\d+)?", "#", "; ".join((c["name"], c["where"], c["under"]))) for c in found["checks"]]
    return checks, found["not_checked"]


def test_open_masonry_on_one_abutment():
    model = masonry([{"x": 3, "down": 400}], {"abutment": BLOCK})
    checks, omitted = told(model, "de")
    assert checks == [
        "Bogen, Fugen; bei x = # m, wo die Fuge ganz klafft; Eigenlast",
        "linkes Widerlager, Kippen; in der Sohle; Eigenlast",
        "linkes Widerlager, Lagerfugen; bei y = # m; Eigenlast",
    ]
    assert omitted == [
        "Der gerissene Bogen (stresses.redistribute): die Nachweise des Bogens beruhen auf den Schnittgrößen ohne "
        "Risse; mit diesem Schlüssel verlagert sich die Stützlinie, wenn Fugen klaffen.",
        "Druck im Bogen: dazu fehlt stresses.allowable.",
        "Gleiten (Widerlager): dazu fehlt abutment.friction.",
        "Bodenpressung (Widerlager): dazu fehlt abutment.allowable.",
        "Druck (Widerlager): dazu fehlt stresses.allowable.",
        "Gleiten in den Lagerfugen (Widerlager): kein Schlüssel weist das nach.",
        "Erddruck auf die Widerlager: dazu fehlt [backfill].",
        "Wandernde Lasten: dazu fehlt [traffic].",
        "Bruch und Gleiten des Bogens: dazu fehlt [limits].",
        "Sich lösende Ringe und die Stirnmauern: kein Schlüssel weist das nach.",
        "Das andere Widerlager: dazu fehlt [abutment].",
        "Knicken und Durchschlagen: kein Schlüssel weist das nach.",
    ]
    cases = model._study.topics[-1]._bodies["left"].cases
    assert [case.name(Translator("de")) for case in cases[-2:]] == [
        "Eigenlast, für Kippen",
        "Eigenlast, für Lagerfugen",
    ]


def test_a_row_under_limit_analysis():
    loads = [{"case": "cart", "x": 3, "down": 1}, {"case": "moved", "spread": 1e-4}, {"case": "warm", "temperature": 1}]
    tables = {"viaduct": ROW, "limits": {"friction": 0.2}, "traffic": {"axles": [40]}, "stresses": {"tension": True}}
    model = masonry(loads, tables, modulus=1e7, expansion=1e-5)
    checks, omitted = told(model, "de")
    assert checks[:2] == [
        "Öffnung #, Stützlinie; im ganzen Bogen, bei festen Kämpfern; Eigenlast + cart",
        "Öffnung #, Gleiten; im ganzen Bogen, bei festen Kämpfern; Eigenlast + cart",
    ]
    assert [check for check in checks if check.startswith("Viadukt")] == [
        "Viadukt, Stützlinie; in allen Bögen und Pfeilern; Eigenlast + cart",
        "Viadukt, Gleiten; in allen Bögen und Pfeilern; Eigenlast + cart",
        "Viadukt, Bruch; Gelenke in Öffnung #; Eigenlast + Verkehr (Achsen bei # m)",
        "Viadukt, Bruch mit Gleiten; Gleiten bei x = # m; Eigenlast + Verkehr (Achsen bei # m)",
    ]
    assert {
        "Zug im Bogen: dazu fehlt stresses.allowable_tension.",
        "Querkraft im Bogen: kein Schlüssel weist das nach.",
        "Zerdrücken in den Gelenken: dazu fehlt limits.strength.",
        "Der Einsturz auf nachgebenden Auflagern: kein Schlüssel weist das nach.",
        '"cart", "moved" in einer anderen Öffnung als 1: viaduct.loaded bestimmt die Öffnung.',
        "Die Widerlager: dazu fehlt [abutment].",
    } <= set(omitted)
    checks, omitted = told(model, "en")
    assert any(check.startswith("viaduct, collapse with sliding; sliding at x = # m") for check in checks)
    assert '"cart", "moved" on another span than 1: viaduct.loaded says which it is.' in omitted


@pytest.mark.parametrize(
    ("language", "where", "omitted"),
    [
        (
            "en",
            "ring, collapse; no mechanism forms; dead + traffic",
            "Collapse under every subset of the variable cases: they are tried singly, all together, and all but one; "
            "name the others in [combinations].",
        ),
        (
            "de",
            "Bogen, Bruch; es entsteht keine Bruchfigur; Eigenlast + Verkehr",
            "Bruch unter jeder Auswahl der Lastfälle: sie wirken einzeln, alle zugleich und alle bis auf einen; andere "
            "gehören in [combinations].",
        ),
    ],
)
def test_a_flat_ring_and_many_variable_cases(language, where, omitted):
    tables = {"limits": {}, "stresses": {"tension": True}, "traffic": {"axles": [10]}}
    assert told(masonry(tables=tables, rise=0.2, thickness=1.0), language)[0][1] == where

    def omissions(count):
        loads = [{"case": str(x), "x": x, "down": 1} for x in range(count)]
        model = masonry(loads, tables | {"cases": {load["case"]: "variable" for load in loads}})
        return [str(each) for each in model._study.omissions(Translator(language))]

    assert (omitted in omissions(7), omitted in omissions(6)) == (True, False)
    assert ("Gleiten im Bogen: dazu fehlt limits.friction." in omissions(0)) == (language == "de")


def test_rings_that_are_no_masonry():
    tie = {"area": 0.01, "modulus": 2e8}
    tables = {"stresses": {"allowable": 4000}}
    model = masonry(tables=tables, supports="three-hinged", area=0.6, tie=tie, hangers=[4, 8])
    checks, omitted = told(model, "de")
    assert checks == ["Bogen, Druck; bei x = # m; Eigenlast", "Bogen, Zug; bei x = # m; Eigenlast"]
    assert {
        "Zug gegen eine eigene Grenze: dazu fehlt stresses.allowable_tension.",
        "Klaffende Fugen: ein Bogen mit Fläche oder Trägheitsmoment nimmt Zug auf; für Mauerwerk fehlt "
        "stresses.tension = false.",
        "Die Auflager: kein Schlüssel weist das nach.",
        "Fahrbahn, Stützen und Hänger: kein Schlüssel weist das nach.",
    } <= set(omitted)
    assert told(model, "en")[1][1].startswith("Open joints: a ring with a stated area or inertia takes tension; for")
    assert "Der Stahl: dazu fehlt stresses.allowable_steel." in told(masonry(reinforcement=STEEL), "de")[1]
    assert told(arch(), "de")[1][0] == "Der Bogen unter Last: dazu fehlt arch.unit_weight."


def test_traffic_behind_an_abutment_needs_a_surcharge():
    def omitted(**surcharge):
        earth = {"unit_weight": 18, "friction_angle": 30, **surcharge}
        model = masonry(tables={"abutment": BLOCK, "backfill": earth, "traffic": {"axles": [10]}})
        return [str(each) for each in model._study.omissions(Translator()) if "backfill" in str(each)]

    assert (omitted(), omitted(surcharge=5)) == (["Traffic behind the abutments: give backfill.surcharge."], [])
