"""What comments mean. Each module knows one convention."""
