"""What a Document means: sections, ports, points and sweeps, and lowering to a Network."""
