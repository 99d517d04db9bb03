"""The ring of voussoirs without tension: limit thrust lines, collapse and the centring.

The joints take no tension, the stone does not crush, and the abutments stand firm. By the safe theorem of limit
analysis, such a ring stands if any thrust line of its loads stays between its two faces.

    linear_program   That theorem as a linear program. All the limit analysis rests on it.
    limit_lines      The least and the greatest thrust, the thinnest ring, and the hinges of a line.
    collapse         The factor on the traffic at collapse, in the traffic's worst position.
    train_search     The few positions of the traffic that may be the worst.
    coarse_ring      A ring of few joints, on which that search tries thousands of positions.
    hinge_exchange   The solver of the coarse ring, for many positions at once.
    mechanism        How the blocks between the hinges move.
    limit_states     The worst of these results under every arrangement of the loads, for the verdict.
    centring         The pressure of the voussoirs on the centring. It needs none of the others.

The factor at collapse is found in this order:

1. `limit_states.LimitStates.collapse` takes each choice of the loads that stand on the arch beside the traffic, makes
   sure that the ring carries them, and calls `collapse.collapse`.
2. `train_search.candidate_positions` moves the traffic over a `coarse_ring.CoarseRing`, which has the factor of each
   position from `hinge_exchange.exchange_hinges`. The few lowest positions are kept.
3. `linear_program.ThrustLineProgram.greatest_load_factor` analyses each of them on all the joints.
   The least of these factors is the one that is reported.
4. `limit_lines.limit_line` finds the hinges and draws the funicular through them, and `mechanism.mechanism_of` gives
   their rotations.

`graphostatics.crosschecks.masonry` then finds the factor a second time, by virtual work on that mechanism.
"""
