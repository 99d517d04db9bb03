"""A report as a document, and its pages. Lengths are millimetres."""
