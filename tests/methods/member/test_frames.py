"""Portal frames against Melan's eq. 17 to 25."""

from helpers import dead, spread
from pytest import approx

import graphostatics as gs

# In Melan's symbols.
L = 9.0  # the span
H = 4.0  # the height
J = 0.05  # of the beam
J1 = 0.02  # of each post
RATIO = H / L * J / J1
KAPPA = 1 + 2 * RATIO / 3


def reactions(supports, *loads):
    """The left and the right reaction, once the analytical route has confirmed them."""
    frame = {"supports": supports, "span": L, "height": H, "beam": {"inertia": J}, "posts": {"inertia": J1}}
    model = gs.build({"frame": frame, "loads": loads})
    assert model.solve()["check"]["difference"] < 1e-4
    return dead(model)["reactions"].values()


def test_hinged_frame_under_a_load_on_the_beam():
    left, _ = reactions("hinged", spread(0, L, 7.0))
    mean_beam_moment = 7 * L**2 / 12
    assert left["H"] == approx(mean_beam_moment / H / KAPPA, rel=1e-4)


def test_eq_17_force_on_a_post():
    a = 1.5
    left, _ = reactions("hinged", {"post": "left", "y": a, "right": 1.0})
    of_posts = (H / L - a * a / (3 * H * L)) * J / J1
    on_far_foot = (1 + of_posts) * a / (2 * KAPPA * H)
    assert -left["H"] == approx(1 - on_far_foot, rel=1e-5)


def test_eq_18_and_22_load_on_a_fixed_frame():
    x = 2.5
    left, right = reactions("fixed", {"x": x, "down": 1.0})
    beam_moment_area = x * (L - x) / 2
    assert left["H"] == approx(beam_moment_area / (2 / 3 * H * L * (1 + RATIO / 2)), rel=1e-4)
    symmetric = 1 / (2 + RATIO)
    antisymmetric = (L - 2 * x) / (L * (1 + 6 * RATIO))
    assert left["M"] == approx(beam_moment_area / L * (symmetric - antisymmetric), rel=1e-4)
    assert right["M"] == approx(beam_moment_area / L * (symmetric + antisymmetric), rel=1e-4)


def test_eq_24_and_corrected_25_forces_on_both_posts():
    a = 1.5
    left, _ = reactions("fixed", {"post": "left", "y": a, "right": 1.0}, {"post": "right", "y": a, "right": -1.0})
    b = H - a
    stiffness = 2 * L * J1 + H * J
    thrust_terms = (b * b - 3 * H * H) * J1 * L - b * (H + 2 * a) * J * H
    moment_terms = (H * H - b * b) * J1 * L + a * H * b * J
    assert left["H"] == approx(b / (H**3 * stiffness) * thrust_terms, rel=1e-4)
    assert -left["M"] == approx(b / (H**2 * stiffness) * moment_terms, rel=1e-4)


def test_a_load_spread_on_a_post_is_in_balance():
    left, right = reactions("hinged", {"post": "right", "from": 1.0, "to": 3.0, "right": -5.0})
    assert left["H"] - right["H"] == approx(10)
    assert left["V"] == approx(10 * 2 / L)
