"""The plates of a masonry ring: `limits`, `collapse` and `centring`."""
