"""The centring on which a ring is built: its frames, and the sizes of their parts."""
