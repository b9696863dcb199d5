"""What comments mean. Each module reads one convention, and rewrites it after a change."""
