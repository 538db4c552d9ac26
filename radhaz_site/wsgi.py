"""For another WSGI server. `radhaz serve` also upgrades, reads proxy headers and starts the worker."""

import os

from django.core.wsgi import get_wsgi_application

from .core import presence

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "radhaz_site.settings")
application = get_wsgi_application()
presence.announce_under_another_server()
