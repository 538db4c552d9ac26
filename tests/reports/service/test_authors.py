"""No one approves their own figures by way of a copy, and the reviewer sees who vouched for what."""

import pytest

from radhaz_site.core.refusals import RefusedError
from stations.models import CatalogueModel
from stations.service import actions, catalog
from stations.service.editor import create_station
from stations.study import StationDetails
from tests.helpers import approve, fill, make_station, submit, text_of

pytestmark = pytest.mark.usefixtures("quick_pdfs")


@pytest.fixture
def both(person):
    return person("both", "consultant", "reviewer")


def test_a_copy_of_a_copy_carries_the_first_editors(both, consultant, reviewer):
    copy = actions.copy_station(actions.copy_station(make_station(both).pk, consultant).pk, consultant)
    revision = submit(copy, consultant)
    with pytest.raises(RefusedError, match="a station that it was copied from"):
        approve(revision, both)
    assert approve(revision, reviewer).is_approved


def test_the_review_page_says_where_the_reviewer_wrote_the_model_or_the_applicant(both, consultant, reviewer):
    catalog.save_model("Example 1.2", make_station(both).antennas.get(), both, replacing=False)
    model = CatalogueModel.objects.get()
    station = create_station(StationDetails("New", "Example Pipeline"), [model.entered], consultant, model)
    catalog.remove_model(model.pk, consultant)
    url = submit(station, consultant).get_absolute_url()
    notice = "You wrote or edited the catalog model “Example 1.2” and the record of the applicant “Example Pipeline”"
    assert notice in text_of(both.client.get(url))
    assert "You wrote" not in text_of(reviewer.client.get(url))


def test_the_review_page_shows_confirmations_and_typed_claims(station, consultant, reviewer):
    fill(consultant, f"/stations/{station.pk}/exhibit/edit/options/", introduction="It is safe, at 0.1 mW/cm2.")
    text = text_of(reviewer.client.get(submit(station, consultant).get_absolute_url()))
    assert "undertaken: signs, fence or locked area, training and power off for work. Example Consultant," in text
    assert "“It is safe, at 0.1 mW/cm2.” This may state a result." in text
    assert "“0.1 mW/cm2” This density is not one of the study's figures" in text


def test_the_firm_cannot_word_a_measure_as_a_result(administrator):
    assert "states a result" in text_of(fill(administrator, "/firm/", fence="The site complies."))
