"""Reinforced concrete in bending: a section under given moments, or along a beam."""
