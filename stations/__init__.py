"""What is true of a station: its inputs, results and protection."""
