"""The order in which requests start on SQLite."""

import threading
from contextlib import ExitStack

from radhaz_site.core.admission import Admission
from tests.installation import wait_until

LONGER_THAN_ANY_TEST_S = 3600


def test_requests_start_in_order_as_places_come_free():
    admission, started, threads = Admission(2, LONGER_THAN_ANY_TEST_S), [], []

    def request(number):
        with admission.place():
            started.append(number)

    with admission.place(), ExitStack() as second:
        second.enter_context(admission.place())
        for number in range(5):
            threads.append(threading.Thread(target=request, args=[number]))
            threads[-1].start()
            wait_until(lambda: len(admission.line) == len(threads))
        assert started == []
        second.close()
        for thread in threads:
            thread.join()
    assert started == [0, 1, 2, 3, 4]


def test_requests_that_never_end_keep_no_other_out():
    admission, started = Admission(2, 0.01), []
    with ExitStack() as unfinished:
        for number in range(5):
            unfinished.enter_context(admission.place())
            started.append(number)
    assert started == [0, 1, 2, 3, 4]
