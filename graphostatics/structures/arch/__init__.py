"""The description of an arch: its axis, its ring, its supports and its fill."""
