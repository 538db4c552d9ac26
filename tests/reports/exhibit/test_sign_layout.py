from dataclasses import replace

import pytest

from reports.exhibit.signs import signs_html, signs_of
from stations.exposure.points import PointInputs
from tests.antennas import HUB, YAGI, antenna
from tests.helpers import study_of
from tests.long_names import ANTENNAS, DETAILS, unbroken
from tests.printed import laid_out_pages, overprinted

LONGEST = {**DETAILS, "station": unbroken("Station", 160)}
ORDINARY = {"contact": "Network operations center, 555-0100, at all hours"}


@pytest.mark.parametrize("details", [LONGEST, ORDINARY], ids=["longest", "ordinary"])
def test_the_fullest_signs_keep_their_words_whole_apart_and_inside_the_border(details):
    names = [unbroken(f"Point{number}", 60) if details is LONGEST else f"Walkway {number}" for number in range(4)]
    antennas = (replace(ANTENNAS[0], frequencies=antenna(HUB, power_w=900).frequencies), antenna(YAGI))
    study = study_of(*antennas, points=[PointInputs(name, 3, 180, 3) for name in names], kind="in_motion", **details)
    signs, pages = list(signs_of(study)), laid_out_pages(signs_html(study))
    assert any(sign.diagram for sign in signs)
    assert len(pages) == len(signs)
    for sign, runs in zip(signs, pages, strict=True):
        assert overprinted(runs) == []
        # The border is 0.45 in from each edge of a letter page.
        assert all(run.left > 0.5 and run.right < 8 and run.bottom < 10.5 for run in runs)
        printed = "".join("".join(run.text for run in runs).split())
        for words in (*sign.conduct, study.details.contact, study.details.station, study.details.applicant):
            assert "".join(words.split()) in printed
    assert names[2] in signs[-2 - sum(bool(sign.diagram) for sign in signs)].conduct[-1]
