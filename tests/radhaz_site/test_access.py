"""Requests every route as each role, with real records. A route that is not listed here fails."""

from dataclasses import dataclass
from functools import cache

import pytest
from django.db import transaction
from django.http import HttpResponse
from django.test import Client
from django.urls import URLResolver, get_resolver, path, reverse

from radhaz_site.accounts.forms import password_path
from radhaz_site.accounts.models import User
from radhaz_site.accounts.tokens import issue_token
from radhaz_site.endpoints.addresses import ROUTES as API_ROUTES
from radhaz_site.jobs import running
from radhaz_site.operations.first_run import setup_path
from reports.models import ExhibitTemplate, FiledStudy
from reports.service.comments import Place, add_comment
from reports.service.study_reading import run_several
from stations.documents.plan_images import PlanPicture
from stations.exposure.points import PointInputs
from stations.service.editor import editing
from stations.service.exporting import run_export
from stations.service.importing.jobs import ImportOptions, start_import
from stations.service.plan_editing.images import save_image
from stations.service.points import save_point
from stations.service.site_plan import save_building, save_fence
from tests.api import Api
from tests.api_operations import ApiSite, operations
from tests.documents import zip_of
from tests.drawn_sites import building, fence
from tests.helpers import approve, make_station, submit

EVERYONE = {"anonymous", "consultant", "reviewer", "staff", "administrator"}
SIGNED_IN = EVERYONE - {"anonymous"}
EXHIBIT_READERS = {"consultant", "reviewer", "staff"}
ENGINEERS = {"consultant", "reviewer"}
CONSULTANTS = {"consultant"}
ADMINISTRATORS = {"administrator"}


@dataclass(frozen=True)
class Route:
    """Who may use a route, and the request that shows it. `record` is what its `pk` names."""

    roles: set
    record: str = "station"
    post: bool = False
    status: int = 200


ROUTES = {
    "health": Route(EVERYONE),
    "accounts:sign_in": Route(EVERYONE),
    "accounts:sign_out": Route(EVERYONE, post=True, status=302),
    "accounts:forgot_password": Route(EVERYONE),
    "accounts:set_password": Route(EVERYONE, status=302),
    "api:openapi": Route(EVERYONE),
    "api:reference": Route(EVERYONE),
    # A session opens no operation. `OPERATIONS` has what each role's token opens.
    "api:operation": Route(EVERYONE, status=401),
    "home": Route(SIGNED_IN),
    "accounts:profile": Route(SIGNED_IN),
    "accounts:change_password": Route(SIGNED_IN),
    "accounts:tokens": Route(SIGNED_IN),
    "accounts:revoke_token": Route(SIGNED_IN, "api_token", post=True, status=302),
    "reports:verify": Route(SIGNED_IN),
    "history": Route(ADMINISTRATORS),
    "accounts:list": Route(ADMINISTRATORS),
    "accounts:new": Route(ADMINISTRATORS),
    "accounts:edit": Route(ADMINISTRATORS, "account"),
    "accounts:password_link": Route(ADMINISTRATORS, "account", post=True),
    "accounts:all_tokens": Route(ADMINISTRATORS),
    "accounts:revoke_any_token": Route(ADMINISTRATORS, "api_token", post=True, status=302),
    "reports:firm": Route(ADMINISTRATORS),
    "reports:library": Route(EXHIBIT_READERS),
    "reports:library_zip": Route(EXHIBIT_READERS, post=True),
    "reports:approved_copy": Route(EXHIBIT_READERS, "revision"),
    "reports:approved_file": Route(EXHIBIT_READERS, "revision"),
    "reports:queue": Route({"reviewer"}),
    "jobs:detail": Route(ENGINEERS, "export"),
    "jobs:output": Route(ENGINEERS, "export"),
    "reports:audit": Route(ENGINEERS),
    "reports:draft_file": Route(ENGINEERS),
    "reports:draft_preview": Route(ENGINEERS),
    "reports:draft_zip": Route(ENGINEERS, post=True, status=302),
    "reports:draft_copy": Route(ENGINEERS),
    "reports:submitted_copy": Route(ENGINEERS, "revision"),
    "reports:exhibit": Route(ENGINEERS),
    "reports:filed_study": Route(ENGINEERS, "filed_study"),
    "reports:past_readings": Route(ENGINEERS),
    "reports:read_studies": Route(ENGINEERS, post=True),
    "reports:studies": Route(ENGINEERS),
    "reports:study": Route(ENGINEERS),
    "reports:study_original": Route(ENGINEERS),
    "reports:resolve_comment": Route(ENGINEERS, "pin", post=True, status=302),
    "reports:review": Route(ENGINEERS, "revision"),
    "reports:revision_preview": Route(ENGINEERS, "revision"),
    "reports:signs": Route(ENGINEERS),
    "reports:installer_sheet": Route(ENGINEERS),
    "reports:submitted_file": Route(ENGINEERS, "revision"),
    "stations:applicants": Route(ENGINEERS),
    "stations:application": Route(ENGINEERS),
    "stations:detail": Route(ENGINEERS),
    "stations:export": Route(ENGINEERS, post=True, status=302),
    "stations:export_kml": Route(ENGINEERS, status=302),
    "stations:history": Route(ENGINEERS),
    "stations:list": Route(ENGINEERS),
    "stations:method_changes": Route(ENGINEERS),
    "stations:site": Route(ENGINEERS),
    "stations:plan_state": Route(ENGINEERS),
    "stations:plan_image": Route(ENGINEERS),
    "stations:plan_map": Route(ENGINEERS, post=True),
    "stations:plan_place": Route(ENGINEERS, post=True),
    "stations:template": Route(ENGINEERS),
    "stations:understand": Route(ENGINEERS),
    "stations:working": Route(ENGINEERS),
    "stations:plot": Route(ENGINEERS),
    "stations:banded_plot": Route(ENGINEERS),
    "stations:cross_check": Route(ENGINEERS),
    "stations:cross_check_remarks": Route(ENGINEERS),
    "reports:cross_check_remarks": Route(ENGINEERS),
    "stations:antennas": Route(ENGINEERS),
    "reports:approved_zip": Route(ENGINEERS, post=True),
    "reports:review_batch": Route({"reviewer"}),
    "reports:apply_template": Route(CONSULTANTS, post=True, status=302),
    "reports:apply_template_to_many": Route(CONSULTANTS),
    "reports:confirm_copied_facts": Route(CONSULTANTS, post=True, status=302),
    "reports:edit_template": Route(CONSULTANTS, "template"),
    "reports:edit_template_text": Route(CONSULTANTS, "template"),
    "reports:new_template": Route(CONSULTANTS),
    "reports:submit_many": Route(CONSULTANTS),
    "reports:templates": Route(CONSULTANTS),
    "stations:antenna_cells": Route(CONSULTANTS, post=True),
    "stations:apply_model": Route(CONSULTANTS),
    "stations:choose_measures": Route(CONSULTANTS),
    "stations:paste_sites": Route(CONSULTANTS, post=True, status=302),
    "stations:preview_measures": Route(CONSULTANTS, post=True),
    "stations:set_value": Route(CONSULTANTS),
    "stations:undo_action": Route(CONSULTANTS, post=True, status=302),
    "reports:filing": Route(EXHIBIT_READERS, "revision"),
    "reports:purpose": Route(CONSULTANTS, post=True, status=302),
    "reports:reconfirm": Route(CONSULTANTS, post=True, status=302),
    "reports:restore": Route(CONSULTANTS),
    "reports:use_call_sign": Route(CONSULTANTS, post=True, status=302),
    "reports:contents": Route(CONSULTANTS),
    "reports:submit": Route(CONSULTANTS, post=True),
    "stations:antenna_dialog": Route(CONSULTANTS),
    "stations:archive": Route(CONSULTANTS, post=True, status=302),
    "stations:catalogue": Route(CONSULTANTS),
    "stations:cells": Route(CONSULTANTS, post=True),
    "stations:confirm_basis": Route(CONSULTANTS, post=True, status=302),
    "stations:copy": Route(CONSULTANTS, post=True, status=302),
    "stations:edit": Route(CONSULTANTS),
    "stations:edit_antenna": Route(CONSULTANTS),
    "stations:edit_applicant": Route(CONSULTANTS, "applicant"),
    "stations:edit_point": Route(CONSULTANTS),
    "stations:edit_position": Route(CONSULTANTS),
    "stations:new_fence": Route(CONSULTANTS),
    "stations:edit_fence": Route(CONSULTANTS),
    "stations:new_building": Route(CONSULTANTS),
    "stations:edit_building": Route(CONSULTANTS),
    "stations:upload_image": Route(CONSULTANTS),
    "stations:scale_image": Route(CONSULTANTS),
    "stations:place_image": Route(CONSULTANTS),
    "stations:plan_changes": Route(CONSULTANTS, post=True),
    "stations:smallest_fence": Route(CONSULTANTS, post=True, status=302),
    "stations:import": Route(CONSULTANTS),
    "stations:import_kml": Route(CONSULTANTS),
    "stations:import_preview": Route(CONSULTANTS),
    "stations:forget_correction": Route(CONSULTANTS, post=True, status=302),
    "stations:new": Route(CONSULTANTS),
    "stations:new_antenna": Route(CONSULTANTS),
    "stations:new_point": Route(CONSULTANTS),
    "stations:preview": Route(CONSULTANTS, post=True),
    "stations:preview_protection": Route(CONSULTANTS, post=True),
    "stations:protection": Route(CONSULTANTS),
    "stations:reasons": Route(CONSULTANTS, post=True, status=302),
    "stations:region_protection": Route(CONSULTANTS),
    "stations:remove_own_measure": Route(CONSULTANTS, post=True, status=302),
}
# It is open only while there is no account, so it has a test of its own.
FIRST_RUN = "first_run"

_CREATES = ["create_station", "add_antenna", "add_point", "add_building", "add_fence", "submit_exhibit"]
_CHANGES = [
    *(f"{verb}_{noun}" for verb in ("change", "remove") for noun in ("antenna", "point", "building", "fence")),
    *("change_station", "archive_station", "restore_station", "set_measures", "confirm_duty_cycle_basis"),
    *("give_reasons", "change_exhibit", "reconfirm_for_renewal", "withdraw_revision"),
]
# The API's operations. Here `post` marks those that a read-only token may not call.
OPERATIONS = {
    "read_identity": Route(SIGNED_IN),
    **dict.fromkeys(["list_revisions", "read_revision", "download_approved"], Route(EXHIBIT_READERS)),
    **dict.fromkeys(["calculate", "list_stations", "read_station", "list_history"], Route(ENGINEERS)),
    **dict.fromkeys(["read_exhibit", "download_draft"], Route(ENGINEERS)),
    **dict.fromkeys(_CREATES, Route(CONSULTANTS, post=True, status=201)),
    **dict.fromkeys(_CHANGES, Route(CONSULTANTS, post=True)),
}


@cache
def parameters_by_route(resolver=None, prefix="", outer=()):
    found = {}
    for entry in (resolver or get_resolver()).url_patterns:
        names = (*outer, *entry.pattern.regex.groupindex)
        if isinstance(entry, URLResolver):
            found |= parameters_by_route(entry, f"{entry.namespace}:" if entry.namespace else prefix, names)
        else:
            found[f"{prefix}{entry.name}"] = names
    return found


class Site:
    """One of every record that a route can name. Jobs belong to `owner`, since no one else may see them."""

    def __init__(self, owner, consultant, reviewer):
        station = make_station(consultant, contact="Example desk")
        self.revision = approve(submit(station, consultant), reviewer)
        with editing(station.pk, consultant) as editor:
            save_point(editor, PointInputs("Gate", 50, 0))
            drawn = {
                "fence_id": save_fence(editor, fence(-90, -90, 90, 90)).id,
                "building_id": save_building(editor, building(100, 0, 110, 10, height_m=5)).id,
                "sha256": save_image(editor, PlanPicture(b"Example", 4, 3), "example.png").sha256,
            }
        export = running.start(
            run_export, "Export", owner, {"stations": [station.pk], "extension": "csv"}, at_once=True
        )
        studies = ("studies.zip", zip_of({"example.txt": "Diameter: 1.2 m"}))
        self.reading = running.start(run_several, "Checking", owner, {}, studies, at_once=True)
        self.pks = {
            "filed_study": FiledStudy.objects.create(station=station, name="example.txt", content=b"Example").pk,
            "template": ExhibitTemplate.objects.create(name="Example", name_key="example").pk,
            "pin": add_comment(self.revision, reviewer, "Check this.", Place("Radiation Hazard Study")).pk,
            "station": station.pk,
            "applicant": station.applicant_id,
            "revision": self.revision.pk,
            "account": consultant.pk,
            "export": export.pk,
        }
        *_, uidb64, token = password_path(User.objects.get(pk=reviewer.pk)).strip("/").split("/")
        self.values = {
            **drawn,
            "antenna_pk": station.antennas.get().pk,
            "point_id": editor.station.point_studies[0].id,
            "job_pk": start_import(owner, ("example.csv", b"diameter_m\n1.2"), ImportOptions()).pk,
            "revision_pk": self.revision.pk,
            "correction_pk": 1,
            "number": 1,
            "part": "all",
            "extension": "csv",
            "uidb64": uidb64,
            "token": token,
        }

    def url(self, name):
        values = {
            **self.values,
            "pk": self.pks[ROUTES[name].record],
            "key": "options" if name.startswith("reports") else "feed",
        }
        if name.startswith("reports:stud"):
            values["job_pk"] = self.reading.pk
        if name == "reports:edit_template_text":
            values["key"] = "new"
        path = reverse(name, kwargs={each: values[each] for each in parameters_by_route()[name]})
        return f"{path}?antennas={values['antenna_pk']}&revisions={self.revision.pk}"

    def request(self, user, name, *, post):
        """Made with no cookie but the sign-in's, and rolled back, so that no request affects the next."""
        with transaction.atomic():
            client = Client()
            if user:
                client.cookies["sessionid"] = user.client.cookies["sessionid"].value
            if not post:
                response = client.get(self.url(name))
            elif name.startswith("stations:plan_"):
                response = client.post(self.url(name), {"view_m": [0, 0, 1, 1], "place_m": [0, 0]}, "application/json")
            elif name.endswith("cells"):
                response = client.post(self.url(name), {}, "application/json")
            else:
                response = client.post(
                    self.url(name), {"revision": self.revision.pk, "antenna": self.values["antenna_pk"]}
                )
            transaction.set_rollback(True)
        return response


def asks_to_sign_in(response):
    return response.get("Location", "").startswith("/sign-in/?next=")


def test_every_route_is_listed():
    assert sorted(parameters_by_route()) == sorted([*ROUTES, FIRST_RUN])


@pytest.mark.parametrize("role", sorted(EVERYONE))
def test_each_role_opens_its_own_routes_and_no_others(role, person, consultant, reviewer, quick_pdfs, quick_drawings):
    user = None if role == "anonymous" else person("visitor", role)
    site = Site(user if role in ENGINEERS else consultant, consultant, reviewer)
    site.pks["api_token"] = issue_token(user or consultant, "Example")[0].pk
    for name, route in ROUTES.items():
        if role in route.roles:
            response = site.request(user, name, post=route.post)
            assert (response.status_code, asks_to_sign_in(response)) == (route.status, False), name
            continue
        for post in (False, True):
            response = site.request(user, name, post=post)
            assert response.status_code == 403 if user else asks_to_sign_in(response), name


def test_every_operation_is_listed():
    routes = {name.removeprefix("operations:") for name in parameters_by_route(get_resolver(API_ROUTES))}
    assert sorted(routes - {"api-root"}) == sorted(operations()) == sorted(OPERATIONS)


def test_each_roles_token_opens_its_own_operations_and_no_others(person, consultant, reviewer, quick_pdfs):
    site, stranger = ApiSite(consultant, reviewer), Api(consultant)
    del stranger.client.defaults["HTTP_AUTHORIZATION"]

    def status(api, name):
        with transaction.atomic():
            response = site.request(api, name)
            transaction.set_rollback(True)
        return response.status_code

    assert {status(stranger, name) for name in OPERATIONS} == {401}
    for role in SIGNED_IN:
        user = person(f"visiting-{role}", role)
        writer, reader = Api(user), Api(user, read_only=True)
        for name, route in OPERATIONS.items():
            expected = route.status if role in route.roles else 403
            assert (status(writer, name), status(reader, name)) == (expected, 403 if route.post else expected), name


def test_the_first_run_link_opens_until_there_is_an_account(person):
    link = setup_path()
    assert Client().get(link).status_code == 200
    assert person("administrator").client.get(link).status_code == 404


@pytest.mark.parametrize("missing", ["999999/copy/", "{pk}/antennas/999999/", "{pk}/site/points/999999/"])
def test_an_action_on_a_record_that_does_not_exist_is_a_404(station, consultant, missing):
    assert consultant.client.post(f"/stations/{missing.format(pk=station.pk)}").status_code == 404


urlpatterns = [path("undeclared/", lambda request: HttpResponse("open"))]


def test_a_view_that_names_no_role_is_refused(person, settings):
    client = person("everyone", *SIGNED_IN).client
    settings.ROOT_URLCONF = type("Urls", (), {"urlpatterns": urlpatterns})
    assert client.get("/undeclared/").status_code == 403
