"""Forms for preparing, reviewing and finding exhibits."""
