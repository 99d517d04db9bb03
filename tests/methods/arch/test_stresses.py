"""The stresses in a joint, cracked and uncracked, and the table of them."""

import csv

import numpy as np
from helpers import PLATES, arch, column, dead, spread
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from graphostatics.methods.arch.cracking import cracked
from graphostatics.methods.arch.joint_stresses import kern_construction
from graphostatics.structures.member.section import CrossSections, Outline, Reinforcement

TEE = [[-1, 1], [-1, 0.8], [-0.2, 0.8], [-0.2, 0], [0.2, 0], [0.2, 0.8], [1, 0.8], [1, 1]]
ONE = np.ones(1)


def rows_by_load(model):
    """The table of stresses of a model with one section."""
    return {row["load"]: row for row in model.solve()["stresses"]["table"]}


def test_the_kern_construction_gives_navier_s_stresses():
    _, stresses = kern_construction(mean_stress=5.0, eccentricity=0.3, lower_kern=-0.1, upper_kern=0.1).T
    assert stresses == approx([5 * (1 + 3), 5 * (1 - 3)])


def test_polygons_have_their_known_properties():
    centroid = (0.4 * 0.1 + 0.32 * 0.6) / 0.72
    inertia = 2 * 0.2**3 / 12 + 0.4 * (centroid - 0.1) ** 2 + 0.4 * 0.8**3 / 12 + 0.32 * (0.6 - centroid) ** 2
    tee = Outline.of(TEE, [])
    assert np.ravel(CrossSections(tee, ONE).properties()) == approx([centroid, 0.72, inertia])

    triangle = Outline.of([[0, 0], [1, 3], [2, 0]], [])
    assert np.ravel(CrossSections(triangle, 3 * ONE).properties()) == approx([2, 3, 1.5])

    box = Outline.of([[0, 0], [2, 0], [2, 2], [0, 2]], [[[0.5, 0.5], [1.5, 0.5], [1.5, 1.5], [0.5, 1.5]]])
    assert np.ravel(CrossSections(box, 2 * ONE).properties()) == approx([1, 3, 15 / 12])


def test_masonry_outside_the_kern_bears_2n_over_3a():
    sections = CrossSections(Outline.rectangle(2), np.full(4, 0.9))
    # The force is 0.15 from a face, 0.01 from the other, beyond a face, and a tension.
    axial = np.array([60, 60, 60, -5.0])
    moment = np.array([18, -26.4, 28, 0])
    stresses = cracked(sections, axial, moment)
    assert stresses.in_equilibrium.tolist() == [True, True, False, False]
    assert stresses.compression[:2] == approx([2 * 60 / (3 * 0.15 * 2), 2 * 60 / (3 * 0.01 * 2)])
    assert stresses.depth[:2] == approx([0.45, 0.03])


@given(st.integers(-300, 900), st.integers(-400, 400), st.sampled_from([0, 2e-3]))
def test_a_cracked_section_is_in_balance(axial, moment, top_steel):
    steel = Reinforcement(top=top_steel, bottom=4e-3, cover=0.05, modular_ratio=15)
    sections = CrossSections(Outline.of(TEE, []), ONE, steel)
    stresses = cracked(sections, axial * ONE, moment * ONE)
    stress_at = np.poly1d([stresses.bottom[0] - stresses.top[0], stresses.top[0]])

    fibres = 20000
    depths = (np.arange(fibres) + 0.5) / fibres
    widths = np.where(depths < 0.2, 2, 0.4)
    in_concrete = np.maximum(stress_at(depths), 0) * widths / fibres
    in_steel = [15 * steel.top * stress_at(0.05), 15 * steel.bottom * stress_at(0.95)]
    forces = np.append(in_concrete, in_steel)
    centroid_depth, _, _ = sections.properties()
    arms = centroid_depth - np.append(depths, [0.05, 0.95])
    assert (forces.sum(), forces @ arms) == approx((axial, moment), abs=0.05)


def test_totals_add_dead_load_worst_traffic_and_worst_temperature():
    loads = [{"case": "warm", "temperature": 15}, {"case": "cold", "temperature": -25}]
    model = arch(
        "fixed", loads, {"traffic": {"uniform": 5}}, unit_weight=24, modulus=2e7, expansion=1e-5, sections=[10]
    )
    rows = rows_by_load(model)

    x = np.linspace(0, 20, 4001)
    (kern_moments,) = model.influence_lines("M_lower_kern", 10, x)
    positive_area = np.trapezoid(np.maximum(kern_moments, 0), x)
    section_modulus = 0.6**2 / 6
    by_kern = 5 * positive_area / section_modulus
    assert rows["traffic, top max"]["stress_top"] == approx(by_kern, rel=1e-4)
    parts = sum(rows[name]["stress_top"] for name in ("dead", "traffic, top max", "cold"))
    assert rows["total, top max"]["stress_top"] == approx(parts)


def test_utilisation_is_found_between_the_reported_sections():
    loads = [spread(0, 20, 50), {"x": 6.3, "down": 20}]
    results = arch("three-hinged", loads, {"stresses": {"allowable": "4 MPa"}}, sections=[15]).solve()["stresses"]
    worst = rows_by_load(arch("three-hinged", loads, sections=[6.3]))["dead"]
    assert results["governing"]["x"] == approx(6.3)
    assert results["utilisation"] == approx(worst["stress_cracked"] / 4000)
    assert results["holds"]


def test_an_open_joint_does_not_hold():
    results = arch("three-hinged", [{"x": 5, "down": 20}], {"stresses": {"allowable": 4000}}).solve()["stresses"]
    assert (results["utilisation"], results["holds"]) == (None, False)


def test_edge_stresses_of_a_case():
    rows = dead(arch("fixed", [{"x": 5, "down": 20}], width=2))["sections"]
    assert column(rows, "stress_bottom") == approx(column(rows, "N") / 1.2 - column(rows, "M") / 0.12)


def test_the_table_of_stresses_as_csv(run, tmp_path):
    status, _, _ = run("solve", PLATES / "chauderon.toml", "--csv", ".")
    assert status == 0
    rows = list(csv.DictReader((tmp_path / "chauderon-stresses.csv").read_text("utf-8-sig").splitlines()))
    crown = next(row for row in rows if row["x [m]"] == "14.61" and row["load"] == "warm")
    assert float(crown["stress_bottom [kg/cm²]"]) == approx(18.9, rel=0.05)
