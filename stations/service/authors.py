"""Who wrote what a station's figures rest on, so that no one approves their own work unawares."""

from collections.abc import Iterator

from radhaz_site.core.models import Event
from stations.models import Antenna, CatalogueModel, Station


def editors_of(station: Station, after_event_id: int = 0) -> set[int]:
    """Everyone who changed what its exhibit says. Counted from the start, that includes the editors of its source."""
    events = Event.objects.filter(station_id=station.pk, alters_exhibit=True, id__gt=after_event_id)
    inherited = () if after_event_id else station.inherited_editors
    return set(filter(None, [*events.values_list("actor_id", flat=True).distinct(), *inherited]))


def started_from(model: CatalogueModel | None) -> Antenna:
    """An unsaved antenna that remembers the model, even if that is replaced or removed later."""
    return Antenna(catalog_source=model and {"name": model.name, "authors": model.authors})


def model_authors(antenna: Antenna) -> list[int]:
    return list(antenna.catalog_source["authors"]) if antenna.catalog_source else []


def source_authors(station: Station) -> Iterator[tuple[int, str]]:
    """Each author of a record that the station draws on, with that record in words."""
    for antenna in station.antennas.defer("results"):
        for author in model_authors(antenna):
            yield author, f"the catalog model “{antenna.catalog_source['name']}”"
    for author in station.applicant.authors if station.applicant else ():
        yield author, f"the record of the applicant “{station.applicant}”"
