"""Real rendering processes."""

import multiprocessing
import os
import signal
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, suppress
from types import SimpleNamespace

import pytest

from reports.exhibit.pdf import RenderError
from reports.service import renderer_process, rendering
from reports.service.deferred_html import DeferredHtml
from reports.service.renderer_process import Progress, RendererFaultError, RendererProcess
from tests.antennas import VSAT, antenna
from tests.gated_html import GatedHtml
from tests.helpers import pdf_pages, snapshot_of, study_of
from tests.installation import wait_until


def test_a_small_pdf_is_made_while_large_ones_fill_their_lane(tmp_path):
    first, second = GatedHtml(tmp_path / "first"), GatedHtml(tmp_path / "second")
    with ThreadPoolExecutor() as pool, ExitStack() as gates:
        for each in (first, second):
            gates.callback(each.open)
        killed, finished = (pool.submit(rendering.render, each, lane=rendering.LARGE) for each in (first, second))
        wait_until(lambda: first.pid() and second.pid())
        small = pool.submit(rendering.render, DeferredHtml(snapshot_of(study_of(antenna(VSAT))), None))
        assert "1.061" in " ".join(pdf_pages(small.result(90)["all"]))
        assert (killed.done(), finished.done()) == (False, False)
        assert os.getpriority(os.PRIO_PROCESS, first.pid()) == min(19, os.getpriority(os.PRIO_PROCESS, 0) + 5)

        os.kill(first.pid(), signal.SIGKILL)
        with pytest.raises(RenderError, match="could not be made"):
            killed.result(90)
        second.open()
        assert "Held" in pdf_pages(finished.result(90)["all"])[0]


def test_requests_that_wait_for_large_pdfs_leave_room_for_small_ones():
    with ExitStack() as places:
        for _ in range(6):
            places.enter_context(rendering.place_in_line(rendering.LARGE))
        places.enter_context(rendering.place_in_line(rendering.SMALL))
        with pytest.raises(RenderError, match="Many PDFs"):
            rendering.render({"signs": "<p>Long</p>" * 50_000})


def test_25_people_may_wait_for_small_pdfs_at_once_and_threads_are_left_for_pages(settings):
    taken = []
    with ExitStack() as places:
        for lane in (rendering.SMALL, rendering.LARGE):
            with suppress(RenderError):
                for _ in range(settings.SERVER_THREADS):
                    places.enter_context(rendering.place_in_line(lane))
                    taken.append(lane)
    assert taken.count(rendering.SMALL) >= 25
    assert len(taken) < settings.SERVER_THREADS


def rendered_after(reports, monkeypatch):
    """Each report of the process comes 200 s after the one before."""
    clock, process = SimpleNamespace(now=0), RendererProcess(0, is_kept_warm=False)
    process._pipe, far_end = multiprocessing.Pipe()
    for message in [*reports, ({"all": b"%PDF"}, 1)]:
        far_end.send(message)
    monkeypatch.setattr(process, "start", lambda: None)
    monkeypatch.setattr(renderer_process, "time", SimpleNamespace(monotonic=lambda: clock.now))
    return process.render({}, False, lambda _: setattr(clock, "now", clock.now + 200))


def test_the_timeout_is_on_silence_and_not_on_the_total_time(monkeypatch):
    assert rendered_after([Progress(done, 9) for done in range(1, 10)], monkeypatch) == {"all": b"%PDF"}
    with pytest.raises(RendererFaultError, match="no progress for 300 s"):
        rendered_after([Progress(1, 9, used_s) for used_s in (1, 2)], monkeypatch)
