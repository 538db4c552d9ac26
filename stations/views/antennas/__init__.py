"""The table of every station's antennas, and what is done to a selection of them."""
