"""The application, for another WSGI server. `radhaz serve` also upgrades the database and starts the worker."""

import os

from django.core.wsgi import get_wsgi_application

from .core import presence

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "radhaz_site.settings")
application = get_wsgi_application()
presence.announce_under_another_server()

# Its models can be imported only once Django is set up.
from .core.mail_delivery import start_sending  # noqa: E402

start_sending()
