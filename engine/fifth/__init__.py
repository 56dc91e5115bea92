"""The rules of fifth edition, on which Chaos and Dynamic Initiative both rest."""
