"""What the plates of every subject are made of."""
