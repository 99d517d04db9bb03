"""The workings of all the checks, in words and equations. A check imports its own when a report asks for it."""
