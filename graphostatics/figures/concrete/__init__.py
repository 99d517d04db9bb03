"""The plates of reinforced concrete in bending."""
