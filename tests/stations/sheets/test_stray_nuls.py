"""NUL characters in a text file."""

import json

import pytest

from radhaz_site import sheet_commands

HEADINGS = "diameter_m,frequency_mhz,gain_dbi,power_w,Who\n"


@pytest.fixture
def calculate(tmp_path, capsys):
    def run(rows):
        (sheet := tmp_path / "antennas.csv").write_text(HEADINGS + rows)
        return sheet_commands.run(["calculate", str(sheet), "--json"]), capsys.readouterr()

    return run


def test_one_in_a_cell_that_is_not_used_does_no_harm(calculate):
    status, printed = calculate("1.2,14250,43.2,3,J\0o\n")
    assert (status, json.loads(printed.out)["antennas"][0]["frequencies"][0]["flange_power_w"]) == (0, 3)


def test_one_in_a_figure_is_refused_with_its_place(calculate):
    status, printed = calculate("1.2,14250,43.2,3\x000,Jo\n")
    assert (status, "row 2" in printed.err.lower(), "power_w" in printed.err) == (2, True, True)


def test_a_run_that_may_hide_rows_is_refused(calculate):
    status, printed = calculate("1.2,14250,43.2,3,J" + "\0" * 20 + "o\n")
    assert (status, "holds NUL characters" in printed.err) == (2, True)
