"""Stored data is read in full, or refused."""

from dataclasses import dataclass

import pytest

from reports.exhibit.options import TextExhibit
from reports.exhibit.snapshot import Contents, Snapshot
from reports.models import Revision
from stations.exposure.inputs import AntennaInputs
from stations.exposure.points import PointInputs
from stations.models import Antenna
from stations.study.serialization import StoredDataError, digest_of, from_json, to_json
from tests.antennas import VSAT, antenna
from tests.helpers import snapshot_of, study_of, text_of


def stored_snapshot():
    study = study_of(antenna(VSAT, min_elevation_deg=4), points=[PointInputs("Gate", 5, 0)], protected=True)
    return to_json(snapshot_of(study, contents=Contents(texts={"text-1": TextExhibit("D", "Title", "Text")})))


def test_a_misspelled_key_is_refused_rather_than_read_as_the_default():
    assert from_json({"adjacent_antennas": 6}, AntennaInputs).adjacent_antennas == 6
    with pytest.raises(StoredDataError, match="the key “adjacent_antenna” is not known"):
        from_json({"adjacent_antenna": 6}, AntennaInputs)


@pytest.mark.parametrize(
    "path",
    [
        "firm",
        "study.details",
        "contents.texts.text-1",
        "study.antennas.0.inputs.frequencies.0",
        "study.antennas.0.result.frequencies.0.beam.aperture",
        "study.antennas.0.result.regions.1.level",
        "study.antennas.0.result.clearance",
        "study.antennas.0.result.findings.0",
        "study.points.0.result.contributions.0",
    ],
)
def test_an_unknown_key_is_refused_at_any_depth_and_located(path):
    record = data = stored_snapshot()
    for step in path.split("."):
        record = record[int(step) if step.isdigit() else step]
    record["extra"] = None
    with pytest.raises(StoredDataError, match=f"“{path}.extra”"):
        from_json(data, Snapshot)


@dataclass(frozen=True)
class Branch:
    name: str
    twigs: tuple["Branch", ...]


def test_a_record_that_holds_its_own_kind_loads_and_is_checked_all_the_way_down():
    tree = Branch("a", (Branch("b", (Branch("c", ()),)),))
    data = to_json(tree)
    assert (from_json(data, Branch), digest_of(tree)) == (tree, digest_of(data))
    data["twigs"][0]["twigs"][0]["extra"] = 1
    with pytest.raises(StoredDataError, match=r"“twigs\.0\.twigs\.0\.extra”"):
        from_json(data, Branch)


def test_a_value_of_the_wrong_type_is_located():
    with pytest.raises(StoredDataError, match="diameter_m"):
        from_json({"diameter_m": "2.4"}, AntennaInputs)


@pytest.mark.parametrize("stored_format", [0, 99, "1", None])
def test_a_snapshot_of_an_unknown_format_is_refused_for_that_reason(stored_format):
    data = {**stored_snapshot(), "format": stored_format, "added_later": 1}
    with pytest.raises(StoredDataError, match=f"the snapshot has format {stored_format!r}"):
        Revision(snapshot=data).frozen()


def test_a_snapshot_must_name_its_format():
    data = stored_snapshot()
    del data["format"]
    with pytest.raises(StoredDataError, match="the snapshot has no format"):
        from_json(data, Snapshot)


def test_the_page_names_the_cause_and_an_edit_overwrites_nothing(station, consultant):
    row = station.antennas.get()
    damaged = {**row.inputs, "adjacent_antenna": 6}
    Antenna.objects.update(inputs=damaged)
    page = consultant.client.get(station.get_absolute_url())
    assert page.status_code == 409
    assert "the key “adjacent_antenna” is not known" in text_of(page)
    edit = {"edits": [{"cell": f"{row.pk}.units", "text": "2", "base": "1"}]}
    assert consultant.client.post(f"/stations/{station.pk}/cells/", edit, "application/json").status_code == 409
    assert station.antennas.get().inputs == damaged
