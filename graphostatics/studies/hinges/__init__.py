"""The hinges of an arch: their results, their checks and their plate."""
