"""Reinforced concrete in bending: its table in the file, and its section at one place."""
