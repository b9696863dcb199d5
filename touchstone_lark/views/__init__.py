"""A Network as a summary, JSON, a table or a plot."""
