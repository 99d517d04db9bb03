"""An assumption is stated where it is true, and nowhere else."""

import pytest
from helpers import ROOT, masonry, spread

import graphostatics as gs
from graphostatics.drawing.translator import Translator
from graphostatics.studies import KINDS
from graphostatics.studies.assumptions import assumptions_of

STEEL = {"top": 0.002, "bottom": 0.002, "cover": 0.05, "modular_ratio": 15}
FILL = {"depth": 0.4, "unit_weight": 18, "friction_angle": 30}
PIER = {"height": 5, "thickness": 2}


def assumed(model):
    assumptions = assumptions_of(model._study, model._kind, Translator())
    return " ".join(f"{assumption.sentence} [{assumption.clause}]" for assumption in assumptions)


@pytest.mark.parametrize(
    ("keys", "now_true", "no_longer_true"),
    [
        ({"supports": "three-hinged"}, "from equilibrium alone", "uncracked"),
        ({"supports": "two-hinged"}, "hinged at both springings", "fixed"),
        ({"inertia": 0.018}, "takes tension", "no tension"),
        ({"reinforcement": STEEL}, "modular ratio of 15", "joints take no tension"),
        ({"unit_weight": 0, "width": 2}, "no unit weight", "1 m wide"),
        ({"modulus": 1e7, "springing_stiffness": 1e6}, "turn elastically", "rigid abutments"),
        ({"modulus": 1e7, "tie": {"area": 0.01, "modulus": 2e8}}, "tie takes the thrust", "rigid abutments"),
        ({"tables": {"viaduct": {"spans": 2, "pier": PIER}}}, "piers that bend", "rigid abutments"),
        ({"tables": {"stresses": {"redistribute": True}}}, "on the cracked ring", "uncracked"),
        ({"tables": {"fill": FILL}}, "sideways with 0.333 times", "weight alone"),
        (
            {"tables": {"combinations": {"uls": {"dead": 1.35}}}},
            "but those in the file",
            "no factor of safety is added",
        ),
        ({"tables": {"limits": {"spreading": True}}}, "displaced stones", "Equilibrium is taken on the undeformed"),
    ],
)
def test_a_key_changes_what_is_assumed_of_an_arch(keys, now_true, no_longer_true):
    plain, changed = assumed(masonry()), assumed(masonry(**keys))
    assert (now_true in plain, no_longer_true in plain) == (False, True)
    assert (now_true in changed, no_longer_true in changed) == (True, False)


def test_limit_analysis_names_its_strength_its_stones_and_the_fills_help():
    bare = assumed(masonry(tables={"limits": {}}))
    tables = {"limits": {"strength": "4 MPa", "friction": 0.6}, "fill": FILL | {"passive": 0.33}}
    full = assumed(masonry(tables=tables, voussoirs=21))
    for without, given in [("never crushes", "4 MPa"), ("no joint slides", "0.6"), ("open anywhere", "21 stones")]:
        assert (without in bare, given in bare, without in full, given in full) == (True, False, False, True)
    assert ("passive" in bare, "0.33 of its passive pressure" in full) == (False, True)


def test_it_says_which_cases_act_together_and_where_the_train_stands():
    loads = [spread(0, 6, 1, case=name) for name in ("dead", "deck", "snow", "crane")]
    tables = {"beam": {"spans": [6]}, "loads": loads, "cases": {"deck": "permanent", "snow": "variable"}}
    text = assumed(gs.build(tables | {"traffic": {"axles": [10], "at": 2}}))
    assert 'Always acting: "dead", "deck".' in text
    assert 'one at a time, unless a combination joins them: the traffic, "crane".' in text
    assert 'wherever that is worse: "snow".' in text
    assert "= 2 m and nowhere else" in text
    assert "stands where it is worst" not in text


@pytest.mark.parametrize("kind", KINDS)
def test_every_kind_has_assumptions_for_its_findings(kind):
    model = gs.load(ROOT / "graphostatics" / "starters" / f"{kind}.toml")
    assert any(assumption.clause for assumption in assumptions_of(model._study, kind, Translator()))
