"""The physics, limits and checks of OET Bulletin 65: plain functions and frozen dataclasses, in SI units."""

# Raise this whenever the same inputs would give another figure, verdict or warning.
METHOD_VERSION = 4
