"""A site as KML, to be seen in three dimensions."""
