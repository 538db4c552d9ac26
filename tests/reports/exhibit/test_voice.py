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
from tests.antennas import HUB, MARITIME, VSAT, antenna, sound_antennas
from tests.helpers import on_a_calculator, pdf_pages, snapshot_of, study_of, text_of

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
    assert extents[3:6] == ["0 to 67.25 m", "67.25 to 161.4 m", "from 161.4 m"]
    assert "The table is for 14,000 MHz. No region is higher at another frequency." in said(study)


def test_findings_name_together_the_antennas_that_exceed_in_the_same_place():
    # The surfaces are at 1.06, 1.41 and 0.35 mW/cm², and the feeds at over 20.
    text = said(study_of(*(antenna(VSAT, antenna=name, power_w=w) for name, w in zip("ABC", (3, 4, 1), strict=True))))
    assert (
        "All three antennas exceed the general population/uncontrolled limit between the feed and the reflector. "
        "Antennas A and B also exceed it at the antenna surface. "
        "All three antennas exceed the occupational/controlled limit between the feed and the reflector. "
        "Regions not named here meet both limits."
    ) in text


@pytest.mark.parametrize("pointing", [{}, POINTED])
def test_twenty_identical_dishes_take_at_most_two_pages_more_than_one(pointing):
    one, twenty = (
        pdf_pages(render_pdfs(html_by_part(snapshot_of(study_of(*each, protected=True)), None))[WHOLE_SET])
        for each in ([antenna(HUB, **pointing)], farm(20, **pointing))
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


@settings(max_examples=30)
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
