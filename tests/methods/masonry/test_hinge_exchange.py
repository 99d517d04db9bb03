"""The exchange of hinges, against the linear program."""

import math

from helpers import masonry
from hypothesis import example, given, settings
from hypothesis import strategies as st
from pytest import approx

from graphostatics.methods.masonry.coarse_ring import UNBOUNDED_FACTOR
from graphostatics.methods.masonry.hinge_exchange import exchange_hinges
from graphostatics.methods.masonry.linear_program import LOAD_FACTOR, REACTION, STANDING, ThrustLineProgram


@settings(max_examples=8)
@given(st.sampled_from(["fixed", "two-hinged"]), st.sampled_from([None, 0.5]), st.integers(1, 59))
@example("fixed", None, 30)  # at the crown, two straight struts carry any load
def test_exchanging_hinges_gives_the_factor_of_the_linear_program(supports, friction, place):
    loads = [{"case": "axle", "x": place / 5, "down": 100}]
    bridge = masonry(loads, supports=supports)._structure
    program = ThrustLineProgram(bridge, bridge.cases["dead"], bridge.cases["axle"], joint_count=60)
    conditions, _ = program.conditions_with_built_hinges(friction)
    mechanisms = exchange_hinges(conditions[:, REACTION], conditions[:, STANDING], conditions[None, :, LOAD_FACTOR])
    optimum = program.greatest_load_factor(friction)
    if optimum.factor == math.inf:
        assert mechanisms.factors[0] > UNBOUNDED_FACTOR
    else:
        assert mechanisms.factors[0] == approx(optimum.unknowns[LOAD_FACTOR])
