"""Changing many stations at once. Each goes through its own editor, under the same rules as on its own page."""
