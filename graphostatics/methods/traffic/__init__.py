"""Influence lines (`influence_line`), and the worst position of traffic on one (`moving_load`)."""
