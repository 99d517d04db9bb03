"""The plates of a portal frame (Melan, Abb. 61 to 65)."""
