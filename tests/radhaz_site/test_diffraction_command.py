"""The flag that adds the diffraction cross-check to a command."""

import json

import docx
import pytest

from radhaz_site.sheet_commands import run

SHEET = """antenna,shape,diameter_m,frequency_mhz,gain_dbi,efficiency,power_w,simultaneous
A1,circular,1.2,14250,,0.65,4,
Both,circular,1.2,14250,,0.65,2,yes
Both,circular,1.2,14251,,0.65,2,yes
Small,circular,0.5,1640,,0.6,50,
UHF,non_aperture,,450,15,,100,
"""


@pytest.fixture
def output_of(tmp_path, capsys):
    (sheet := tmp_path / "antennas.csv").write_text(SHEET)

    def output(command, *flags):
        assert run([command, str(sheet), *flags]) == 0
        return capsys.readouterr().out

    return output


def test_json_gains_its_keys_and_is_otherwise_the_same(output_of):
    antennas = json.loads(output_of("calculate", "--json", "--diffraction"))["antennas"]
    dish, both, small, yagi = ([each.pop("diffraction", None) for each in a["frequencies"]] for a in antennas)
    summaries = [each["summary"].pop("diffraction") for each in antennas]
    assert antennas == json.loads(output_of("calculate", "--json"))["antennas"]
    assert dish[0]["peak_mw_cm2"] == pytest.approx(1.74, abs=0.005)
    over_to_m = pytest.approx({"uncontrolled": 21.206, "controlled": 0}, rel=1e-3)
    assert (dish[0]["safe_distance_m"], dish[0]["extrapolated"]) == (over_to_m, False)
    assert [each["safe_distance_m"]["uncontrolled"] for each in both] == [0, 0]
    assert summaries[1]["safe_distance_m"] == over_to_m
    assert (small[0]["extrapolated"], "2.73 wavelengths across" in small[0]["note"], yagi) == (True, True, [None])
    assert [bool(each["concern"]) for each in summaries] == [True, True, False, False]


def test_the_table_gains_lines_and_loses_none(output_of):
    plain, checked = output_of("calculate"), output_of("calculate", "--diffraction")
    assert "iffraction" not in plain
    assert all(
        after.startswith(before) for before, after in zip(plain.split("\n\n"), checked.split("\n\n"), strict=True)
    )
    text = " ".join(checked.split())
    assert "Diffraction, highest: peak 1.74 mW/cm² Safe distance, public: 21.3 m (69.6 ft)" in text
    for words in ("That frequency is not checked.", "has no aperture", "not an upper bound"):
        assert words in text


def test_an_exhibit_gains_the_appendix(output_of, tmp_path, quick_drawings):
    output_of("exhibit", "--diffraction", "--layout", "short", "-o", str(path := tmp_path / "draft.docx"))
    document = docx.Document(path)
    assert "Appendix: diffraction cross-check" in [each.text for each in document.paragraphs]
    assert len(document.inline_shapes) == 4
