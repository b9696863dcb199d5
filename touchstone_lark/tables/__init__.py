"""Tables, such as CSV files, whose titles name their columns.

lines ─blocks→ titles, rows and remarks ─titles, columns→ numbers ─document→ Touchstone's rules
"""
