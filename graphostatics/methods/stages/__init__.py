"""Arches that are built in stages: their thrust lines, and the stresses that they add up to."""
