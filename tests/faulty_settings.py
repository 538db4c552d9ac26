"""The real settings, with a process that dies by SIGKILL just after the SQL named in the file `kill-at`."""

import os
import signal
from datetime import timedelta

from django.db.backends.signals import connection_created

from radhaz_site.settings import *  # noqa: F403
from radhaz_site.settings import DATA_DIR

TRIGGER = DATA_DIR / "kill-at"


def die_after(execute, sql, *rest):
    result = execute(sql, *rest)
    if sql.startswith("INSERT") and TRIGGER.exists() and sql.startswith(TRIGGER.read_text()):
        TRIGGER.unlink()
        os.kill(os.getpid(), signal.SIGKILL)
    return result


def arm(connection, **_):
    from radhaz_site.jobs import running

    running.SILENT_FOR = timedelta(seconds=4)
    connection.execute_wrappers[:] = [die_after]


connection_created.connect(arm)
