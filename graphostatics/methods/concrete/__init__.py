"""Reinforced concrete in bending, by the allowable-stress rules of 1911."""
