"""The small figures of a report: one for each check, and the overview."""
