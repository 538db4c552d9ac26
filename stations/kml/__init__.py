"""KML and KMZ: `reading` gives a file's placemarks, `placing` puts them on a plan, and `writing` exports a site."""
