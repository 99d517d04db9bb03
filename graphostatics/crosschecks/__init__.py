"""The analytical second route. It reads the structures, and shares nothing with the constructions."""
