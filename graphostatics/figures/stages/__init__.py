"""The figures of an arch that is built in stages."""
