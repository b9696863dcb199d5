"""Runs another program against the suite or the generators. docs/protocol.md has the protocol."""
