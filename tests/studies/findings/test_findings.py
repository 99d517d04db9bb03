"""What the findings say, and that they fit whatever there is to say."""

import math
import random
import re
from functools import cache

import pytest
from helpers import PLATES, ROOT, arch, gallery_model, masonry, spread, suspension
from helpers import checks as checks_of

import graphostatics as gs
from graphostatics.drawing.translator import Translator
from graphostatics.files.standings import standing_of
from graphostatics.files.terminal import width_of
from graphostatics.studies.findings import findings_of
from graphostatics.studies.findings.checks import _meanings
from graphostatics.studies.verdict import Check, Omission, Rating, Verdict, cannot_be_checked
from graphostatics.tables import Table, factor_text

SAY = Translator()
STARTER = ROOT / "graphostatics" / "starters" / "arch.toml"
RING_LIMITS = ("joints", "compression", "thrust line", "sliding")
BODY_LIMITS = ("tipping", "sliding", "ground pressure", "bed joints", "compression")
ROW_LIMITS = ("thrust line", "sliding", "collapse", "collapse with sliding", "tilt", "tilt with sliding")


def words(text):
    return " ".join(text.split())


@cache
def wordiest_arch():
    """With nearly every assumption that the findings name."""
    tables = {
        "fill": {"depth": 0.4, "unit_weight": 18, "friction_angle": 30, "passive": 0.33},
        "traffic": {"axles": [40], "at": 3, "factor": 1.25},
        "limits": {"strength": "5 MPa", "friction": 0.6, "case": "名" * 300},
        "combinations": {"名" * 300: {"dead": 1.1}},
    }
    sway = {"height": 3, "inertia": 1}
    return masonry(tables=tables, unit_weight=0, modulus=1e7, springing_stiffness=1e6, sway=sway)._study


class WithVerdict:
    """A study whose verdict is given, so that a huge one costs no analysis."""

    def __init__(self, verdict):
        self.structure = wordiest_arch().structure
        self.verdict = lambda say: verdict


def told(checks, omissions=(), rating=None, **results):
    results = {"kind": "arch", "units": {"length": "m"}, "notes": [], "warnings": [], **results}
    return findings_of(WithVerdict(Verdict(SAY, checks, omissions, rating)), results, SAY)


def ring(utilisation, limit="joints", under="dead"):
    return Check("ring", limit, utilisation, "at x = 1 m", under, working=None)


def test_the_starter_fits_one_screen_and_loses_nothing():
    model = gallery_model(STARTER)
    results = model.solve()
    verdict = results["verdict"]
    lines = model.findings().splitlines()
    text = words(" ".join(lines))
    assert len(lines) <= 23
    assert max(map(len, lines)) <= 80
    assert lines[0] == "Verdict: holds in all that was checked."
    for check in verdict["checks"]:
        assert any(line.startswith(f"  {check['name']}  ") and f"{check['utilisation']:.2f}" in line for line in lines)
    governing = max(verdict["checks"], key=lambda check: check["utilisation"])
    assert f"It governs under {governing['under']}." in text
    assert text.count("axles at") == 1
    assert f"Factor at collapse: {results['limits']['collapse']['factor']:.2f} times the traffic." in text
    for omission in verdict["not_checked"]:
        assert omission.partition(":")[0].lower() in text.lower()
    assert all(note in text for note in results["notes"])


def made_up_findings(seed):
    """A viaduct of up to 100 spans, with names of up to 300 characters."""
    chance = random.Random(seed)

    def name():
        return "".join(chance.choices(chance.choice(["ab c", "x", "名前 ", "a\n\x1b"]), k=chance.choice([4, 60, 300])))

    spans = chance.choice([1, 3, 100])
    parts = [(f"span {n + 1}", RING_LIMITS) for n in range(spans)]
    parts += [(f"pier {n + 1}", BODY_LIMITS) for n in range(spans - 1)]
    parts += [("viaduct", ROW_LIMITS), ("left abutment", BODY_LIMITS), ("right abutment", BODY_LIMITS)]
    worst = chance.choice([0.9, 1.02, 3.0])
    where = "in the cracked ring at x = 1020.491 m, where the joint is open right through"
    under = " + ".join(name() for _ in range(chance.choice([1, 50])))
    checks = [
        Check(part, limit, chance.uniform(0, worst), where, under, None) for part, limits in parts for limit in limits
    ]
    count = chance.choice([1, 8, 40])
    omissions = [Omission(f"OMITTED {name()} ENDED", "give limits.strength") for _ in range(count)]
    limits = {
        "thickness_factor": 0,
        "collapse": {"factor": None, "factor_with_friction": 1.5},
        "tilt": {"acceleration": None, "acceleration_with_friction": 0.1},
        "spreading": {"at_collapse": 0.2, "at_collapse_with_friction": 0.1},
    }
    rating = Rating(SAY, {"normal traffic": ring(math.inf, "collapse with sliding"), "7.5 t": ring(0.9)})
    texts = {"warnings": [name() * 3] * count, "notes": [name()] * chance.choice([0, 6])}
    return checks, count, told(checks, omissions, rating, limits=limits, viaduct={}, **texts)


@pytest.mark.parametrize("seed", range(7))
def test_any_findings_fit_and_count_what_they_leave_out(seed):
    checks, count, findings = made_up_findings(seed)
    lines = findings.text().splitlines()
    text = words(" ".join(lines))
    assert len(lines) <= 30
    assert max(map(width_of, lines)) <= 100
    assert "\x1b" not in text

    def number(pattern, within=text):
        found = re.search(pattern, within)
        return int(found[1]) if found else 0

    (table,) = [block for block in findings.blocks if isinstance(block, Table)]
    in_rows = sum(number(r"of (\d+)", name) or 1 for name, *_ in table.rows)
    failing_in_rows = sum(number(r"\((\d+) of", name) or "FAILS" in used for name, _, _, used in table.rows)
    assert in_rows + number(r"Further checks: (\d+)") == len(checks)
    assert failing_in_rows + number(r"with (\d+) FAILING") == sum(check.utilisation > 1 for check in checks)
    assert text.count("OMITTED") + number(r"and (\d+) more, which") == count
    assert text.count("Warning:") + number(r"Further warnings: (\d+)") == count
    assert "that may cross: 7.5 t" in text


def test_the_greatest_forces_fit_too():
    names = [letter * 300 for letter in "名abcdefg"]
    loads = [{"case": name, "x": 6 * number + 3, "down": 50} for number, name in enumerate(names)]
    tables = {"beam": {"spans": [6] * 40}, "loads": loads, "cases": dict.fromkeys(names[:6], "permanent")}
    lines = gs.build(tables).findings().splitlines()
    assert len(lines) <= 30
    assert max(map(width_of, lines)) <= 100
    assert sum("moment" in line for line in lines) == 2


def test_what_just_fails_never_reads_as_one():
    text = told([ring(1.0, "sliding"), ring(1.0001)]).text()
    assert text.startswith("Verdict: DOES NOT HOLD.\nGoverning: ring, joints; utilisation 1.01.")
    assert re.search(r"ring, joints .* FAILS 1.01\n  ring, sliding .*  1.00\n", text)
    assert [factor_text(factor) for factor in (0.99996, 1.0, 12.34)] == ["0.999", "1.00", "12.3"]


def test_every_limit_of_the_verdicts_page_is_explained():
    page = (ROOT / "docs" / "verdict.md").read_text("utf-8").partition("## Utilisations")[2].partition("\n## ")[0]
    limits = {name for row in re.findall(r"(?m)^\| (`.*?) \|", page) for name in re.findall("`(.*?)`", row)}
    assert limits | {"crushing", "slack"} == set(_meanings(SAY))


def test_the_table_keeps_the_vehicle_and_a_case_that_looks_like_a_place():
    under = "lorry (at 3 m) + 1.5 traffic (crane (big): axles at 1.0; 2.5 m, uniform from 0 to 4.0; 5 to 6 m)"
    findings = told([ring(0.5, under=under)])
    assert findings.blocks[1].rows[0][2] == "lorry (at 3 m) + 1.5 traffic (crane (big))"
    assert under in findings.blocks[0]


def test_the_margins_are_those_of_the_results():
    model = gallery_model(PLATES / "ochsendorf-model.toml")
    limits = model.solve()["limits"]
    text = words(model.findings())
    assert f"the ring is {limits['thickness_factor']:.2f} times as thick" in text
    assert f"(tilt) under that load: {limits['tilt']['acceleration']:.3f} g." in text
    assert f"at collapse under that load: {limits['spreading']['at_collapse']:.1f} mm." in text

    sliding_first = {"thickness_factor": 0.8, "collapse": {"factor": 2.77, "factor_with_friction": 0.9}}
    findings = told([ring(2.0)], [cannot_be_checked(SAY, "buckling")], limits=sliding_first)
    assert "2.77 times the traffic, but a joint slides at 0.900 or less." in words(findings.text())


def test_a_warning_is_among_the_findings():
    model = masonry(unit_weight=2.2)
    with pytest.warns(gs.GraphostaticsWarning) as caught:
        text = words(model.findings())
    assert f"Warning: {caught[0].message}" in text


def test_a_notebook_shows_the_findings_with_the_users_text_escaped():
    hostile = "<img src=x onerror=alert(1)>"
    tables = {"title": hostile, "beam": {"spans": [6]}, "loads": [{"case": hostile, "x": 2, "down": 30}]}
    html = gs.build(tables)._repr_html_()
    assert "<strong>Verdict: none, as nothing was checked.</strong>" in html
    assert ">40.00 kN·m</td>" in html
    assert "<img" not in html
    assert html.count("&lt;img") > 1


def test_a_notebook_shows_why_a_structure_cannot_be_computed():
    model = suspension([spread(0, 200, -500, case="<b>")])
    with pytest.raises(gs.InputError):
        model.findings()
    assert "under &quot;&lt;b&gt;&quot; the cable goes slack" in model._repr_html_()


def many_failures():
    parts = [(f"span {number}", RING_LIMITS) for number in (1, 2, 3)]
    parts += [("pier 1", BODY_LIMITS), ("left abutment", BODY_LIMITS), ("viaduct", ROW_LIMITS)]
    checks = [Check(part, limit, 1.5, "at x = 1 m", "dead", None) for part, limits in parts for limit in limits]
    omissions = [cannot_be_checked(SAY, f"the subject of the omission with the number {n}") for n in range(14)]
    return checks, omissions


def test_every_kind_of_check_that_fails_is_named_and_a_warning_stays_whole():
    checks, omissions = many_failures()
    warning = "the arch may snap through. " * 9 + "Take care."
    findings = told(checks, omissions, warnings=[warning])
    text = words(findings.text())
    assert len(findings.text().splitlines()) <= 30
    assert warning in text
    for check in checks:
        if check.part not in ("span 2", "span 3"):
            assert check.name in text


def test_a_report_cuts_no_name_and_drops_no_omission():
    checks, omissions = many_failures()
    results = {"kind": "arch", "units": {"length": "m"}, "notes": ["A note."] * 9, "warnings": ["a warning."] * 9}
    findings = findings_of(WithVerdict(Verdict(SAY, checks, omissions * 3)), results, SAY, for_report=True)
    text = " ".join(block for block in findings.blocks if isinstance(block, str))
    assert (text.count("the subject of"), text.count("A note."), text.count("a warning.")) == (42, 9, 9)


def test_an_arch_that_falls_under_its_own_weight_is_said_to():
    """A semicircle needs 0.1075 of its radius."""
    ring = {"supports": "fixed", "shape": "circle", "span": 10, "rise": 5, "thickness": 0.4, "unit_weight": 22}
    text = words(gs.build({"arch": ring, "limits": {}}).findings())
    assert "Under its permanent load alone, the ring DOES NOT STAND: it is only 0.744 times" in text


def test_margins_under_other_loads_than_the_checks_say_so_and_stay_out_of_a_list():
    loads = [spread(0, 12, 200, case="ballast")]
    tables = {"traffic": {"axles": [300]}, "combinations": {"heavy": {"dead": 1, "ballast": 1}}}
    model = masonry(loads, tables | {"limits": {"case": "heavy"}}, rise=4.0)
    assert "The checks take the worst loads, and may leave less." in words(model.findings())
    assert "collapse factor" not in standing_of(PLATES, model.solve(), None).reason


def test_a_case_that_takes_the_factor_of_the_traffic_is_warned_of():
    tables = {"traffic": {"axles": [80]}, "combinations": {"uls": {"dead": 1, "traffic": 2.5}}}
    model = masonry([{"case": "traffic", "x": 3, "down": 5}], tables)
    with pytest.warns(gs.GraphostaticsWarning, match="takes no part"):
        text = words(model.findings())
    assert "traffic in no combination" in text
    assert "except in" not in text


def test_cases_that_a_combination_joins_are_excepted():
    tables = {"traffic": {"axles": [20]}, "combinations": {"both": {"dead": 1, "traffic": 1, "cart": 1}}}
    assert "acting together, except in both" in words(masonry([{"case": "cart", "x": 3, "down": 5}], tables).findings())


def test_the_stress_in_a_tie_is_stated():
    """H = q·l²/(8·f) = 1250 kN, on 100 cm²."""
    model = arch("three-hinged", [spread(0, 20, 100)], tie={"area": "100 cm2", "modulus": "210 GPa"}, modulus=3e7)
    assert "The stress in the tie, which reaches 125 MPa" in words(model.findings())


def test_a_joint_of_a_later_span_is_placed_along_the_row_too():
    model = masonry(tables={"viaduct": {"spans": 2, "pier": {"height": 4, "thickness": 3}}})
    in_span, along_row = map(float, re.findall(r"x = ([\d.]+)", checks_of(model)["span 2, joints"]["where"]))
    assert along_row - in_span == pytest.approx(model._study.row_of_arches.row.arch_starts[1], abs=0.011)
