"""Drafts that are rendered before anyone asks. Renders end when a test lets them, so nothing here is timed."""

import logging
import threading
from functools import partial

import pytest

from reports.exhibit.pdf import RenderError
from reports.models import Firm, RenderedDraft
from reports.service import ahead, deferred_html, draft_files, draft_renders, exhibit_size, rendering
from tests.helpers import change_first_antenna, fill, make_station, submit, text_of
from tests.installation import wait_until


@pytest.fixture(autouse=True)
def _rendering_ahead(settings, monkeypatch):
    settings.RENDER_AHEAD = True
    monkeypatch.setattr(ahead, "SETTLE_S", 0)


def open_tab(user, station):
    assert user.client.get(f"/stations/{station.pk}/exhibit/").status_code == 200


def click(user, station):
    return user.client.get(f"/stations/{station.pk}/exhibit/all.pdf")


def write_notes(user, station, notes):
    assert fill(user, f"/stations/{station.pk}/exhibit/edit/options/", notes=notes).status_code == 302


def wait_for_a_follower():
    wait_until(lambda: any(each.is_wanted for each in list(draft_renders._under_way.values())), 30)


def test_a_draft_on_screen_is_ready_for_the_click_which_writes_no_html(held_pdfs, station, consultant, monkeypatch):
    open_tab(consultant, station)
    held_pdfs.release_all()
    monkeypatch.setattr(deferred_html, "html_by_part", None)
    assert b"1.061" in click(consultant, station).content
    assert [each.lane for each in held_pdfs.renders] == [rendering.SMALL_AHEAD]


def test_a_revision_is_rendered_when_its_review_opens(held_pdfs, station, consultant, reviewer):
    revision = submit(station, consultant)
    reviewer.client.get(revision.get_absolute_url())
    held_pdfs.release_all()
    assert reviewer.client.get(f"/review/{revision.pk}/all.pdf").content.startswith(b"%PDF")
    assert [each.lane for each in held_pdfs.renders] == [rendering.SMALL_AHEAD]


def test_a_burst_of_edits_gives_one_render_of_the_last(held_pdfs, station, consultant, monkeypatch):
    monkeypatch.setattr(ahead, "SETTLE_S", 600)
    for number in range(3):
        write_notes(consultant, station, f"Note {number}.")
    monkeypatch.setattr(ahead, "SETTLE_S", 0)
    write_notes(consultant, station, "The last note.")
    held_pdfs.release_all()
    assert ["The last note." in each.html for each in held_pdfs.renders] == [True]


def test_commands_and_bulk_changes_render_nothing(held_pdfs, station, consultant):
    change_first_antenna(station, consultant, power_w=4)
    with ahead.after_request():
        for number in range(3):
            make_station(consultant, name=f"Site {number}")
    held_pdfs.release_all()
    assert held_pdfs.renders == []


def test_a_backlog_does_the_newest_first_and_forgets_the_oldest():
    backlog, done, begun, gate = ahead.Backlog(3), [], threading.Event(), threading.Event()
    backlog.put((0, "working"), lambda: (begun.set(), gate.wait(30)))
    assert begun.wait(30)
    for number in range(1, 301):
        backlog.put((number, "working"), partial(done.append, number))
    gate.set()
    wait_until(lambda: len(done) >= 3, 30)
    assert done == [300, 299, 298]


def test_a_click_joins_the_render_that_is_under_way(held_pdfs, station, consultant):
    open_tab(consultant, station)
    held_pdfs.begun(1)
    answer = held_pdfs.meanwhile(click, consultant, station)
    wait_for_a_follower()
    held_pdfs.release_all()
    assert answer.result(30).content.startswith(b"%PDF")
    assert len(held_pdfs.renders) == 1


def test_a_click_does_not_wait_for_a_render_that_gets_no_processor(held_pdfs, station, consultant):
    held_pdfs.is_starved = True
    open_tab(consultant, station)
    starved = held_pdfs.begun(1)
    answer = held_pdfs.meanwhile(click, consultant, station)
    held_pdfs.begun(2).released.set()
    assert answer.result(30).content.startswith(b"%PDF")
    assert (held_pdfs.renders[1].lane, starved.has_ended) == (rendering.SMALL, False)


def test_an_edit_during_the_render_leaves_nothing_stale(held_pdfs, station, consultant):
    open_tab(consultant, station)
    stale = held_pdfs.begun(1)
    write_notes(consultant, station, "A later note.")
    stale.released.set()
    held_pdfs.begun(2)
    assert not RenderedDraft.objects.exists()
    held_pdfs.release_all()
    assert b"A later note." in click(consultant, station).content


def test_an_edit_stops_a_large_render_and_starts_no_other(held_pdfs, station, consultant, monkeypatch):
    monkeypatch.setattr(exhibit_size, "LARGE_PAGES", 0)
    open_tab(consultant, station)
    large = held_pdfs.begun(1)
    write_notes(consultant, station, "A later note.")
    wait_until(lambda: large.has_ended, 30)
    held_pdfs.release_all()
    assert [each.lane for each in held_pdfs.renders] == [rendering.LARGE_AHEAD]


def test_an_approval_stops_the_large_draft_of_its_revision(held_pdfs, station, consultant, reviewer, monkeypatch):
    monkeypatch.setattr(exhibit_size, "LARGE_PAGES", 0)
    revision = submit(station, consultant)
    reviewer.client.get(revision.get_absolute_url())
    draft = held_pdfs.begun(1)
    reviewer.client.post(revision.get_absolute_url(), {"move": "approve", "seen": revision.snapshot_sha256})
    wait_until(lambda: draft.has_ended, 30)
    reviewer.client.get(revision.get_absolute_url())
    held_pdfs.release_all()
    assert [each.lane for each in held_pdfs.renders] == [rendering.LARGE_AHEAD, rendering.LARGE]


def test_a_failure_ahead_is_quiet_and_the_click_shows_it(held_pdfs, station, consultant, caplog):
    def fail(number):
        render = held_pdfs.begun(number)
        render.error = RenderError("No fonts.")
        render.released.set()

    open_tab(consultant, station)
    fail(1)
    wait_until(lambda: not draft_renders._under_way, 30)
    assert [each for each in caplog.records if each.levelno >= logging.WARNING] == []
    answer = held_pdfs.meanwhile(click, consultant, station)
    fail(2)
    assert "No fonts." in text_of(answer.result(30))


def test_a_kept_draft_is_not_served_after_the_firm_or_the_code_changes(quick_pdfs, station, consultant, monkeypatch):
    click(consultant, station)
    consultant.client.get(f"/stations/{station.pk}/exhibit/study.pdf")
    assert len(quick_pdfs) == 1
    Firm(pk=1, name="Example Engineers").save()
    click(consultant, station)
    monkeypatch.setattr(draft_files, "CODE_VERSION", "a later release")
    click(consultant, station)
    assert len(quick_pdfs) == 3


def test_the_version_of_the_code_follows_templates_and_the_renderer(tmp_path, monkeypatch):
    template = tmp_path / "reports" / "exhibit" / "page.html"
    template.parent.mkdir(parents=True)
    monkeypatch.setattr(draft_files.assets, "TEMPLATES_DIR", tmp_path)
    versions = set()
    for text, renderer in (("a", "1"), ("b", "1"), ("b", "2"), ("b", "2")):
        template.write_text(text)
        monkeypatch.setattr(draft_files, "renderer_version", partial(str, renderer))
        versions.add(draft_files._digest_of_the_code())
    assert len(versions) == 3
