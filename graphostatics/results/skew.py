"""The results of a skew barrel."""

from typing import Annotated

from msgspec import UNSET, UnsetType

from graphostatics.results.quantities import Ratio, Size, X, Y, measured
from graphostatics.results.record import Record
from graphostatics.structures.quantities import ANGLE, LENGTH

FromGenerator = Annotated[float, measured(ANGLE, "from the imposts' direction, towards square to the faces")]


class FaceJoint(Record, kw_only=True):
    """Where a bed joint meets the near face, on the soffit.

    x: On the intrados of [arch].
    y: Likewise.
    across: On the unrolled soffit, from the left impost.
    along: On the unrolled soffit, along that impost from its near end.
    joint_angle: The angle γ of a course that is square to the face here.
    """

    x: X
    y: Y
    across: Size
    along: Annotated[float, measured(LENGTH, "towards the far face")]
    joint_angle: FromGenerator


class SkewResults(Record, kw_only=True):
    """The soffit of a skew barrel, and its courses.

    face_span: The clear span along a face.
    square_span: The clear span square to the imposts.
    impost_length: From face to face.
    unrolled_width: Between the imposts of the unrolled soffit: the arc of the square section.
    greatest_joint_angle: The greatest γ; at a level crown it is the skew.
    least_joint_angle: The least γ, as a rule at a springing.
    greatest_rise_ratio: Melan's greatest f/l for straight courses at this skew, if the face is a circular segment.
    stones: On the near face; with straight courses, on the far one too.
    course_angle: Of straight courses.
    course_width: Of each straight course, on the soffit.
    impost_steps: How many straight courses end on each impost, in equal steps.
    stray: How far straight courses are from square to the faces, at most.
    joints: On the near face, from the left springing to the right one.
    """

    face_span: Size
    square_span: Size
    impost_length: Size
    unrolled_width: Size
    greatest_joint_angle: FromGenerator
    least_joint_angle: FromGenerator
    greatest_rise_ratio: Ratio
    stones: int
    course_angle: FromGenerator | UnsetType = UNSET
    course_width: Size | UnsetType = UNSET
    impost_steps: int | UnsetType = UNSET
    stray: Annotated[float, measured(ANGLE)] | UnsetType = UNSET
    joints: list[FaceJoint]
