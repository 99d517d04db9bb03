"""The board of frames that are no plain portals."""

from boards import board_of, choose, drag, readings
from helpers import PLATES
from pytest import approx

L_FRAME = """
loads = [{ x = 103, down = 12 }, { member = 1, y = 22, right = 5 }]
frame = { points = [[100, 20], [100, 24], [106, 24]], supports = ["hinged", "roller"], inertia = 1 }
"""


def test_loads_are_dragged_in_the_coordinates_of_the_points(tmp_path):
    board = board_of(tmp_path, L_FRAME)
    assert readings(board)["V right"] == approx((12 * 3 + 5 * 2) / 6)
    drag(board, "load-2", up=1.0)
    assert board.state.changes["loads", 2, "y"] == approx(23)
    assert readings(board)["V right"] == approx((12 * 3 + 5 * 3) / 6)
    assert "pole" not in [handle.name for handle in board.picture.scene.handles]


def test_a_box_reads_its_ground_pressure(tmp_path):
    board = board_of(tmp_path, (PLATES / "box-culvert.toml").read_text("utf-8"))
    choose(board, "loads", "dead")
    assert readings(board)["Ground left"] == approx(9 + 19 + 10 + 2 * 8 * 3.2 / 5)
