"""The exchange of hinges, against the linear program."""

from helpers import masonry
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from graphostatics.methods.masonry.hinge_exchange import exchange_hinges
from graphostatics.methods.masonry.limit_lines import Program


@settings(max_examples=8)
@given(st.sampled_from(["fixed", "two-hinged"]), st.sampled_from([None, 0.5]), st.integers(1, 59))
def test_exchanging_hinges_gives_the_factor_of_the_linear_program(supports, friction, place):
    loads = [{"case": "axle", "x": place / 5, "down": 100}]
    bridge = masonry(loads, supports=supports)._structure
    program = Program(bridge, bridge.cases["dead"], bridge.cases["axle"], joints=60)
    rows, _ = program.conditions(friction)
    found = exchange_hinges(rows[:, :3], rows[:, 4], rows[None, :, 3])
    assert found.factors[0] == approx(program.optimum([0, 0, 0, -1], program.rows(friction=friction), (0, None)).x[3])
