"""Work on a whole Network. Its methods of the same names only call these."""
