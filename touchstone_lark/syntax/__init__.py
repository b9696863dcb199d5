"""From bytes to the typed AST. No check here compares one keyword with another."""
