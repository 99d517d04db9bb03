"""Melan's first sizes, the ring that holds, and the traffic that they take."""

import math

import numpy as np
import pytest
from examples import sizing as examples
from helpers import PLATES, arch, arch_tables, masonry, masonry_tables, spread, utilisations, verdict
from pytest import approx

import graphostatics as gs
from graphostatics.drawing.translator import Translator
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.methods.sizing.design import thicknesses_of
from graphostatics.methods.sizing.first_sizes import first_ring
from graphostatics.methods.sizing.thickening import next_stride
from graphostatics.results.record import as_plain
from graphostatics.results.sizing import SizedRing
from graphostatics.structures.arch.ring import Thicknesses
from graphostatics.structures.sizing import TONNES_AND_METRES, class_load
from graphostatics.studies.arch.best_form import BestForm
from graphostatics.studies.sizing.topic import FirstSizes
from graphostatics.studies.sizing.trial import Trial

ROAD = {"traffic": {"uniform": 15.0}, "sizing": {}}
ALLOWED = {"stresses": {"allowable": 3000}}
HAUNCHED = {"crown": 0.4, "haunch": 0.9, "springing": 0.5}


def sizing(model):
    """As in the results, without waiting for the rest of them."""
    results = type("Results", (), {})()
    model._study.topic(FirstSizes).add_results(results, Translator())
    return as_plain(results.sizing, Translator())


def formulas(model):
    return model._study.topic(FirstSizes)._formulas


def test_the_examples_have_the_values_of_his_formulas_without_his_rounding():
    vault = examples.road_vault()["sizing"]
    assert (vault["whole_span"], vault["half_span"]) == approx((35 / 34, 55 / 34))
    assert vault["thickness"] == approx({"crown": 0.729, "crown_no_tension": 0.756}, abs=5e-4)
    railway = examples.railway_arch(300)
    assert (railway["crown_radius"], railway["thickness"]["haunch"], railway["H"]) == approx(
        (58.02, 2.112, 367.9), 3e-4
    )
    assert examples.railway_arch(270)["thickness"]["springing"] == approx(1.815, 3e-4)
    bars = examples.doeberney_with_bars()["steel"]
    assert (bars["depth"], bars["percent_compression"]) == approx((0.802, 2.25), 5e-3)
    ribs = examples.doeberney_with_ribs()["steel"]
    assert (ribs["percent_ribs"], ribs["depth"], ribs["percent_compression"]) == approx((1.527, 0.748, 1.64), 3e-3)
    hinged = examples.hinged_ribs()["steel"]
    assert (hinged["depth"], hinged["rib_stress"], hinged["tensile_stress"]) == approx((1.298, 7817, 6360), 1e-3)
    assert hinged["percent_ribs"] == approx(1.16 * (7817 - 4000) / (10_000 - 4000), 1e-3)
    assert hinged["percent_tension"] == approx(1.16 * 6360 / 10_000, 1e-3)


def test_a_negative_bracket_is_no_tension():
    """Squared, it would ask for steel where Melan finds no tension."""
    steel = examples.doeberney_with_bars()["steel"]
    assert (steel["percent_tension"], steel["tensile_stress"]) == (0, 0)


@pytest.mark.parametrize(
    ("traffic_class", "load"), [("light road", 0.6), ("heavy road", 0.75), ("very heavy road", 1.0), ("railway", 5.75)]
)
def test_the_load_of_each_class(traffic_class, load):
    """Under 0.4 m, the cover's factor is 1 for a road."""
    by_cover = 1.4 / 4.1 if traffic_class == "railway" else 1
    assert class_load(traffic_class, 40, 0.4, TONNES_AND_METRES) == approx(load * by_cover)


def test_a_class_is_checked_with_its_load_for_half_the_span():
    half_span = (0.5 + 10 / 6) * 9.80665 * 2
    by_class = masonry(tables={"sizing": {"traffic": "heavy road"}}, width=2)
    assert utilisations(by_class) == approx(utilisations(masonry(tables={"traffic": {"uniform": half_span}}, width=2)))
    assert formulas(by_class).design.whole_span == approx((0.5 + 10 / 12) * 9.80665)


def test_a_viaduct_has_the_load_of_its_shortest_span():
    row = {"spans": [{}, {"span": 8}], "pier": {"height": 6, "thickness": 2}}
    model = masonry(tables={"sizing": {"traffic": "heavy road"}, "viaduct": row})
    assert model._structure.traffic.uniform == approx((0.5 + 10 / 4) * 9.80665, 1e-6)


def test_a_viaduct_has_the_load_under_its_least_cover():
    """The lower span has a metre more of it."""
    row = {"spans": [{}, {"rise": 1}], "pier": {"height": 6, "thickness": 2}}
    model = masonry(tables={"sizing": {"traffic": "heavy road"}, "viaduct": row})
    assert model._structure.traffic.uniform == approx((0.5 + 10 / 6) * 9.80665, 1e-6)


def test_the_lighter_load_moves_the_form_and_no_check():
    lighter = ROAD | {"sizing": {"whole_span": 5.0}}
    assert verdict(masonry(tables=lighter)) == verdict(masonry(tables={"traffic": ROAD["traffic"]}))
    line = formulas(arch("three-hinged", [spread(0, 20, 10)], lighter, shape="thrust-line")).mean_line
    assert line.reaction.vector[0] == approx((10 + 5 / 2) * 20**2 / (8 * 4))


def test_an_axle_counts_as_the_uniform_load_with_its_effect():
    """Both influence lines are triangles: over the whole span for H, and over 0.4·l for the sagging moment."""
    design = formulas(arch("three-hinged", [spread(0, 20, 10)], {"traffic": {"axles": [100]}, "sizing": {}})).design
    assert (design.whole_span, design.half_span) == approx((2 * 100 / 20, 2 * 100 / 8), 1e-4)


@pytest.mark.parametrize(("start", "end", "base"), [(0, 10, 8), (10, 20, 8), (9, 11, 12)])
def test_an_axle_counts_at_either_haunch_and_by_either_moment(start, end, base):
    """Kept near the crown, it can only lift the haunches, whose lines are negative over 0.6·l."""
    tables = {"traffic": {"axles": [100], "from": start, "to": end}, "sizing": {}}
    design = formulas(arch("three-hinged", [spread(0, 20, 10)], tables)).design
    assert design.half_span == approx(2 * 100 / base, 1e-4)


def test_of_two_haunches_or_springings_the_thinner_counts():
    ring = {"points": [[0, 0], [5, 3], [10, 4], [15, 3], [20, 0]], "thickness": [0.7, 0.9, 0.4, 0.6, 0.8]}
    assert thicknesses_of(arch(**ring)._structure) == approx((0.4, 0.6, 0.7), 1e-4)


def test_the_haunch_has_the_exact_stress_under_traffic_on_one_half():
    """On a parabola under uniform loads, the formulas neglect nothing."""
    loads = [spread(0, 20, 30), spread(0, 10, 15, case="half")]
    sizes = {size.key: size.thickness for size in formulas(arch("three-hinged", loads, ROAD | ALLOWED)).sizes}
    ring = arch("three-hinged", loads)._study
    forces = ring.thrust_line_under(ring.structure.combined("", {"dead": 1, "half": 1}))
    joint = forces.joints(ring.structure.axis.station(np.array([5.0])))
    depth = sizes["haunch"]
    assert joint.N / depth + 6 * joint.M / depth**2 == approx(3000, 1e-4)
    assert joint.eccentricity == approx(sizes["haunch_no_tension"] / 6, 1e-4)


@pytest.mark.parametrize(("supports", "most"), [("three-hinged", 1.25), ("fixed", 2.2)])
def test_the_first_sizes_come_near_the_allowable_stress_and_the_sized_ring_keeps_within_it(supports, most):
    def with_ring(thickness):
        return arch(supports, [spread(0, 20, 90)], ROAD | ALLOWED, thickness=thickness)

    model = with_ring(0.5)
    first = first_ring(model._structure, formulas(model).design, formulas(model).sizes)
    assert 1 < utilisations(with_ring(first._asdict()))["ring, compression"] < most
    ring = sizing(model)["ring"]
    assert ring.pop("still_failing") == []
    promised = ring.pop("utilisation")
    assert max(utilisations(with_ring(ring)).values()) == approx(promised)
    assert 0.9 < promised < 1


def test_the_ring_is_tried_as_it_would_be_typed_behind_a_measured_face_and_names_what_else_fails():
    block = {"outline": [[0, -0.3], [-9, -0.3], [-9, -2], [0, -2]], "side": "left", "allowable": 20}
    tables = ALLOWED | {"sizing": {}, "abutment": block}
    keys = {"supports": "three-hinged", "measured": "intrados", "origin": "measured"}
    loads = [{"case": "cart", "x": 3, "down": 120}]
    ring = sizing(masonry(loads, tables, **keys))["ring"]
    promised = ring.pop("utilisation")
    still_failing = ring.pop("still_failing")
    typed = utilisations(masonry(loads, tables, thickness=ring, **keys))
    assert max(typed["ring, joints"], typed["ring, compression"]) == approx(promised)
    assert still_failing == [name for name, utilisation in typed.items() if utilisation > 1] != []
    assert ring["haunch"] > 0.6


def test_the_plate_gives_the_utilisation_of_the_files_own_ring():
    """The parabola has no moment, and its greatest force is at the springing."""
    model = arch("three-hinged", [spread(0, 20, 90)], ALLOWED | {"sizing": {}})
    force = math.hypot(90 * 20**2 / (8 * 4), 90 * 10)
    assert model._study.topic(FirstSizes)._given_utilisation == approx(force / (0.6 * 3000), 1e-3)


def test_the_plate_says_what_still_fails_and_why_no_ring_is_sized():
    model = arch("three-hinged", [spread(0, 20, 90)], {"sizing": {}})
    topic = model._study.topic(FirstSizes)
    options = PlateOptions(model._structure.units, model._structure.drawing, ("kN/m²", 1.0))
    ring = SizedRing(**HAUNCHED, utilisation=0.9, still_failing=list("abcdefg"))
    assert "STILL FAILS: a; b; c; d; e; f; …" in " ".join(topic._remarks(options, ring))
    assert "No ring is sized without stresses.allowable." in topic._remarks(options, None)


def test_the_best_form_of_the_gallery_holds():
    assert verdict(gs.load(PLATES / "best-form.toml"))["holds"]


def best_form(supports="three-hinged", tables=(), **keys):
    tables = ALLOWED | {"traffic": {"axles": [100]}, **dict(tables)}
    return arch(supports, [spread(0, 20, 10)], tables, shape="thrust-line", **keys)


def estimates(model):
    """Those of the crown and of the haunch, and the notes on them."""
    topic = model._study.topic(BestForm)
    return topic._crown_estimates, topic._haunch_estimates, topic.result_notes(Translator())


def test_the_estimates_of_a_best_form_take_the_axles_and_are_called_unsafe():
    """The axis is a parabola, and the axle counts as p₁ = 25."""
    _, haunch, notes = estimates(best_form())
    assert haunch["no_tension"] == approx(0.75 * 25 * 4 * math.cos(math.atan(0.4)) / (10 + 25 / 2), 1e-3)
    assert "Do not build" in notes[0]


@pytest.mark.parametrize("keys", [{"supports": "two-hinged"}, {"hinge_x": 6}, {"tables": {"sizing": {}}}])
def test_estimates_that_do_not_apply_keep_their_keys_but_are_not_drawn(keys):
    model = best_form(**keys)
    crown, _, notes = estimates(model)
    assert crown.keys() == estimates(best_form())[0].keys() > {"perronet"}
    assert "Do not build" in notes[0]
    assert "no tension" not in str(model.plate("best-form").render("svg", editable_text=True))


def test_the_plate_of_a_hinged_best_form_names_its_haunch_and_not_its_hinge():
    svg = str(best_form().plate("best-form").render("svg", editable_text=True))
    assert ("Haunch, no tension" in svg, "Crown, " in svg) == (True, False)


def test_the_plate_of_a_best_form_calls_its_estimates_unsafe():
    assert "Do not build" in best_form().plate("best-form")._plate.remarks[0]


def test_a_best_form_without_thrust_is_refused():
    with pytest.raises(gs.InputError, match="no thrust line for the axis"):
        verdict(arch("three-hinged", [spread(0, 20, -10)], shape="thrust-line"))


@pytest.mark.parametrize(("kerns", "count"), [(0.98, 0), (1.02, 1), (-1.02, 1)])
def test_a_mean_line_beyond_the_kern_gets_a_note(kerns, count):
    """A force P at the crown bends the parabola by P·l/16 at its haunches, and nowhere more."""
    force = math.copysign(0.5, kerns)
    thrust = 10 * 20**2 / (8 * 4) + force * 20 / (4 * 4)
    eccentricity = abs(force) * 20 / 16 / (thrust * math.hypot(1, 0.4))
    loads = [spread(0, 20, 10), {"x": 10, "down": force}]
    model = arch("three-hinged", loads, {"sizing": {}}, thickness=6 * eccentricity / abs(kerns))
    assert sum("leaves the kern" in note for note in model._study.notes(Translator())) == count


def test_a_ring_in_layers_is_thickened_for_the_stress_of_its_layers():
    """By its summed N and M, the springing of this ring would do."""
    fill = {"depth": 0.6, "unit_weight": 18}
    tables = ALLOWED | {"traffic": {"uniform": 16}, "fill": fill, "layers": {"shares": [0.5, 0.5]}}
    model = arch("fixed", tables=tables, shape="thrust-line", span=30, rise=5, unit_weight=24)
    trial = Trial(model._structure, Thicknesses(0.74, 0.78, 0.98))
    assert trial.next_ring(stride=1.0).springing > 1.3


def test_a_ring_that_fails_only_once_it_has_cracked_is_not_taken():
    """As its springings crack, they shed moment onto the thin part."""

    def failures(redistribute):
        model = masonry([{"x": 4, "down": 20}], {"stresses": {"allowable": 808, "redistribute": redistribute}})
        return [check.measure for check in Trial(model._structure, Thicknesses(0.4, 0.5, 1.4)).failures]

    assert (failures(False), failures(True)) == ([], ["compression"])


def test_the_steps_grow_only_while_they_gain_little():
    assert [next_stride(1.0, 1.5, after) for after in (1.4, 1.1)] == [2.0, 1.0]
    assert (next_stride(1.0, math.inf, math.inf), next_stride(4.0, 1.5, 1.4)) == (1.0, 4.0)


@pytest.mark.parametrize(("top", "count"), [(0.002, 0), (0.0, 1)])
def test_steel_that_differs_between_the_faces_gets_a_note(top, count):
    steel = {"top": top, "bottom": 0.002, "cover": 0.04, "modular_ratio": 15}
    notes = masonry(tables=ROAD | ALLOWED, reinforcement=steel)._study.notes(Translator())
    assert sum("half of the steel" in note for note in notes) == count


def test_no_ring_is_named_if_none_holds():
    model = masonry(tables=ROAD | {"stresses": {"allowable": 150}})
    assert "No ring that holds" in model._study.topic(FirstSizes).result_notes(Translator())[0]
    too_weak = sizing(model)
    assert (too_weak["thickness"]["crown"], too_weak["ring"]) == (None, None)
    assert "ring" not in sizing(masonry(tables=ROAD))


def test_other_units_and_widths_give_the_same_bridge():
    stresses = {"stresses": {"allowable": "3 MPa"}, "sizing": {"traffic": "railway"}}
    metric = sizing(masonry(tables=stresses, supports="three-hinged"))
    fill = {"depth": "0.4 m", "unit_weight": "18 kN/m3"}
    ring = {"span": "12 m", "rise": "2 m", "thickness": "0.6 m", "unit_weight": "22 kN/m3", "width": 7}
    tables = stresses | {"fill": fill, "units": {"length": "ft", "force": "kip"}}
    feet = sizing(masonry(tables=tables, supports="three-hinged", **ring))
    assert {key: 0.3048 * size for key, size in feet["thickness"].items()} == approx(metric["thickness"])
    assert [rule["size"] and 0.3048 * rule["size"] for rule in feet["rules"]] == approx(
        [rule["size"] for rule in metric["rules"]]
    )


@pytest.mark.parametrize(
    ("keys", "need"),
    [
        ({"supports": "two-hinged"}, "a fixed or a three-hinged arch"),
        ({"inertia": 0.02}, "a plain rectangular section"),
        ({"supports": "three-hinged", "hinge_x": 4}, "any hinge in the middle"),
        ({"points": [[0, 0], [10, 4], [20, -1.02]]}, "level springings"),
        ({"unit_weight": 0}, "presses on the crown"),
    ],
)
def test_where_the_formulas_do_not_apply_only_the_rules_are_given(keys, need):
    model = arch(tables={"sizing": {}}, **{"unit_weight": 22} | keys)
    assert list(sizing(model)) == ["rules"]
    assert need in model._study.notes(Translator())[0]
    assert ("sizing" in model.plate_names, "rules-of-thumb" in model.plate_names) == (False, True)


def sizes_by_rule(results, part):
    """With 0 for none; and the file's own."""
    rules = [rule for rule in results["rules"] if rule["part"] == part]
    return [rule["size"] or 0 for rule in rules], rules[0]["given"]


def test_the_rules_for_a_semicircular_viaduct():
    """The intrados has a radius of 6 m, and the axis a span of 13 m. The bare ring weighs 24·π·6.5 kN."""
    ring = {"shape": "circle", "measured": "intrados", "span": 12, "rise": 6, "thickness": 1.0, "unit_weight": 24}
    block = {"outline": [[0.5, 0], [-2, 0], [-3, -5], [0.5, -5]]}
    row = {"spans": 2, "pier": {"height": 15, "thickness": 2.5}}
    tables = {"sizing": {}, "stresses": {"allowable": "20 kg/cm2"}, "abutment": block, "viaduct": row}
    results = sizing(arch("two-hinged", tables=tables, **ring))
    schwarz = 0.2 + 13 * (12 * math.pi * 6.5 / 9.80665) / (21 * 6.5 * 20)
    crowns = [0.785, 0.885, 0.7846, 0.4679, 0.55, 0.598, 0.672, schwarz, 0, 0.9]
    assert sizes_by_rule(results, "crown") == (approx(crowns, 2e-4), 1.0)
    assert sizes_by_rule(results, "abutment") == (approx([0.8 + 1.56 + 0.144, 0], 1e-4), approx(2.5, 1e-4))
    assert sizes_by_rule(results, "pier") == (approx([1.58, 1.2, 1.8, 2.4, 2.4], 1e-4), 2.5)
    assert sizes_by_rule(results, "span") == (approx([6 + 0.4 * 22], 1e-4), approx(12, 1e-4))


def test_a_rule_gives_nothing_outside_its_range():
    def segment(span, **tables):
        ring = {"shape": "circle", "measured": "intrados", "span": span, "rise": span / 4}
        return sizing(masonry(tables={"sizing": {}, **tables}, supports="two-hinged", **ring))

    assert sizes_by_rule(segment(16), "abutment") == (approx([0, 4.0], 1e-4), None)
    assert sizes_by_rule(segment(17), "abutment") == ([0, 0], None)
    assert sizes_by_rule(segment(40), "crown")[0][-1] == approx(0.1 + 0.0325 * 40.48, 1e-4)
    assert sizes_by_rule(segment(40, sizing={"traffic": "light road"}), "crown")[0][-1] == 0


def test_the_first_sizes_never_make_a_verdict():
    assert verdict(masonry(tables={"sizing": {}, "stresses": {"tension": True}}))["holds"] is None


def test_a_ring_with_a_haunch_is_thickest_at_the_quarter_points():
    bridge = arch(thickness=HAUNCHED)._structure
    stations = bridge.axis.station(np.linspace(0, 20, 5))
    assert bridge.ring.thickness(stations) == approx([0.5, 0.9, 0.4, 0.9, 0.5])
    assert bridge.ring.thickness((stations[:-1] + stations[1:]) / 2) == approx([0.8, 0.775, 0.775, 0.8])


@pytest.mark.parametrize("key", ["area", "inertia"])
def test_the_crown_between_two_haunches_is_a_thin_spot(key):
    assert arch(**{key: HAUNCHED})._structure.arch.thin_spots.tolist() == [0.5]


@pytest.mark.parametrize(
    ("tables", "key"),
    [
        (masonry_tables(tables=ROAD | {"sizing": {"whole_span": 16}}), "sizing.whole_span"),
        (masonry_tables(tables={"sizing": {"whole_span": 5}, "traffic": {"axles": [90]}}), "sizing.whole_span"),
        (masonry_tables(tables={"sizing": {"whole_span": 5, "traffic": "railway"}}), "sizing.whole_span"),
        (masonry_tables(tables=ROAD | {"sizing": {"traffic": "railway"}}), "sizing.traffic"),
        (arch_tables(tables={"sizing": {"traffic": "railway"}}), "sizing.traffic"),
        (arch_tables(thickness={"crown": 0.4, "haunch": 0.9}), "thickness.haunch"),
        (arch_tables(thickness=HAUNCHED | {"law": "secant"}), "thickness.haunch"),
        (
            {"dome": {"shape": "circle", "span": 20, "rise": 9, "thickness": HAUNCHED, "unit_weight": 20}},
            "thickness.haunch",
        ),
    ],
)
def test_what_would_go_unchecked_or_has_no_meaning_is_refused(tables, key):
    with pytest.raises(gs.InputError, match=key):
        gs.build(tables)
