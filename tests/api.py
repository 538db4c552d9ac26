"""A client of the HTTP API that holds every answer to the OpenAPI document."""

import json
import re

from django.test import Client
from django.urls import Resolver404, resolve

from radhaz_site.accounts.tokens import issue_token
from radhaz_site.api.routes import document
from radhaz_site.endpoints.addresses import ROUTES
from radhaz_site.endpoints.errors import Error
from radhaz_site.endpoints.operations import DECLARATIONS
from tests.antennas import VSAT

USUAL_MEASURES = ["signs", "fence", "beam_clear", "training", "power_off"]


def _hold_to_the_document(response):
    """No status and no key may be missing from it."""
    try:
        path = "/" + re.sub(r"<\w+:(\w+)>", r"{\1}", resolve(response.wsgi_request.path, ROUTES).route)
    except Resolver404:
        path = None
    operation = document()["paths"].get(path, {}).get(response.request["REQUEST_METHOD"].lower())
    assert operation is None or str(response.status_code) in operation["responses"], response.content
    if response["Content-Type"] == "application/json":
        model = DECLARATIONS[operation["operationId"]].answer if response.status_code < 400 else Error
        model.model_validate_json(response.content, extra="forbid")


class Api:
    def __init__(self, user, **token_options):
        self.token, self.secret = issue_token(user, "Example", **token_options)
        self.client = Client(enforce_csrf_checks=True, headers={"Authorization": f"Bearer {self.secret}"})

    def request(self, method, path, body=None):
        """`body` is sent as it is if it is text or bytes."""
        content = body if isinstance(body, str | bytes) else "" if body is None else json.dumps(body)
        address = path if path.startswith("http") else f"/api/v1/{path}"
        response = self.client.generic(method, address, content, "application/json")
        _hold_to_the_document(response)
        return response

    def call(self, method, path, body=None, *, status=200):
        response = self.request(method, path, body)
        assert response.status_code == status, response.content
        return response.json()

    def get(self, path, *, status=200):
        return self.call("GET", path, status=status)

    def create(self, **values):
        station = {"station": "Cañon City", "applicant": "Example Pipeline", "antennas": [VSAT], **values}
        return self.call("POST", "stations/", station, status=201)

    def write(self, method, station, path="", *, status=200, **values):
        """Based on `station`, an earlier answer."""
        address = f"stations/{station.get('station_id') or station['id']}/{path}"
        if method == "DELETE":
            return self.call(method, f"{address}?version={station['version']}", status=status)
        return self.call(method, address, {"version": station["version"], **values}, status=status)

    def protect(self, station, **values):
        return self.write("PUT", station, "measures/", **{"keys": USUAL_MEASURES, "confirm": True, **values})

    def submit(self, station, *, status=201, **values):
        exhibit = self.get(f"stations/{station['id']}/exhibit/")
        return self.write(
            "POST", exhibit, "revisions/", digest=exhibit["digest"], certify=True, status=status, **values
        )


def problems(error):
    return {each["field"]: each["message"] for each in error["problems"]}
