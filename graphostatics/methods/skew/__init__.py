"""The skew barrel: its soffit unrolled, and its courses."""
