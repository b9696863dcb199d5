"""The words in which tools write the conventions."""
