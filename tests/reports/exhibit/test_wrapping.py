from dataclasses import replace
from datetime import date

from reports.exhibit.document import html_by_part
from reports.exhibit.snapshot import ApprovalRecord, FirmDetails, Signature
from tests.helpers import snapshot_of, study_of
from tests.long_names import ANTENNAS, CONTENTS, DETAILS, POINTS, unbroken
from tests.printed import laid_out_pages, overprinted


def test_the_longest_names_stay_inside_the_margins_and_print_over_nothing():
    person = Signature(unbroken("Person", 120), unbroken("Title", 120), date(2026, 3, 4))
    snapshot = snapshot_of(
        study_of(*ANTENNAS, protected=True, points=POINTS, station=unbroken("Station", 160), **DETAILS),
        contents=replace(CONTENTS, options=replace(CONTENTS.options, layout="short")),
        firm=FirmDetails(unbroken("Firm", 200), unbroken("Street", 300)),
        preparer=person,
    )
    for html in html_by_part(snapshot, ApprovalRecord(person)).values():
        for runs in laid_out_pages(html):
            names = [run for run in runs if "WW" in run.text or run.text.startswith(("Page ", "Revision "))]
            assert overprinted(names) == []
            # A letter page with side margins of 0.85 in, of which a printer reaches all but the outer 0.2 in.
            assert [run.text for run in names if run.right > 7.66 or run.top < 0.2 or run.bottom > 10.8] == []
            in_margins = "".join(run.text for run in names if run.top < 0.9 or run.top > 10.15)
            assert CONTENTS.options.marking in in_margins
            assert DETAILS["applicant"][:80] in in_margins


def test_a_long_name_of_ordinary_letters_prints_whole_in_the_margins():
    station, applicant = "Station" + "satellite" * 17, "Applicant" + "satellite" * 20
    snapshot = snapshot_of(study_of(ANTENNAS[0], station=station, applicant=applicant))
    runs = laid_out_pages(html_by_part(snapshot, None)["study"])[1]
    assert station in "".join(run.text for run in runs if run.top < 0.9)
    assert applicant in "".join(run.text for run in runs if run.top > 10.15)
