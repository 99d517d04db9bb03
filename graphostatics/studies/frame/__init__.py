"""The study of a frame."""

from graphostatics.studies.frame.study import FrameStudy

__all__ = ["FrameStudy"]
