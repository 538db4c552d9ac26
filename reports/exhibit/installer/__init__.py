"""The one-page sheet from which an installer sets out the fence and the signs."""
