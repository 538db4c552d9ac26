"""Forms, built from the inputs' own descriptions."""
