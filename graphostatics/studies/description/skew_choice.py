"""The tables of results that a report has for a skew barrel."""

from graphostatics.locale import Message
from graphostatics.studies.description.result_headings import ResultTable

# By the title of their section.
SKEW_TABLES = {
    Message("Skew barrel"): [
        ResultTable(
            "skew",
            Message("The soffit and its courses"),
            {
                "face_span": Message("Clear span along a face"),
                "square_span": Message("Clear span square to the imposts"),
                "impost_length": Message("Length of an impost"),
                "unrolled_width": Message("Width of the unrolled soffit"),
                "greatest_joint_angle": Message("Joint angle $γ$, greatest"),
                "least_joint_angle": Message("Joint angle $γ$, least"),
                "greatest_rise_ratio": Message("Greatest $f$/$l$ of a circular face, for straight courses"),
                "stones": Message("Stones on the near face"),
                "course_angle": Message("Angle of the courses"),
                "course_width": Message("Width of a course"),
                "impost_steps": Message("Steps on each impost"),
                "stray": Message("Greatest stray from square"),
            },
        ),
        ResultTable(
            "skew.joints",
            Message("Bed joints on the near face"),
            {
                "across": Message("Unrolled, across"),
                "along": Message("Unrolled, along"),
                "joint_angle": Message("Joint angle $γ$"),
            },
        ),
    ],
}
