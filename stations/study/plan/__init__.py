"""The drawn site: its fences and buildings, the exposure on them, and what would cure a failure."""
