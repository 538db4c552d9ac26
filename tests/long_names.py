"""Records whose every name is as long as it may be, with no place to break it."""

from dataclasses import replace
from unittest.mock import patch

from radhaz_site.accounts.models import User
from reports.exhibit.options import StudyOptions, TextExhibit
from reports.exhibit.snapshot import Contents
from reports.models import Firm
from reports.service import comments, rendering
from reports.service.drafts import set_contents
from stations.exposure.points import PointInputs
from stations.models import Applicant
from stations.service.catalog import save_model
from stations.service.editor import editing
from stations.service.points import save_point
from tests.antennas import VSAT, antenna
from tests.helpers import approve, make_station, submit


def unbroken(word, length):
    """In the widest letter, and ending in a mark by which a test can tell that none of it was cut off."""
    return word.ljust(length - 1, "W") + "Z"


DETAILS = {
    "applicant": unbroken("Applicant", 200),
    "call_sign": unbroken("Call", 30),
    "file_number": unbroken("File", 60),
    "address": unbroken("Address", 300),
    "contact": unbroken("Contact", 200),
}
_SITED = {**VSAT, "centerline_height_m": 2, "min_elevation_deg": 20, "azimuth_from_deg": 180}
ANTENNAS = [
    antenna(_SITED, antenna=unbroken(name, 60), make=unbroken("Make", 200), gain_source=unbroken("Source", 200))
    for name in ("First", "Second")
]
POINTS = [PointInputs(unbroken(f"Point{number}", 60), 90 * number, 180) for number in (1, 2, 3)]
CONTENTS = Contents(
    options=StudyOptions(
        label=unbroken("Label", 30),
        cover=True,
        marking=unbroken("Marking", 90),
        notes=unbroken("Notes", 300),
        distribution=unbroken("Distribution", 300),
    ),
    texts={"text-1": TextExhibit(unbroken("Free", 30), unbroken("Title", 200), unbroken("Text", 300))},
)


def _station(name, consultant):
    station = make_station(consultant, *ANTENNAS, name=unbroken(name, 160), **DETAILS)
    with editing(station.pk, consultant) as editor:
        set_contents(editor, CONTENTS)
        save_point(editor, POINTS[0])
    return station


def populate():
    """Run in an installation. The consultant gains every role; one station is sent back, and one is in review again."""
    for user in User.objects.all():
        User.objects.filter(pk=user.pk).update(
            full_name=unbroken(user.username, 120),
            title=unbroken("Title", 120),
            email=f"{unbroken('m', 60)}@example.com",
        )
    User.objects.create(username=unbroken("user", 150), full_name="Example")
    User.objects.filter(username="consultant").update(is_reviewer=True, is_staff=True, is_administrator=True)
    Firm(pk=1, name=unbroken("Firm", 200), address=unbroken("Street", 300)).save()
    consultant, reviewer = (User.objects.get(username=name) for name in ("consultant", "reviewer"))

    station = _station("Approved", consultant)
    Applicant.objects.filter(pk=station.applicant_id).update(address=unbroken("Street", 300))
    save_model(unbroken("Model", 120), station.antennas.first(), consultant, replacing=False)
    with patch.object(rendering, "render", return_value={"all": b"%PDF", "study": b"%PDF 1", "text-1": b"%PDF 2"}):
        approve(submit(station, consultant), reviewer)
    first = station.antennas.first()
    with editing(station.pk, consultant) as editor:
        frequency = replace(first.entered.frequencies[0], power_w=6)
        editor.change_antenna(editor.antenna(first.pk), replace(first.entered, frequencies=(frequency,)))
    revision = submit(station, consultant)
    place = comments.Place(unbroken("Part", 200), row="Make", antenna_id=first.pk, value=unbroken("Make", 200))
    comments.add_comment(revision, reviewer, unbroken("Comment", 300), place)
    comments.send_back(revision, reviewer, revision.state, unbroken("Request", 300))
    waiting = submit(_station("Waiting", consultant), consultant)
    print(station.get_absolute_url(), revision.get_absolute_url(), waiting.get_absolute_url())
