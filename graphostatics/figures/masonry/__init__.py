"""The ring of voussoirs without tension: limit thrust lines, collapse and the centring."""
