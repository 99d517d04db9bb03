"""The construction of an arch's thrust line, and its load cases."""
