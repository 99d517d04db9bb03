"""A peak's label, the plate's table and the results are one number; and where a diagram is developed."""

import math
import re

import numpy as np
import pytest
from helpers import Sheet, arch, masonry, spread, suspension
from pytest import approx

import graphostatics as gs
from graphostatics.methods.arch.stresses import StressAnalysis, analyse_ring, edge_envelopes_with_peaks

TRAFFIC = {"traffic": {"uniform": 4.0, "axles": [30.0, 50.0], "spacing": [1.3]}}
SEMICIRCLE = {"shape": "circle", "span": 10.0, "rise": 5.0, "modulus": 3e7}


def texts_of(drawing):
    return Sheet(drawing.render()).texts


def agrees(text, value):
    """Whether a label is that value, to its last digit and to at least three."""
    number = text.rpartition(" ")[2].replace("−", "-")
    if not re.fullmatch(r"-?[\d.]+", number) or len(number.replace(".", "").lstrip("-0")) < 3:
        return False
    return number == f"{value:.{len(number.partition('.')[2])}f}"


def assert_written(model, plate, figure, case, key, tabled=False):
    """The greater of the two peaks stands in the figure; and if `tabled`, in the very same digits elsewhere too."""
    value = max((peak[key] for peak in case["peaks"].values()), key=abs)
    value *= 1000 if plate == "deflection" and key == "deflection" else 1
    drawn = model.plate(plate)
    labels = [text for text in texts_of(drawn.figure(figure)) if agrees(text, value)]
    assert labels, (plate, figure, value)
    if tabled:
        assert " ".join(texts_of(drawn)).split().count(labels[0]) > len(labels)
    return labels[0]


def test_a_beam_shows_the_peaks_of_its_results():
    beam = {"spans": [9.0, 5.0], "modulus": 2e8, "inertia": 2e-5, "divisions": 4}
    loads = [spread(0, 6.1, 9.0), spread(9.3, 13.2, 7.0, case="side")]
    model = gs.build({"beam": beam, "loads": loads, **TRAFFIC})
    results = model.solve()
    dead = results["cases"]["dead"]
    label = assert_written(model, "moments", "funicular", dead, "M")
    assert assert_written(model, "moments", "cases", dead, "M") == f"I: {label}"
    assert assert_written(model, "moments", "cases", results["cases"]["side"], "M").startswith("II: ")
    assert_written(model, "moments", "shear", dead, "Q", tabled=True)
    assert_written(model, "deflection", "funicular", dead, "deflection", tabled=True)
    assert_written(model, "traffic", "envelope", results["envelope"], "M", tabled=True)
    assert_written(model, "traffic", "shears", results["envelope"], "Q")


def test_an_arch_shows_the_peaks_of_its_results():
    loads = [spread(1.0, 8.7, 14.0), {"case": "cold", "temperature": -20.0}]
    model = arch("two-hinged", loads, TRAFFIC, modulus=3e7, expansion=1e-5, divisions=6)
    results = model.solve()
    assert_written(model, "deflection", "moments", results["cases"]["dead"], "M")
    assert_written(model, "deflection", "funicular", results["cases"]["dead"], "deflection", tabled=True)
    assert_written(model, "restraint", "case-1", results["cases"]["cold"], "M")
    assert_written(model, "traffic", "envelope", results["envelope"], "M", tabled=True)


def test_a_frame_shows_the_peaks_of_its_results():
    frame = {"supports": "fixed", "span": 8.0, "height": 5.0, "beam": {"inertia": 0.1}, "posts": {"inertia": 0.01}}
    model = gs.build({"frame": frame, "loads": [spread(0, 3.3, 25.0)]})
    case = model.solve()["cases"]["dead"]
    assert_written(model, "moments", "case-1", case, "M")
    at_foot = [
        text
        for text in texts_of(model.plate("moments"))
        if text.startswith(f"{case['reactions']['left']['M']:.1f}"[:-1])
    ]
    assert len(at_foot) == 2
    assert len(set(at_foot)) == 1


def test_the_envelopes_of_the_stresses_have_their_true_peaks():
    study = arch("three-hinged", [spread(0, 3.1, 500.0)])._study
    span = study.single_arch.spans[0]
    drawn = edge_envelopes_with_peaks(analyse_ring(span), study.situations, np.array([0.5]))
    close = StressAnalysis(span, np.linspace(0, 1, 3001)).edge_envelopes(study.situations)
    for at_face, closely in zip((drawn.top, drawn.bottom), close, strict=True):
        assert (at_face.max(), at_face.min()) == approx((closely.max(), closely.min()), rel=2e-5)


def test_the_cracked_ring_has_one_greatest_compression():
    model = masonry([{"x": 3.3, "down": 90.0}], {"stresses": {"redistribute": True}})
    plate = model.plate("cracked")
    texts = texts_of(plate)
    (stress,) = re.findall(r"greatest compression is σ = ([\d.]+)", " ".join(texts))
    assert stress in texts_of(plate.figure("compression"))
    assert texts.count(stress) == 2  # on the diagram, and in the table of cracks


@pytest.mark.parametrize(("rise", "is_developed"), [(3.0, False), (4.0, True)])
def test_only_steep_springings_have_their_diagrams_developed(rise, is_developed):
    plate = arch(tables=TRAFFIC, **SEMICIRCLE | {"rise": rise}).plate("traffic")
    assert ("developed" in plate.figure("envelope").caption) == is_developed
    assert "developed" not in plate.figure("greatest").caption


@pytest.mark.parametrize("options", [{}, {"scale": 75}])
def test_a_developed_diagram_is_true_to_its_scale(options):
    model = arch("three-hinged", [{"x": 2.5, "down": 10.0}], divisions=6, **SEMICIRCLE)
    sheet = Sheet(model.plate("deflection", **options).render())
    (ratio,) = (float(found) for found in re.findall(r"Developed axis\s+1:([\d.]+)", " ".join(sheet.texts)))
    assert ratio == 125 or not options  # the first round scale that is no wider than the arch
    assert len(sheet.segments("projection")) == 0

    # The joints lie every 30°, so their numbers stand at equal steps.
    boxes = sheet.boxes()
    numbers = [f"{5 - 5 * math.cos(math.radians(angle)):.2f}" for angle in range(30, 181, 30)]
    middles = [boxes[sheet.texts.index(number)][[0, 2]].mean() for number in numbers]
    assert np.diff(middles) == approx(1000 * 5 * math.pi / 6 / ratio, abs=0.3)

    # The load stands on the joint at 60°, and its moment V·x − H·y over that joint's number.
    under_load = f"{7.5 * 2.5 - 2.5 * 5 * math.sin(math.pi / 3):.3f}"
    assert boxes[sheet.texts.index(under_load)][[0, 2]].mean() == approx(middles[1], abs=5.0)


def test_a_stiffening_girder_shows_the_peaks_of_its_results():
    model = suspension([spread(20, 90, 4.0, case="live")], {"traffic": {"uniform": 3.0}})
    results = model.solve()
    assert_written(model, "cable", "moments", results["cases"]["live"], "M")
    assert_written(model, "cable", "deflections", results["cases"]["live"], "deflection")
    assert_written(model, "traffic", "envelope", results["envelope"], "M")
