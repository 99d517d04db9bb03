"""The first sizes of an arch, and the exact trial of the ring that they give."""
