"""A file that describes a frame: a line of straight members with stiff corners."""

from graphostatics.structures.frame.portal import PortalFrame

__all__ = ["PortalFrame"]
