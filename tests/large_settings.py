"""The faulty settings, under which every exhibit counts as large."""

from django.core.signals import request_started

from tests.faulty_settings import *  # noqa: F403


def make_everything_large(**_):
    from reports.service import exhibit_size

    exhibit_size.LARGE_PAGES = 0


request_started.connect(make_everything_large)
