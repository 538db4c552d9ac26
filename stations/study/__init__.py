"""A station as plain data: its records, their stored form, and whether it complies."""

from .records import (
    KIND_LABELS,
    MAX_ANTENNAS,
    MAX_POINTS,
    STATION_INPUTS,
    AntennaStudy,
    OwnMeasure,
    PointStudy,
    Protection,
    StationDetails,
    Study,
    StudyWarning,
    name_key,
)

__all__ = [
    "KIND_LABELS",
    "MAX_ANTENNAS",
    "MAX_POINTS",
    "STATION_INPUTS",
    "AntennaStudy",
    "OwnMeasure",
    "PointStudy",
    "Protection",
    "StationDetails",
    "Study",
    "StudyWarning",
    "name_key",
]
