"""The stiffened suspension bridge."""
