"""One parser for values as people type them, in forms, table cells and files."""
