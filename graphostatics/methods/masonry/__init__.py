"""Masonry without tension: limit thrust lines, collapse and the centring.

The joints take no tension, and the abutments stand firm. By the safe theorem of limit analysis, such masonry stands if
any thrust line of its loads stays within it: between the faces, or as far from them as crushing asks.

What is analysed:

    stonework        One ring, or a viaduct's rings and piers, under the loads that stand on it.
    ring_joints      The joints of a ring. Its reaction and the fill's resistance are the unknowns.
    pier_joints      The bed joints of a pier.
    joint_forces     N, Q and M of a joint, from the resultant on one side of it.
    assembly         All the joints in one list.

The safe theorem:

    joint_limits     What a joint can bear; with `crushing`, the block of stone that carries its force.
    linear_program   The questions that are put to the theorem; `solver` answers them.
    limit_lines      The least and the greatest thrust, drawn through their `hinges`.
    trial_line       Any line of the user's choice, held against those limits.
    least_masonry    The thinnest ring, and the least friction.
    limit_states     The worst of the results under every arrangement of the loads, for the verdict.

The factor at collapse is found in this order:

1. `limit_states.LimitStates.collapse` takes each choice of the loads that stand on the arch beside the traffic, makes
   sure that the masonry carries them, and calls `collapse.collapse`.
2. `search.train_search.candidate_positions` moves the traffic over a model with few joints, and keeps the few lowest
   positions.
3. `linear_program.ThrustLineProgram.greatest_load_factor` analyses each of them on all the joints.
   The least of these factors is the one that is reported.
4. `collapse_state` finds the hinges and draws the funicular through them, and `mechanism` gives their rotations;
   `blocks` are what moves between them.

`graphostatics.crosschecks.masonry` then finds the factor a second time, by virtual work on that mechanism.
`tilt` is the same collapse under sideways forces, and `spreading` follows a ring on supports that move apart.
`centring`, the pressure of the voussoirs on the centring, needs none of the others.
"""
