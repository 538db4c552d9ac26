"""The table of every station's antennas."""

import html
import io
import re
from importlib import import_module

import openpyxl
import pytest
from django.apps import apps
from django.db import connection
from django.test.utils import CaptureQueriesContext

from radhaz_site.core.id_lists import read_ids, write_ids
from radhaz_site.core.refusals import RefusedError
from stations.models import Antenna, CatalogueModel, Station
from stations.service import catalog, filtering
from stations.service.actions import set_archived
from stations.study.confirmation import pending_confirmations
from stations.views.antennas import table
from tests.antennas import HUB, MARITIME, VSAT, YAGI, antenna
from tests.bulk import act, action_url, button_value, like_sites, seen_in, send
from tests.helpers import HOSTILE, change_first_antenna, form_values, fresh, make_station, set_measures, text_of
from tests.sheets import CLEAN, HEADINGS, accept, delimited, preview

USUAL = ["signs", "fence", "training", "power_off"]


def names_in(user, query=""):
    return [row["station"].name for row in user.client.get(f"/antennas/?{query}").context["rows"]]


def powers_w(station):
    return [each.power_w for each in station.antennas.get().entered.frequencies]


def power_cell(station):
    row = station.antennas.get()
    return f"{row.pk}.power_w.0.{row.frequency_layout}"


def post_cells(user, edits=(), **more):
    body = {"edits": [{"cell": cell, "text": text, "base": base} for cell, text, base in edits], **more}
    return user.client.post("/antennas/cells/", body, "application/json", headers={"Accept": "application/json"})


@pytest.fixture
def mixed(consultant):
    kinds = {"Vsat": VSAT, "Hub": HUB, "Ship": MARITIME, "Yagi": YAGI}
    return [make_station(consultant, antenna(inputs), name=name) for name, inputs in kinds.items()]


@pytest.mark.parametrize("most_rare", [0, 600], ids=["common", "rare"])
def test_it_filters_and_sorts_alike_whether_matches_are_rare_or_common(consultant, mixed, monkeypatch, most_rare):
    monkeypatch.setattr(filtering, "_MAX_RARE_MATCHES", most_rare)
    set_measures(mixed[0], consultant, " ".join(USUAL))
    expected = {
        "": ["Hub", "Ship", "Vsat", "Yagi"],
        "sort=-power_w&band=Ku": ["Hub", "Vsat"],
        "sort=frequency_mhz&status=draft": ["Yagi", "Vsat", "Hub", "Ship"],
        "size=47+in": ["Ship", "Vsat"],
        "size=2-3&kind=fixed": ["Hub"],
        "standing=protected": ["Vsat"],
        "q=shi&band=Ka": ["Ship"],
        "band=E": [],
    }
    assert {query: names_in(consultant, query) for query in expected} == expected
    listed = consultant.client.get("/stations/?status=draft&kind=fixed&sort=-name").context["page"].rows
    assert [each.name for each in listed] == ["Yagi", "Vsat", "Ship", "Hub"]


@pytest.mark.parametrize("most_rare", [0, 600], ids=["common", "rare"])
def test_its_pages_hold_every_antenna_once(consultant, monkeypatch, most_rare):
    monkeypatch.setattr(filtering, "_MAX_RARE_MATCHES", most_rare)
    monkeypatch.setattr(table, "PAGE_SIZE", 2)
    for name, kinds in {
        "A": [YAGI],
        "B": [VSAT, YAGI, VSAT, VSAT],
        "C": [YAGI],
        "D": [YAGI],
        "E": [VSAT],
        "F": [VSAT],
    }.items():
        make_station(consultant, *(antenna(each, antenna="") for each in kinds), name=name)
    pages = [names_in(consultant, f"band=Ku&page={number}") for number in (1, 2, 3, 4)]
    assert pages == [["B", "B"], ["B", "E"], ["F"], []]


def test_an_unreadable_size_says_so_and_finds_nothing(consultant, mixed):
    page = consultant.client.get("/antennas/?size=large")
    assert page.context["rows"] == []
    assert "“large”" in text_of(page)


def test_a_row_has_the_worst_region_and_the_safe_distance(consultant, mixed):
    text = text_of(consultant.client.get("/antennas/?q=hub"))
    # 4P/A is 400 W over 4.524 m². The far field has 100 W × 0.65 × (π × 2.4 / 0.021038)² / 4πR² = 10 W/m² at 257.8 m.
    assert "Antenna surface (feed conceded) 8.842 mW/cm², 884% 257.8 m" in text


def test_the_migration_fills_the_sorted_figures_of_antennas_that_were_stored_before(mixed):
    columns = ("size_m", "frequency_mhz", "flange_power_w", "worst_share", "safe_distance_m")
    Antenna.objects.update(method_version=3, **dict.fromkeys(columns, 0))
    import_module("stations.migrations.0006_fill_headline_figures").fill(apps, None)
    hub, yagi = (Antenna.objects.values_list(*columns).get(station__name=name) for name in ("Hub", "Yagi"))
    assert hub == pytest.approx((2.4, 14250, 100, 8.842, 257.8), rel=1e-3)
    assert yagi[:3] == (0, 450, 100)


def test_its_queries_do_not_grow_with_its_rows(consultant):
    counts = []
    for applicant in ("Few", "More"):
        like_sites(consultant, 4, applicant=applicant)
        with CaptureQueriesContext(connection) as queries:
            consultant.client.get("/antennas/")
        counts.append(len(queries))
    assert counts[0] == counts[1]


def test_a_reviewer_reads_it_and_names_stay_text(consultant, reviewer):
    make_station(consultant, antenna(VSAT, antenna=HOSTILE), name=HOSTILE, applicant=HOSTILE)
    for user, has_inputs in ((consultant, True), (reviewer, False)):
        markup = user.client.get("/antennas/").content.decode()
        assert "<script>x" not in markup
        assert html.escape(HOSTILE) in markup
        assert ("data-cell" in markup) == has_inputs


def test_one_request_edits_several_stations_and_undo_and_redo_follow_it(consultant):
    first, second, third = like_sites(consultant)
    edits = [(power_cell(first), "6", "3"), (power_cell(second), "10 dBW", "3"), (power_cell(third), "-1", "3")]
    answer = post_cells(consultant, edits, antennas=[first.antennas.get().pk]).json()
    assert [each["state"] for each in answer["cells"].values()] == ["saved", "saved", "refused"]
    assert [powers_w(each) for each in (first, second, third)] == [[6], [10], [3]]
    assert Antenna.objects.get(station=second).flange_power_w == 10
    assert "Site 1" in answer["parts"]["summary"]
    assert "Site 2" not in answer["parts"]["summary"]
    redo = post_cells(consultant, undo=answer["undo"]).json()["undo"]
    assert [powers_w(first), powers_w(second)] == [[3], [3]]
    post_cells(consultant, undo=redo)
    assert [powers_w(first), powers_w(second)] == [[6], [10]]


def test_an_undo_that_one_station_refuses_changes_none(consultant, person):
    first, second = like_sites(consultant, 2)
    token = post_cells(consultant, [(power_cell(each), "6", "3") for each in (first, second)]).json()["undo"]
    colleague = person("colleague", "consultant")
    assert post_cells(colleague, undo=token).status_code == 409
    change_first_antenna(second, colleague, power_w=7, antenna="A1")
    assert post_cells(consultant, undo=token).status_code == 409
    assert post_cells(consultant, undo="[").status_code == 409
    assert [powers_w(first), powers_w(second)] == [[6], [7]]


def test_a_stale_cell_conflicts_and_an_archived_station_refuses(consultant, person):
    first, second = like_sites(consultant, 2)
    change_first_antenna(first, person("colleague", "consultant"), power_w=7, antenna="A1")
    set_archived(second.pk, consultant, archived=True)
    cells = post_cells(consultant, [(power_cell(each), "6", "3") for each in (first, second)]).json()["cells"]
    assert [each["state"] for each in cells.values()] == ["conflict", "refused"]
    assert [powers_w(first), powers_w(second)] == [[7], [3]]


def test_a_power_that_the_frequencies_share_changes_at_all_and_another_is_shown(consultant):
    frequencies = [{"frequency_mhz": mhz, "efficiency": 0.6, "power_w": w} for mhz, w in ((14500, 3), (30000, 5))]
    station = make_station(consultant, antenna(VSAT, *frequencies))
    post_cells(consultant, [(power_cell(station), "4", "3")])
    assert powers_w(station) == [4, 4, 5]
    assert "and 5 W at 30,000 MHz" in text_of(consultant.client.get("/antennas/"))


def test_a_value_is_set_where_it_fits_and_each_outcome_is_shown(consultant, person):
    fitting, changed, small = like_sites(consultant)
    change_first_antenna(small, consultant, diameter_m=0.6, gain_dbi=37, antenna="A1")
    url = action_url("value", [fitting, changed, small])
    page = consultant.client.get(url)
    change_first_antenna(changed, person("colleague", "consultant"), power_w=4, antenna="A1")
    outcome = send(consultant, url, page, name="gain_dbi", value="43")
    text = text_of(outcome)
    assert "Gain set to 43 dBi: 1 of 3 done" in text
    assert "Site 2: It changed after you opened the page" in text
    assert "Site 3: Antenna A1:" in text
    gains = [each.entered.frequencies[0].gain_dbi for each in Antenna.objects.order_by("id")]
    assert gains == [43, 43.2, 37]
    undo_url = html.unescape(re.search(r'action="(/antennas/undo/[^"]+)"', outcome.content.decode())[1])
    consultant.client.post(undo_url, {"job": button_value(outcome, "job")})
    assert fitting.antennas.get().entered.frequencies[0].gain_dbi == 43.2


def test_a_power_is_set_at_every_frequency_or_at_the_one_chosen(consultant):
    others = [{"frequency_mhz": 14500, "gain_dbi": 43.3}, {"frequency_mhz": 30000, "efficiency": 0.6, "power_w": 5}]
    station = make_station(consultant, antenna(VSAT, *others))
    act(consultant, "value", [station], name="power_w", value="8")
    assert powers_w(station) == [8, None, 8]
    act(consultant, "value", [station], name="power_w", value="2", frequency="2")
    assert powers_w(station) == [8, None, 2]


def test_an_empty_value_clears_nothing_unless_asked_and_a_station_value_is_set(consultant):
    sites = like_sites(consultant, 2)
    assert "one or the other" in text_of(act(consultant, "value", sites, name="feed_diameter_cm", value=""))
    act(consultant, "value", sites, name="feed_diameter_cm", value="", clear="on")
    act(consultant, "value", sites, name="contact", value=HOSTILE)
    assert {each.entered.feed_diameter_cm for each in Antenna.objects.all()} == {None}
    assert {each.contact for each in Station.objects.all()} == {HOSTILE}


def test_a_model_replaces_the_hardware_and_leaves_the_site(consultant):
    catalog.save_model("Hub", make_station(consultant, antenna(HUB)).antennas.get(), consultant, replacing=False)
    site = make_station(consultant, antenna(VSAT, antenna="Roof", centerline_height_m=4), name="Site")
    url = action_url("model", [site])
    page = consultant.client.get(url)
    send(consultant, url, page, model=button_value(page, "model"))
    row = site.antennas.get()
    assert row.entered == antenna(HUB, antenna="Roof", centerline_height_m=4)
    assert row.catalog_source == {"name": "Hub", "authors": [consultant.pk]}
    CatalogueModel.objects.update(inputs=row.inputs)
    assert "changed or removed" in text_of(send(consultant, url, page, model=button_value(page, "model")))


def test_measures_are_confirmed_only_for_the_figures_and_measures_that_were_shown(consultant):
    sites = like_sites(consultant)
    url = action_url("measures", sites)
    values = {**form_values(consultant.client.get(url)), "measures": USUAL}
    shown = consultant.client.post(url.replace("/?", "/preview/?"), values).json()["html"]
    assert "Site 1, Site 2 and Site 3" in text_of(shown)
    assert "Needs 1.200 m (3.938 ft) all around" in text_of(shown)
    for unseen in ({"seen": []}, {"seen": seen_in(shown), "measures": [*USUAL, "lockout"]}):
        assert "Nothing is saved yet" in text_of(consultant.client.post(url, {**values, **unseen}))
    change_first_antenna(sites[2], consultant, power_w=30, antenna="A1")
    again = consultant.client.post(url, {**values, "seen": seen_in(shown)})
    assert "Compliance is not shown at 1 of 3" in text_of(again)
    assert {each.confirmation for each in Antenna.objects.all()} == {None}

    outcome = text_of(send(consultant, url, again))
    assert "Site 3: Saved, but compliance is not shown yet." in outcome
    assert [fresh(each).standing for each in sites] == ["protected", "protected", "open"]
    assert sites[0].antennas.get().confirmation["by"] == "Example Consultant"


def test_sites_with_different_measures_keep_their_own_and_have_them_confirmed(consultant):
    sites = like_sites(consultant, 2)
    for site, distance_m in zip(sites, (5, 9), strict=True):
        set_measures(site, consultant, " ".join(USUAL), public_distance_m=distance_m)
    act(consultant, "value", sites, name="address", value="Elsewhere")
    assert all(any(pending_confirmations(fresh(each).study())) for each in sites)
    act(consultant, "measures", sites)
    assert [fresh(each).study().measures.public_distance_m for each in sites] == [5, 9]
    assert not any(any(pending_confirmations(fresh(each).study())) for each in sites)


@pytest.mark.parametrize("keeps_own", ["yes", "no"])
def test_shared_measures_never_erase_a_measured_fence_that_fails(consultant, keeps_own):
    built, bare = like_sites(consultant, 2)
    set_measures(built, consultant, " ".join(USUAL), public_distance_m=0.5)
    url = action_url("measures", [built, bare])
    opened = consultant.client.get(url)
    assert "Select measures for Site 2" in text_of(opened)
    chosen = {"measures": USUAL, "keeps_own": keeps_own}
    shown = send(consultant, url, opened, **chosen)
    assert "Compliance is not shown at 1 of 2" in text_of(shown)
    send(consultant, url, shown)
    assert [fresh(each).standing for each in (built, bare)] == ["open", "protected"]
    assert fresh(built).study().measures.public_distance_m == 0.5


def test_measures_that_no_one_has_confirmed_for_these_figures_are_not_shown_as_protection(consultant, station):
    set_measures(station, consultant, " ".join(USUAL))
    assert fresh(station).verdict_pill == ("protected", "Protected")
    act(consultant, "value", [station], name="address", value="Elsewhere")
    for path in ("/antennas/", "/stations/", "/"):
        assert "To be confirmed" in text_of(consultant.client.get(path))


def test_imported_rows_keep_their_order_and_names_otherwise_sort_as_people_count(consultant):
    names = ["Store 2", "Store 10", "Annex", "Store 1"]
    rows = [["Example", name, "A1", 1.2, 14250, 43.2, None, 3] for name in names]
    page = accept(consultant, preview(consultant, delimited([HEADINGS, *rows])))
    assert [row["station"].name for row in page.context["rows"]] == names
    assert names_in(consultant) == ["Annex", "Store 1", "Store 2", "Store 10"]


def test_a_selection_is_the_checked_rows_or_all_that_the_filters_find(consultant, mixed):
    def post(path, **values):
        return consultant.client.post(path, {"table_query": "band=Ku", **values}, follow=True)

    assert "Select at least one antenna" in text_of(post("/antennas/value/"))
    assert "For 2 antennas at 2 stations" in text_of(post("/antennas/value/", everything="on"))
    book = post("/stations/export/", antenna=mixed[3].antennas.get().pk, format="xlsx").content
    rows = list(openpyxl.load_workbook(io.BytesIO(book)).worksheets[0].values)
    assert [row[rows[0].index("station")] for row in rows[1:]] == ["Yagi"]


def test_several_imported_stations_arrive_selected(consultant, station):
    page = accept(consultant, preview(consultant, CLEAN))
    assert [row["station"].name for row in page.context["rows"]] == ["Añasco pier", "Hub"]
    assert len(form_values(page)["antenna"]) == 2


@pytest.mark.parametrize("headings", ["", "Site\tAntenna\tPower (W)\tGain (dBi)\tFrequency (MHz)\tDiameter (m)\n"])
def test_pasted_rows_are_read_by_their_headings_or_else_in_the_order_of_the_table(consultant, headings):
    cells = ["1.2", "14250", "43.2", "3"]
    row = "\t".join(["Site 1", "R1", *(reversed(cells) if headings else cells)])
    values = {"pasted": headings + row, "column": ["diameter_m", "frequency_mhz", "gain_dbi", "power_w"]}
    accept(consultant, consultant.client.post("/antennas/paste/", values, follow=True))
    assert Antenna.objects.get().entered == antenna(VSAT, antenna="R1", feed_diameter_cm=None)


def test_ids_are_written_as_ranges_and_a_list_that_is_too_long_is_refused():
    assert write_ids([9, 1, 2, 3, 7, 8, 5]) == "1-3,5,7-9"
    assert read_ids(["1-3,5", "9"], 5, "rows") == [1, 2, 3, 5, 9]
    for text in ("1-999999999999", "1-5,7", "x", "9" * 30, "٣"):
        with pytest.raises(RefusedError):
            read_ids([text], 5, "rows")
