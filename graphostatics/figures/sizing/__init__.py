"""The plates of an arch's first sizes."""
