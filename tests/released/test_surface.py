"""Whatever a release let scripts import or request still works."""

import json
import subprocess
import sys
from importlib import import_module
from operator import attrgetter
from pathlib import Path

import pytest

from radhaz_site.moved_modules import MOVES
from tests.released import surface

ROOT = Path(__file__).parents[2]
RELEASES = sorted(Path(__file__).parent.glob("*/surface.json"))


@pytest.fixture(params=RELEASES, ids=lambda path: path.parent.name)
def released(request):
    return json.loads(request.param.read_text())


def test_every_route_is_still_served(released):
    assert set(released["routes"]) <= set(surface.routes())


def test_every_module_still_imports_and_one_that_moved_keeps_its_names(released):
    for name, contents in released["modules"].items():
        module = import_module(name)
        if name in MOVES or name == "stations.study":
            assert [each for each in contents if not hasattr(module, each)] == [], name


def test_public_names_keep_their_arguments(released):
    public = {name: contents for name, contents in released["modules"].items() if name.startswith(surface.PUBLIC)}
    assert "stations.exposure.evaluate" in public
    for module_name, contents in public.items():
        for name, arguments in contents.items():
            value = attrgetter(name)(import_module(module_name))
            if arguments is not None:
                then, now = arguments.split(), surface.arguments_of(value)
                assert now[: len(then)] == then, name
                assert all(added.endswith("=") for added in now[len(then) :]), name


def test_an_old_name_is_the_same_module_as_the_new_one():
    for old_name, move in MOVES.items():
        assert import_module(old_name) is import_module(move.new_name)
        assert import_module(old_name).__name__ == move.new_name


@pytest.mark.parametrize(
    "source",
    [
        "from stations import verdicts; verdicts.headline",
        "import stations.drawings.plan; stations.drawings.plan.plan",
        "from stations.working import regions; regions.region_steps",
        "from stations.protection import Duty, Standing, duties_of",
    ],
)
def test_an_old_import_works_as_the_first_line_of_a_script(source):
    done = subprocess.run([sys.executable, "-c", source], cwd=ROOT, capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (0, "")


def test_a_name_that_never_existed_is_still_missing():
    with pytest.raises(ModuleNotFoundError):
        import_module("stations.drawings.absent")
