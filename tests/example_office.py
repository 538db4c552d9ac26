"""An office's work, done through the pages and services, that leaves a row in every table of a backup."""

import io
from dataclasses import replace
from datetime import date

from django.test import Client
from PIL import Image

from radhaz_site.accounts.models import User
from radhaz_site.accounts.tokens import issue_token
from radhaz_site.operations.backup_tables import kept_models
from reports.exhibit.options import StudyOptions
from reports.exhibit.snapshot import Contents
from reports.models import ExhibitTemplate, Revision
from reports.service import comments, filed_studies, filings, restoring
from reports.service.exhibit_templates import save_template
from stations.documents.plan_images import read_plan_picture
from stations.exposure.points import PointInputs
from stations.service.editor import editing
from stations.service.importing.memory import remember
from stations.service.plan_editing.images import save_image
from stations.service.points import save_point
from stations.service.site_plan import save_building, save_fence, set_backdrop
from stations.sheets.corrections import Relabeling
from stations.study import StationDetails
from stations.study.serialization import digest_of
from tests.antennas import VSAT, antenna
from tests.bulk import act
from tests.drawn_sites import FENCED, building, fence, hub
from tests.helpers import approve, fresh, make_station, measures_of, protect, set_measures


def fill_every_table():
    """The installation must have the accounts of `Installation.populate`."""
    consultant, reviewer = (User.objects.get(username=name) for name in ("consultant", "reviewer"))
    consultant.client = Client(headers={"host": "localhost"})
    consultant.client.force_login(consultant, "django.contrib.auth.backends.ModelBackend")
    issue_token(consultant, "Example script")
    _set_up_the_firm(consultant)
    drawn, taken_over = _drawn_station(consultant), _station_from_a_filed_study(consultant)
    act(consultant, "submit", [drawn, taken_over], submit="", certify="on")
    approved, in_review = (Revision.objects.get(station=each) for each in (drawn, taken_over))
    pin = comments.add_comment(in_review, reviewer, "Is this the data sheet's?", comments.Place("Exhibit A")).pin
    comments.set_resolved(pin, consultant, is_resolved=True)
    approve(approved, reviewer)
    with filings.recording(approved.pk, consultant) as revision:
        filings.record_filing(revision, filings.FilingFacts(date(2026, 3, 4), call_sign="E000001"), consultant)
    _add_an_antenna_and_go_back(approved, consultant)
    empty = [model._meta.label for model in kept_models() if not model._base_manager.exists()]
    assert not empty, f"Give these a row in {__file__}, or leave them out of backups: {empty}"


def _set_up_the_firm(user):
    save_template(
        ExhibitTemplate(),
        user,
        name="Example short form",
        setup=Contents(StudyOptions(layout="short")),
        measures=measures_of(FENCED),
        applicants=["Example Pipeline"],
    )
    remember({"Example output": Relabeling("power_w", "W", ())}, user)


def _drawn_station(user):
    station, image = make_station(user, hub(), name="Example drawn site"), io.BytesIO()
    Image.linear_gradient("L").save(image, "PNG")
    with editing(station.pk, user) as editor:
        backdrop = save_image(editor, read_plan_picture(image.getvalue()), "example.png")
        set_backdrop(editor, replace(backdrop, meters_per_px=0.5))
        save_fence(editor, fence(-20, -40, 20, 20))
        save_building(editor, building(-10, 40, 10, 50, height_m=6))
        save_point(editor, PointInputs("Walkway", 30, 0))
    set_measures(station, user, FENCED, measures_basis="as_built")
    return station


def _station_from_a_filed_study(user):
    details, original = StationDetails("Example earlier site", "Example Pipeline"), b"An example of a filed study.\n"
    station = filed_studies.make_station(details, [antenna(VSAT)], user, ("example.txt", original), "example.txt")
    protect(station, user)
    return station


def _add_an_antenna_and_go_back(revision, user):
    with editing(revision.station_id, user) as editor:
        editor.add_antenna(antenna(VSAT, antenna="Spare"))
    with editing(revision.station_id, user) as editor:
        restoring.restore_inputs(editor, revision, digest_of(restoring.present_snapshot(fresh(editor.station))))
