"""What arches and frames share."""
