"""Every check can fail: an error of 1 % that is planted in a construction draws the warning on its plate."""

from functools import cached_property
from pkgutil import resolve_name, walk_packages

import numpy as np
import pytest
from helpers import PLATES, arch, masonry, suspension
from msgspec import structs
from pytest import approx

import graphostatics as gs
from graphostatics.drawing.lettering import plain
from graphostatics.methods.masonry import joint_limits
from graphostatics.methods.masonry.crushing import StressBlocks
from graphostatics.methods.member import weight_polygons

BLOCK = {"outline": [[0.3, 0.4], [-4.4, 0.4], [-4.4, -2], [0.3, -2]], "side": "left"}
AXLES = {"traffic": {"axles": [40, 20], "spacing": [2]}}
SAND = {"depth": 0.4, "unit_weight": 18, "friction_angle": 35, "passive": 0.5}
STANDING = {"traffic": {"axles": [40], "at": 4}, "stresses": {"tension": True}}
TALL_PIER = {"spans": 2, "pier": {"height": 10, "thickness": 3}}
CART = {"x": 3, "down": 40}
STEEL = {"bottom": 2e-3, "cover": 0.05, "modular_ratio": 15}
ROLLING = {"kind": "rolling", "radius": 1.5, "modulus": 2e7}
MODELS = {
    "arch": lambda: masonry([CART], modulus=1e7),
    "road": lambda: masonry(tables=AXLES, area=0.6),
    "concrete": lambda: masonry([CART | {"down": 300}], {"stresses": {"allowable_steel": 1e5}}, reinforcement=STEEL),
    "warmed": lambda: masonry([{"case": "warm", "temperature": 10}], modulus=1e7, expansion=1e-5),
    "limits": lambda: masonry(tables={"limits": {}, "stresses": {"tension": True}, "traffic": {"axles": [40]}}),
    "sand": lambda: masonry(tables={"fill": SAND, "limits": {}, **STANDING}, rise=5.0, thickness=0.5),
    "soft": lambda: masonry(tables={"limits": {"strength": 1000}, **STANDING}),
    "piers": lambda: masonry(tables={"viaduct": TALL_PIER, "limits": {}, **STANDING}, rise=3.0, thickness=1.2),
    "abutment": lambda: masonry([CART], {"abutment": BLOCK}),
    "broken": lambda: masonry(tables={"abutment": BLOCK | {"friction": 0.3, "back_face": {"allowable": 90}}}),
    "skew": lambda: arch("three-hinged", tables={"skew": {"angle": 25, "width": 8, "courses": "french"}}),
    "row": lambda: masonry(tables={"viaduct": {"spans": [{"span": 16}, {}], "pier": {"height": 8, "thickness": 3}}}),
    "hinged": lambda: masonry([CART], hinged_for=["dead"], modulus=1e7),
    "ribs": lambda: masonry(tables={"ribs": {"share": 0.5}}, reinforcement=STEEL | {"top": 3e-3}),
    "layers": lambda: masonry([CART], {"layers": {"shares": [0.5, 0.5]}}),
    "form": lambda: arch(shape="thrust-line", unit_weight=22),
    "hung": lambda: suspension([], {"traffic": {"axles": [40], "at": 30}}, sections=[30]),
    "sized": lambda: masonry(tables={"sizing": {}, "traffic": {"uniform": 10}}),
    "centring": lambda: masonry(tables={"centring": {}}),
    "frames": lambda: masonry(tables={"centring": {"spacing": 1.5, "panels": 3}}),
    "hinges": lambda: masonry([CART], {"hinges": ROLLING}, supports="one-hinged", modulus=1e7),
    "beam": lambda: gs.build({"beam": {"spans": [8, 6], "inertia": 1e-3, "modulus": 2e8}, "loads": [CART], **AXLES}),
}


def model_of(name):
    return MODELS[name]() if name in MODELS else gs.load(PLATES / f"{name}.toml")


def whole(result):
    return result * 1.01


def part(name, change=whole):
    return lambda result: structs.replace(result, **{name: change(getattr(result, name))})


def each(change=whole):
    return lambda results: type(results)(map(change, results))


def moved_train(positions):
    return tuple(structs.replace(position, axles=position.axles + 1) for position in positions)


def heavier(actions):
    return [structs.replace(action, vector=whole(action.vector)) for action in actions]


PLANTED = [
    ("t-beam", "neutral-axis", "methods.concrete.neutral_axis:EffectiveSection.static_moment", whole),
    ("t-beam", "flange-chart", "methods.concrete.charts:balanced_steel", whole),
    ("t-beam", "steel-chart", "methods.concrete.design:steel_on_rays", whole),
    ("t-beam", "bars", "methods.concrete.bending:Bending.stress", whole),
    ("t-beam", "stirrups", "methods.concrete.bending:Bending.stress", whole),
    ("reinforced-slab", "neutral-axis", "methods.concrete.neutral_axis:EffectiveSection.inertia", whole),
    ("reinforced-slab", "slab-chart", "methods.concrete.charts:balanced_modulus", whole),
    ("reinforced-slab", "steel-chart", "methods.concrete.design:steel_on_rays", whole),
    ("reinforced-slab", "steel-chart", "methods.concrete.design:CompressionZone.moments", each()),
    ("arch", "thrust-line", "studies.member:thrust_line", part("reaction")),
    ("arch", "thrust-line", "methods.member.thrust_line:ThrustLine.joints", part("M")),
    ("arch", "thrust-line", "methods.member.thrust_line:ThrustLine.joints", part("N")),
    ("arch", "elastic-weights", "methods.member.elastic_weights:_centroid", whole),
    ("arch", "elastic-weights", "methods.member.weight_polygons:gathered_weights", whole),
    ("arch", "elastic-weights", "methods.member.weight_polygons:HorizontalWeightFunicular.unit_length", whole),
    ("arch", "elastic-weights", "methods.member.elastic_weights:Redundant.influence_line", whole),
    ("arch", "influence-lines", "methods.member.influence:SectionLines.N", part("y")),
    ("arch", "influence-lines", "methods.member.influence:SectionLines.Q", part("y")),
    ("arch", "influence-lines", "methods.member.influence:SectionLines.moment", part("y")),
    ("arch", "influence-lines", "methods.member.influence:Influence.H", part("y")),
    ("arch", "influence-lines", "methods.traffic.influence_line:InfluenceLine.area", whole),
    ("arch", "stresses", "methods.arch.joint_stresses:unit_edge_stresses", whole),
    ("arch", "stresses", "methods.arch.joint_stresses:cracked", part("bottom")),
    ("arch", "stresses", "methods.arch.joint_stresses:JointStresses.compression", whole),
    ("arch", "stresses", "methods.member.thrust_line:ThrustLine.joints", part("M")),
    ("concrete", "stresses", "methods.arch.cracking:CrackedStresses.steel", whole),
    ("road", "stresses", "methods.member.influence:SectionLines.N", part("y")),
    ("road", "stresses", "methods.traffic.moving_load:MovingLoad.worst_positions", moved_train),
    ("road", "traffic", "methods.traffic.moving_load:MovingLoad.effect", whole),
    ("road", "traffic", "methods.traffic.moving_load:MovingLoad.worst_positions", moved_train),
    ("arch", "deflection", "methods.member.deflection:Deflection.down", whole),
    ("warmed", "restraint", "studies.member:thrust_line", part("reaction")),
    ("form", "best-form", "studies.arch.best_form:mean_load_line", part("reaction")),
    ("sized", "sizing", "studies.sizing.topic:mean_load_line", part("reaction")),
    ("sized", "sizing", "methods.sizing.thickness:fixed_crown_for_no_tension", whole),
    ("centring", "centring", "studies.masonry.centring:greatest_pressure", whole),
    ("frames", "centring-frame", "studies.centring.frames:joint_loads", whole),
    ("frames", "centring-frame", "methods.centring.ribs:LoadedRib.moment", whole),
    ("frames", "centring-frame", "methods.centring.struts:_close_polygons", whole),
    ("hinges", "hinges", "methods.member.thrust_line:ThrustLine.joints", part("N")),
    ("hinges", "hinges", "methods.hinges.turns:_turn_under", whole),
    ("hinges", "hinges", "methods.hinges.bearing:Bearing.pressure", whole),
    ("limits", "limits", "methods.masonry.limit_lines:reaction_through_hinges", whole),
    ("limits", "limits", "studies.masonry.limit_lines:limit_lines", part("thickness_share")),
    ("limits", "collapse", "methods.masonry.limit_states:collapse", part("factor")),
    ("sand", "collapse", "methods.masonry.assembly:Assembly.passive_limits", whole),
    ("piers", "collapse", "methods.masonry.pier_joints:PierJoints.resultants", whole),
    ("abutment", "abutment", "methods.substructure.courses:course_weights", heavier),
    ("abutment", "abutment", "methods.substructure.abutment:springing_force", each(part("vector"))),
    ("abutment", "abutment", "methods.substructure.stability:edge_pressure", whole),
    ("broken", "broken-base", "methods.substructure.broken_base:Thrust.back_first", whole),
    ("broken", "broken-base", "methods.substructure.broken_base:Thrust.friction_first", whole),
    ("skew", "skew", "methods.skew.soffit:Soffit.along", whole),
    ("skew", "skew", "methods.skew.soffit:Soffit.joint_angles", whole),
    ("row", "viaduct", "methods.substructure.viaduct:RowOfArches.state", part("lines", each(part("reaction")))),
    ("row", "pier", "methods.substructure.pier:springing_force", each(part("vector"))),
    ("retaining-wall", "earth-pressure", "methods.substructure.earth_pressure:Rebhann.area", whole),
    ("retaining-wall", "stability", "methods.substructure.courses:earth_forces", heavier),
    ("hinged", "stages", "methods.stages.lines:earlier_line", part("reaction")),
    ("hinged", "deflection", "methods.stages.lines:summed_deflection", part("movement")),
    ("ribs", "stages", "methods.stages.stresses:chord_stresses", whole),
    ("ribs", "stresses", "methods.stages.ribs:chord_stresses", whole),
    ("layers", "stresses", "methods.stages.layers:LayeredStresses.faces", whole),
    ("layers", "stresses", "methods.stages.cracked_layers:_settled", whole),
    ("portal-fixed", "moments", "studies.member:thrust_line", part("reaction")),
    ("portal-fixed", "influence-lines", "methods.member.weight_polygons:lumped_by_lever_rule", whole),
    ("pitched-frame", "influence-lines", "methods.frame.weight_polygons:lumped_by_lever_rule", whole),
    ("pitched-frame", "influence-lines", "methods.frame.influence:FrameInfluence.at_foot", part("y")),
    ("box-culvert", "moments", "structures.frame.ground:GroundPressure.loading", whole),
    ("box-culvert", "traffic", "methods.frame.influence:FrameInfluence.at_section", part("y")),
    ("box-culvert", "earth-pressure", "methods.frame.earth:earth_pressure", part("pressure_at_foot")),
    ("beam", "moments", "methods.beam.beam:BeamState.moment", whole),
    ("beam", "moments", "methods.beam.beam:BeamState.shear", whole),
    ("beam", "moments", "methods.beam.beam:BeamState.reactions", whole),
    ("gerber-beam", "moments", "methods.beam.beam:BeamState.fixing_moments", whole),
    ("gerber-beam", "influence-lines", "methods.beam.beam:BeamInfluence.fixing_moment", part("y")),
    ("gerber-beam", "influence-lines", "methods.beam.beam:BeamInfluence.reaction", part("y")),
    ("beam", "deflection", "methods.beam.beam:BeamState.deflection", whole),
    ("beam", "influence-lines", "methods.beam.beam:BeamInfluence.moment", part("y")),
    ("beam", "influence-lines", "methods.beam.beam:BeamInfluence.shear", part("y")),
    ("beam", "traffic", "methods.traffic.moving_load:MovingLoad.effect", whole),
    ("beam", "traffic", "methods.traffic.moving_load:MovingLoad.worst_positions", moved_train),
    ("fink-truss", "cremona", "structures.truss:Truss.equilibrium_matrix", whole),
    ("fink-truss", "cremona", "methods.truss.joint_by_joint:_MethodOfJoints.solve", whole),
    ("forces", "resultant", "geometry.funicular:running_sum", whole),
    ("forces", "resultant", "geometry.funicular:ForcePolygon.resultant", part("moment")),
    ("beam", "traffic", "studies.beam.companions:companions", part("values")),
    ("road", "traffic", "methods.arch.companions:SectionShears.worse_side", whole),
    ("hung", "traffic", "methods.suspension.envelope:shears_beside", whole),
    ("hoening-bridge", "cable", "methods.suspension.deflection_theory:_secant_root", whole),
    ("hoening-bridge", "influence-lines", "methods.suspension.deflection_theory:CableState.H_line", part("y")),
]


@pytest.fixture(scope="module", autouse=True)
def all_is_imported():
    """A module that is first imported while an error is planted would keep that error."""
    for layer in ("methods", "figures", "studies"):
        package = resolve_name(f"graphostatics.{layer}")
        for module in walk_packages(package.__path__, f"{package.__name__}."):
            resolve_name(module.name)


def plant(monkeypatch, target, change):
    module, _, path = target.partition(":")
    owner, _, name = path.rpartition(".")
    holder = resolve_name(f"graphostatics.{module}" + f":{owner}" * bool(owner))
    sound = vars(holder)[name]
    if isinstance(sound, property | cached_property):
        getter = sound.fget if isinstance(sound, property) else sound.func
        monkeypatch.setattr(holder, name, property(lambda self: change(getter(self))))
    else:
        monkeypatch.setattr(holder, name, lambda *arguments, **keys: change(sound(*arguments, **keys)))


def printed_checks(model, plate):
    return [plain(remark) for remark in model.plate(plate)._plate.remarks if remark.startswith("Check:")]


@pytest.mark.parametrize(("name", "plate", "target", "change"), PLANTED, ids=[" ".join(row[1:3]) for row in PLANTED])
def test_a_planted_error_is_seen(name, plate, target, change, monkeypatch):
    plant(monkeypatch, target, change)
    with pytest.warns(gs.GraphostaticsWarning, match=f'on the plate "{plate}", the construction and the analytical'):
        (printed,) = printed_checks(model_of(name), plate)
    assert printed.endswith("That is too much: do not rely on them.")


@pytest.mark.filterwarnings("error::graphostatics.GraphostaticsWarning")
@pytest.mark.parametrize("name", dict.fromkeys(row[0] for row in PLANTED))
def test_without_it_the_routes_agree_and_every_check_of_the_kind_has_its_planted_error(name):
    model = model_of(name)
    results = model.solve()
    planted = {(model_of(row[0])._kind, row[1]) for row in PLANTED}
    assert {(results["kind"], each["plate"]) for each in results["check"]["plates"]} <= planted
    assert results["check"]["difference"] < 1e-4


def test_a_plate_without_a_second_route_prints_no_check():
    thin = masonry([{"x": 3, "down": 900}], {"limits": {}, "traffic": {"axles": [10]}, "stresses": {"tension": True}})
    assert printed_checks(thin, "collapse") == []


def test_the_correction_is_the_sum_of_the_axial_weights_and_a_rest_that_falls_with_the_division():
    def corrections(divisions):
        study = arch(area=0.5, divisions=divisions)._study
        points = weight_polygons.drawn_points(study.weights, study.structure.drawn_stations)
        found = weight_polygons.horizontal_weight_funicular(
            study.weights, weight_polygons.weight_funicular(study.weights, "H", points, 50.0)
        )
        return found.axial_correction, found.correction - found.axial_correction

    (axial, coarse) = corrections(8)
    (same, fine) = corrections(16)
    length = 12.5 * (0.8 * np.hypot(1, 0.8) + np.arcsinh(0.8))
    assert (axial, same) == approx([length / 0.5 / 50] * 2, rel=3e-3)  # ∫ds/F over p
    assert fine == approx(coarse / 4, rel=0.1)


@pytest.mark.parametrize("keys", [{}, {"shape": "circle", "rise": 8.0}, {"points": [[0, 0], [10, 6], [20, 3]]}])
def test_a_tie_that_expands_as_its_ring_does_draws_no_false_alarm(keys):
    tie = {"area": 1e-3, "modulus": 2e8, "expansion": 1e-5}
    warm = [{"case": "warm", "temperature": 20}]
    results = arch("two-hinged", warm, tie=tie, modulus=2e7, expansion=1e-5, unit_weight=24, **keys).solve()
    assert results["cases"]["warm"]["reactions"]["left"]["H"] == approx(0, abs=1e-9)
    assert results["check"]["difference"] < 1e-4


@pytest.mark.parametrize("plate", ["limits", "collapse"])
def test_an_error_in_the_crushed_block_is_seen(plate, monkeypatch):
    monkeypatch.setattr(
        joint_limits, "StressBlocks", lambda assembly, strength: StressBlocks(assembly, 1.01 * strength)
    )
    with pytest.warns(gs.GraphostaticsWarning, match=f'on the plate "{plate}", the construction and the analytical'):
        (printed,) = printed_checks(model_of("soft"), plate)
    assert printed.endswith("That is too much: do not rely on them.")
