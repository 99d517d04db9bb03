"""What a report says of the input, the checks and the results."""

import math
import re

import pytest
from helpers import PLATES, arch, gallery_model, masonry, spread, suspension
from pages import parts_in

import graphostatics as gs
from graphostatics.api.options import plate_options_for
from graphostatics.drawing.lettering import plain
from graphostatics.drawing.report.document import ReportTable
from graphostatics.drawing.translator import Translator
from graphostatics.files.hints import choices_of, keys_of
from graphostatics.locale import Message
from graphostatics.results.keys import keys_of_results
from graphostatics.structures.loads.situations import unfactored
from graphostatics.structures.structure import Units
from graphostatics.studies import KINDS, study_class
from graphostatics.studies.description.appendices import results_appendix
from graphostatics.studies.description.checks import CheckChapters
from graphostatics.studies.description.input_words import choice_for, word_for
from graphostatics.studies.description.loads import load_parts
from graphostatics.studies.description.result_choice import RESULT_TABLES
from graphostatics.studies.description.result_headings import ANY, LEFT_OUT
from graphostatics.studies.description.result_tables import is_single, result_sections
from graphostatics.studies.description.structure import NOT_DESCRIBED, analysis_tables, structure_parts
from graphostatics.studies.traffic import omissions
from graphostatics.studies.verdict import Check, Verdict
from graphostatics.studies.working import Equation, Working

SAY = Translator()
ANY_GEOMETRY = {"geometry": {"span": 1.0, "rise": 1.0, "clear_span": 1.0}}


def tables_in(parts):
    """The rows of each table, headings first, by its title."""
    return {
        plain(part.title): [[plain(cell) for cell in row] for row in (part.headings, *part.rows) if row]
        for part in parts
        if isinstance(part, ReportTable)
    }


def described(model, say=SAY):
    structure = model._structure
    parts = [*structure_parts(structure, ANY_GEOMETRY, say), *load_parts(structure, say)]
    return tables_in([*parts, *analysis_tables(structure, say)])


def result_tables(model):
    appendix = results_appendix("A", model._study, model.solve(), SAY)
    return tables_in(part for section in appendix.sections for part in section.parts)


def test_every_key_and_choice_of_the_file_has_an_engineer_s_word():
    told_in_own_words = (*NOT_DESCRIBED, "cases", "combinations")
    structures = [study_class(kind).structure_class for kind in KINDS]
    parts = list(structures)
    lacking = []
    for part in parts:
        for name, key in keys_of(part).items():
            if part in structures and name in told_in_own_words:
                continue
            parts += [inner for inner in parts_in(key.hint) if inner not in parts]
            choices = [] if name == "model" else choices_of(key.hint)
            words = [word_for(part, name), *(choice_for(name, choice) for choice in choices)]
            lacking += [f"{part.__name__}: {word}" for word in words if not isinstance(word, Message)]
    assert lacking == [], "add them to studies/description/input_words.py"


def matches(pattern, steps):
    return len(pattern) == len(steps) and all(
        wanted in (ANY, step) for wanted, step in zip(pattern, steps, strict=True)
    )


@pytest.mark.parametrize("kind", KINDS)
def test_every_result_has_its_table_and_its_heading_or_is_left_out_on_purpose(kind):
    tables = [table for tables in RESULT_TABLES.values() for table in tables]
    left_out = [path.split(".") for path in LEFT_OUT]
    lacking = []
    for path, key in keys_of_results(study_class(kind).results_class).walk():
        *steps, name = whole = path.replace("[]", "").split(".")
        if not is_single(key) or any(matches(pattern, whole[: len(pattern)]) for pattern in left_out):
            continue
        table = next((table for table in tables if matches(table.steps, steps)), None)
        if table is None:
            lacking.append(path)
            continue
        names = [step for wanted, step in zip(table.steps, steps, strict=True) if wanted == ANY and step != "NAME"]
        words = [
            table.heading(name),
            *map(table.row_names.get, names),
            *(choice_for(name, each) for each in key.choices),
        ]
        if not all(isinstance(word, Message) for word in words):
            lacking.append(path)
    assert lacking == [], "add them to studies/description/result_choice.py"


def numbers_in(value):
    if isinstance(value, dict | list):
        return {
            number for entry in (value.values() if isinstance(value, dict) else value) for number in numbers_in(entry)
        }
    return {float(value)} if isinstance(value, int | float) and not isinstance(value, bool) else set()


@pytest.mark.parametrize("path", sorted(PLATES.glob("*.toml")), ids=lambda path: path.stem)
def test_every_number_of_the_input_is_in_the_description(path):
    model = gallery_model(path)
    given = numbers_in({key: value for key, value in model._file.tables.items() if key not in NOT_DESCRIBED})
    text = " ".join(cell for rows in described(model).values() for row in rows for cell in row)
    shown = {float(number) for number in re.findall(r"-?\d+(?:\.\d+)?", text.replace("−", "-"))}
    _, stress_unit = plate_options_for(model._structure, {}).stress

    def is_shown(number):
        return any(
            math.isclose(each, other, rel_tol=1e-4) for each in (number, number / stress_unit) for other in shown
        )

    assert [number for number in given if not is_shown(number)] == []


def test_the_input_has_its_units_its_defaults_and_the_digits_that_it_was_given_with():
    loads = [{"case": "cart", "x": 3.125, "down": 8}, spread(0, 6, "2 t/m"), {"case": "cold", "temperature": -15}]
    thickness = {"crown": "2 ft", "springing": 0.8}
    model = masonry(loads, thickness=thickness, unit_weight="150 pcf", modulus="10 GPa", expansion=8e-6)
    tables = described(model)
    ring = dict(tables["Arch ring"])
    assert ring["Thickness, at the crown"] == "0.6096 m"
    assert ring["Unit weight"] == "23.563 kN/m³"
    assert ring["Modulus of elasticity"] == "10000 MPa"
    assert ring["Coefficient of thermal expansion"] == "0.000008 1/K"
    assert ring["Width of the strip"] == "1 m"
    assert tables["Point loads"] == [["No.", "Load case", "x\nm", "Downward\nkN"], ["1", "cart", "3.125", "8"]]
    headings, row = tables["Distributed loads, per horizontal length"]
    assert (headings[-1], row[-1]) == ("Downward\nkN/m", "19.6133")
    assert tables["Temperature, shrinkage and movements of the supports"][1] == ["1", "cold", "−15"]


@pytest.mark.parametrize("section", [None, [[-1.5, 0], [1.5, 0], [0.3, -0.6], [-0.3, -0.6]]])
def test_only_an_arch_without_a_cross_section_of_its_own_is_called_a_strip(section):
    model = arch(section=section) if section else arch()
    sentences, *_ = structure_parts(model._structure, ANY_GEOMETRY, SAY)
    assert ("A strip 1 m wide" in plain(sentences)) == (section is None)


def test_coordinates_are_the_user_s():
    points = [[100 + 2 * step, 50 + step * (6 - step) / 3] for step in range(7)]
    loads = [{"x": 103.1, "down": 5}]
    tables = described(arch(loads=loads, points=points, thickness=[0.5] * 7, measured="intrados", origin="measured"))
    assert tables["Point loads"][1][2] == "103.1"
    assert tables["Measured points"][2] == ["2", "102", "51.6667", "0.5"]


@pytest.mark.parametrize(
    ("loads", "key", "shown"),
    [([], "Traffic", "Verkehr"), ([{"case": "traffic", "x": 3, "down": 1}], "traffic", '"traffic"')],
    ids=["the traffic", "a case of that name"],
)
def test_a_combination_s_traffic_is_translated_where_it_means_the_traffic(loads, key, shown):
    model = masonry(loads, {"traffic": {"uniform": 4}, "combinations": {"U": {"dead": 1.35, key: 1.5}}})
    rows = [row for rows in described(model, Translator("de")).values() for row in rows]
    assert ["U", f"1,35 × Eigenlast + 1,5 × {shown}"] in rows


def test_the_table_of_cases_follows_the_groups_of_the_verdict():
    loads = [
        *({"case": name, "x": 3, "down": 1} for name in ("dead", "cart", "crane", "snow")),
        {"case": "warm", "temperature": 10},
        {"case": "cold", "temperature": -10},
        {"case": "sunk", "settlement": 0.01},
    ]
    model = arch("fixed", loads, {"cases": {"snow": "variable"}}, modulus=1e7, expansion=1e-5)
    _, *rows = described(model)["Which loads act together, apart from any combination"]
    acts = dict(rows)
    situation = unfactored(model._structure)
    assert [name for name in acts if acts[name] == "always"] == list(situation.always)
    assert [list(group) for group in situation.groups] == [["cart", "crane"], ["warm", "cold"], ["snow"], ["sunk"]]
    assert acts["cart"] == acts["crane"] != acts["warm"] == acts["cold"]
    for group in situation.groups:
        assert {"no other such case" in acts[name] for name in group} == {len(group) > 1}


def test_a_standard_vehicle_is_spelt_out():
    tables = described(gs.build({"beam": {"spans": [9]}, "traffic": {"model": "HL-93 truck"}}))
    _, (_, words) = tables["Vehicles of the load models, before any factor"]
    assert words.startswith("Axle loads 35, 145, 145 kN. Spacings 4.3, 4.3–9 m. Uniform load 9.3 kN/m.")


def test_a_funicular_arch_shows_its_thrust_and_no_rounding_noise():
    tables = result_tables(arch("three-hinged", [spread(0, 20, 10)]))
    assert tables["Reactions"][1][:4] == ["dead", "left", "125.0", "100.0"]  # q·l²/(8·f) and q·l/2
    headings, *rows = tables["Section forces: dead"]
    for heading in ("Moment M\nkN·m", "Shear Q\nkN", "Eccentricity e\nm"):
        assert {row[headings.index(heading)].strip("0.") for row in rows} == {""}


def test_a_deflection_is_in_millimetres_and_has_four_digits():
    beam = {"spans": [6], "inertia": 1e-4, "modulus": "200 GPa", "sections": [3]}
    headings, row = result_tables(gs.build({"beam": beam, "loads": [spread(0, 6, 10)]}))["Section forces: dead"]
    assert (headings[-1], row[-1]) == ("Deflection w\nmm", "8.438")  # 5·q·l⁴/(384·E·J)


def test_a_girder_s_envelope_has_its_permanent_load_on_and_is_not_called_the_traffic_s_alone():
    tables = result_tables(suspension([spread(20, 90, 4.0)], {"traffic": {"uniform": 0.01}}, sections=[50]))
    assert "Peaks under the traffic" in tables
    assert [title for title in tables if "alone" in title] == []


def test_no_rounding_makes_a_result_kinder():
    results = {"abutments": {"left": {"base": {"dead": {"sliding_factor": 0.99996, "utilisation": 1.00004}}}}}
    (section,) = result_sections(results, keys_of_results(study_class("arch").results_class), Units(), SAY)
    assert section.parts[0].rows == [["left", "dead", "0.999", "1.01"]]


def test_of_many_checks_the_worst_of_each_kind_is_in_the_chapter_and_none_is_hidden():
    def check(number, limit):
        working = Working(f"pier {number}, {limit}", [Equation("η = a/b", f"{number}/10", "")])
        utilisation = number / 10 if limit == "sliding" else 1 / number
        return Check(f"pier {number}", limit, utilisation, "at its base", "dead", lambda _: working)

    checks = [check(number, limit) for number in range(1, 13) for limit in ("sliding", "tipping")]
    chapters = CheckChapters(Verdict(SAY, checks, []), options=None, pictures=None)
    chapter = chapters.chapter("4", "A")
    assert [section.title for section in chapter.sections] == ["pier 1, tipping", "pier 12, sliding"]
    sections = dict([*chapter.numbered_sections(), *chapters.appendix("A").numbered_sections()])
    _, *rows = tables_in(chapter.parts)["All the checks"]
    assert sorted(name for _, name, *_ in rows) == sorted(check.name for check in checks)
    for number, name, _, _, holds in rows:
        assert sections[number].title == name
        assert ("FAILS" in sections[number].parts[-1].text) == (holds == "NO")
        assert (holds == "NO") == (name in ("pier 11, sliding", "pier 12, sliding"))


def test_a_standard_vehicle_is_in_the_units_of_the_file():
    keys = {"units": {"length": "ft", "force": "kip"}, "beam": {"spans": [40]}, "traffic": {"model": "HL-93 tandem"}}
    _, (_, words) = described(gs.build(keys))["Vehicles of the load models, before any factor"]
    assert words.startswith("Axle loads 24.73, 24.73 kip. Spacings 3.937 ft. Uniform load 0.6373 kip/ft.")


@pytest.mark.parametrize(
    ("keys", "is_told"),
    [({"spans": [9]}, False), ({"spans": [9, 9]}, True), ({"spans": [9], "overhangs": [2, 0]}, True), (None, False)],
)
def test_only_a_structure_with_an_inner_support_is_told_of_the_two_trucks(keys, is_told):
    traffic = {"traffic": {"model": "HL-93"}}
    model = gs.build({"beam": keys, **traffic}) if keys else arch(tables=traffic)
    assert any("inner support" in str(omission) for omission in omissions(SAY, model._structure)) == is_told


def test_a_key_that_means_nothing_for_the_structure_is_not_listed():
    dome = {"shape": "circle", "span": 20, "rise": 10, "thickness": 0.6, "unit_weight": 18}
    tables = described(gs.build({"dome": dome, "limits": {"friction": 0.6}, "stresses": {"allowable": 900}}))
    assert list(dict(tables["Limit analysis"])) == ["Coefficient of friction in the joints"]
    assert list(dict(tables["Stress check"])) == ["Allowable compression"]
    beam = described(gs.build({"beam": {"spans": [9]}, "traffic": {"uniform": 4}}))
    assert list(dict(beam["Traffic"])) == ["Uniform load", "Factor on all traffic"]
    assert "Stress check" not in described(arch(inertia=0.02))
    assert dict(described(masonry())["Stress check"]) == {"Forces redistributed by cracking": "no"}


def test_only_loads_that_act_together_have_a_line_of_thrust_and_open_joints():
    cart = {"case": "cart", "x": 3, "down": 400}
    tables = result_tables(masonry([cart], {"combinations": {"U": {"dead": 1, "cart": 1}}}))
    assert {row[0] for row in tables["Stretches where the line of thrust leaves the ring"][1:]} == {"U"}
    assert "Eccentricity e\nm" in tables["Section forces: U"][0]
    assert "Eccentricity e\nm" not in tables["Section forces: cart"][0]
    _, *rows = tables["Edge stresses at each section"]
    opens = {name: {row[-1] for row in rows if row[1] == name} for name in ("dead", "cart", "U")}
    assert opens == {"dead": {"no"}, "cart": {"–"}, "U": {"yes"}}


def test_a_case_called_traffic_is_told_from_the_moving_load():
    model = masonry([{"case": "traffic", "x": 3, "down": 5}], {"traffic": {"axles": [80]}})
    assert any(str(part).startswith('In quotes, "traffic" is') for part in load_parts(model._structure, SAY))
    tables = result_tables(model)
    assert {row[0] for row in tables["Reactions"][1:]} == {"dead", '"traffic"'}
    assert {'"traffic"', "traffic, top max"} <= {row[1] for row in tables["Edge stresses at each section"]}
