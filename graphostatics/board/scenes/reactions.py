"""The reactions of an arch or a frame, and the forces at its section, as readings."""

from graphostatics.board.scene import Scene
from graphostatics.figures.member.reactions import rounding_for
from graphostatics.geometry.plane import array
from graphostatics.methods.member.thrust_line import ThrustLine
from graphostatics.structures.quantities import FORCE, MOMENT


def read_reactions(scene: Scene, line: ThrustLine) -> None:
    rounding = rounding_for([line])
    reactions = line.reactions()
    feet = zip(("left", "right"), (reactions.left, reactions.right), line.member.end_supports, strict=True)
    for side, reaction, support in feet:
        scene.read(f"H {side}", reaction.H, FORCE, rounding.force)
        scene.read(f"V {side}", reaction.V, FORCE, rounding.force)
        if support == "fixed":
            scene.read(f"M {side}", reaction.M, MOMENT, rounding.moment)


def read_section(scene: Scene, line: ThrustLine, station: float) -> None:
    rounding = rounding_for([line])
    forces = line.joints(array([station]))
    scene.read("N at E", forces.N.item(), FORCE, rounding.force)
    scene.read("Q at E", forces.Q.item(), FORCE, rounding.force)
    scene.read("M at E", forces.M.item(), MOMENT, rounding.moment)
