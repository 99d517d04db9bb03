"""What a calculation report says of a structure, its checks and its results, in an engineer's words."""
