"""Positions, findings and their rendering. Knows no file format."""
