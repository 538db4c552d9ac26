"""From the bytes of a KML or KMZ file to its placemarks, in degrees. Nothing is ever fetched."""
