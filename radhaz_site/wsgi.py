"""The application that `radhaz serve` runs. That command also upgrades, reads proxy headers and starts the worker."""

import os

from django.core.wsgi import get_wsgi_application

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "radhaz_site.settings")
application = get_wsgi_application()
