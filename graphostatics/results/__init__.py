"""The results as typed records. `solve`'s dict, its schema, its page in the docs and the tables all come from these."""
