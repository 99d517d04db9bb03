"""Trusses."""
