"""From placemarks to outlines and places on a station's plan, with a guess at what each one is."""
