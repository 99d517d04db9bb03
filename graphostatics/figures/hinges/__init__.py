"""The figures of an arch's hinges."""
