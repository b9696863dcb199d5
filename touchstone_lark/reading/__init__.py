"""The stages in a row: load, check, parse and their kin."""
