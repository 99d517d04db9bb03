"""Undo and redo, saving, and a file that changes on disk."""

import pytest
from boards import board_of, drag, readings

from graphostatics.board.document import Conflict

TEXT = "# mine\n[beam]\nspans = [10]  # clear\n\n[[loads]]\nx = 2  # the crane\ndown = 30\n"


@pytest.fixture
def board(tmp_path):
    return board_of(tmp_path, TEXT)


def on_disk(board):
    return board.document.path.read_text("utf-8")


def edit(board, old, new):
    board.document.path.write_text(on_disk(board).replace(old, new), "utf-8")


def test_undo_and_redo_go_through_every_step_and_past_a_save(board):
    drag(board, "load-1", right=1.0)
    drag(board, "load-1", right=2.0)
    board.save()
    assert on_disk(board) == TEXT.replace("x = 2", "x = 5")
    board.undo()
    assert (readings(board)["Reaction B"], board.is_saved) == (pytest.approx(9), False)
    board.redo()
    assert board.is_saved
    board.undo()
    board.undo()
    assert not board.can_undo
    board.save()
    assert on_disk(board) == TEXT
    drag(board, "load-1", right=4.0)
    assert not board.can_redo


def test_what_has_been_saved_is_not_listed_as_unsaved(tmp_path):
    board = board_of(tmp_path, "loads = [{ x = 2, down = 10 }]\n[beam]\nspans = [6]")
    board.type_in("load-1", 0, "3")
    board.save()
    board.type_in("load-1-size", 0, "11")
    assert board.document.unsaved_changes(board.state) == ["loads[1].down = 11 (was 10)"]
    board.undo()
    board.undo()
    assert board.document.unsaved_changes(board.state) == ["loads[1].x = 2 (was 3)"]


def test_its_own_save_is_no_change_on_disk(board):
    drag(board, "load-1", right=1.0)
    board.save()
    state = board.state
    assert board.follow_file() == ""
    assert board.state is state


def test_a_changed_file_is_read_again_and_undo_brings_back_what_was_not_saved(board):
    drag(board, "load-1", right=1.0)
    edit(board, "down = 30", "down = 100")
    assert "Undo brings back" in board.follow_file()
    assert readings(board)["Reaction B"] == pytest.approx(20)
    assert board.is_saved
    board.undo()
    assert readings(board)["Reaction B"] == pytest.approx(9)
    with pytest.raises(Conflict):
        board.save()
    assert "down = 100" in on_disk(board)


def test_a_change_that_was_not_yet_seen_is_overwritten_only_by_name(board):
    drag(board, "load-1", right=1.0)
    edit(board, "# mine", "# yours")
    with pytest.raises(Conflict) as first:
        board.save()
    edit(board, "# yours", "# theirs")
    with pytest.raises(Conflict) as second:
        board.save(overwrite=first.value.digest)
    assert "# theirs" in on_disk(board)
    board.save(overwrite=second.value.digest)
    assert on_disk(board) == TEXT.replace("x = 2", "x = 3")


def test_a_broken_file_keeps_the_drawing_until_it_is_mended(board):
    picture = board.picture
    edit(board, "[10]", "[-10]")
    board.follow_file()
    assert "bridge.toml:3: beam.spans[1]" in board.file_fault
    assert board.picture is picture
    with pytest.raises(Conflict):
        board.save()
    edit(board, "[-10]", "[6]")
    assert board.follow_file()
    assert (board.file_fault, readings(board)["Reaction B"]) == ("", pytest.approx(10))


def test_a_deleted_file_is_not_made_again_unasked(board):
    board.document.path.unlink()
    board.follow_file()
    assert "cannot read it" in board.file_fault
    with pytest.raises(Conflict):
        board.save()


def test_the_file_may_become_another_kind(board):
    board.document.path.write_text("loads = [{ x = 1, down = 5 }]\n[forces]\n")
    board.follow_file()
    assert readings(board)["Resultant"] == 5


def test_a_changed_table_is_read_again_and_the_board_s_changes_stay(tmp_path):
    table = tmp_path / "loads.csv"
    table.write_text("x,down\n5,10\n")
    board = board_of(tmp_path, 'loads = ["loads.csv", { x = 2, down = 30 }]\n[beam]\nspans = [10]\n')
    drag(board, "load-2", right=1.0)
    table.write_text("x,down\n5,10\n10,100\n")
    assert board.follow_file()
    assert readings(board)["Reaction B"] == pytest.approx(5 + 100 + 9)
    board.save()
    assert "x = 3" in on_disk(board)
