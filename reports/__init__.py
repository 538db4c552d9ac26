"""What is said about a station, and who approved it."""
