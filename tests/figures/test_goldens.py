"""Each file in plates/ against its goldens."""

import pytest
from helpers import PLATES, ROOT, Sheet, gallery_model, gallery_plates
from reading_order import in_reading_order, lettered_cells

from graphostatics.drawing.translator import Translator

GOLDENS = ROOT / "golden_svgs"
MECHANISM = "the truss is a mechanism"  # the one warning that a file of the gallery is there to show
FILES = sorted(PLATES.glob("*.toml"))


@pytest.mark.filterwarnings("error::graphostatics.GraphostaticsWarning", f"ignore:{MECHANISM}")
@pytest.mark.parametrize("path", FILES, ids=lambda path: path.stem)
def test_plates_match_their_goldens(path, golden_plate):
    model = gallery_model(path)
    for name in gallery_plates(path):
        plate = model.plate(name)
        assert Sheet(plate.render()).faults() == [], name
        golden_plate(plate, f"{path.stem}-{name}")
        lettered = [figure.name for figure in plate.figures if figure.letter]
        for arrangement in [*plate._plate.arrangements, *plate._plate.upright_arrangements]:
            cells = lettered_cells(arrangement, lettered)
            assert len(cells) == len(lettered), (name, arrangement)
            assert in_reading_order(cells), (name, arrangement)
    warnings = model._warnings(Translator())  # another test may have been given them already
    assert [warning for warning in warnings if not warning.startswith(MECHANISM)] == []


def test_no_golden_is_left_over():
    expected = {f"{path.stem}-{name}.svg" for path in FILES for name in gallery_plates(path)}
    assert {golden.name for golden in GOLDENS.iterdir()} <= expected
