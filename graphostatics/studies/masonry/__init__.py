"""The topics of a masonry ring: its limit thrust lines, their checks, its collapse and its centring."""
