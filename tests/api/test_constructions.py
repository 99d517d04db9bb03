"""The constructions as objects: their numbers against closed forms and `solve`, and what can be done with them."""

import dataclasses
import pickle

import numpy as np
import pytest
import shapely
from helpers import (
    CLASSICAL,
    PLATES,
    Sheet,
    arch,
    arches,
    column,
    gallery_model,
    masonry,
    masonry_tables,
    spread,
    starter,
)
from hypothesis import given, settings
from pytest import approx
from shapely.geometry import shape

import graphostatics as gs
from graphostatics.api.constructing import CONSTRUCTIONS
from graphostatics.studies import KINDS

CALLS = {
    "thrust_line": lambda model: model.thrust_line("dead"),
    "influence_line": lambda model: model.influence_line("M", 3),
    "elastic_weights": lambda model: model.elastic_weights(),
    "limit_lines": lambda model: model.limit_lines(),
    "mechanism": lambda model: model.mechanism(),
    "cremona": lambda model: model.cremona(),
}
HAS = {
    "arch": ["thrust_line", "influence_line", "elastic_weights", "limit_lines", "mechanism"],
    "frame": ["thrust_line", "influence_line", "elastic_weights"],
    "beam": ["influence_line"],
    "truss": ["cremona"],
    "suspension": ["thrust_line", "influence_line"],
    "wall": ["thrust_line"],
    "dome": ["thrust_line", "limit_lines"],
    "concrete": ["thrust_line"],
    "forces": ["thrust_line"],
}


def frame(supports, loads=(), **areas):
    beam = {"inertia": 0.02, **areas}
    posts = {"inertia": 0.01, **areas}
    return gs.build(
        {"frame": {"supports": supports, "span": 10, "height": 5, "beam": beam, "posts": posts}, "loads": list(loads)}
    )


def points_of(hinges):
    return np.array([hinge.point for hinge in hinges])


def stated_points(hinges):
    return np.array([(hinge["x"], hinge["y"]) for hinge in hinges])


def test_every_kind_is_listed():
    assert CONSTRUCTIONS.keys() == KINDS.keys() == HAS.keys()


@pytest.mark.parametrize("kind", HAS)
def test_a_kind_gives_what_it_has_and_names_that_for_the_rest(kind):
    model = starter(kind)
    for name, call in CALLS.items():
        if name not in HAS[kind]:
            with pytest.raises(gs.InputError) as refusal:
                call(model)
            assert refusal.value.remedy == f"It has: {', '.join(f'Model.{each}' for each in HAS[kind])}."
            continue
        made = call(model)
        assert shape(made).is_valid and not shape(made).is_empty
        assert shape(pickle.loads(pickle.dumps(made))).equals_exact(shape(made), 0)
        assert Sheet(made._repr_svg_()).faults() == []
        assert repr(made).startswith(f"<{type(made).__name__} ")
        with pytest.raises(dataclasses.FrozenInstanceError):
            setattr(made, dataclasses.fields(made)[1].name, None)


def test_nothing_in_them_can_be_written_to_and_the_model_keeps_its_own():
    model = arch("three-hinged", [spread(0, 20, 10)])
    line = model.thrust_line()
    weights = model.elastic_weights()
    arrays = [line.points, line.pole, line.Z, line.polygon.vertices, line.funicular.corners, line.hinges[0].point]
    for array in [*arrays, model.influence_line("H").y, weights.axis.point, weights.funiculars["H"].rays]:
        with pytest.raises(ValueError, match="read-only"):
            array[0] = 1
    with pytest.raises(TypeError):
        weights.funiculars["H"] = None
    for part, name in ((line.funicular, "pole"), (line.polygon, "vectors")):
        with pytest.raises(dataclasses.FrozenInstanceError):
            setattr(part, name, None)
    line.polygon.names.append("one more")
    assert len(line.polygon.names) == len(line.polygon)
    assert line.polygon.funicular(pole=line.pole).rays == approx(line.funicular.rays)
    assert model._study.influence.reactions.H.flags.writeable


def test_a_parabola_under_a_uniform_load_is_its_own_thrust_line():
    line = arch("three-hinged", [spread(0, 20, 10)]).thrust_line()
    x, y = line.points.T
    assert y == approx(4 * 4 * x * (20 - x) / 20**2, abs=1e-8)
    assert line.pole == approx([-10 * 20**2 / (8 * 4), -100])
    assert approx([5, 4]) == line.Z
    assert points_of(line.hinges) == approx(np.array([(0, 0), (10, 4), (20, 0)]))
    assert len(line.polygon) == 16
    assert shape(line).geom_type == "LineString"


def test_half_of_a_load_on_the_crown_hinge_counts_for_Z():
    """Left of the hinge act 100 at x = 5, and half of 200 at x = 10."""
    assert approx([7.5, 4]) == arch("three-hinged", [spread(0, 20, 10), {"x": 10, "down": 200}]).thrust_line().Z


@given(arches())
@settings(max_examples=12)
def test_the_outer_sides_are_the_reactions_and_the_line_lies_M_over_N_from_the_axis(tables):
    model = gs.build(tables)
    for name, own in model._study.thrust_lines.items():
        if not own.has_thrust:
            continue
        line = model.thrust_line(name)
        reactions = own.reactions()
        size = np.abs(line.funicular.rays).max()
        assert -line.pole == approx([reactions.left.H, reactions.left.V], abs=1e-6 * size)
        assert line.funicular.rays[-1] == approx([reactions.right.H, -reactions.right.V], abs=1e-6 * size)
        span = own.member.span
        assert line.funicular.force(0).about((0, 0)) == approx(reactions.left.M, abs=1e-5 * size * span)
        joint = own.joints(own.member.drawn_stations[[2]])
        if joint.N[0] > 0.1 * size:
            distances = np.hypot(*(line.points - joint.points[0]).T)
            assert np.nanmin(np.abs(distances - abs(joint.M[0] / joint.N[0]))) < 1e-4 * span


def test_a_sum_of_cases_is_their_combination():
    loads = [{"case": "cart", "x": 3, "down": 50}]
    model = masonry(loads, {"combinations": {"both": {"dead": 1, "cart": 1}}})
    assert model.thrust_line("dead + cart").points == approx(model.thrust_line("both").points)


def test_joints_without_compression_leave_a_gap():
    line = arch("two-hinged", [{"x": 5, "right": 100}]).thrust_line()
    assert np.isnan(line.points).any()
    assert np.isfinite(shapely.get_coordinates(shape(line))).all()


@pytest.mark.parametrize("supports", ["hinged", "fixed"])
def test_a_load_over_a_post_has_upright_lines_alone(supports):
    section = {"inertia": 0.02, "area": 0.6}
    frame = {"supports": supports, "span": 9, "height": 5, "beam": section, "posts": section}
    line = gs.build({"frame": frame, "loads": [{"x": 0, "down": 10}]}).thrust_line()
    assert line.points[:2] == approx(np.array([[0, 0], [0, 5]]), abs=0.02)
    assert np.nanmax(np.abs(np.diff(line.points[:, 0]))) < 1e-6


def test_all_count_from_the_user_s_origin():
    def arch_from(origin):
        points = [[100, 7], [103, 8.5], [106, 9], [109, 8.5], [112, 7]]
        ring = {"supports": "fixed", "points": points, "origin": origin, "thickness": 0.5, "unit_weight": 22}
        return gs.build({"arch": ring, "traffic": {"axles": [50]}})

    own, site = arch_from("axis"), arch_from("measured")
    shift = np.array([100, 7])
    assert site.thrust_line().points == approx(own.thrust_line().points + shift)
    assert site.thrust_line().funicular.corners == approx(own.thrust_line().funicular.corners + shift)
    assert site.elastic_weights().centre == approx(own.elastic_weights().centre + shift)
    corners = [model.elastic_weights().funiculars["X1"].corners for model in (site, own)]
    assert corners[0] == approx(corners[1] + (100, 0), abs=1e-9)
    assert site.influence_line("M", 103)(105) == approx(own.influence_line("M", 3)(5))
    assert site.influence_line("M", 103).divides == approx(np.add(own.influence_line("M", 3).divides, 100))
    assert points_of(site.limit_lines().least.hinges) == approx(points_of(own.limit_lines().least.hinges) + shift)
    assert site.mechanism().axles == approx(own.mechanism().axles + 100)
    assert site.mechanism().blocks[0] == approx(own.mechanism().blocks[0] + shift)

    def added(model):
        figure = model.plate("thrust-line").figure("arch").add(model.limit_lines().least)
        return Sheet(figure.render()).segments("annotations")

    assert added(site) == approx(added(own), abs=2e-3)


def test_the_line_of_a_three_hinged_arch_s_moment_has_its_divide_at_two_fifths():
    line = arch("three-hinged").influence_line("M", 5)
    assert line.divides == approx([8])
    assert line([5, 10]) == approx([1.875, -1.25])
    assert (line.area(1), line.area(-1), line.area()) == approx((7.5, -7.5, 0), abs=1e-5)
    assert (line(-1), line(21)) == (0, 0)
    assert isinstance(line(5), float)


@pytest.mark.parametrize("kind", ["arch", "beam", "suspension"])
def test_a_line_has_the_ordinates_of_the_table(kind):
    model = starter(kind)
    positions = [0.0, 1.0, 4.0, 4.5, 11.0]
    for effect in sorted({*model._study.influence_effects} - {"M_fixing"}):  # no starter has a fixed beam
        x = 0.0 if effect == "V" else 4.0
        (ordinates,) = model.influence_lines(effect, [x], positions)
        assert model.influence_line(effect, x)(positions) == approx(ordinates, abs=1e-6), effect


def test_a_hinged_frame_has_the_textbook_line_of_H():
    """H = 3·a·b / (2·h·l·(2k + 3)), with k = J_beam·h / (J_post·l) = 1."""
    x = np.linspace(0, 10, 11)
    assert frame("hinged").influence_line("H")(x) == approx(3 * x * (10 - x) / (2 * 5 * 10 * 5), abs=1e-6)


def test_a_fixed_frame_s_lines_give_what_a_load_does():
    model = frame("fixed", [{"x": 7, "down": 1}], area=0.05)
    section = model.solve()["cases"]["dead"]["sections"][2]
    for effect in "MNQ":
        assert model.influence_line(effect, section["x"])(7) == approx(section[effect], abs=1e-5)


def test_a_span_of_a_viaduct_stands_on_its_piers():
    model = starter("viaduct")
    state = model._study.row_of_arches.states["dead"]
    start = model._study.row_of_arches.row.arch_starts[2]
    line = model.thrust_line("dead", span=3)
    assert -line.pole == approx(state.lines[2].reaction.vector)
    assert line.points[:, 0].mean() == approx(start + 7, abs=0.1)
    on_piers = model.influence_line("H", span=3)
    assert on_piers(start + 7) < model.influence_line("H")(7)
    assert on_piers(start - 8) > 0  # a load on the neighbour pushes the pier over
    assert abs(model.influence_line("M", start + 7, span=3)(start + 7)) > 0.5


def test_the_classical_arch_has_its_centre_at_two_thirds_and_the_textbook_lines():
    weights = arch("fixed", **CLASSICAL).elastic_weights()
    assert weights.centre == approx([10, 8 / 3], rel=1e-5)
    x, y = weights.funiculars["H"].corners.T
    a = x / 20
    assert -y / weights.unit_lengths["H"] == approx(15 / 4 * 20 / 4 * a**2 * (1 - a) ** 2, abs=1e-4)
    assert -weights.funiculars["X2"].corners[:, 1] / weights.unit_lengths["X2"] == approx(
        20 * a * (1 - a) / 2, abs=1e-4
    )
    assert arch("two-hinged").elastic_weights().centre is None


@pytest.mark.parametrize("build", [lambda loads: arch("fixed", loads), lambda loads: frame("fixed", loads, area=0.01)])
def test_the_three_funiculars_give_the_moment_under_a_load(build):
    """M = 𝔐 − H·y − X₁·x − X₂, here at the left support, where 𝔐 = 0."""
    weights = build([]).elastic_weights()
    corner = 6
    load_x = weights.funiculars["H"].corners[corner, 0]
    H, X1, X2 = (
        -funicular.corners[corner, 1] / weights.unit_lengths[name] for name, funicular in weights.funiculars.items()
    )
    x, y = weights.centre
    reactions = build([{"x": float(load_x), "down": 1}])._study.thrust_lines["dead"].reactions()
    assert H * y - X1 * x - X2 == approx(reactions.left.M, abs=1e-5)


def test_the_funiculars_are_those_of_the_plate():
    model = gallery_model(PLATES / "chauderon.toml")
    texts = Sheet(model.plate("elastic-weights").render()).texts
    for funicular in model.elastic_weights().funiculars.values():
        assert any(text.startswith(f"p = {funicular.pole[0]:.4g} ") for text in texts)


def test_the_limit_lines_and_the_mechanism_are_those_of_the_results():
    model = starter("arch")
    limits = model.solve()["limits"]
    lines = model.limit_lines()
    for name in ("least", "greatest", "thinnest"):
        line = getattr(lines, name)
        assert -line.pole[0] == approx(limits["lines"][name]["H"])
        assert points_of(line.hinges) == approx(stated_points(limits["lines"][name]["hinges"]), abs=1e-9)
        assert max(shape(line).distance(shape(hinge)) for hinge in line.hinges) < 1e-5 * 12  # the error of the division
    mechanism = model.mechanism()
    assert mechanism.factor == approx(limits["collapse"]["factor"])
    assert mechanism.axles == approx(limits["collapse"]["axles"])
    assert points_of(mechanism.hinges) == approx(stated_points(limits["collapse"]["hinges"]), abs=1e-9)


def test_the_blocks_make_up_the_ring_and_stay_together_at_the_hinges():
    mechanism = starter("arch").mechanism()
    assert sum(shapely.Polygon(block).area for block in mechanism.blocks) == approx(
        shapely.Polygon(mechanism._backdrop.outlines[0]).area, rel=1e-3
    )
    assert sum(hinge.rotation for hinge in mechanism.hinges) == approx(0, abs=1e-6)
    assert max(abs(hinge.rotation) for hinge in mechanism.hinges) == 1
    moved = mechanism.moved(0.1)
    for hinge in mechanism.hinges:
        corners = [np.hypot(*(block - hinge.point).T) for block in mechanism.blocks]
        at_hinge = [after[near.argmin()] for after, near in zip(moved, corners, strict=True) if near.min() < 1e-3]
        assert np.ptp(at_hinge if len(at_hinge) > 1 else [*at_hinge, hinge.point], axis=0).max() < 1e-3
    assert np.abs(np.concatenate(moved) - np.concatenate(mechanism.blocks)).max() > 0.1


def test_masonry_needs_no_table_of_limits_and_tilts_as_with_one():
    with_table = masonry(tables={"limits": {"tilt": True}}, rise=5.0).solve()["limits"]
    bare = masonry(rise=5.0)
    assert -bare.limit_lines().least.pole[0] == approx(with_table["H_min"])
    assert bare.mechanism("tilt").factor == approx(with_table["tilt"]["acceleration"])


def dome(tables=None, **keys):
    hemisphere = {"shape": "circle", "span": 20, "rise": 10, "thickness": 0.5, "unit_weight": 20}
    return gs.build({"dome": hemisphere | keys, **(tables or {})})


def test_a_hemisphere_s_lune_needs_no_thrust_at_its_base():
    """The membrane of a hemisphere ends upright, and one radian of it weighs γ·t·r²."""
    line = dome({"stresses": {"allowable_tension": 500}}).thrust_line()
    assert np.hypot(*line.points.T) == approx(10)
    assert line.funicular.rays[-1] == approx([0, -20 * 0.5 * 10**2], abs=0.01)
    assert line.funicular.force(-1).about((10, 0)) == approx(0, abs=1e-6)


def test_a_masonry_dome_s_line_needs_no_hoop_to_pull():
    """A sphere's hoops pull below 51.8° from its top, and a hemisphere needs 4.3 % of its radius."""
    shallow = dome(span=12, rise=2).thrust_line()
    assert np.hypot(*(shallow.points + (0, 8)).T) == approx(10)
    with pytest.raises(gs.GeometryError, match="no thrust line fits"):
        dome(thickness=0.4).thrust_line()

    model = dome()
    least = model.thrust_line()
    assert np.diff(least.funicular.rays[:, 0]).min() > -1e-6
    assert least.funicular.rays[-1, 0] / 10 == approx(model.solve()["limits"]["H_min"])
    assert least.funicular.force(-1).about(least.points[-1]) == approx(0, abs=1e-6)


def test_the_line_of_an_upright_wall_is_a_parabola():
    """At the depth z, Rankine's pressure has the moment K·γ·z³/6, and the wall weighs γ·b·z."""
    wall = {"height": 6, "top_width": 2, "base_width": 2, "unit_weight": 24}
    backfill = {"unit_weight": 18, "friction_angle": 30, "wall_friction": 0}
    x, y = gs.build({"wall": wall, "backfill": backfill}).thrust_line().points.T
    assert -1 - x == approx((6 - y) ** 2 / 48, abs=1e-6)
    assert y[0] > 5.8 and -np.diff(y).min() < 0.2


def test_a_wall_a_cable_and_bare_forces_agree_with_their_results():
    base = starter("wall").solve()["stability"]["base"]["dead"]
    line = starter("wall").thrust_line()
    assert line.funicular.rays[-1] == approx([base["T"], -base["N"]])
    assert line.points[-1] == approx([-2.4 / 2 + base["eccentricity"], 0])

    for from_nothing in (line.funicular, dome().thrust_line().funicular):
        assert shape(from_nothing).is_valid
        assert from_nothing.about(from_nothing.corners, slice(1, None)) == approx(0, abs=1e-6)

    cable = starter("suspension").thrust_line("dead")
    assert cable.pole[0] == approx(40 * 120**2 / (8 * 13))
    in_main_span = cable.points[(cable.points[:, 0] >= 0) & (cable.points[:, 0] <= 120)]
    assert np.ptp(in_main_span[:, 1]) == approx(13, rel=1e-4)

    forces = starter("forces").thrust_line()
    assert forces.polygon.resultant().about(forces.Z) == approx(0, abs=1e-9)


@pytest.mark.parametrize("path", ["fink-truss", "three-hinged-truss"])
def test_each_line_of_a_cremona_diagram_is_its_bar_s_force(path):
    model = gallery_model(PLATES / f"{path}.toml")
    joints = model._study.structure.truss.joints
    for case, results in model.solve()["cases"].items():
        diagram = model.cremona(case)
        assert list(diagram.tensions.values()) == approx(column(results["bars"], "tension"), abs=1e-9)
        for ((start, end), (left, right)), line in zip(diagram.spaces.items(), shape(diagram).geoms, strict=True):
            along = np.subtract(joints[end], joints[start])
            force = diagram.tensions[start, end] * along / np.hypot(*along)
            assert diagram.points[right] - diagram.points[left] == approx(force, abs=1e-9)
            assert line.length == approx(np.hypot(*force), abs=1e-9)
        lettered = [point for name, point in diagram.points.items() if name.isalpha()]
        assert diagram.polygon.vertices == approx(np.array([*lettered, lettered[0]]), abs=1e-9)
        assert not diagram.polygon.resultant().is_couple


def test_an_added_line_lies_on_the_plate_s_own():
    model = arch("fixed", [spread(0, 12, 10)])
    for plate, figure, line, layer in (
        ("thrust-line", "arch", model.thrust_line(), "thrust-line"),
        ("influence-lines", "M", model.influence_line("M", 5), "diagrams"),
    ):
        sheet = Sheet(model.plate(plate, section=5).figure(figure).add_line(line).render())
        own = shapely.multilinestrings(sheet.segments(layer))
        added = shapely.points(sheet.segments("annotations")[:, 0])
        assert len(added) > 100
        assert shapely.distance(added, own).max() < 0.1


def test_shapely_s_geometries_can_be_added():
    figure = arch().plate("thrust-line").figure("arch")
    figure.add(shapely.GeometryCollection([shapely.box(1, 1, 2, 2), shapely.Point(3, 3), shapely.LineString()]))
    sheet = Sheet(figure.render())
    assert len(sheet.segments("annotations")) == 4
    assert len(sheet.layers["annotations"]) == 2
    with pytest.raises(gs.InputError, match="no geometry"):
        figure.add([(0, 0), (1, 1)])


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: masonry().thrust_line("daed"), 'Did you mean "dead"?'),
        (lambda: masonry().thrust_line("dead + cart"), 'no case "cart"'),
        (lambda: arch().thrust_line(), "Add [[loads]]."),
        (lambda: arch(loads=[{"case": "full, warm", "x": 5, "down": 1}]).thrust_line("x"), '"full, warm"'),
        (lambda: starter("frame").influence_lines("M", [1], [12]), "lies off the span"),
        (lambda: masonry().thrust_line(span=1), "only a viaduct"),
        (lambda: starter("viaduct").thrust_line(span=4), "from 1 to 3"),
        (lambda: starter("viaduct").influence_line("M", 3, span=2), "lies off the span"),
        (lambda: masonry().influence_line("M"), "needs the x"),
        (lambda: masonry().influence_line("M", float("nan")), "needs the x"),
        (lambda: masonry().influence_line("M", 12.5), "from 0 to 12"),
        (lambda: starter("beam").influence_line("H", 1), "Use one of: M, Q, V, M_fixing."),
        (lambda: masonry().mechanism(), "Add [traffic]"),
        (lambda: masonry().mechanism("wind"), "traffic, tilt"),
        (lambda: masonry(tables={"stresses": {"tension": True}}).limit_lines(), "takes tension"),
        (lambda: arch("three-hinged", [{"temperature": 20}]).thrust_line(), "no force passes"),
        (
            lambda: gs.build(masonry_tables([], {"traffic": {"uniform": 5}}, rise=6, thickness=0.1)).mechanism(),
            "does not stand",
        ),
        (lambda: masonry([], {"traffic": {"uniform": 5}}, rise=0.6, thickness=1.0).mechanism(), "no mechanism forms"),
    ],
)
def test_what_cannot_be_constructed_says_why(call, words):
    with pytest.raises(gs.GraphostaticsError) as refusal:
        call()
    assert words in str(refusal.value)
