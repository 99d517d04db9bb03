"""The topic of the centring's frames: their forces, the sizes that they need, and the plate `centring-frame`."""

from functools import cached_property

import numpy as np
from msgspec import UNSET

from graphostatics.crosschecks.centring import compressions, loads_and_moments
from graphostatics.drawing.plate import Plate
from graphostatics.drawing.translator import Translator
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.geometry.plane import UP
from graphostatics.methods.centring.ribs import joint_loads, loaded_ribs
from graphostatics.methods.centring.sizes import CentringSizes
from graphostatics.methods.centring.struts import frame_forces
from graphostatics.methods.masonry.centring import camber, greatest_pressure
from graphostatics.results.arch.arch import ArchResults
from graphostatics.results.centring import (
    CentringFoot,
    CentringFrameResults,
    CentringJoint,
    CentringRibForces,
    CentringStrut,
)
from graphostatics.results.masonry import CentringResults
from graphostatics.results.record import rows_of
from graphostatics.structures.centring.frame import set_out_frame
from graphostatics.studies.arch.topic import Topic
from graphostatics.studies.centring.checks import centring_checks, centring_omissions
from graphostatics.studies.centring.warnings import centring_warnings
from graphostatics.studies.crosscheck import relative_difference
from graphostatics.studies.study import Plates
from graphostatics.studies.verdict import Check, Omission


class CentringFrames(Topic):
    """It follows `CentringPressure`, to whose results it adds."""

    @cached_property
    def sizes(self) -> CentringSizes:
        bridge = self.bridge
        centring = bridge.centring
        assert centring is not None
        assert centring.spacing is not None
        frame = set_out_frame(bridge, centring)
        ribs = loaded_ribs(bridge, frame, centring.friction_angle, centring.spacing)
        forces = frame_forces(frame, joint_loads(ribs))
        pressure = float(greatest_pressure(bridge, bridge.fine_stations, centring.friction_angle).max())
        return CentringSizes(centring, bridge.units, centring.spacing, pressure, ribs, forces)

    def add_results(self, results: ArchResults, say: Translator) -> None:
        assert isinstance(results.centring, CentringResults)
        results.centring.frame = frame_results(self.sizes)

    def checks(self, say: Translator) -> list[Check]:
        return centring_checks(say, self.bridge, self.sizes)

    def omissions(self, say: Translator) -> list[Omission]:
        return centring_omissions(say, self.bridge, self.sizes.centring)

    def warnings(self, say: Translator) -> list[str]:
        return centring_warnings(say, self.sizes)

    @cached_property
    def _difference(self) -> float:
        sizes = self.sizes
        frame = sizes.forces.frame
        loads, moments = loads_and_moments(self.bridge, frame, sizes.centring.friction_angle, sizes.spacing)
        differences = [relative_difference(sizes.forces.loads, loads), relative_difference(sizes.rib_moments, moments)]
        for resolution in sizes.forces.resolutions:
            working = np.flatnonzero(resolution.compressions).tolist()
            analysed, unbalanced = compressions(frame, working, resolution.joint, resolution.load)
            differences.append(relative_difference(resolution.compressions[working], analysed))
            differences.append(unbalanced / loads.max())
        return float(max(differences))

    def differences(self) -> dict[str, float]:
        return {"centring-frame": self._difference}

    def plates(self) -> Plates:
        return {"centring-frame": self._plate}

    def _plate(self, options: PlateOptions) -> Plate:
        from graphostatics.figures.centring.plate import frame_plate

        numbers = options.say("the joints' loads, the ribs' moments and the working bars' forces")
        agreement = self.study.agreement_remark(options, "centring-frame", numbers, self._difference)
        return frame_plate(options, self.bridge, self.sizes, camber(self.bridge), remarks=[agreement])


def frame_results(sizes: CentringSizes) -> CentringFrameResults:
    forces = sizes.forces
    frame = forces.frame
    x, y = frame.points.T
    starts = [frame.names[bar.start] for bar in frame.bars]
    ends = [frame.names[bar.end] for bar in frame.bars]
    joints = slice(frame.joint_count)
    feet = slice(frame.joint_count, None)
    ribs = slice(len(frame.ribs))
    struts = slice(len(frame.ribs), None)
    lowering = sizes.centring.lowering
    return CentringFrameResults(
        allowable=sizes.allowable,
        lagging_depth=sizes.lagging_depth,
        joints=rows_of(CentringJoint, name=frame.names[joints], x=x[joints], y=y[joints], force=forces.loads[1:-1]),
        ribs=rows_of(
            CentringRibForces,
            start=starts[ribs],
            end=ends[ribs],
            length=frame.lengths[ribs],
            M=sizes.rib_moments,
            compression=sizes.rib_compressions,
            depth=sizes.rib_depths,
        ),
        struts=rows_of(
            CentringStrut,
            start=starts[struts],
            end=ends[struts],
            length=frame.lengths[struts],
            compression=forces.compressions[struts],
            tension=forces.tensions[struts],
            area=sizes.strut_areas,
        ),
        feet=rows_of(
            CentringFoot,
            name=frame.names[feet],
            x=x[feet],
            y=y[feet],
            down=sizes.foot_loads,
            up=forces.greatest_on_feet(UP),
            sideways=forces.sideways_on_feet,
            area=sizes.gear_areas(lowering) if lowering else UNSET,
        ),
    )
