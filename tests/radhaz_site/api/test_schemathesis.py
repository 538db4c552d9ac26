"""Schemathesis sends sound and unsound requests to every operation, and holds each answer to the document.

For a longer run, set SCHEMATHESIS_EXAMPLES to the number of requests of each kind for each operation.
"""

import os

import pytest
from django.core.handlers.wsgi import WSGIHandler
from django.core.signals import request_finished, request_started
from django.db import close_old_connections, transaction
from hypothesis import Phase, given, settings
from hypothesis import strategies as st

from tests.api_operations import ApiSite

EXAMPLES = int(os.environ.get("SCHEMATHESIS_EXAMPLES", "3"))
CHECKS = [
    "not_a_server_error",
    "status_code_conformance",
    "content_type_conformance",
    "response_schema_conformance",
    "negative_data_rejection",
]


@pytest.fixture
def application(db):
    """It keeps the test's own connection open, as Django's test client does."""
    for signal in (request_started, request_finished):
        signal.disconnect(close_old_connections)
    yield WSGIHandler()
    for signal in (request_started, request_finished):
        signal.connect(close_old_connections)


def make_it_current(case, site):
    """A version drawn at random is always stale, and the request would get no further."""
    for values in (case.body, case.query):
        if isinstance(values, dict) and type(values.get("version")) is int and 0 <= values["version"] < 2**63:
            values["version"] = site.version


@pytest.mark.sqlite
def test_every_operation_keeps_to_the_document(application, api, consultant, reviewer, quick_pdfs):
    # It is slow to import, and only this test needs it.
    import schemathesis

    schemathesis.checks.load_all_checks()
    checks = schemathesis.checks.CHECKS.get_by_names(CHECKS)
    config = schemathesis.Config.from_dict({"generation": {"with-security-parameters": False, "database": "none"}})
    schema = schemathesis.openapi.from_wsgi("/api/v1/openapi.json", application, config=config)
    site, headers, statuses = ApiSite(consultant, reviewer), {"Authorization": f"Bearer {api.secret}"}, []

    @settings(max_examples=EXAMPLES, phases=[Phase.generate])
    @given(data=st.data())
    def fuzz(cases, data):
        case = data.draw(cases)
        make_it_current(case, site)
        with transaction.atomic():
            statuses.append(case.call_and_validate(headers=headers, checks=checks).status_code)
            transaction.set_rollback(True)

    for operation in (each.ok() for each in schema.get_all_operations()):
        real = site.ids_for(operation.definition.raw["operationId"])
        ids = {each.name: real[each.name] for each in operation.path_parameters}
        fuzz(operation.as_strategy(schemathesis.GenerationMode.POSITIVE, path_parameters=ids))
        if operation.body or operation.query:
            fuzz(operation.as_strategy(schemathesis.GenerationMode.NEGATIVE, path_parameters=ids))
    assert {200, 422} <= set(statuses)
    assert not {401, 403} & set(statuses)
