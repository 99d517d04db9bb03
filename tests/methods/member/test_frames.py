"""Portal frames against Melan's eq. 17 to 25."""

from helpers import dead, spread
from pytest import approx

import graphostatics as gs

L, H, J, J1 = 9.0, 4.0, 0.05, 0.02
RATIO = H / L * J / J1


def reactions(supports, *loads):
    frame = {"supports": supports, "span": L, "height": H, "beam": {"inertia": J}, "posts": {"inertia": J1}}
    model = gs.build({"frame": frame, "loads": loads})
    assert model.solve()["check"]["difference"] < 1e-4
    return dead(model)["reactions"].values()


def test_hinged_frame_under_a_load_on_the_beam():
    left, _ = reactions("hinged", spread(0, L, 7.0))
    assert left["H"] == approx(7 * L**2 / 12 / H / (1 + 2 * RATIO / 3), rel=1e-4)


def test_eq_17_force_on_a_post():
    a, kappa = 1.5, 1 + 2 * RATIO / 3
    left, _ = reactions("hinged", {"post": "left", "y": a, "right": 1.0})
    assert -left["H"] == approx(1 - (1 + (H / L - a * a / (3 * H * L)) * J / J1) * a / (2 * kappa * H), rel=1e-5)


def test_eq_18_and_22_load_on_a_fixed_frame():
    x = 2.5
    left, right = reactions("fixed", {"x": x, "down": 1.0})
    assert left["H"] == approx(x * (L - x) / 2 / (2 / 3 * H * L * (1 + RATIO / 2)), rel=1e-4)
    even, odd = 1 / (2 + RATIO), (L - 2 * x) / (L * (1 + 6 * RATIO))
    assert (left["M"], right["M"]) == approx([x * (L - x) / (2 * L) * (even + s * odd) for s in (-1, 1)], rel=1e-4)


def test_eq_24_and_corrected_25_forces_on_both_posts():
    a = 1.5
    left, _ = reactions("fixed", {"post": "left", "y": a, "right": 1.0}, {"post": "right", "y": a, "right": -1.0})
    b, stiffness = H - a, 2 * L * J1 + H * J
    assert left["H"] == approx(
        b / (H**3 * stiffness) * ((b * b - 3 * H * H) * J1 * L - b * (H + 2 * a) * J * H), rel=1e-4
    )
    assert -left["M"] == approx(b / (H**2 * stiffness) * ((H * H - b * b) * J1 * L + a * H * b * J), rel=1e-4)


def test_a_load_spread_on_a_post_is_in_balance():
    left, right = reactions("hinged", {"post": "right", "from": 1.0, "to": 3.0, "right": -5.0})
    assert (left["H"] - right["H"], left["V"]) == approx((10, 10 * 2 / L))
