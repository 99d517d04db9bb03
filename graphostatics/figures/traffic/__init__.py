"""Moving loads and influence lines."""
