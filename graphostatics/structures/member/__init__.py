"""What arches and frames share: the bar between two supports, and its cross-sections."""
