"""The slow work on a state. A `Worker` does it in another process, so each job builds its own model."""

from typing import Any

from msgspec import structs

from graphostatics.api.model import Model
from graphostatics.api.options import plate_options_for, sheet_setup_for
from graphostatics.api.plate import Plate
from graphostatics.board.scenes import scene_of
from graphostatics.board.state import State, View
from graphostatics.drawing import plate as drawn
from graphostatics.drawing.lettering import plain
from graphostatics.tables import Table

BOARD_PLATE = "board"  # the name of the plate that shows what the board does
MOST_READINGS_TABLED = 30


def findings(state: State) -> dict[str, Any]:
    """Those of `check` on the file as it would be saved. A block is a paragraph, or a table."""
    model = Model(state.file)
    found = model._findings(model.solve())
    blocks: list[Any] = []
    for block in found.blocks:
        if isinstance(block, Table):
            rows = [[plain(cell) for cell in row] for row in (block.headings, *block.rows)]
            blocks.append({"rows": rows, "textColumns": block.text_columns})
        else:
            blocks.append(plain(block))
    return {"holds": found.holds, "headline": plain(found.headline), "blocks": blocks}


def view_after(state: State, action: str) -> View:
    scene = scene_of(state, Model(state.file), earlier={})
    with state.file.locating_errors():
        return scene.action(action).run().view


def plate(state: State, name: str, format: str) -> bytes:
    """One of the structure's own, for the board's loads and section; or else the board's figures as a plate."""
    model = Model(state.file)
    scene = scene_of(state, model, earlier={})
    if name != BOARD_PLATE:
        return model.plate(name, **scene.plate_options).render(format)

    options = plate_options_for(model._structure, {"language": "en"})
    rows = [[each.label, each.text, each.unit] for each in scene.readings[:MOST_READINGS_TABLED]]
    outcome, _ = scene.outcome or ("", True)
    remarks = [scene.view.remark, outcome, "Drawn on the board for these loads alone. It is no verdict."]
    contents = drawn.Plate(
        scene.heading,
        scene.figures,
        scene.arrangements,
        tables=[Table("", ["Result", "", ""], rows)],
        remarks=[remark for remark in remarks if remark],
    )
    setup = sheet_setup_for(options, model.title, model._study.caption(options.say))
    return Plate(name, contents, structs.replace(setup, coloured=True), state.file).render(format)
