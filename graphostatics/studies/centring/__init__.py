"""The frames of the centring: their results, their checks and their plate."""
