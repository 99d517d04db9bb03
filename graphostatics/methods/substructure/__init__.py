"""Walls, abutments, piers, and the viaduct that stands on them."""
