"""The application that `radhaz serve` runs. Upgrading, proxy headers and the worker are that command's doing."""

import os

from django.core.wsgi import get_wsgi_application

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "radhaz_site.settings")
application = get_wsgi_application()
