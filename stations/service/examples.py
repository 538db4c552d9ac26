"""Invented stations to explore. None of them affirms a fact about a site."""

from typing import Any

from radhaz_site.core.locks import exclusive
from stations.exposure.inputs import AntennaInputs, FrequencyInputs, Shape
from stations.models import Station
from stations.study import StationDetails, name_key

from .editor import create_station

APPLICANT = "Example Networks (example data)"


def _antenna(name: str, *frequencies: tuple[float, float, float | None], **inputs: Any) -> AntennaInputs:
    return AntennaInputs(name, frequencies=tuple(FrequencyInputs(*each) for each in frequencies), **inputs)


_EXAMPLES = {
    StationDetails(
        "Example Ku-band hub",
        APPLICANT,
        address="1 Example Road, Sampleton, CO",
        latitude=39.5,
        longitude=-105.0,
        ground_elevation_m=1700,
        contact="Example operations desk, 555-0100",
    ): [
        _antenna(
            "Hub",
            (14_000, 52.6, 125),
            (14_500, 52.9, None),
            diameter_m=3.7,
            feed_diameter_cm=12,
            satellite_longitude_deg=-60,
            satellite_arc_end_deg=-135,
            centerline_height_m=2.6,
        ),
    ],
    StationDetails("Example VSAT network", APPLICANT, kind="vsat_network", address="Contiguous United States"): [
        _antenna("R1", (14_250, 41.3, 2), diameter_m=0.98, feed_diameter_cm=7, units=400),
        _antenna("R2", (14_250, 43.2, 3), diameter_m=1.2, feed_diameter_cm=7, units=250),
        _antenna("R3", (14_250, 46.7, 8), diameter_m=1.8, feed_diameter_cm=7, units=40),
    ],
    StationDetails("Example vehicle terminal", APPLICANT, kind="in_motion", contact="Example desk, 555-0100"): [
        _antenna("Panel", (14_250, 34.5, 8), shape=Shape.RECTANGULAR, major_m=0.55, minor_m=0.3, radome_loss_db=0.5),
    ],
    StationDetails("Example UHF command link", APPLICANT): [
        _antenna("Yagi", (450, 14, 50), shape=Shape.NON_APERTURE, distance_m=12, ground_reflection=True),
    ],
}


def add_examples() -> int:
    """Add those that are not there yet, and say how many."""
    with exclusive("examples"):
        present = set(Station.objects.filter(applicant_key=name_key(APPLICANT)).values_list("name_key", flat=True))
        missing = [details for details in _EXAMPLES if name_key(details.station) not in present]
        for details in missing:
            create_station(details, _EXAMPLES[details], None)
    return len(missing)
