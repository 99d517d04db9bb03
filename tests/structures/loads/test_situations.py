"""Which loads act together: [cases], combinations, and their envelopes."""

import numpy as np
import pytest
from helpers import arch, column, masonry, spread, suspension, verdict
from pytest import approx

import graphostatics as gs
from graphostatics.structures.loads.cases import TRAFFIC
from graphostatics.structures.loads.situations import Situation, alternatives, situations, without_restraints

LOADS = [
    spread(0, 12, 5.0, case="surfacing"),
    {"case": "cart", "x": 3, "down": 20},
    {"case": "lorry", "x": 4, "down": 30},
    {"case": "wind", "x": 6, "right": 5},
    {"case": "warm", "temperature": 10},
    {"case": "cold", "temperature": -10},
    {"case": "sun", "gradient": 5},
    {"case": "shrinkage", "shrinkage": 1e-4},
    {"case": "sinking", "settlement": 0.01},
]
CASES = {"surfacing": "permanent", "wind": "variable", "sun": "variable", "Dead": "permanent"}


def structure(**tables):
    return masonry(LOADS, {"cases": CASES, **tables}, modulus=1e7, expansion=1e-5)._structure


def parts(situation):
    return situation.name, situation.always, situation.groups


def test_the_loads_as_they_are():
    singles = [{name: 1.0} for name in ("wind", "sun", "shrinkage", "sinking")]
    always = {"dead": 1.0, "surfacing": 1.0}
    groups = [{"cart": 1.0, "lorry": 1.0}, {"warm": 1.0, "cold": 1.0}, *singles]
    assert [parts(situation) for situation in situations(structure())] == [("", always, groups)]

    bridge = structure(traffic={"axles": [10]})
    (unfactored,) = situations(bridge)
    assert unfactored.groups[0] == {TRAFFIC: 1.0, "cart": 1.0, "lorry": 1.0}
    assert parts(without_restraints(bridge, unfactored)) == ("", always, [unfactored.groups[0], {"wind": 1.0}])
    assert parts(unfactored.accompanying_traffic()) == ("", always, groups[1:])
    assert alternatives(bridge) == [[TRAFFIC, "cart", "lorry"]]
    assert alternatives(structure(cases={}))[1] == ["warm", "cold", "sun"]


def test_each_combination_has_its_factors_and_the_permanent_cases():
    combinations = {
        "uls": {"dead": 1.35, "Traffic": 1.5, "wind": 0.9, "cart": 1.2},
        "light": {"dead": 1.0, "surfacing": 0.5},
        "bare": {"warm": 2.0},
    }
    _, uls, light, bare = situations(structure(traffic={"axles": [10]}, combinations=combinations))
    assert [parts(uls), parts(light), parts(bare)] == [
        ("uls", {"dead": 1.35, "cart": 1.2, "surfacing": 1.35}, [{TRAFFIC: 1.5}, {"wind": 0.9}]),
        ("light", {"dead": 1.0, "surfacing": 0.5}, []),
        ("bare", {"warm": 2.0}, []),
    ]
    assert [uls.traffic, light.traffic, bare.traffic] == [1.5, 0, 0]
    assert parts(uls.without(["wind"])) == ("uls", uls.always, [{TRAFFIC: 1.5}])
    assert uls.accompanying_traffic().name == "uls"


def test_every_choice_is_made_of_a_few_groups_and_the_outer_ones_of_many():
    few = Situation("", {"dead": 1}, [{"a": 2, "b": 3}, {"c": 4}])
    chosen = [{}, {"c": 4}, {"a": 2}, {"b": 3}, {"a": 2, "c": 4}, {"b": 3, "c": 4}]
    assert few.choices() == [{"dead": 1, **choice} for choice in chosen]

    groups = [{name: 1} for name in "abcdefg"]
    six = Situation("", {}, groups[:6])
    assert six.choices_are_exhaustive
    assert len(six.choices()) == 64
    seven = Situation("", {}, groups)
    assert not seven.choices_are_exhaustive
    assert sorted(map(len, seven.choices())) == [0, *[1] * 7, *[6] * 7, 7]
    assert len({frozenset(choice) for choice in seven.choices()}) == 16


@pytest.mark.parametrize(
    ("tables", "words"),
    [
        ({"cases": {"lory": "variable"}}, 'cases.lory.*no load has the case "lory". Did you mean "lorry"'),
        ({"cases": {"lorry": "often"}}, "cases.lorry.*permanent"),
        ({"cases": {"dead": "variable"}}, "the dead load always acts"),
        ({"combinations": {"uls": {"traffic": 1.5}}}, r"combinations.uls.traffic.*no traffic.*Add \[traffic\]"),
        ({"combinations": {"uls": {"traffic": -1}}, "traffic": {"axles": [1]}}, "traffic cannot lift"),
    ],
)
def test_faults_in_cases_and_combinations(tables, words):
    with pytest.raises(gs.InputError, match=words):
        structure(**tables)


def beam(loads, **tables):
    return gs.build(
        {"beam": {"spans": [12], "sections": [6, 0]}, "loads": loads, "traffic": {"axles": [100]}, **tables}
    )


def test_a_beam_s_envelope_under_a_combination():
    loads = [spread(0, 12, 10.0), spread(0, 12, 2.0, case="rails"), {"case": "hoist", "x": 6, "down": -20}]
    cases = {"rails": "permanent", "hoist": "variable"}
    results = beam(loads, cases=cases, combinations={"uls": {"dead": 1.35, "traffic": 1.5, "hoist": 2}}).solve()
    sections = results["envelopes"]["uls"]["sections"]
    supports = results["envelopes"]["uls"]["supports"]
    middle, end = sections
    assert (middle["M_max"], middle["M_min"]) == approx((1.35 * 216 + 450, 1.35 * 216 - 120))
    assert (middle["Q_max"], middle["Q_min"]) == approx((75 + 20, -75 - 20), rel=1e-5)
    assert (end["Q_max"], end["Q_min"]) == approx((1.35 * 72 + 150, 1.35 * 72 - 20), rel=1e-5)
    reactions = [(support["V_max"], support["V_min"]) for support in supports]
    assert reactions == [approx((1.35 * 72 + 150, 1.35 * 72 - 20))] * 2
    assert "uls" not in results["cases"]
    assert results["envelope"]["sections"][0]["M_max"] == approx(300)


def test_a_case_that_is_called_traffic_is_meant():
    results = beam([{"case": "traffic", "x": 6, "down": 8}], combinations={"uls": {"traffic": 1.5}}).solve()
    assert "envelopes" not in results
    assert results["cases"]["uls"]["sections"][0]["M"] == approx(36)


def test_an_envelope_cannot_be_drawn_as_a_case():
    model = beam([spread(0, 12, 10.0)], combinations={"uls": {"dead": 1, "traffic": 1}})
    with pytest.raises(gs.InputError, match="it is an envelope"):
        model.plate("moments", cases=["uls"])


def test_an_arch_s_envelope_under_a_combination():
    tables = {"traffic": {"axles": [40]}, "combinations": {"uls": {"dead": 1.35, "traffic": 1.5}}}
    results = arch("three-hinged", [spread(0, 20, 10.0)], tables, sections=[5], area=0.6).solve()
    envelope = results["envelopes"]["uls"]
    (row,) = envelope["sections"]
    (traffic_alone,) = results["envelope"]["sections"]
    assert envelope["H_max"] == approx(1.35 * 125 + 1.5 * 50)
    assert (row["M_max"], row["M_min"]) == approx((1.5 * 75, -1.5 * 50))
    assert (row["axles_at_M_max"], row["axles_at_M_min"]) == (approx([5]), approx([10]))
    assert row["N_at_M_min"] == approx(1.35 * 125 * np.hypot(1, 0.4) + 1.5 * traffic_alone["N_at_M_min"])


def test_a_suspension_bridge_s_envelopes_are_solved_whole_with_the_permanent_load():
    rails = spread(0, 200, 2.0)
    tables = {"traffic": {"axles": [100]}, "combinations": {"uls": {"dead": 1, "traffic": 1.5}}}
    results = suspension([rails], tables, sections=[100]).solve()
    for envelope, axle in ((results["envelope"], 100), (results["envelopes"]["uls"], 150)):
        standing = suspension([rails, {"x": 100, "down": axle}], sections=[100]).solve()["cases"]["dead"]
        assert column(envelope["sections"], "M_max") == approx(column(standing["sections"], "M"), rel=1e-5)


def test_hangers_that_push_only_under_cases_together_fail_the_verdict():
    loads = [{"case": name, "x": 100, "down": -700} for name in "ab"]
    assert verdict(suspension(loads))["holds"] is None
    together = verdict(suspension(loads, {"cases": dict.fromkeys("ab", "variable")}))
    assert together["holds"] is False
    assert together["governing"] == "hangers, slack"
    assert together["checks"][0]["under"] == "dead + a + b"


def test_the_envelopes_of_all_combinations_make_one_spreadsheet(run, tmp_path):
    text = "beam = { spans = [8] }\ntraffic = { axles = [10] }\n"
    text += 'combinations = { "../a" = { traffic = 1 }, b = { traffic = 2 } }'
    (tmp_path / "beam.toml").write_text(text, "utf-8")
    exit_code, *_ = run("solve", "beam.toml", "--csv", "out")
    assert exit_code == 0
    rows = (tmp_path / "out" / "beam-envelopes-supports.csv").read_text("utf-8-sig").splitlines()
    assert [row.split(",")[:3] for row in rows[1::2]] == [["../a", "0.0", "10.0"], ["b", "0.0", "20.0"]]


def test_limit_analysis_drops_the_restraints_of_a_combination():
    bridge = structure(combinations={"uls": {"dead": 1, "warm": 1, "cart": 2}})
    _, uls = situations(bridge)
    assert without_restraints(bridge, uls).always == {"dead": 1, "cart": 2, "surfacing": 1}


def test_a_warmer_core_might_join_a_temperature_and_the_traffic_alone_joins_nothing():
    loads = [{"case": "warm", "temperature": 5}, {"case": "core", "core_temperature": 5}]
    bridge = masonry(loads, {"traffic": {"axles": [1]}}, modulus=1e7, expansion=1e-5)._structure
    assert alternatives(bridge) == [["warm", "core"]]
