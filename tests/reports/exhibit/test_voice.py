"""An exhibit gives each quantity once, names the right antennas, and stays short."""

import math
import re
from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from reports.exhibit import blocks
from reports.exhibit.document import exhibits_of, html_by_part
from reports.exhibit.pdf import WHOLE_SET, render_pdfs
from reports.exhibit.snapshot import ApprovalRecord, Signature
from stations.exposure.limits import Tier
from tests.antennas import HUB, MARITIME, PANEL, VSAT, YAGI, antenna, sound_antennas
from tests.helpers import measures_of, on_a_calculator, pdf_pages, snapshot_of, study_of, text_of

POINTED = {"min_elevation_deg": 20, "centerline_height_m": 2.2, "azimuth_from_deg": 150, "azimuth_to_deg": 210}


def said(study):
    return text_of(html_by_part(snapshot_of(study), None)["study"])


def tables_of(study):
    [exhibit] = exhibits_of(snapshot_of(study), None)
    return [each for each in blocks.flattened(exhibit.blocks) if isinstance(each, blocks.Table)]


def texts(cells):
    def words(run):
        return run if isinstance(run, str) else getattr(run, "text", "")

    return [" ".join(" ".join("".join(map(words, line)) for line in cell.lines).split()) for cell in cells]


def farm(count, base=HUB, **changes):
    return [
        antenna(base, antenna=f"A{n + 1}", east_m=8 * (n % 5), north_m=8 * (n // 5), **changes) for n in range(count)
    ]


def test_two_efficiencies_that_nearly_agree_give_one_distance_the_longer():
    text = said(study_of(antenna(HUB, gain_dbi=49.4, efficiency=0.675, power_w=31.8)))
    # Snf·Rnf/L = 4ηP/(πλL), with the stated 67.5% and the implied 67.8%.
    wavelength_m = 299.792458 / 14250
    implied = 10**4.94 * (wavelength_m / (math.pi * 2.4)) ** 2
    stated_m, implied_m = (math.ceil(4 * each * 31.8 / (math.pi * wavelength_m)) / 10 for each in (0.675, implied))
    assert stated_m < implied_m
    assert f"the general population limit is met beyond {implied_m} m" in text
    assert f"{stated_m} m" not in text
    assert "stated η" not in text


def test_a_conservative_figure_that_turns_no_verdict_is_left_out():
    assert "4P/A" not in said(study_of(antenna(HUB, power_w=4, surface_factor=2)))


def test_a_row_takes_its_density_and_its_extent_from_one_frequency():
    upper = {"frequency_mhz": 14500, "gain_dbi": 53.4, "power_w": 200}
    study = study_of(antenna({"diameter_m": 3.8, "frequency_mhz": 14000, "gain_dbi": 53, "power_w": 200}, upper))
    rows = {label: cells for label, *cells in (texts(row.cells) for row in tables_of(study)[0].rows)}
    # 0.6 D²/λ is 404.6 m at 14,000 MHz and 419.0 m at 14,500 MHz.
    assert (rows["Far field"][0], rows["Far field"][1][-10:]) == ("from 419.0 m", "14,500 MHz")
    assert (rows["Far field, 1° off axis"][0], rows["Far field, 1° off axis"][1][-10:]) == (
        "from 404.6 m",
        "14,000 MHz",
    )
    assert rows["Transition region"][0] == "174.6 to 419.0 m"
    assert "rows for different frequencies can overlap" in said(study)


def test_band_edges_of_one_efficiency_have_regions_that_meet():
    study = study_of(antenna(HUB, {"frequency_mhz": 14500, "efficiency": 0.65}, frequency_mhz=14000))
    extents = [texts(row.cells)[1] for row in tables_of(study)[0].rows]
    assert extents[3:6] == ["0 to 69.65 m", "69.65 to 167.2 m", "from 167.2 m"]


def test_a_far_field_that_meets_the_limit_never_hides_another_band_s_transition_region():
    # The far fields begin at 71.19 m and 164.3 m. At 72 m the Ku band is at twice the limit.
    c_band, ku_band = {"frequency_mhz": 6175, "efficiency": 0.65, "power_w": 39}, {**HUB, "power_w": 38}
    del ku_band["diameter_m"]
    text = said(study_of(antenna(c_band, ku_band, diameter_m=2.4)))
    assert re.search(r"Far field from 71.19 m [\d.]+ 6,175 MHz [\d.]+% Meets", text)
    assert "At 14,250 MHz the transition region runs on to 164.3 m" in text
    assert re.search(r"is met beyond 149.\d m \(.{8}\), the distance at 14,250 MHz", text)

    together = antenna({**c_band, "simultaneous": True}, {**ku_band, "simultaneous": True}, diameter_m=2.4)
    text = said(study_of(together))
    assert "Far field from 164.3 m" in text
    assert "Safe distance, general population, for one band alone" in text


def test_ground_that_only_the_sum_puts_over_the_occupational_limit_is_a_finding():
    # Each near field is 4.6 mW/cm², and the dishes stand at one spot.
    dishes = [antenna(HUB, antenna=name, power_w=80, min_elevation_deg=20, centerline_height_m=2.2) for name in "ABC"]
    text = said(study_of(*dishes, protected=True))
    assert re.search("ground near all three antennas can exceed (both limits|the occupational limit)", text)
    assert re.search("CAUTION [^.]* on the ground nearby", text.partition("NOTICE")[0])
    assert "so the distance in front applies in every direction" in text


def test_ground_inside_a_neighbor_s_nearest_approach_is_no_finding():
    # The Yagi is over the limit only out to 3.7 m, and no one comes within 10 m of it.
    panel = antenna(PANEL, antenna="Panel", power_w=0.2, centerline_height_m=2)
    text = said(study_of(antenna(YAGI, power_w=16), panel))
    assert "No estimate exceeds its limit." in text
    assert "can exceed" not in text


def test_a_name_that_reads_as_a_list_is_quoted():
    text = said(study_of(*(antenna(VSAT, antenna=name) for name in ("North, upper", "1 and 2", "South"))))
    assert "Antennas “North, upper”, “1 and 2” and South have the same parameters" in text


def test_like_measures_with_their_own_distances_print_once_with_a_table():
    study = study_of(*(antenna(VSAT, antenna=f"A{n}", east_m=100 * n, **POINTED) for n in range(1, 5)))
    study = study.with_measures([measures_of("signs fence power_off", public_distance_m=n) for n in (3, 4, 5, 6)])
    assert said(study).count("RF exposure signs are posted") == 1
    assert [texts(row.cells)[:2] for row in tables_of(study)[-1].rows][1] == ["A2", "4 m (13.1 ft)"]


def test_findings_name_together_the_antennas_that_exceed_in_the_same_place():
    # The surfaces are at 1.06, 1.41 and 0.35 mW/cm², and the feeds at over 20.
    text = said(study_of(*(antenna(VSAT, antenna=name, power_w=w) for name, w in zip("ABC", (3, 4, 1), strict=True))))
    assert (
        "All three antennas exceed the general population/uncontrolled limit between the feed and the reflector. "
        "Antennas A and B also exceed it at the antenna surface. "
        "All three antennas exceed the occupational/controlled limit between the feed and the reflector. "
        "Regions not named here meet both limits."
    ) in text


def test_twenty_identical_dishes_take_at_most_two_pages_more_than_one():
    one, twenty = (
        pdf_pages(render_pdfs(html_by_part(snapshot_of(study_of(*each, protected=True)), None))[WHOLE_SET])
        for each in ([antenna(HUB, **POINTED)], farm(20, **POINTED))
    )
    assert len(twenty) <= len(one) + 2
    assert "Antennas A1 through A20 have the same parameters" in twenty[0]


def test_antennas_that_differ_in_anything_printed_are_worked_apart():
    others = [{"power_w": 3.001}, {"make": "Example"}, {"gain_source": "Data sheet"}, {"feed_factor": 2}]
    study = study_of(antenna(VSAT), *(antenna(VSAT, antenna=f"B{n}", **each) for n, each in enumerate(others)))
    assert "have the same parameters" not in said(study)


def test_many_antennas_get_a_row_each_and_their_measures_a_table():
    antennas = [antenna(MARITIME, antenna=f"A{n}", power_w=5 + n, east_m=500 * n, **POINTED) for n in range(1, 7)]
    study = study_of(*antennas, protected=True)
    by_heading = {tuple(texts(table.header)): table for table in tables_of(study)}
    [measures] = [table for heading, table in by_heading.items() if "Safe distance" in heading]
    for inputs, summary_row, measures_row in zip(antennas, tables_of(study)[0].rows, measures.rows, strict=True):
        # The transition formula, 4ηP/(πλL), with the efficiency that 48.5 dBi implies.
        wavelength_m = 299.792458 / 29100
        efficiency = 10**4.85 * (wavelength_m / (math.pi * 1.2)) ** 2
        distance_m = 4 * efficiency * inputs.frequencies[0].power_w / (math.pi * wavelength_m * 10)
        name, *verdicts, printed, _, _ = texts(summary_row.cells)
        assert (name, verdicts) == (inputs.antenna, ["Exceeds both", "Exceeds uncontrolled", "Meets both"])
        assert 0 <= float(printed.split()[0]) - distance_m < 0.1
        assert any(each.startswith(printed) for each in texts(measures_row.cells))
    assert said(study).count("is met beyond") == 1


def test_an_editable_copy_names_no_approver_and_certifies_nothing():
    person = Signature("Example Reviewer", "Engineer", snapshot_of(study_of()).dated)
    snapshot = snapshot_of(study_of(antenna(VSAT), protected=True), preparer=person)
    [record], [copy] = (exhibits_of(snapshot, ApprovalRecord(person), editable=each) for each in (False, True))
    assert "I prepared this study" in repr(record)
    assert "I prepared" not in repr(copy)
    assert person.name not in repr(copy)
    assert "no certification" in copy.notice


@settings(max_examples=20)
@given(st.lists(sound_antennas(), min_size=1, max_size=5))
def test_every_table_is_whole_and_every_calculation_can_be_redone(drawn):
    study = study_of(*(replace(each, antenna=f"A{n}") for n, each in enumerate(drawn)))
    tables = tables_of(study)
    for table in tables:
        assert sum(column.width_percent for column in table.columns) == pytest.approx(100)
        for cells in filter(None, (table.header, *(row.cells for row in table.rows))):
            assert sum(cell.span for cell in cells) == len(table.columns)
    for cell in (cell for table in tables for row in table.rows for cell in row.cells):
        assert len(re.findall("Meets|Exceeds", texts([cell])[0])) <= 1
        runs = [run for line in cell.lines for run in line]
        if runs[1:] and isinstance(runs[0], blocks.Formula) and runs[1] in (" = ", "= "):
            result = float(runs[2].text.split()[0].replace(",", "").replace("−", "-"))
            in_decibels = "dBW" in runs[2].text
            assert on_a_calculator(runs[0].notation) == pytest.approx(result, rel=2e-3, abs=0.02 if in_decibels else 0)
    findings = said(study).partition("Basis and limits")[0]
    for tier in Tier:
        is_over = any(region.needs_measure(tier) for each in study.antennas for region in each.result.regions)
        assert (
            bool(re.search(rf"(?<!No region) exceeds? (both (.{{40,50}})?)?the {tier.rule_term}/", findings)) == is_over
        )
