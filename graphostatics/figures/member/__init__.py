"""The figures and tables that the plates of arches and frames share."""
