"""The typed way to do all that the plan does. The plan opens the same forms in its dialog."""
