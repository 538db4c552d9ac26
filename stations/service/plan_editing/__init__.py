"""What the plan on the Site tab does to a station: moves, undo, its image, and the smallest fence."""
