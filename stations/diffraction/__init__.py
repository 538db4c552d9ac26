"""A free-space scalar diffraction estimate, which cross-checks the Bulletin's figures and decides nothing."""
