"""Loads, and which of them act together."""
