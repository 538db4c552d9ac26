"""Walks the URL configuration as each role. A route that is not listed here fails."""

import pytest
from django.http import HttpResponse
from django.test import Client
from django.urls import URLResolver, get_resolver, path, reverse

from tests.helpers import approve, submit

PUBLIC = {"anyone", "consultant", "reviewer", "staff", "administrator"}
SIGNED_IN = PUBLIC - {"anyone"}
ROUTES = {
    "health first_run accounts:sign_in accounts:forgot_password accounts:set_password accounts:sign_out": PUBLIC,
    "home accounts:profile accounts:change_password reports:verify": SIGNED_IN,
    "history accounts:list accounts:new accounts:edit accounts:password_link reports:firm": {"administrator"},
    "reports:library reports:library_zip reports:approved_file": {"consultant", "reviewer", "staff"},
    "reports:queue": {"reviewer"},
    """stations:list stations:detail stations:history stations:working stations:applicants reports:exhibit
    reports:draft_preview reports:draft_file reports:review reports:revision_preview reports:submitted_file
    stations:method_changes reports:audit stations:understand stations:site stations:application reports:signs
    stations:template stations:export reports:draft_zip jobs:detail jobs:output
    """: {"consultant", "reviewer"},
    """stations:new stations:preview stations:edit stations:copy stations:archive
    stations:protection stations:remove_own_measure stations:reasons stations:new_antenna stations:edit_antenna
    stations:region_protection stations:edit_applicant reports:submit reports:contents
    stations:new_point stations:edit_point
    stations:cells stations:antenna_dialog stations:catalogue stations:import stations:import_preview
    """: {"consultant"},
}
ALLOWED = {name: roles for names, roles in ROUTES.items() for name in names.split()}


def routes(resolver=None, prefix="", parameters=()):
    for entry in (resolver or get_resolver()).url_patterns:
        names = (*parameters, *entry.pattern.regex.groupindex)
        if isinstance(entry, URLResolver):
            yield from routes(entry, f"{entry.namespace}:" if entry.namespace else prefix, names)
        else:
            yield f"{prefix}{entry.name}", names


def test_every_route_is_listed():
    assert sorted(name for name, _ in routes()) == sorted(ALLOWED)


@pytest.mark.parametrize("role", sorted(PUBLIC))
def test_each_role_opens_its_own_routes_and_no_others(role, person, station, consultant, reviewer, quick_pdfs):
    revision = approve(submit(station, consultant), reviewer)
    client = Client() if role == "anyone" else person("visitor", role).client
    for name, parameters in sorted(
        routes(), key=lambda route: (route[0] == "accounts:sign_out", route[0] == "stations:archive")
    ):
        of_revision = name.split(":")[-1] in ("review", "revision_preview", "submitted_file", "approved_file")
        record = revision if of_revision else consultant if name.startswith("accounts") else station
        values = {
            "pk": station.applicant_id if "applicant" in name else record.pk,
            "antenna_pk": station.antennas.get().pk,
            "key": "options" if name.startswith("reports") else "feed",
            "part": "all",
        }
        url = reverse(name, kwargs={each: values.get(each, "1") for each in parameters})
        for response in (client.get(url), client.post(url)):
            to_sign_in = response.get("Location", "").startswith("/sign-in/?next=")
            if role in ALLOWED[name]:
                assert response.status_code not in (403, 500), name
                assert not to_sign_in, name
            else:
                assert to_sign_in if role == "anyone" else response.status_code == 403, name


urlpatterns = [path("undeclared/", lambda request: HttpResponse("open"))]


def test_a_view_that_names_no_role_is_refused(person, settings):
    client = person("everyone", *SIGNED_IN).client
    settings.ROOT_URLCONF = type("Urls", (), {"urlpatterns": urlpatterns})
    assert client.get("/undeclared/").status_code == 403
