"""x and y as the user measured them: in the file, and in the messages about it."""

import math
import re

import ezdxf
import numpy as np
import pytest
from helpers import Sheet, arch, arch_tables, column, dead, spread
from pages import visit
from pytest import approx

import graphostatics as gs
from graphostatics.files.hints import dimension_of, keys_of
from graphostatics.structures.arch.bridge import ArchBridge
from graphostatics.structures.positions import positions_by_field
from graphostatics.structures.quantities import LENGTH
from graphostatics.structures.structure import replaced

# Its radius is 7.5, so the axis begins at 0.3·(−0.8; 0.6).
SEGMENT = {"shape": "circle", "span": 12.0, "rise": 3.0, "measured": "intrados", "origin": "measured"}
X = np.linspace(0, 20, 9)
SITE = {"points": np.column_stack([512_000 + X, 200 + 0.04 * X * (20 - X)]), "origin": "measured"}
PIER = {"height": 8, "thickness": 3}


def test_a_load_stands_where_the_user_counts_it():
    model = arch("three-hinged", [{"x": 3.0, "down": 100.0}], sections=[-0.24, 6.0], **SEGMENT)
    left = dead(model)["reactions"]["left"]
    assert (left["V"], left["H"]) == approx((100 * 9.24 / 12.48, 100 * 3.24 / 2 / 3.12), rel=1e-6)
    sections = dead(model)["sections"]
    assert column(sections, "x") == approx([-0.24, 6.0], abs=1e-6)
    assert column(sections, "y") == approx([0.18, 3.3], abs=1e-6)
    assert model.influence_lines("H", [6.0], [3.0, 6.0]).ravel() == approx([3.24 / 6.24, 1.0], rel=1e-6)
    assert model.solve()["geometry"]["origin_x"] == approx(-0.24, abs=1e-6)
    assert model.solve()["notes"] == [
        "x and y count from the left springing of the intrados. The axis runs from x = −0.24 to 12.24 m."
    ]


def test_without_the_key_a_note_says_where_the_axis_begins():
    (note,) = arch(**SEGMENT | {"origin": "axis"}).solve()["notes"]
    assert "(−0.24; 0.18) m" in note


def test_the_lengths_that_may_be_negative_and_do_not_move_are_these():
    """A new key that is an x or a y must have the type that says so."""
    places = {ArchBridge: [""]}
    for name, key in keys_of(ArchBridge).items():
        visit(name, key, places)
    unmoved = {
        name
        for part in places
        for name, key in keys_of(part).items()
        if dimension_of(key.hint) is LENGTH
        and not positions_by_field(part)[key.attribute]
        and "Bounds" not in repr(key.hint)
    }
    assert unmoved == {"rise", "points", "corners", "section", "voids", "camber", "spread", "settlement"}


def test_a_structure_is_moved_once_and_can_show_the_numbers_that_it_was_given():
    fill = {"depth": 1, "unit_weight": 18, "camber": 0.1, "layers": [{"level": 202.0, "unit_weight": 22}]}
    bridge = arch(loads=[{"x": 512_003, "down": 1}], tables={"fill": fill}, sections=[512_005], **SITE)._structure
    bridge = replaced(bridge, arch=replaced(bridge.arch))
    assert (bridge.loads[0].x, bridge.arch.sections, bridge.fill.layers[0].level) == (3, [5], 2)
    given = bridge.as_given(bridge)
    assert (given.loads[0].x, given.arch.sections, given.fill.layers[0].level) == (512_003, [512_005], 202)
    assert given.fill.camber == 0.1


@pytest.mark.parametrize(
    ("keys", "tables", "quoted"),
    [
        ({}, {"loads": [{"x": 3, "down": 1}]}, "from 512000 to 512020"),
        ({}, {"loads": [spread(512_005.25, 512_001, 1)]}, "at 512005.25"),
        ({}, {"drawing": {"section": 3}}, "from 512000 to 512020"),
        ({}, {"stresses": {"joints": [3]}}, "from 512000 to 512020"),
        ({}, {"traffic": {"axles": [10], "at": 3}}, "from 512000 to 512020"),
        ({}, {"fill": {"depth": 0.1, "unit_weight": 18, "slope": 0.2}}, r"x = 51200\d\.\d"),
        ({"columns": [3]}, {}, "from 512000 to 512020"),
        ({"supports": "one-hinged", "hinge_x": 3}, {}, "from 512000 to 512020"),
        ({"corners": [10]}, {}, "512000 and 512020"),
        ({"lost_mortar": [{"face": "intrados", "depth": 0.1, "to": 3}]}, {}, "from 512000 to 512020"),
        ({"lost_mortar": [{"face": "intrados", "depth": 1, "from": 512_004.5}]}, {}, r"x = 512004\.5"),
        ({"thickness": 14}, {}, "x = 512010"),
        ({"thickness": 14, "measured": "extrados"}, {}, "x = 512010"),
    ],
)
def test_a_message_quotes_the_users_numbers(keys, tables, quoted):
    with pytest.raises(gs.InputError, match=quoted):
        arch(tables=tables, **SITE | keys)


def test_so_do_a_warning_and_the_messages_of_later_calls():
    loss = {"face": "intrados", "depth": 0.1, "from": 512_009, "to": 512_009.5}
    model = arch(tables={"limits": {}}, voussoirs=4, lost_mortar=[loss], unit_weight=20, **SITE)
    assert model._structure.warnings()[0].endswith("at x = 512010.")
    with pytest.raises(gs.InputError, match="from 512000 to 512020"):
        model.influence_lines("M", [512_005], [5])
    with pytest.raises(gs.InputError, match="from 512000 to 512020"):
        model.plate("influence-lines", section=5)


@pytest.mark.parametrize("face", ["intrados", "extrados"])
def test_the_ends_that_a_message_quotes_mean_the_whole_axis(face):
    keys = SEGMENT | {"measured": face, "rise": 2.7}
    with pytest.raises(gs.InputError) as refusal:
        arch(loads=[spread(-1, 13, 10.0)], **keys)
    start, end = map(float, re.findall(r"-?\d+\.\d+", refusal.value.remedy))
    bridge = arch(loads=[spread(start, end, 10.0)], **keys)._structure
    assert (bridge.loads[0].start, bridge.loads[0].end) == (0, bridge.span)


def test_a_load_may_reach_the_first_point_though_the_fitted_curve_begins_behind_it():
    points = SITE["points"] - ([[0.02, -0.02]] + [[0, 0]] * 8)
    bridge = arch(loads=[spread(511_999.98, 512_020, 10.0)], fit="circle", **SITE | {"points": points})._structure
    assert bridge.datum.origin_x > 511_999.99
    assert bridge.loads[0].start == 0


def test_a_drawing_and_a_table_of_loads_share_the_sites_coordinates(tmp_path):
    """An equilateral arch, drawn from the right, so H = V·tan 30° under a load at its point."""
    drawing = ezdxf.new(units=6)
    bulge = math.tan(math.radians(15))
    drawing.modelspace().add_lwpolyline([(1010, 200, bulge), (1005, 200 + 75**0.5, bulge), (1000, 200, 0)], "xyb")
    drawing.saveas(tmp_path / "ring.dxf")
    (tmp_path / "loads.csv").write_text("x [mm],down\n1005000,100\n")
    tables = arch_tables("three-hinged", points=tmp_path.joinpath("ring.dxf").as_posix(), Origin=" Measured")
    model = gs.build(tables | {"loads": tmp_path.joinpath("loads.csv").as_posix()})
    assert model._structure.axis.corners == approx([0.5])
    assert dead(model)["reactions"]["left"]["H"] == approx(50 * math.tan(math.radians(30)))
    assert Sheet(model.full_size().render()).segments("axes")[0, 0] == approx((1000, -200), abs=1e-3)


def test_each_span_of_a_viaduct_counts_from_its_own_springing():
    viaduct = {"spans": [{}, {"thickness": 1.0}], "loaded": 2, "pier": PIER}
    loss = {"face": "intrados", "depth": 0.1, "from": 2.0}
    model = arch(
        loads=[{"case": "cart", "x": 3, "down": 1}], tables={"viaduct": viaduct}, lost_mortar=[loss], **SEGMENT
    )
    row = model._study.row_of_arches.row
    ((cart, _),) = row.case_on(1, model._structure.cases["cart"]).loads
    assert (cart.x, row.arches[1].arch.lost_mortar[0].start) == approx((3.4, 2.4), abs=1e-6)


def test_a_permanent_load_on_the_clear_spans_alone_draws_a_warning():
    def warnings(start, end):
        tables = {"viaduct": {"spans": 2, "pier": PIER}}
        return arch(loads=[spread(start, end, 5.0)], tables=tables, **SEGMENT)._structure.warnings()

    assert warnings(0, 12)[0].endswith("from = -0.24, to = 12.24.")
    assert warnings(-0.24, 12.24) == warnings(0, 6) == []


def test_a_level_that_was_counted_from_the_springing_draws_a_warning():
    def warnings(level):
        return arch(
            tables={"viaduct": {"spans": 2, "pier": PIER | {"water_level": level}}}, **SITE
        )._structure.warnings()

    assert re.search(r"viaduct\.pier\.water_level.* y = 200\.$", warnings(-4.0)[0])
    assert warnings(196.0) == warnings(190.0) == []


def test_a_found_form_keeps_its_origin_and_its_kink_under_the_load():
    keys = {"shape": "thrust-line", "origin": "measured", "unit_weight": 20}
    bridge = arch("three-hinged", [{"x": 6, "down": 50}], **keys)._study.structure
    assert bridge.datum == (0, 0)
    assert bridge.axis.point(bridge.axis.corners)[:, 0] == approx([6])
