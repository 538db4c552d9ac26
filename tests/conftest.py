import gc
import os

import pytest
from django.core.management.commands import flush
from django.test import Client
from hypothesis import HealthCheck, settings

from radhaz_site.accounts.models import User
from radhaz_site.core.permanence import remove_guards
from reports.service import rendering
from tests.held_pdfs import HeldPdfs
from tests.helpers import make_station
from tests.installation import PASSWORD

DATABASE_MARKERS = ("django_db", "both_databases", "postgres")
SLOW_FOLDERS = ("browser", "radhaz_site", "released")

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, max_examples=60, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")
# A test process holds many objects, and the default threshold has the collector walk them too often.
gc.set_threshold(50_000)
# For the servers that tests start. The tests of rendering ahead turn it on.
os.environ["RADHAZ_RENDER_AHEAD"] = "off"


def pytest_collection_modifyitems(config, items):
    """The PostgreSQL run repeats whatever touches a database, and has a few tests of its own."""

    def belongs(item):
        if "TEST_POSTGRES_URL" not in os.environ:
            return not item.get_closest_marker("postgres")
        if item.get_closest_marker("sqlite"):
            return False
        return "db" in getattr(item, "fixturenames", ()) or any(map(item.get_closest_marker, DATABASE_MARKERS))

    config.hook.pytest_deselected(items=[item for item in items if not belongs(item)])
    # The slow ones go first, so that no worker is left with one at the end.
    items[:] = sorted(filter(belongs, items), key=lambda item: item.path.parent.name not in SLOW_FOLDERS)


def pytest_collection_finish():
    """The modules and the collected tests last for the whole run, so the collector need not walk them."""
    gc.freeze()


@pytest.fixture(scope="session", autouse=True)
def _flush_permanent_tables():
    """Django empties the tables after a transactional test, which the guards would refuse."""
    handle = flush.Command.handle
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(flush.Command, "handle", lambda self, **options: remove_guards() or handle(self, **options))
        yield


@pytest.fixture
def person(db):
    def make(name, *roles):
        user = User(username=name, full_name=f"Example {name.title()}", title="Engineer", email=f"{name}@example.com")
        for role in roles or [name]:
            setattr(user, f"is_{role}", True)
        user.set_password(PASSWORD)
        user.save()
        user.client = Client()
        user.client.force_login(user, "django.contrib.auth.backends.ModelBackend")
        return user

    return make


@pytest.fixture
def consultant(person):
    return person("consultant")


@pytest.fixture
def reviewer(person):
    return person("reviewer")


@pytest.fixture
def staff(person):
    return person("staff")


@pytest.fixture
def administrator(person):
    return person("administrator")


@pytest.fixture
def station(consultant):
    return make_station(consultant)


@pytest.fixture
def quick_drawings(monkeypatch):
    """A Word file's drawings are drawn coarsely, where a test is not about them."""
    monkeypatch.setattr("reports.exhibit.word.pictures._DRAWING_DPI", 10)


@pytest.fixture
def quick_pdfs(monkeypatch):
    """Stands in for WeasyPrint where a test is about the workflow. Lists what was rendered."""
    rendered = []

    def render(documents, *, each_part=False, **options):
        rendered.append(documents)
        files = dict(documents) if each_part and len(documents) > 1 else {}
        return {
            key: f"%PDF {key} {html}".encode() for key, html in {"all": "".join(documents.values()), **files}.items()
        }

    monkeypatch.setattr(rendering, "render", render)
    return rendered


@pytest.fixture
def held_pdfs(monkeypatch, transactional_db):
    held = HeldPdfs()
    monkeypatch.setattr(rendering, "render", held.render)
    yield held
    held.release_all()


@pytest.fixture
def api(consultant):
    from tests.api import Api

    return Api(consultant)
