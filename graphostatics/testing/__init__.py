"""Plates under regression test: reading them back and comparing them."""
