"""The Protection page."""

from tests.antennas import HUB, MARITIME, VSAT, antenna
from tests.helpers import blockers_of, change_first_antenna, fill, form_values, fresh, make_station, protect, text_of

FENCED = ["signs", "fence", "training", "power_off"]


def url_of(station):
    return f"/stations/{station.pk}/protection/"


def test_each_measure_is_asked_once_and_none_is_selected_for_the_user(consultant):
    page = consultant.client.get(url_of(make_station(consultant, antenna(MARITIME, power_w=4000))))
    assert page.content.decode().count('type="checkbox"') == 13
    assert "measures" not in form_values(page)


def test_answers_are_tested_as_they_are_typed_and_nothing_is_saved(consultant):
    station = make_station(consultant, antenna(HUB, min_elevation_deg=20, centerline_height_m=2.2))
    values = {**form_values(consultant.client.get(url_of(station))), "measures": [*FENCED, "beam_clear"]}

    def typed(distance):
        return consultant.client.post(f"{url_of(station)}preview/", {**values, "public_distance_m": distance}).json()

    assert "Does not hold Needs a barrier 6.468 m" in text_of(typed("20 ft")["parts"]["note-beam_clear"])
    assert "Needs a centerline 4.400 m" in text_of(typed("20 ft")["parts"]["note-height"])
    assert "These measures hold" in text_of(typed("22 ft")["html"])
    assert "cannot be tested yet" in text_of(typed("far")["html"])
    assert fresh(station).study().measures.keys == ()


def test_answers_go_to_the_chosen_antennas_and_add_nothing(consultant):
    station = make_station(consultant, antenna(VSAT), antenna(MARITIME, antenna="A2"), antenna(VSAT, antenna="A3"))
    first, second, _ = station.antennas.all()
    fill(consultant, url_of(station), measures=FENCED, antennas=[first.pk, second.pk])
    study = fresh(station).study()
    assert [list(study.measures_of(each).keys) for each in study.antennas] == [FENCED, FENCED, []]
    assert "Antenna A2: To protect the public from the near field" in blockers_of(station)


def test_figures_that_changed_behind_the_page_are_not_confirmed(station, consultant):
    values = {**form_values(consultant.client.get(url_of(station))), "measures": FENCED}
    change_first_antenna(station, consultant, power_w=4)
    refused = consultant.client.post(url_of(station), values)
    assert "the station changed after you opened this page" in text_of(refused)
    assert fresh(station).study().measures.keys == ()
    consultant.client.post(url_of(station), form_values(refused))
    assert blockers_of(station) == ""


def test_measures_sent_for_one_region_are_refused_with_the_reason(station, consultant):
    url = f"/stations/{station.pk}/antennas/{station.antennas.get().pk}/protection/feed/"
    assert "Nothing was saved" not in text_of(consultant.client.get(url))
    assert "Nothing was saved" in text_of(consultant.client.post(url, {"measures": FENCED}))
    assert fresh(station).study().measures.keys == ()


def test_a_result_is_not_accepted_as_a_fence(station, consultant):
    wording = "The antenna complies with all limits at 0.1 mW/cm2, so no fence is installed"
    refused = fill(consultant, url_of(station), measures=FENCED, wording_fence=wording)
    assert "says that this measure is absent" in text_of(refused)
    assert (form_values(refused)["wording_fence"], fresh(station).standing) == (wording, "open")


def test_an_unreadable_mute_sector_is_named(station, consultant):
    protect(station, consultant)
    assert "“south” is not a mute sector" in text_of(fill(consultant, url_of(station), mute_sectors="10-20; south"))
