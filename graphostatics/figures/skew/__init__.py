"""The plate of a skew barrel, and its soffit for CAD."""
