"""What a frame adds to the constructions of a member (Melan, Abb. 43 and 59 to 66)."""
