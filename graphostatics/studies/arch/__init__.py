"""The study of an arch. `ArchStudy` gathers the results, checks and plates of its topics, one topic a module."""
