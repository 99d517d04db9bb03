"""Ties, yielding supports, restraints and deflections against closed forms and the analytical route."""

import pytest
from helpers import CLASSICAL, SUPPORTS, arch, column, dead, spread
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

import graphostatics as gs

FULL_LOAD = [spread(0, 20, 8.0)]  # on the default parabola, of span 20 and rise 4
FULL_THRUST = 8.0 * 20**2 / (8 * 4)  # its thrust on rigid supports: pl²/8f
ELASTIC = {"modulus": 2e7, "expansion": 1e-5}
ARCH_FLEXIBILITY = 8 / 15 * 4**2 * 20 / 0.01  # ∫y²·ds/J of the two-hinged classical arch
CROWN_STIFFNESS = 2e7 * 0.01  # EJ of the classical arch


def left_reaction(*arguments, **keys):
    return dead(arch(*arguments, **keys))["reactions"]["left"]


def thrust(*arguments, **keys):
    return left_reaction(*arguments, **keys)["H"]


def test_two_hinged_parabola_under_a_crown_load():
    assert thrust("two-hinged", [{"x": 10, "down": 1}], **CLASSICAL) == approx(25 * 20 / 128 / 4, rel=1e-4)


def test_one_hinged_parabola_under_a_crown_load():
    assert thrust("one-hinged", [{"x": 10, "down": 1}], **CLASSICAL) == approx(5 * 20 / 16 / 4, rel=1e-4)


def test_a_tie_lessens_the_thrust_as_melan_says():
    tie = {"area": 1e-4, "modulus": 2e8}
    tie_flexibility = ELASTIC["modulus"] * 20 / (tie["modulus"] * tie["area"])
    expected = FULL_THRUST * ARCH_FLEXIBILITY / (ARCH_FLEXIBILITY + tie_flexibility)
    assert thrust("two-hinged", FULL_LOAD, tie=tie, **ELASTIC, **CLASSICAL) == approx(expected, rel=1e-4)


def test_eq_47_swaying_abutments():
    sway = {"height": 5, "inertia": 0.02}
    abutment_flexibility = sway["height"] ** 3 / (3 * sway["inertia"])
    alpha = 2 * abutment_flexibility / ARCH_FLEXIBILITY
    assert thrust("two-hinged", FULL_LOAD, sway=sway, **CLASSICAL) == approx(FULL_THRUST / (1 + alpha), rel=1e-4)


def test_ritter_eq_21_and_23_footings():
    footing = {"length": 2.0, "subgrade_modulus": 3e5, "down": 1.0, "out": 0.7}
    results = arch("fixed", [{"temperature": 10}], footing=footing, **ELASTIC, **CLASSICAL).solve()
    footing_stiffness = footing["subgrade_modulus"] * footing["length"] ** 3 / 12
    softness = CROWN_STIFFNESS / 20 / footing_stiffness
    c0 = 2 / 3  # the height of the elastic centre on rigid ground, over the rise
    ca = 1 / 4  # the depth of the footing, over the rise
    centre_height = 4 * (3 * c0 - 6 * softness * ca) / (3 + 6 * softness)
    assert results["elastic_centre"]["y"] == approx(centre_height, rel=1e-4)

    free_strain = 10 * ELASTIC["expansion"]
    on_rigid_ground = 11.25 * CROWN_STIFFNESS / 4**2 * free_strain
    relief = 6 * 11.25 * (c0 + ca) ** 2 * softness / (3 + 6 * softness)
    assert results["cases"]["dead"]["reactions"]["left"]["H"] == approx(on_rigid_ground / (1 + relief), rel=1e-4)


def test_very_soft_springings_are_hinges():
    load = [{"x": 6, "down": 10}]
    assert thrust("fixed", load, springing_stiffness=1e-3, **ELASTIC) == approx(thrust("two-hinged", load), rel=1e-5)


def test_spread_acts_like_cold():
    under_spread = thrust("fixed", [{"spread": 1e-4 * 20}], **ELASTIC)
    under_cold = thrust("fixed", [{"temperature": -10}], **ELASTIC)
    assert under_spread == approx(under_cold)


def test_settlement_of_a_fixed_parabola():
    settlement = 0.01
    left = left_reaction("fixed", [{"settlement": settlement}], **ELASTIC, **CLASSICAL)
    V = 12 * CROWN_STIFFNESS * settlement / 20**3
    M = -6 * CROWN_STIFFNESS * settlement / 20**2
    assert left == approx({"H": 0, "V": V, "M": M}, rel=1e-4, abs=1e-9)


def test_a_tied_arch_follows_its_supports_freely():
    keys = {"points": [[0, 0], [10, 6], [20, 3]], "tie": {"area": 1e-3, "modulus": 2e8}, **ELASTIC}
    assert thrust("two-hinged", [{"settlement": 0.05, "spread": 0.02}], **keys) == approx(0, abs=1e-9)


def test_a_warmed_three_hinged_arch_lifts_its_crown():
    case = dead(arch("three-hinged", [{"temperature": 20}], sections=[10], **ELASTIC))
    assert case["sections"][0]["deflection"] == approx(-2e-4 * (4 + 10**2 / 4))
    assert case["reactions"]["left"]["H"] == 0


def test_antisymmetric_load_deflects_each_half_like_a_beam():
    loads = [spread(0, 10, 3.0), spread(10, 20, -3.0)]
    case = dead(arch("two-hinged", loads, sections=[5, 15], **ELASTIC, **CLASSICAL))
    of_beam = 5 * 3 * 10**4 / (384 * CROWN_STIFFNESS)  # 5pl⁴/384EJ, with half the span for l
    assert column(case["sections"], "deflection") == approx([of_beam, -of_beam], rel=1e-4)


def test_ritter_eq_39_a_warm_core_locks_stress_in():
    loads = [{"temperature": -10, "core_temperature": 10}]
    (crown,) = dead(arch("three-hinged", loads, sections=[10], **ELASTIC))["sections"]
    at_faces = -2 / 3 * ELASTIC["modulus"] * ELASTIC["expansion"] * 10
    assert crown["stress_top"] == approx(at_faces)
    assert crown["locked_bottom"] == approx(at_faces)
    assert thrust("fixed", loads, **ELASTIC) == approx(thrust("fixed", [{"temperature": -10 / 3}], **ELASTIC))


def test_ritter_eq_47_layers_that_shrink_unlike():
    loads = [{"shrinkage": [3e-4, 1e-4], "layers": [0.4, 0.6]}]
    (crown,) = dead(arch("three-hinged", loads, sections=[10], modulus=2e7))["sections"]
    fully_restrained = 2e7 * (3e-4 - 1e-4)
    assert crown["locked_top"] == approx(fully_restrained * 0.6 * 0.2)
    assert crown["locked_bottom"] == approx(fully_restrained * 0.4 * -0.8)


def test_columns_hand_the_deck_s_load_to_the_ring():
    direct = [{"x": 0, "down": 20}, {"x": 5, "down": 60}, {"x": 15, "down": 60}, {"x": 20, "down": 20}]
    assert left_reaction("fixed", FULL_LOAD, columns=[5, 15]) == approx(left_reaction("fixed", direct))


ARCH_KEYS = [
    {"tie": {"area": 2e-3, "modulus": 2e8}},
    {"sway": {"height": 3, "inertia": 0.3, "side": "left"}},
    {
        "sway": [
            {"height": 3, "inertia": 0.3, "side": "left"},
            {"height": 5, "inertia": 1, "modulus": 1e7, "side": "right"},
        ]
    },
    {"footing": {"length": 3, "subgrade_modulus": 1e5, "down": 2, "out": 1}},
    {"hangers": [4, 9, 16], "reinforcement": {"bottom": 4e-3, "cover": 0.05, "modular_ratio": 10}},
]
LOADS = [
    {"x": 7, "down": 30, "right": 20},
    {"gradient": 9},
    {"settlement": 0.01},
    {"spread": 0.01},
    {"shrinkage": 2e-4},
]


@given(st.sampled_from(SUPPORTS), st.sampled_from(ARCH_KEYS), st.sampled_from(LOADS))
def test_forces_and_deflections_agree_with_analysis_on_every_support(supports, keys, load):
    if "footing" in keys and supports in ("three-hinged", "two-hinged"):
        keys = {}
    model = arch(supports, [load], points=[[0, 0], [6, 4], [13, 5], [20, 2]], **keys, **ELASTIC)
    assert model.solve()["check"]["difference"] < 1e-4


@pytest.mark.parametrize(
    ("loads", "keys", "missing"),
    [
        ([{"temperature": 10}], {}, "modulus"),
        ([{"gradient": 10}], {"modulus": 1e7}, "expansion"),
        ([{"settlement": 0.1}], {}, "modulus"),
        ([], {"tie": {"area": 1, "modulus": 1}}, "modulus"),
        ([], {"springing_stiffness": 5}, "modulus"),
    ],
)
def test_a_missing_value_is_named(loads, keys, missing):
    with pytest.raises(gs.InputError, match=rf'Add the key "{missing}" to \[arch\]'):
        arch("fixed", loads, **keys)
