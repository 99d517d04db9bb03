"""The influence line "V" of the supports of an arch, and of a stiffening girder."""

import numpy as np
import pytest
from helpers import CLASSICAL, arch, masonry, suspension
from pytest import approx

import graphostatics as gs

X = np.array([0, 3, 10, 16.5, 20])


@pytest.mark.parametrize(
    ("supports", "left"), [("two-hinged", 1 - X / 20), ("fixed", (1 - X / 20) ** 2 * (1 + X / 10))]
)
def test_a_classical_parabola_has_the_reactions_of_a_simple_or_a_fixed_beam(supports, left):
    model = arch(supports, **CLASSICAL)
    assert model.influence_lines("V", [0, 20], X) == approx(np.array([left, 1 - left]), abs=2e-5)
    assert model.influence_line("V", 20)(X) == approx(1 - left, abs=2e-5)


def test_on_piers_the_two_reactions_of_an_arch_carry_only_what_stands_on_it():
    model = masonry(tables={"viaduct": {"spans": 2, "pier": {"height": 9, "thickness": 2}}})
    start = model._study.row_of_arches.row.arch_starts[1]
    left, right = (model.influence_line("V", x, span=2) for x in (start, start + 12))
    x = np.array([5, start + 5])
    assert left(x) + right(x) == approx([0, 1], abs=1e-9)
    assert abs(left(5)) > 1e-3


def test_the_end_of_a_clear_span_means_its_springing():
    model = arch("two-hinged", measured="intrados", origin="measured")
    assert model.influence_lines("V", [0, 20], [10]).ravel() == approx([0.5, 0.5])


def test_there_is_no_reaction_between_the_supports():
    with pytest.raises(gs.InputError, match=r"no support at x = 7\. .*springing: 0 or 20"):
        arch().influence_line("V", 7)
    with pytest.raises(gs.InputError, match="no support at x = 7"):
        suspension([]).influence_lines("V", [7], [1])


@pytest.mark.parametrize("continuous", [False, True])
def test_a_girder_s_reaction_is_the_kink_that_a_small_load_makes_in_its_moment(continuous):
    model = suspension([{"case": "small", "x": 20, "down": 1e-2}], continuous=continuous)
    moments = model._study._states["small"].moments(np.array([-1e-3, 0, 1e-3]))
    line = model.influence_line("V", 0)
    assert line(20) == approx(np.diff(moments, 2).item() / 1e-3 / 1e-2, rel=2e-3)
    assert line(0) == 1
