"""The real bot in a simulated Discord. It is driven as people drive it: by commands and buttons."""
