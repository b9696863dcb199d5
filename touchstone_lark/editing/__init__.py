"""Changing a file where it stands: `fix` and `edit`.

Each is a list of spans with their new text. `source` applies it to the bytes, so that no other
byte can change. `draft` reads the result again, and says whether it still means the same.
"""
