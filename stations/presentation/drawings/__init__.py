"""Vector figures, drawn once for both pages and exhibits."""
