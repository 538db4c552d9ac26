"""Checks of a station's name and place."""

import re
from collections.abc import Iterator

from stations.exposure.display import coordinate
from stations.exposure.errors import value_errors
from stations.exposure.findings import Finding, error, warning

from .plan.doubts import plan_warnings
from .records import StationDetails, Study

# Guam and the Northern Marianas do lie east of Greenwich, so they are left out.
_STATES = (
    "AL Alabama,AK Alaska,AZ Arizona,AR Arkansas,CA California,CO Colorado,CT Connecticut,DE Delaware,"
    "DC District of Columbia,FL Florida,GA Georgia,HI Hawaii,ID Idaho,IL Illinois,IN Indiana,IA Iowa,"
    "KS Kansas,KY Kentucky,LA Louisiana,ME Maine,MD Maryland,MA Massachusetts,MI Michigan,MN Minnesota,"
    "MS Mississippi,MO Missouri,MT Montana,NE Nebraska,NV Nevada,NH New Hampshire,NJ New Jersey,"
    "NM New Mexico,NY New York,NC North Carolina,ND North Dakota,OH Ohio,OK Oklahoma,OR Oregon,"
    "PA Pennsylvania,RI Rhode Island,SC South Carolina,SD South Dakota,TN Tennessee,TX Texas,UT Utah,"
    "VT Vermont,VA Virginia,WA Washington,WV West Virginia,WI Wisconsin,WY Wyoming,PR Puerto Rico,"
    "VI Virgin Islands,AS American Samoa"
)
_STATE = "|".join(state.replace(" ", "|", 1) for state in _STATES.split(","))
_US_ADDRESS = re.compile(rf"\b({_STATE}|USA?|U\.S\.(A\.)?|United States)[\s,.\d-]*$", re.IGNORECASE)
_WEST_PACIFIC = re.compile(r"\b(GU|MP|Guam|Saipan|Tinian|Mariana|Marianas|Wake|Shemya|Attu)\b", re.IGNORECASE)


def details_errors(details: StationDetails) -> Iterator[Finding]:
    yield from value_errors(details)
    if (details.latitude is None) != (details.longitude is None):
        missing = "latitude" if details.latitude is None else "longitude"
        yield error("missing", missing, f"Give the {missing} too, or neither coordinate.")


def station_warnings(study: Study) -> tuple[Finding, ...]:
    """Those that belong to no one antenna's inputs."""
    return (*details_warnings(study.details), *plan_warnings(study))


def details_warnings(details: StationDetails) -> Iterator[Finding]:
    in_the_west = _US_ADDRESS.search(details.address) and not _WEST_PACIFIC.search(details.address)
    if in_the_west and details.longitude is not None and details.longitude > 0:
        message = (
            f"The address is in the United States, but the longitude is {coordinate(details.longitude, 'EW')}. "
            "West takes a W or a minus sign."
        )
        yield warning("eastern_longitude", "longitude", message)
