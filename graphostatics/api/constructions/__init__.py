"""A structure's constructions as frozen objects, in the user's coordinates. `api.constructing` makes them."""
