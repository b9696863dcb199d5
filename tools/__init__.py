"""Scripts that keep the generated files current."""
