"""The plates of a frame (Melan, Abb. 43 and 59 to 66)."""
