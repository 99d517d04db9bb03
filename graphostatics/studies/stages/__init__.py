"""The topic of building stages: their results, their checks and their plate."""
