"""The square grid: where things are, how they get about, and who is meant by a description."""
