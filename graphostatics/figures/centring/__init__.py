"""The figures of the centring's frames."""
