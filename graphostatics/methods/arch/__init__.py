"""The elastic arch."""
