"""The analytical route for arches and frames: the theorem of least work."""
